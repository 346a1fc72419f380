// Random windows that hold wrapped text. A model is plain data, so that a failure prints as something to read.
import * as E from "edifice";
import * as fc from "fast-check";

export const ROW_HEIGHT = 150;

const VIEWS = [
  ...["VBoxView", "HBoxView", "VBoxView", "HBoxView", "GridView", "TableGridView", "FlowView", "FixView"],
  ...["StackedView", "TabView", "SplitView", "SplitColumn", "GroupBoxView", "ButtonView"],
  ...["VScrollView", "HScrollView", "FixScrollView"],
];
const GRIDS = ["a", "ab", "ab;cc", "aab;cdb"];
const WORDS = "a ferry crosses the sound twice daily unless fog or an easterly gale keeps it in harbour".split(" ");
const LONG_WORD = "9f86d081884c7d659a2feaa0c55ad015".repeat(4);

const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary, weight: 1 });
const oneOf = (...values) => sometimes(fc.constantFrom(...values));
const withoutUnset = (record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
const alignment = oneOf("left", "right", "top", "bottom", "center", ["top", "left"]);

const boxKeys = {
  padding: oneOf(3, 11),
  margin: oneOf(2, 7),
  borderWidth: oneOf(1, 4),
  flex: oneOf(1, 3),
  align: alignment,
  alignSelf: alignment,
  left: oneOf(5, 40),
  top: oneOf(5, 40),
  minHeight: oneOf(10, 70),
};
const styleOf = (keys) => fc.record({ ...boxKeys, ...keys }, { noNullPrototype: true }).map(withoutUnset);
const recordOf = (keys) => fc.record(keys, { noNullPrototype: true }).map(withoutUnset);

/** A node shows from this stage on. */
const from = oneOf(1, 2);

const labels = recordOf({
  kind: fc.constant("Label"),
  from,
  words: fc.integer({ min: 1, max: 18 }),
  growth: oneOf(2, 9),
  longWord: oneOf(true),
  format: fc.constantFrom("plain", "plain", "rich", "markdown", "Markdown element"),
  selectable: oneOf(true),
  style: styleOf({
    width: sometimes(oneOf(110, 230)),
    minWidth: sometimes(oneOf(100, 150)),
    maxWidth: oneOf(160, 300),
    maxHeight: sometimes(oneOf(80)),
    fontSize: oneOf(9, 17),
    ":hover": sometimes(oneOf({ color: "red" })),
  }),
});

const controls = recordOf({
  kind: fc.constantFrom("Button", "TextInput", "TextInputMultiline", "CheckBox"),
  from,
  style: recordOf({ flex: oneOf(1), width: oneOf(60), height: oneOf(30) }),
});

const lists = recordOf({ kind: fc.constant("VirtualList"), from, row: labels });

const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    { arbitrary: labels, weight: 6 },
    { arbitrary: tie("view"), weight: 10 },
    { arbitrary: controls, weight: 2 },
    { arbitrary: lists, weight: 1 },
  ),
  view: recordOf({
    kind: fc.constantFrom(...VIEWS),
    from,
    limit: oneOf("width", "maxWidth", "minWidth"),
    style: styleOf({ gap: oneOf(4, 13) }),
    children: fc.array(tie("node"), { minLength: 1, maxLength: 4 }),
  }),
}));

export const windows = recordOf({
  sizeOpen: sometimes(fc.tuple(fc.integer({ min: 50, max: 700 }), fc.integer({ min: 20, max: 500 }))),
  menu: oneOf(true),
  style: recordOf({ padding: boxKeys.padding, gap: oneOf(6), align: alignment, minHeight: boxKeys.minHeight }),
  children: fc.array(node, { minLength: 1, maxLength: 2 }),
});

function textOf({ words, growth = 0, longWord, format }, stage) {
  const chosen = Array.from({ length: words + growth * stage }, (_, index) => WORDS[index % WORDS.length]);
  if (longWord) chosen.splice(1, 0, LONG_WORD);
  const [first, second] = [chosen.slice(0, 7).join(" "), chosen.slice(7).join(" ")];
  if (!second) return first;
  if (format === "plain") return `${first}${words % 2 ? "\n" : " "}${second}`;
  if (format === "rich") return `<b>${first}</b>${words % 2 ? "<br>" : " "}<i>${second}</i>`;
  return `**${first}**${words % 2 ? "\n\n- " : " "}${second}`;
}

/** A width that is enough for a node, however it is laid out. A view's limit below that would cut off any child. */
function ampleWidth({ kind, style = {}, children, limit }) {
  const insets = 2 * ((style.padding ?? 0) + (style.margin ?? 0) + (style.borderWidth ?? 0)) + (style.left ?? 0);
  if (kind === "VirtualList") return 300;
  if (!children) return insets + Math.max(style.width ?? 0, style.minWidth ?? 0, kind === "Label" ? 130 : 280);
  const widths = children.map((child) => ampleWidth(child) + (style.gap ?? 0) + 6);
  const isRow = /HBox|Grid|SplitView|ButtonView/.test(kind);
  const content = isRow ? widths.reduce((sum, width) => sum + width) : Math.max(...widths);
  return insets + Math.max(content, 130) + 30 + (limit ? insets : 0);
}

function toView(model, children, stage, key) {
  const style = { ...model.style, ...(model.limit && { [model.limit]: ampleWidth({ ...model, limit: undefined }) }) };
  const props = { key, style, children };
  if (model.kind === "SplitColumn") return E.createElement(E.SplitView, { ...props, orientation: "vertical" });
  if (model.kind === "GroupBoxView") props.title = "Title";
  if (model.kind === "GridView") props.layout = GRIDS[children.length - 1] ?? "";
  if (model.kind === "TabView" && children.length > 0) props.selection = stage % children.length;
  if (model.kind === "TabView") props.labels = children.map((child) => child.key);
  if (model.kind === "TableGridView") {
    props.children = [0, 2].map((start) => (
      <E.TableGridRow key={start}>{children.slice(start, start + 2)}</E.TableGridRow>
    ));
  }
  if (model.kind === "GridView")
    props.keyToCode = Object.fromEntries(children.map((child, i) => [child.key, "abcd"[i]]));
  return E.createElement(E[model.kind], props);
}

function toElement(model, stage, key) {
  const { kind, style } = model;
  if (model.children) return toView(model, toElements(model.children, stage), stage, key);
  if (kind === "VirtualList") {
    const row = () => toElement(model.row, stage, "row");
    return (
      <E.VirtualList
        key={key}
        count={2}
        rowHeight={ROW_HEIGHT}
        renderRow={row}
        style={{ minWidth: 300, minHeight: 60 }}
      />
    );
  }
  if (kind !== "Label") return E.createElement(E[kind], { key, style });
  const { format, selectable } = model;
  if (format === "Markdown element") return <E.Markdown key={key} text={textOf(model, stage)} style={style} />;
  return (
    <E.Label key={key} wordWrap text={textOf(model, stage)} textFormat={format} selectable={selectable} style={style} />
  );
}

function toElements(models, stage) {
  return models.flatMap((model, index) => ((model.from ?? 0) > stage ? [] : [toElement(model, stage, `k${index}`)]));
}

/** From one stage to the next, children appear, text grows, and each tab view turns a page. */
export function toWindow({ sizeOpen, menu, style, children }, stage) {
  return (
    <E.Window testId="window" sizeOpen={sizeOpen} style={style} menu={menu && [{ label: "File", items: [] }]}>
      {toElements(children, stage)}
    </E.Window>
  );
}
