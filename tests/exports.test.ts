// What is listed here is promised to users: a name can be added, and never taken away.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { parseSync } from "oxc-parser";
import manifest from "../package.json";

const promised = {
  edifice: `AlertOptions Alignment App AppOptions AsyncOptions Button ButtonProps ButtonView
    ButtonViewProps Canvas CanvasProps Caret Changes CheckBox Children Color CommonProps Component Context Cursor
    CustomWidget CustomWidgetProps Dependencies DropEvent Dropdown DropdownProps ErrorBoundary ErrorBoundaryProps
    ErrorInfo ExportList FileDialogOptions FixScrollView FixView FlowView FocusEvent FocusPolicy Fragment
    FunctionComponent GridView GridViewProps GroupBoxView GroupBoxViewProps HBoxView HScrollView Icon IconButton
    IconButtonProps IconProps Image ImageProps ImageSource ImageSvg ImageSvgProps JSX Key KeyEvent Label LabelProps
    Length Menu MenuItem MouseButton MouseEvent Orientation PaintStyle Pixels ProgressBar ProgressBarProps
    RadioButton Rect Ref RefObject ResizeEvent ScrollBar ScrollBarPolicy ScrollBarProps ScrollView ScrollViewProps
    SetState Shortcut ShortcutProps Size SizePolicy Slider SliderProps SpinInput SpinInputProps SplitView
    SplitViewProps StackedView Style StyleProp SubprocessOptions
    CodeEditor CodeEditorProps HighlightSpan
    Clipboard ColorDialogOptions DragContent DragEndEvent NotifyOptions ToastOptions Tray TrayProps clipboard notify
    openColorDialog openExternal openFilesDialog toast
    Scrollable ScrollTarget ScrollViewWidget TextInputMultilineWidget
    Suspense SuspenseProps lazy use
    InspectedStore inspectStore
    Markdown MarkdownCodeProps MarkdownComponents MarkdownImageProps MarkdownProps
    Inbox RunningSubprocess TabView TabViewProps TableGridRow TableGridView
    TableGridViewProps TextInput TextInputMultiline TextInputMultilineProps TextInputProps Theme ThemeOptions
    DateInput DateInputProps NumberInput NumberInputProps StatusBar Switch ToolBar
    ToggleProps UIEvent
    DataViewWidget ItemIcon List ListItem ListProps RowRange SelectionMode Table TableColumn TableEdit TableProps
    TableSort Tree TreeNode TreeProps TreeWidget
    VBoxView VScrollView View ViewProps VirtualList VirtualListProps VirtualListWidget WheelEvent Window
    WindowManager WindowPopView WindowPopViewProps WindowProps WindowState alert createApp createContext
    createElement equals openFileDialog openFolderDialog prompt runSubprocess saveFileDialog setTrace sleep
    themeIsLight useAsync useAsyncCall useCallback useContext useContextSelect useEffect useEffectFinal useHover
    useMemo usePalette usePersistentState useReducer useRef useState useStop useSyncExternalStore useTheme`,
  "edifice/jsx-runtime": `Fragment JSX jsx jsxs`,
  "edifice/jsx-dev-runtime": `Fragment JSX jsxDEV`,
  "edifice/testing": `Desktop DragOptions SentNotification TrayIcon desktop
    DropContent Match PointerOptions Queries RenderOptions RenderedHook RenderedView Role
    RoleOptions ScreenshotOptions TextMatcher User WaitOptions WidgetJSON cleanup liveWidgets render renderHook
    screen user waitFor within`,
  "edifice/inspector": `Inspector InspectorOptions LoadError attachInspector`,
  "edifice/plot": `Plot PlotHover PlotPoint PlotProps PlotRange PlotScale PlotSeries PlotValues PlotView`,
};

/** Each name that a file exports, types too, and whether the place that declares it has a doc comment. */
function exportsOf(file) {
  const source = readFileSync(file, "utf8");
  const { body } = parseSync(file, source).program;
  const follow = (specifier, name) => exportsOf(Bun.resolveSync(specifier, dirname(file))).get(name);
  const importOf = (name) =>
    body.find(
      ({ type, specifiers }) => type === "ImportDeclaration" && specifiers.some(({ local }) => local.name === name),
    );
  const found = new Map();
  for (const { type, declaration, specifiers, source: from, start } of body) {
    if (type === "ExportAllDeclaration" || type === "ExportDefaultDeclaration") found.set(type, false);
    if (type !== "ExportNamedDeclaration") continue;
    const name = (declaration?.declarations?.[0] ?? declaration)?.id.name;
    if (name && !found.has(name))
      found.set(name, /\/\*\*(?:(?!\*\/).)*\*\/\s*(\/\/[^\n]*\s*)*$/s.test(source.slice(0, start)));
    for (const { local, exported } of specifiers) {
      found.set(exported.name, follow((from ?? importOf(local.name).source).value, local.name));
    }
  }
  return found;
}

const fileOf = (entryPoint) => Bun.resolveSync(entryPoint, import.meta.dir);

test("the entry points are those that are promised", () => {
  const entryPoints = Object.keys(manifest.exports).map((path) => `edifice${path.slice(1)}`);
  // The names of edifice/react are React's, and tests/react/api.test.tsx compares them.
  const others = ["edifice/package.json", "edifice/qt", "edifice/react", "edifice/preload"];
  expect(entryPoints.sort()).toEqual([...Object.keys(promised), ...others].sort());
});

test.each(Object.keys(promised))("%s exports what is promised, and no more", (entryPoint) => {
  expect([...exportsOf(fileOf(entryPoint)).keys()].sort()).toEqual(promised[entryPoint].split(/\s+/).sort());
});

test.each(Object.keys(promised))("each export of %s has a doc comment", (entryPoint) => {
  const undocumented = [...exportsOf(fileOf(entryPoint))].filter(([, hasComment]) => !hasComment);
  expect(undocumented.map(([name]) => name)).toEqual([]);
});
