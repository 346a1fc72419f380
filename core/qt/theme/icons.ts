// The icons that Qt's own dialogs and controls ask their style for, drawn as lines on a square of 16.
import type { ThemeColors } from "./colors";

const FOLDER = "M1.5 4a1 1 0 0 1 1-1h3.2l1.6 1.8h6.2a1 1 0 0 1 1 1V12a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1z";
const FILE = "M9 1.5H4.5a1 1 0 0 0-1 1v11a1 1 0 0 0 1 1h7a1 1 0 0 0 1-1V5zM9 1.5V5h3.5";
const CIRCLE = "M8 1.5a6.5 6.5 0 0 0 0 13a6.5 6.5 0 0 0 0-13z";
const [LEFT, RIGHT] = ["M10 3.5L5.5 8l4.5 4.5", "M6 3.5L10.5 8L6 12.5"];

const PATHS = {
  SP_ArrowBack: LEFT,
  SP_ArrowLeft: LEFT,
  SP_ArrowForward: RIGHT,
  SP_ArrowRight: RIGHT,
  SP_FileDialogBack: LEFT,
  SP_FileDialogToParent: "M8 13V3M3.5 7.5L8 3l4.5 4.5",
  SP_FileDialogNewFolder: `${FOLDER}M8 7v4M6 9h4`,
  SP_FileDialogListView: "M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z",
  SP_FileDialogDetailedView: "M2.5 3.5h1M6.5 3.5h7M2.5 8h1M6.5 8h7M2.5 12.5h1M6.5 12.5h7",
  SP_FileIcon: FILE,
  SP_FileLinkIcon: `${FILE}M6 11.5l4-4M7.5 7.5H10V10`,
  SP_ComputerIcon: "M2.5 2.5h11a1 1 0 0 1 1 1v6a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1v-6a1 1 0 0 1 1-1zM8 10.5v3M5 13.5h6",
  SP_DriveHDIcon: "M1.5 8.5l2-5h9l2 5v4h-13zM1.5 8.5h13M11 10.5h1",
  SP_LineEditClearButton: "M4.5 4.5l7 7M11.5 4.5l-7 7",
  SP_ToolBarHorizontalExtensionButton: "M3.5 4l4 4l-4 4M8.5 4l4 4l-4 4",
  SP_ToolBarVerticalExtensionButton: "M4 3.5l4 4l4-4M4 8.5l4 4l4-4",
  SP_MessageBoxInformation: `${CIRCLE}M8 7.5V11M8 5v.1`,
  SP_MessageBoxQuestion: `${CIRCLE}M6.2 6.3a1.8 1.8 0 1 1 2.6 1.6q-.8.4-.8 1.2M8 11.3v.1`,
  SP_MessageBoxWarning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
  SP_MessageBoxCritical: `${CIRCLE}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
};

const FOLDER_PATHS = {
  SP_DirIcon: FOLDER,
  SP_DirOpenIcon: FOLDER,
  SP_DirClosedIcon: FOLDER,
  SP_DirLinkIcon: `${FOLDER}M6 11l4-4M7.5 7H10v2.5`,
  SP_DirHomeIcon: "M2.5 7L8 2l5.5 5v6.5h-4v-4h-3v4h-4z",
};

function drawn(paths: Record<string, string>, color: string): [string, string][] {
  const stroke = `fill="none" stroke="${color}" stroke-width="1.25" stroke-linecap="round" stroke-linejoin="round"`;
  return Object.entries(paths).map(([name, path]) => [
    name,
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="${path}" ${stroke}/></svg>`,
  ]);
}

/** The text of an SVG file for each name of QStyle::StandardPixmap. */
export function themeIcons({ style }: ThemeColors): Record<string, string> {
  return Object.fromEntries([...drawn(PATHS, style.mutedText), ...drawn(FOLDER_PATHS, style.focus)]);
}
