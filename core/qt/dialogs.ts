import { basename, dirname, sep } from "node:path";
import { fileSystem } from "../file-system";
import { isPlainObject } from "../reconciler/equality";
import { listenTo, native, startQt, stopListeningTo } from "./addon";
import type { Id } from "./addon/types";
import { aBoolean, anInteger, aString, assertValid, check, listOf } from "./checks";
import { color as colorParser } from "./style/colors";
import { escapeMnemonics } from "./text";

/** Options of `alert`. */
export interface AlertOptions {
  /** Sets the title of the dialog's window. @default "" */
  title?: string;
  /** Sets the index of the button that Enter presses. @default 0 */
  defaultChoice?: number;
}

/** Options of `openFileDialog`, `openFilesDialog` and `saveFileDialog`. */
export interface FileDialogOptions {
  /** Sets the title of the dialog's window. Without it, the title is "Open" or "Save". */
  title?: string;
  /** Names the folder to start in, or a file to propose. */
  path?: string;
  /** Lists the kinds of file to offer, such as `["Text (*.txt *.md)", "All files (*)"]`. */
  filters?: readonly string[];
}

/** Options of `openColorDialog`. */
export interface ColorDialogOptions {
  /** Sets the title of the dialog's window. @default "Choose a colour" */
  title?: string;
  /** Sets the CSS colour that is selected at first. @default "white" */
  color?: string;
  /** When true, the user can also choose how opaque the colour is. @default false */
  alpha?: boolean;
}

const open = new Set<Id>();
const strings = listOf(aString);
const anObject = check("an object", isPlainObject);

/** Resolves to undefined if the dialog goes without an answer. */
function answerOf<Answer>(showDialog: () => Id): Promise<Answer | undefined> {
  startQt();
  const id = showDialog();
  open.add(id);
  return new Promise((resolve) => {
    listenTo(id, (_name, answer) => {
      stopListeningTo(id);
      open.delete(id);
      resolve(answer as Answer | undefined);
    });
  });
}

/** Closes every dialog as if the user had cancelled it. */
export function closeDialogs(): void {
  for (const id of open) native.call(id, "reject");
}

/** Shows a message, and resolves to the index of the button chosen, or to null if it was closed. The app runs on. */
export async function alert(
  message: string,
  choices: readonly string[] = ["OK"],
  { title = "", defaultChoice = 0 }: AlertOptions = {},
): Promise<number | null> {
  assertValid("alert's choices", strings, choices);
  const labels = (choices.length > 0 ? choices : ["OK"]).map(escapeMnemonics);
  assertValid("alert's defaultChoice", anInteger(0, labels.length - 1), defaultChoice);
  const index = await answerOf<number>(() => native.showAlert(String(title), String(message), labels, defaultChoice));
  return index === undefined || index < 0 ? null : index;
}

/** Asks for a line of text, and resolves to it, or to null if the user cancels. */
export async function prompt(
  message: string,
  text = "",
  { title = "" }: { title?: string } = {},
): Promise<string | null> {
  return (await answerOf<string>(() => native.showPrompt(String(title), String(message), String(text)))) ?? null;
}

type FileDialogKind = "open" | "files" | "save" | "folder";

/** Resolves to no paths if the user cancels. */
async function askForPaths(kind: FileDialogKind, options: FileDialogOptions): Promise<string[]> {
  assertValid("A file dialog's options", anObject, options);
  const { title = kind === "save" ? "Save" : "Open", path = "", filters = [] } = options;
  assertValid("A file dialog's path", aString, path);
  assertValid("A file dialog's filters", strings, filters);
  const answer = await answerOf<string | string[]>(() =>
    native.showFileDialog(kind, String(title), path, [...filters]),
  );
  // Qt writes paths with slashes on every system.
  return [answer || []].flat().map((each) => each.replaceAll("/", sep));
}

async function askForExisting(kind: FileDialogKind, options: FileDialogOptions): Promise<string[]> {
  const paths = await askForPaths(kind, options);
  const path = paths.find((each) => !fileSystem().existsSync(each));
  if (path === undefined) return paths;
  const message = `There is no ${kind === "folder" ? "folder" : "file"} ${basename(path)}.`;
  if ((await alert(message, ["OK"], options)) === null) return [];
  return askForExisting(kind, { ...options, path: dirname(path) });
}

/** Resolves to the path of a file that exists, or to null if the user cancels. */
export async function openFileDialog(options: FileDialogOptions = {}): Promise<string | null> {
  return (await askForExisting("open", options))[0] ?? null;
}

/** Resolves to the paths of one or more files that exist, or to null if the user cancels. */
export async function openFilesDialog(options: FileDialogOptions = {}): Promise<string[] | null> {
  const paths = await askForExisting("files", options);
  return paths.length > 0 ? paths : null;
}

/** Resolves to the path of a folder that exists, or to null if the user cancels. */
export async function openFolderDialog(options: Omit<FileDialogOptions, "filters"> = {}): Promise<string | null> {
  return (await askForExisting("folder", options))[0] ?? null;
}

/** Resolves to a path to write to, or to null if the user cancels. It asks before it names a file that exists. */
export async function saveFileDialog(options: FileDialogOptions = {}): Promise<string | null> {
  const [path = null] = await askForPaths("save", options);
  if (path === null || !fileSystem().existsSync(path)) return path;
  const choice = await alert(`${basename(path)} exists already. Replace it?`, ["Cancel", "Replace"], options);
  if (choice === null) return null;
  return choice === 1 ? path : saveFileDialog({ ...options, path: dirname(path) });
}

/** Resolves to a colour as "#rrggbb", or with `alpha` as "#rrggbbaa", or to null if the user cancels. */
export async function openColorDialog(options: ColorDialogOptions = {}): Promise<string | null> {
  assertValid("openColorDialog's options", anObject, options);
  const { title = "Choose a colour", color = "white", alpha = false } = options;
  assertValid("openColorDialog's alpha", aBoolean, alpha);
  // A colour of the palette is read from Qt.
  startQt();
  const initial = colorParser.parse(color);
  assertValid(
    "openColorDialog's color",
    check("a CSS colour", () => initial !== undefined),
    color,
  );
  const argb = await answerOf<string>(() => native.showColorDialog(String(title), initial ?? "", alpha));
  return argb ? `#${argb.slice(3)}${alpha ? argb.slice(1, 3) : ""}` : null;
}
