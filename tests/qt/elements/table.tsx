// Every element and every prop. props.test.tsx runs each row, and fails if one is missing.
import { Label, TableGridRow, VBoxView } from "edifice";
import { QColor, QLabel } from "edifice/qt";
import { desktop, screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { BLUE, byId, idOf, picture, pixels, png, qt, RED, svg } from "./support";

/** A prop with a value: `read` gives `absent` without it, and for each case what stands beside the value. */
const value = (read, absent, cases, extra = {}) => ({
  read: typeof read === "string" ? (match) => qt(match, read) : read,
  absent,
  cases,
  ...extra,
});
const same = (...values) => values.map((each) => [each, each]);
const flag = (property, absent) => value(property, absent, same(!absent, absent, !absent));
const words = (read, absent = "") => value(read, absent, same("one", "two"));
/** A handler: `act` makes it fire, the first time with `args`. */
const handler = (act, args, extra = {}) => ({ act, args, ...extra });
/** A prop that a test of its own covers, in this file. */
const provenIn = (file) => ({ file });

const scrolling = {
  stickToEnd: provenIn("../scrolling/ends.test.tsx"),
  onAtEndChange: provenIn("../scrolling/ends.test.tsx"),
};

const text = (match) => match.text;
const middle = (match) => picture(match).at(match.rect.width >> 1, match.rect.height >> 1);
const colorShown = (match) => [RED, BLUE].find((color) => picture(match).count(color) > 0);
const box = (key, size = 20) => <VBoxView key={key} testId={key} style={{ minWidth: size, minHeight: size }} />;
const wheel = (deltas) => (match) => user.wheel(match, deltas);
const press = (keys) => (match) => {
  match.widget.setFocus();
  return user.press(keys);
};

const orientation = (absent) =>
  value("orientation", absent, [
    ["vertical", "Vertical"],
    ["horizontal", "Horizontal"],
  ]);

const range = {
  value: value("value", 0, same(30, 70)),
  minValue: value("minimum", 0, same(-5, -10)),
  maxValue: value("maximum", 100, same(500, 10)),
};

const wheelChanges = async (match) => {
  const before = match.value;
  await user.wheel(match, { deltaY: -60 });
  const up = match.value;
  await user.wheel(match, { deltaY: 60 });
  return up !== before || match.value !== before;
};
const enableMouseScroll = value(wheelChanges, true, same(false, true, false), { acts: true });

const caption = (name) => ({
  [name]: words(text),
  children: words(text),
  mnemonic: value("shortcut", "", [[true, "Alt+S"]], { with: { [name]: "&Save" } }),
});

const variant = value((match) => qt(match, "variant") ?? "normal", "normal", same("primary", "destructive"));

const toggle = {
  props: {
    ...caption("text"),
    checked: value("checked", false, same(true, false, true)),
    onChange: handler(user.click, [true]),
  },
};

const editing = {
  text: value(text, "", same("one", "two")),
  placeholderText: words("placeholderText"),
  readOnly: flag("readOnly", false),
  caret: provenIn("caret.test.tsx"),
  onChange: handler((match) => user.type(match, "x"), ["x"]),
  onCaretChange: provenIn("caret.test.tsx"),
};

const inked = (match) => picture(match).count(RED) > 0;
const redIcon = { name: "square", color: RED, size: 32 };
const iconIsTall = (match) => {
  const { at, width, height } = picture(match);
  const column = Array.from({ length: height }, (_, y) => at(width >> 1, y));
  return column.filter((color) => color === RED).length > 16;
};
const icon = (size) => ({
  name: value(inked, false, [["square", true]], { with: { ...redIcon, name: undefined } }),
  size: value(size, 10, same(20, 40)),
  collection: value(inked, true, [["font-awesome", true]], { with: redIcon }),
  subCollection: value((match) => middle(match) === RED, true, [["regular", false]], { with: redIcon }),
  color: value(
    colorShown,
    undefined,
    [
      ["red", RED],
      [[0, 0, 255, 255], BLUE],
    ],
    { with: { size: 32 } },
  ),
  rotation: value(
    iconIsTall,
    false,
    [
      [90, true],
      [180, false],
    ],
    { with: { ...redIcon, name: "minus" } },
  ),
});

const bar = (suffix, deltas) => ({
  [`scrollBarPolicy${suffix}`]: value(`${suffix.toLowerCase()}ScrollBarPolicy`, "ScrollBarAsNeeded", [
    ["alwaysOn", "ScrollBarAlwaysOn"],
    ["alwaysOff", "ScrollBarAlwaysOff"],
  ]),
  [`onScroll${suffix}`]: handler(wheel(deltas), [60]),
  [`onRange${suffix}`]: handler(({ rect }) => user.resize({ width: rect.width + 99, height: rect.height + 99 })),
});
const scrollView = {
  base: { children: box("content", 2000) },
  props: { ...bar("Vertical", { deltaY: 60 }), ...bar("Horizontal", { deltaX: 60 }), ...scrolling },
};

const grid = { with: { style: { width: 200, height: 200 } } };
const track = (side, cases) => value(() => byId("a").rect[side], 100, cases, grid);
const shares = [
  [[3, 1], 150],
  [[1, 3], 50],
];
const tracks = {
  rowStretch: track("height", shares),
  columnStretch: track("width", shares),
  rowMinHeight: track("height", [[[170], 170]]),
  columnMinWidth: track("width", [[[170], 170]]),
};
const corner = (testId) => () => [byId(testId).rect.x, byId(testId).rect.y];

const anyWindow = (title) => ({
  title: words("windowTitle", title),
  icon: value((match) => qt(match, "windowIcon").width, 0, [
    [png(16, 16, 255, 0, 0), 16],
    [pixels(24, 24, 0), 24],
  ]),
  fullScreen: flag("fullScreen", false),
  sizeOpen: provenIn("windows.test.tsx"),
  rememberAs: provenIn("../../settings/windows.test.tsx"),
  onClose: provenIn("windows.test.tsx"),
  onWindowStateChange: handler(
    (match) => (qt(match, "maximized") ? match.widget.showNormal() : match.widget.showMaximized()),
    ["normal", "maximized"],
  ),
});

const view = { base: { children: <Label text="inside" /> }, props: {} };
const fill = (color) => (painter, size) => painter.fillRect(0, 0, size.width, size.height, new QColor(color));
const paneWidth = () => byId("a").rect.width;
const suggestion = async (match) => {
  await user.clear(match);
  await user.type(match, "a");
  return match.text;
};

/** For each element: the props that it needs to stand, and its own props. `bare` ones have no widget. */
const provenInDataViews = (file, names) =>
  Object.fromEntries(names.split(" ").map((name) => [name, provenIn(`../../data-views/${file}.test.tsx`)]));
const dataView = {
  ...scrolling,
  ...provenInDataViews("table", "selectionMode selection onSelect onActivate contextMenu rowHeight"),
};

export const table = {
  Table: {
    base: { columns: [{ key: "name" }], rows: [{ name: "one" }] },
    props: {
      ...dataView,
      ...provenInDataViews("table", "columns rows rowKey sort defaultSort onSort onEdit onReorder onColumnResize"),
      ...provenInDataViews("paged", "rowCount getRow indexOfKey onVisibleRangeChange"),
    },
  },
  Tree: {
    base: { nodes: [{ key: 1, label: "one" }] },
    props: {
      ...dataView,
      ...provenInDataViews("tree-list", "nodes loadChildren expanded defaultExpanded onExpand onCheck onRename"),
    },
  },
  List: {
    base: { items: ["one"] },
    props: { ...dataView, ...provenInDataViews("tree-list", "items onReorder onCheck onRename") },
  },
  Window: {
    ...view,
    props: {
      ...anyWindow("Edifice Application"),
      menu: value(
        () => screen.queryAllByRole("menuitem").map(text),
        [],
        [
          [[{ label: "File", items: [] }], ["File"]],
          [
            [{ label: "Edit", items: [] }, { label: "Help" }],
            ["Edit", "Help"],
          ],
        ],
      ),
      onOpen: provenIn("windows.test.tsx"),
    },
  },
  WindowPopView: { ...view, props: { ...anyWindow(""), modal: flag("modal", false) } },
  ExportList: { ...view, bare: true },
  VBoxView: view,
  HBoxView: view,
  FixView: view,
  FlowView: view,
  StackedView: view,
  GroupBoxView: { ...view, props: { title: words("title") } },
  VScrollView: scrollView,
  HScrollView: scrollView,
  FixScrollView: scrollView,
  GridView: {
    base: { layout: "ab;cd", children: [..."abcd"].map((key) => box(key)) },
    props: {
      ...tracks,
      layout: value(
        () => screen.queryByTestId("a")?.rect.x,
        undefined,
        [
          ["ab;cd", 0],
          ["ba\ncd", 100],
        ],
        grid,
      ),
      keyToCode: value(corner("a"), [0, 0], [[{ a: "d", d: "a" }, [100, 100]]], grid),
    },
  },
  TableGridView: {
    base: {
      children: ["ab", "cd"].map((row) => <TableGridRow key={row}>{[...row].map((key) => box(key))}</TableGridRow>),
    },
    props: tracks,
  },
  TableGridRow: { ...view, bare: true, parent: "TableGridView" },
  TabView: {
    base: { labels: ["A", "B", "C"], children: [..."abc"].map((key) => box(key)) },
    props: {
      labels: value(() => screen.getAllByRole("tab").map(text), undefined, same(["x", "y", "z"], ["1", "2", "3"]), {
        required: true,
      }),
      selection: value("currentIndex", 0, same(2, 1)),
      onSelect: handler((match) => user.select(match, (match.value + 1) % 3), [1]),
    },
  },
  SplitView: {
    base: { children: [box("a"), box("b")], style: { width: 204, height: 204 } },
    props: {
      orientation: orientation("Horizontal"),
      sizes: value(paneWidth, 100, shares),
      onChange: handler(() => user.drag(screen.getByRole("separator"), { x: 10 }), [[102, 98]]),
    },
  },
  Label: {
    props: {
      text: words(text),
      children: words(text),
      textFormat: value("textFormat", "PlainText", [
        ["rich", "RichText"],
        ["markdown", "MarkdownText"],
      ]),
      wordWrap: flag("wordWrap", false),
      elide: provenIn("label.test.tsx"),
      onLinkClick: handler((match) => user.click(match), ["one.md"], {
        with: { text: "[a link](one.md)", textFormat: "markdown", style: { align: "center" } },
      }),
      linkOpen: flag("openExternalLinks", false),
      selectable: value((match) => /ByKeyboard/.test(qt(match, "textInteractionFlags")), false, same(true, false)),
      editable: value((match) => /Edit/.test(qt(match, "textInteractionFlags")), false, same(true, false, true)),
      onEditFinish: handler(
        async (match) => {
          await user.type(match, "x");
          match.widget.clearFocus();
        },
        ["ax"],
        { with: { editable: true, text: "a" } },
      ),
    },
  },
  Image: {
    props: {
      onLoad: provenIn("picture-addresses.test.tsx"),
      onError: provenIn("picture-addresses.test.tsx"),
      src: value(colorShown, undefined, [
        [png(9, 9, 255, 0, 0), RED],
        [pixels(9, 9, 0, 0, 255), BLUE],
      ]),
      aspectRatioMode: value(
        (match) => picture(match).count(RED),
        10 * 10,
        [
          ["keep", 20 * 20],
          ["ignore", 40 * 20],
          ["keepByExpanding", 40 * 20],
        ],
        { with: { src: pixels(10, 10, 255, 0, 0), style: { width: 40, height: 20 } } },
      ),
    },
  },
  ImageSvg: {
    base: { style: { width: 20, height: 20 } },
    props: {
      onLoad: provenIn("picture-addresses.test.tsx"),
      onError: provenIn("picture-addresses.test.tsx"),
      src: value(colorShown, undefined, [
        [svg("red"), RED],
        [Buffer.from(svg("blue")), BLUE],
      ]),
    },
  },
  Icon: { base: { name: "square" }, props: icon((match) => qt(match, "sizeHint").width) },
  IconButton: {
    base: { name: "square" },
    props: { ...caption("title"), variant, ...icon((match) => qt(match, "iconSize").width) },
  },
  Button: { props: { ...caption("title"), variant } },
  ButtonView: { ...view, props: { onTrigger: handler(user.click) } },
  CheckBox: toggle,
  RadioButton: toggle,
  Switch: toggle,
  ToolBar: view,
  StatusBar: view,
  NumberInput: {
    props: {
      value: value("value", 0, same(1.25, -7000.5)),
      decimals: value(text, "0.00", [
        [0, "0"],
        [3, "0.000"],
      ]),
      minValue: value("minimum", -Number.MAX_SAFE_INTEGER, same(-0.5, -10)),
      maxValue: value("maximum", Number.MAX_SAFE_INTEGER, same(0.5, 10)),
      singleStep: value("singleStep", 1, same(0.25, 5)),
      locale: value(text, "0.00", [["de-DE", "0,00"]]),
      enableMouseScroll,
      onChange: handler(press("ArrowUp"), [1]),
    },
  },
  DateInput: {
    props: {
      value: value(text, "", [...same("2026-12-21", "0099-01-02"), [null, ""]]),
      minValue: provenIn("date-input.test.tsx"),
      maxValue: provenIn("date-input.test.tsx"),
      placeholderText: words("placeholderText", "YYYY-MM-DD"),
      locale: value(text, "2026-12-21", [["de-DE", "21.12.2026"]], { with: { value: "2026-12-21" } }),
      onChange: handler(press("ArrowUp"), ["2026-12-22"], { with: { value: "2026-12-21" } }),
      onSubmit: handler(press("Enter"), ["2026-12-21"], { with: { value: "2026-12-21" } }),
    },
  },
  TextInput: {
    props: {
      ...editing,
      password: value("echoMode", "Normal", [[true, "Password"]]),
      completer: value(
        suggestion,
        "a",
        [
          [["inline", ["apple"]], "apple"],
          [["inline", ["avocado"]], "avocado"],
        ],
        { acts: true },
      ),
      onSubmit: handler((match) => user.type(match, "\n"), ["a"], { with: { text: "a" } }),
      onEditFinish: handler((match) => user.type(match, "\n"), []),
    },
  },
  TextInputMultiline: { props: { ...editing, ...scrolling } },
  CodeEditor: {
    props: {
      ...editing,
      ...scrolling,
      highlight: provenIn("code-editor.test.tsx"),
      indent: value(
        async (match) => {
          await user.clear(match);
          await user.press("Tab");
          return match.value;
        },
        "  ",
        [
          [4, "    "],
          ["tab", "\t"],
        ],
        { acts: true },
      ),
      lineNumbers: provenIn("code-editor.test.tsx"),
      wordWrap: value("lineWrapMode", "NoWrap", [[true, "WidgetWidth"]]),
    },
  },
  SpinInput: {
    props: {
      ...range,
      enableMouseScroll,
      singleStep: value("singleStep", 1, same(5, 10)),
      valueToText: value(text, "0", [
        [(n) => `${n} kg`, "0 kg"],
        [(n) => `$${n}`, "$0"],
      ]),
      textToValue: value(
        async (match) => {
          await user.clear(match);
          await user.type(match, "1");
          return match.value;
        },
        1,
        [
          [(typed) => (typed === "1" ? 10 : "intermediate"), 10],
          [(typed) => (typed === "1" ? 20 : "intermediate"), 20],
        ],
        { acts: true },
      ),
      onChange: handler(press("ArrowUp"), [1]),
    },
  },
  Slider: {
    props: {
      ...range,
      enableMouseScroll,
      orientation: orientation("Horizontal"),
      onChange: handler(press("ArrowRight"), [1]),
    },
  },
  ScrollBar: {
    base: { style: { minHeight: 200 } },
    props: {
      ...range,
      singleStep: value("singleStep", 1, same(2, 3)),
      pageStep: value("pageStep", 10, same(20, 30)),
      orientation: orientation("Vertical"),
      onChange: handler((match) => user.click(match, { x: 5, y: match.rect.height - 5 }), [1]),
      onSliderPress: handler(user.click, []),
      onSliderRelease: handler(user.click, []),
    },
  },
  ProgressBar: {
    props: {
      ...range,
      format: value(text, "0%", [
        ["%v of %m", "0 of 100"],
        ["wait", "wait"],
      ]),
      orientation: orientation("Horizontal"),
    },
  },
  Dropdown: {
    base: { options: ["a", "b", "c"] },
    props: {
      enableMouseScroll,
      options: value((match) => native.optionsOf(idOf(match)), [], same(["x", "y"], ["z"], ["p", "q", "r"])),
      selection: value("currentIndex", 0, same(2, -1, 1)),
      editable: flag("editable", false),
      placeholderText: words("placeholderText"),
      text: value(text, "", same("one", "two"), { with: { editable: true } }),
      onSelect: handler((match) => user.select(match, (match.value + 1) % 3), [1]),
      onChange: handler((match) => user.type(match, "x"), ["x"], { with: { editable: true } }),
    },
  },
  Canvas: {
    props: {
      draw: value(colorShown, undefined, [
        [fill("red"), RED],
        [fill("blue"), BLUE],
      ]),
    },
  },
  Shortcut: {
    bare: true,
    base: { keys: "Ctrl+S" },
    props: {
      keys: provenIn("shortcut.test.tsx"),
      enabled: provenIn("shortcut.test.tsx"),
      testId: provenIn("shortcut.test.tsx"),
      onTrigger: handler(() => user.press("Ctrl+S"), []),
    },
  },
  Tray: {
    bare: true,
    props: {
      icon: provenIn("../../desktop/real-desktop.test.ts"),
      toolTip: provenIn("../../desktop/tray.test.tsx"),
      menu: provenIn("../../desktop/tray.test.tsx"),
      testId: provenIn("../../desktop/tray.test.tsx"),
      onClick: handler(() => desktop.trays[0].click(), [expect.objectContaining({ type: "click" })]),
    },
  },
  CustomWidget: {
    base: { create: () => new QLabel() },
    props: { create: provenIn("custom.test.tsx"), update: provenIn("custom.test.tsx") },
  },
};

const trackNames = { rowMinheight: "rowMinHeight", columnMinwidth: "columnMinWidth" };
const policyNames = {
  scrollbarPolicyVertical: "scrollBarPolicyVertical",
  scrollbarPolicyHorizontal: "scrollBarPolicyHorizontal",
};

/** The deprecated names of each element, with the names that replace them. */
export const renamed = {
  ScrollBar: {
    minimum: "minValue",
    maximum: "maxValue",
    stepSingle: "singleStep",
    stepPage: "pageStep",
    onValueChanged: "onChange",
    onSliderPressed: "onSliderPress",
    onSliderReleased: "onSliderRelease",
  },
  GridView: trackNames,
  TableGridView: trackNames,
  VScrollView: policyNames,
  HScrollView: policyNames,
  FixScrollView: policyNames,
};

// A deprecated name has to pass every test that its replacement does.
for (const [element, names] of Object.entries(renamed)) {
  const { props } = table[element];
  const oldRows = Object.entries(names).map(([old, current]) => [old, props[current]]);
  table[element] = { ...table[element], props: { ...props, ...Object.fromEntries(oldRows) } };
}
