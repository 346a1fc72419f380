import { expect, setDefaultTimeout, test } from "bun:test";
import * as E from "edifice";
import { cleanup, liveWidgets, render } from "edifice/testing";
import * as fc from "fast-check";
import { native } from "../../core/qt/addon";
import { instances } from "../../core/qt/instance";
import { check, PROPERTY_TIMEOUT } from "./settings";

setDefaultTimeout(PROPERTY_TIMEOUT);

const KEYS = [..."abcde"];
const LISTS = ["VBoxView", "HBoxView", "FixView", "FlowView", "StackedView", "GroupBoxView", "ButtonView", "SplitView"];
const SCROLLING = ["VScrollView", "HScrollView", "FixScrollView"];
const VIEWS = [...LISTS, ...SCROLLING, "TabView", "GridView", "TableGridView"];
const GROUPS = ["Fragment", "Array", "Component"];
const LEAVES = ["Label", "Button", "TextInput", "CheckBox", "string", "nothing"];

const pixels = fc.constantFrom(0, 4, 15);
const styles = fc.record(
  {
    padding: pixels,
    margin: pixels,
    gap: pixels,
    left: pixels,
    top: pixels,
    width: fc.constantFrom(40, 150),
    minHeight: fc.constant(50),
    flex: fc.constantFrom(1, 3),
    fontSize: fc.constant(20),
    border: fc.constant("2px solid red"),
    align: fc.constantFrom("left", "bottom", "center"),
    alignSelf: fc.constantFrom("right", "top"),
  },
  { requiredKeys: [] },
);
const style = fc.oneof({ arbitrary: fc.constant({}), weight: 2 }, styles);
const text = fc.constantFrom("a", "some words", "a good many more words");
const key = fc.constantFrom(...KEYS);
const kind = fc.constantFrom(...VIEWS, ...GROUPS, ...GROUPS, ...LEAVES);

const specOf = (depth: number) =>
  fc.record({
    kind: depth === 0 ? fc.constantFrom(...LEAVES) : kind,
    key,
    keyed: fc.constantFrom(true, true, false),
    text,
    style,
    children:
      depth === 0 ? fc.constant([]) : fc.uniqueArray(specOf(depth - 1), { selector: (s) => s.key, maxLength: 4 }),
  });

/** Unrelated trees would share few widgets, so each tree is a few edits away from the one before. */
const edit = fc.record({
  path: fc.array(fc.nat(3), { maxLength: 3 }),
  change: fc.oneof(
    fc.record({ kind }),
    fc.record({ text }),
    fc.record({ style }),
    fc.record({ insert: specOf(1), at: fc.nat(4) }),
    fc.record({ remove: fc.nat(3) }),
    fc.record({ order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }) }),
  ),
});

function applyEdit(spec, { path: [step, ...path], change }) {
  const { children } = spec;
  if (step !== undefined && children.length > 0) {
    const index = step % children.length;
    return { ...spec, children: children.with(index, applyEdit(children[index], { path, change })) };
  }
  if ("order" in change) return { ...spec, children: change.order.flatMap((index) => children[index] ?? []) };
  if ("remove" in change) return { ...spec, children: children.toSpliced(change.remove % (children.length || 1), 1) };
  if (!("insert" in change)) return { ...spec, ...change };
  const others = children.filter((child) => child.key !== change.insert.key);
  return { ...spec, children: others.toSpliced(change.at, 0, change.insert) };
}

const effects = { running: new Set(), faults: [] };

function Tracked({ text, children }) {
  E.useEffect(() => {
    const run = {};
    effects.running.add(run);
    return () => effects.running.delete(run) || effects.faults.push("a cleanup ran twice");
  }, [text]);
  return children;
}

function countWidgets({ kind, children }) {
  if (GROUPS.includes(kind)) return children.reduce((sum, child) => sum + countWidgets(child), 0);
  return kind === "nothing" ? 0 : 1;
}

function countComponents({ kind, children }) {
  if (LEAVES.includes(kind)) return 0;
  return children.reduce((sum, child) => sum + countComponents(child), kind === "Component" ? 1 : 0);
}

function toElement(spec) {
  const { kind, text, style } = spec;
  const key = spec.keyed ? spec.key : undefined;
  const children = spec.children.map(toElement);
  if (kind === "nothing") return null;
  if (kind === "string") return text;
  if (kind === "Array") return children;
  if (kind === "Fragment") return <E.Fragment key={key}>{children}</E.Fragment>;
  if (kind === "Component") return <Tracked key={key} text={text} children={children} />;
  const props = { key, style };
  if (LEAVES.includes(kind))
    return E.createElement(E[kind], { ...props, [kind === "Button" ? "title" : "text"]: text });
  if (kind === "TabView") {
    const pages = countWidgets({ ...spec, kind: "Array" });
    // Qt hears of no change on a hidden page, so what a tab view asks for depends on when it was last asked.
    return (
      <E.TabView
        {...props}
        style={{ ...style, alignSelf: undefined }}
        sizePolicy="ignored"
        selection={0}
        labels={Array(pages).fill(text)}
        children={children}
      />
    );
  }
  if (kind === "GridView") {
    const cells = spec.children.map((child) => (
      <E.Fragment key={child.key}>{toElement({ ...child, keyed: false })}</E.Fragment>
    ));
    const codes = spec.children.filter(countWidgets).map((child) => child.key);
    return <E.GridView {...props} layout={codes.join(text.length > 1 ? ";" : "")} children={cells} />;
  }
  if (kind === "TableGridView") {
    const rows = spec.children.map((child, i) => <E.TableGridRow key={child.key}>{children[i]}</E.TableGridRow>);
    return <E.TableGridView {...props} children={rows} />;
  }
  return E.createElement(E[kind], { ...props, ...(kind === "GroupBoxView" && { title: text }) }, children);
}

/** Read from Qt. Qt lays out a hidden widget only when it shows it, so those have no place. */
function describeWidget(id) {
  const visible = native.get(id, "visible");
  const says = native.get(id, "text") ?? native.get(id, "title") ?? "";
  const { x, y, width, height } = native.rectInWindow(id);
  // Where there is no room at all, Qt's layouts give a size of 0 or of -1.
  const place = visible ? `${Math.max(0, width)}x${Math.max(0, height)} at ${x},${y}` : "hidden";
  const children = native.childElements(id).map(describeWidget);
  return { [`${instances.get(id).definition.name} "${says}" ${place}`]: children };
}

// The window is of a fixed size, as Qt grows one to fit its content but never shrinks it.
const inWindow = (spec) => <E.Window style={{ width: 900, height: 700 }}>{toElement(spec)}</E.Window>;
// A timer may bring work at any moment, but only a loop among layouts brings it every time.
const isAtRest = () => Array.from({ length: 10 }).some(() => !native.pump());
const snapshot = () => describeWidget(native.visibleWindows()[0]);

test("after any updates, Qt's tree and geometry equal a fresh mount's, effects clean up once, and no widget is left", async () => {
  const batches = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(specOf(3), batches, async (spec, batches) => {
    const widgets = liveWidgets();
    try {
      const view = render(inWindow(spec));
      for (const edits of batches) {
        spec = edits.reduce(applyEdit, spec);
        view.rerender(inWindow(spec));
        expect(effects.running.size).toBe(countComponents(spec));
        expect(isAtRest()).toBe(true);
      }
      const updated = snapshot();
      view.unmount();
      render(inWindow(spec));
      expect(updated).toEqual(snapshot());
    } finally {
      await cleanup();
    }
    expect([effects.running.size, effects.faults, liveWidgets()]).toEqual([0, [], widgets]);
  });
  await check(300, property);
});

test("a SplitView with a width comes to rest when a pane of fixed height grows", () => {
  const app = (label) => (
    <E.FixScrollView>
      <E.SplitView style={{ width: 40 }}>
        <E.TabView sizePolicy="ignored" labels={["a"]} children="a" />
        <E.VBoxView />
        <E.ButtonView children={label} />
      </E.SplitView>
    </E.FixScrollView>
  );
  render(app(null)).rerender(app(<E.VBoxView>a</E.VBoxView>));
  expect(isAtRest()).toBe(true);
});

test("a bordered GroupBoxView that comes into a styled ButtonView is as high as one that was there at first", () => {
  const app = (content) => (
    <E.Window style={{ width: 200, height: 100 }}>
      <E.ButtonView style={{ margin: 0 }} children={content} />
    </E.Window>
  );
  const box = <E.GroupBoxView title="a" style={{ border: "2px solid red" }} />;
  const view = render(app(null));
  view.rerender(app(box));
  const updated = snapshot();
  view.unmount();
  render(app(box));
  expect(updated).toEqual(snapshot());
});

test.each([
  ["VBoxView", {}],
  ["HBoxView", {}],
  ["VBoxView", { align: "left" }],
  ["GridView", {}],
  ["TableGridView", {}],
  ["StackedView", {}],
])("a %s with the style %j lays out its child even when it has no size", (kind, style) => {
  const node = (kind, style, ...children) => ({ kind, style, children, key: "a", keyed: true, text: "a" });
  const app = (...view) => inWindow(node("FixScrollView", {}, node(kind, ...view)));
  const bordered = { ...style, border: "2px solid red" };
  const child = node("VBoxView", {});
  const view = render(app(style));
  view.rerender(app(bordered));
  view.rerender(app(bordered, child));
  view.rerender(app(style, child));
  const updated = snapshot();
  view.unmount();
  render(app(style, child));
  expect(snapshot()).toEqual(updated);
  expect(JSON.stringify(updated).match(/ 0x0 at/g)).toHaveLength(2);
});

test.each([
  [{ width: 150, padding: 15, margin: 4 }, { padding: 4, margin: 15 }, false],
  [{ width: 150 }, {}, false],
  [{ minWidth: 150, minHeight: 90 }, {}, false],
  [{ minWidth: 150, minHeight: 90 }, {}, true],
])("a Label whose style goes from %j to %j forgets its old minimum (wordWrap: %p)", (before, after, wordWrap) => {
  const app = (style) => (
    <E.Window style={{ width: 900, height: 700 }}>
      <E.Label text="a" wordWrap={wordWrap} style={{ ...style, alignSelf: ["top", "right"] }} />
    </E.Window>
  );
  const view = render(app(before));
  view.rerender(app(after));
  const updated = snapshot();
  view.unmount();
  render(app(after));
  expect(updated).toEqual(snapshot());
});
