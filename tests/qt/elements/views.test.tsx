import { describe, expect, mock, test } from "bun:test";
import * as edifice from "edifice";
import {
  Button,
  FixScrollView,
  FixView,
  FlowView,
  GridView,
  HBoxView,
  HScrollView,
  Label,
  ScrollView,
  SplitView,
  StackedView,
  TableGridRow,
  TableGridView,
  TabView,
  TextInput,
  VBoxView,
  View,
  VScrollView,
  Window,
} from "edifice";
import { liveWidgets, render, screen, user } from "edifice/testing";
import { BLUE, byId, idOf, order, picture, RED } from "./support";
import { table } from "./table";

const field = (key) => <TextInput key={key} testId={key} style={{ width: 40, height: 24 }} />;
const list = (View, along) => ({ along, show: (keys) => <View testId="view">{keys.map(field)}</View> });

const bar = (Bar) => ({
  along: "x",
  show: (keys) => (
    <Window style={{ width: 600 }}>
      <Bar testId="view">{keys.map(field)}</Bar>
    </Window>
  ),
});

/** How each element that holds others shows a list of keys, and the axis along which they then lie. */
const holders = {
  Window: list(Window, "y"),
  WindowPopView: list(edifice.WindowPopView, "y"),
  VBoxView: list(VBoxView, "y"),
  HBoxView: list(HBoxView, "x"),
  GroupBoxView: list(edifice.GroupBoxView, "y"),
  VScrollView: list(VScrollView, "y"),
  HScrollView: list(HScrollView, "x"),
  ButtonView: list(edifice.ButtonView, "x"),
  SplitView: list(SplitView, "x"),
  ToolBar: bar(edifice.ToolBar),
  StatusBar: bar(edifice.StatusBar),
  FixView: list(FixView),
  FixScrollView: list(FixScrollView),
  StackedView: list(StackedView),
  FlowView: {
    along: "x",
    show: (keys) => (
      <FlowView testId="view" style={{ width: 400 }}>
        {keys.map(field)}
      </FlowView>
    ),
  },
  TabView: {
    show: (keys) => (
      <TabView testId="view" labels={keys}>
        {keys.map(field)}
      </TabView>
    ),
  },
  GridView: {
    along: "x",
    show: (keys) => (
      <GridView testId="view" layout={keys.join("")}>
        {keys.map(field)}
      </GridView>
    ),
  },
  TableGridView: {
    along: "y",
    show: (keys) => (
      <TableGridView testId="view">
        {keys.map((key) => (
          <TableGridRow key={key}>{field(key)}</TableGridRow>
        ))}
      </TableGridView>
    ),
  },
  TableGridRow: {
    along: "x",
    show: (keys) => (
      <TableGridView testId="view">
        <TableGridRow>{keys.map(field)}</TableGridRow>
      </TableGridView>
    ),
  },
};

const STEPS = ["abc", "xabc", "xaybcz", "zcbyax", "cbyaxz", "zcbyax", "cyx", "xqc", "", "ba", "abcdef", "aecdbf"];

async function tabOrder(count) {
  const focused = () => screen.getAllByRole("textbox").find((match) => match.focused);
  const seen = [];
  for (let presses = 0; seen.length < count && presses < 20; presses++) {
    if (focused()) seen.push(idOf(focused()));
    await user.tab();
  }
  return seen;
}

test("every element that holds others is tried here", () => {
  const holding = Object.keys(table).filter((name) => edifice[name].definition.arrange && name !== "ExportList");
  expect(Object.keys(holders).sort()).toEqual(holding.sort());
});

describe.each(Object.entries(holders))("keyed children of %s", (name, { show, along }) => {
  test("insert, move and leave in Qt's order and the Tab order, and keep their widgets", async () => {
    const view = render(show([]));
    const empty = liveWidgets();
    let widgets = new Map();
    for (const keys of STEPS.map((step) => [...step])) {
      view.rerender(show(keys));
      expect(order(byId("view"))).toEqual(keys);
      const now = new Map(keys.map((key) => [key, idOf(byId(key))]));
      for (const [key, id] of now) expect(widgets.get(key) ?? id).toBe(id);
      widgets = now;
      if (along) {
        const places = keys.map((key) => byId(key).rect[along]);
        expect(places).toEqual([...new Set(places)].sort((a, b) => a - b));
      }
      if (keys.length === 0) expect(liveWidgets()).toBe(empty);
      else if (name === "TabView") expect(screen.getAllByRole("tab").map(({ text }) => text)).toEqual(keys);
      else {
        expect(keys.filter((key) => byId(key).visible)).toEqual(keys);
        byId(keys[0]).widget.setFocus();
        expect(await tabOrder(keys.length)).toEqual([...now.values()]);
      }
    }
  });

  test("keep the focus and the text when they move", async () => {
    const view = render(show([..."abc"]));
    byId("a").widget.setFocus();
    await user.type(byId("a"), "typed");
    view.rerender(show([..."bca"]));
    expect([byId("a").focused, byId("a").visible, byId("a").text]).toEqual([true, true, "typed"]);
  });
});

const block = (key, style = {}) => <VBoxView key={key} testId={key} style={{ width: 40, height: 20, ...style }} />;
const cell = (key) => <VBoxView key={key} testId={key} style={{ minWidth: 10, minHeight: 10 }} />;
const rects = (keys) => [...keys].map(boxOf);
function boxOf(key) {
  const { x, y, width, height } = byId(key).rect;
  return `${x},${y} ${width}x${height}`;
}

test("200 labels in a scroll view scroll, and are not squashed", async () => {
  const onScroll = mock();
  const view = render(<Label text="row 0" />);
  const { height } = screen.getByText("row 0").rect;
  view.rerender(
    <VScrollView testId="view" onScrollVertical={onScroll}>
      {Array.from({ length: 200 }, (_, i) => `row ${i}`)}
    </VScrollView>,
  );
  await user.resize({ width: 200, height: 300 });
  expect(new Set(screen.getAllByText(/row/).map(({ rect }) => rect.height))).toEqual(new Set([height]));
  for (let page = 0; page < height; page++) await user.wheel(byId("view"), { deltaY: 300 });
  expect(onScroll).toHaveBeenLastCalledWith(200 * height - 300);
  expect(screen.getByText("row 199").rect.y).toBe(300 - height);
});

test("a scroll view keeps its place as children come, and tells of its new range", async () => {
  const onRange = mock();
  const rows = (count) => (
    <VScrollView testId="view" style={{ height: 100 }} onRangeVertical={onRange}>
      {Array.from({ length: count }, (_, i) => block(`r${i}`))}
    </VScrollView>
  );
  const view = render(rows(20));
  await user.wheel(byId("view"), { deltaY: 60 });
  view.rerender(rows(30));
  expect(byId("r3").rect.y).toBe(0);
  expect(onRange).toHaveBeenLastCalledWith(0, 500);
});

test.each([
  ["a scroll view", VScrollView, {}],
  ["a column that is packed to the top", VBoxView, { align: "top" }],
])("%s gives wrapping text its height, and its width in spite of a narrow child", async (_name, Column, style) => {
  render(
    <Column style={style}>
      <Label testId="text" wordWrap text={"word ".repeat(40)} />
      {block("a")}
    </Column>,
  );
  await user.resize({ width: 120, height: 700 });
  const { rect, widget } = byId("text");
  expect([rect.width, rect.height, byId("a").rect.y]).toEqual([120, widget.heightForWidth(120), rect.height]);
});

test("a FixView places by top and left, later ones on top, and follows a change", () => {
  const scene = (place, reversed = false) => {
    const blocks = [block("a", { background: RED, left: 5, top: "6px" }), block("b", { background: BLUE, ...place })];
    return <FixView style={{ width: 100, height: 100 }}>{reversed ? blocks.reverse() : blocks}</FixView>;
  };
  const view = render(scene({ left: 20 }));
  expect(rects("ab")).toEqual(["5,6 40x20", "20,0 40x20"]);
  expect(picture(view).at(25, 10)).toBe(BLUE);
  view.rerender(scene({}, true));
  expect(boxOf("b")).toBe("0,0 40x20");
  expect(picture(view).at(25, 10)).toBe(RED);
});

test("a FixScrollView reaches a child that is far away", async () => {
  const onClick = mock();
  render(
    <FixScrollView>
      <Button title="far" onClick={onClick} style={{ left: 3000, top: 2000 }} />
    </FixScrollView>,
  );
  await user.click(screen.getByText("far"));
  expect(onClick).toHaveBeenCalledTimes(1);
});

test("a StackedView shows all its children, the first on top", () => {
  const blocks = [block("a", { background: RED }), block("b", { background: BLUE, width: 60 })];
  const view = render(<StackedView>{blocks}</StackedView>);
  expect([picture(view).at(5, 5), picture(view).at(50, 5)]).toEqual([RED, BLUE]);
  view.rerender(<StackedView>{blocks.toReversed()}</StackedView>);
  expect(picture(view).at(5, 5)).toBe(BLUE);
});

test("a FlowView wraps at its width, and a row is as tall as its tallest child", async () => {
  render(
    <VBoxView style={{ align: "top" }}>
      <FlowView style={{ gap: 5 }}>{[block("a"), block("b", { height: 30 }), block("c")]}</FlowView>
      {block("d")}
    </VBoxView>,
  );
  await user.resize({ width: 100, height: 200 });
  expect([...rects("abc"), byId("d").rect.y]).toEqual(["0,0 40x20", "45,0 40x30", "0,35 40x20", 55]);
  await user.resize({ width: 130, height: 200 });
  expect([boxOf("c"), byId("d").rect.y]).toEqual(["90,0 40x20", 30]);
});

test("a GridView spans repeats, leaves gaps, finds keys on components, and keeps padding through a change", () => {
  const Cell = ({ name }) => cell(name);
  const grid = (layout) => (
    <GridView
      layout={layout}
      keyToCode={{ long: "c" }}
      rowStretch={[1, 1]}
      columnStretch={[1, 1, 1]}
      style={{ width: 110, height: 80, padding: 10, alignSelf: "top" }}
    >
      {[cell("a"), <Cell key="b" name="B" />, cell("long")]}
    </GridView>
  );
  const view = render(grid("\n  aab\n  c_b\n"));
  expect([...rects("aB"), boxOf("long")]).toEqual(["10,10 60x30", "70,10 30x60", "10,40 30x30"]);
  view.rerender(grid("bbb;aaa"));
  expect(rects("Ba")).toEqual(["10,10 90x30", "10,40 90x30"]);
  expect(screen.queryByTestId("long")).toBeNull();
});

test("a TableGridView lines up the cells of rows that components render", () => {
  const Row = ({ name, width }) => <TableGridRow>{[block(name, { width }), block(`${name}2`)]}</TableGridRow>;
  render(
    <TableGridView>
      <Row name="a" width={20} />
      <Row name="b" width={90} />
    </TableGridView>,
  );
  expect([boxOf("a2"), boxOf("b2")]).toEqual(["90,0 40x20", "90,20 40x20"]);
});

test("a TabView shows one page, and stays on it as others come and go", async () => {
  const onSelect = mock();
  const tabs = (keys) => (
    <TabView testId="view" labels={[...keys]} onSelect={onSelect}>
      {[...keys].map(cell)}
    </TabView>
  );
  const view = render(tabs("abc"));
  await user.click(screen.getByRole("tab", { name: "b" }));
  view.rerender(tabs("xyab"));
  expect([..."xyab"].filter((key) => byId(key).visible)).toEqual(["b"]);
  expect(onSelect.mock.calls).toEqual([[1]]);
});

test.each([0, 1, 2])("a TabView stays on tab %d when another element takes the place of its page", async (index) => {
  const tabs = (keys) => <TabView labels={["0", "1", "2"]}>{keys.map(cell)}</TabView>;
  const view = render(tabs([..."abc"]));
  await user.click(screen.getByRole("tab", { name: `${index}` }));
  view.rerender(tabs([..."abc"].with(index, "x")));
  expect(byId("x").visible).toBe(true);
  view.rerender(tabs([..."pqr"]));
  expect(byId("pqr"[index]).visible).toBe(true);
});

test("a SplitView keeps what the user dragged through a re-render", async () => {
  const split = (toolTip) => (
    <SplitView sizes={[1, 3]} toolTip={toolTip} style={{ width: 404, height: 50 }}>
      {[cell("a"), cell("b")]}
    </SplitView>
  );
  const view = render(split("one"));
  expect(byId("a").rect.width).toBe(100);
  await user.drag(screen.getByRole("separator"), { x: 50 });
  view.rerender(split("two"));
  expect(byId("a").rect.width).toBe(150);
});

test.each([
  [View, undefined, "VBoxView"],
  [View, "row", "HBoxView"],
  [View, "none", "FixView"],
  [ScrollView, undefined, "VScrollView"],
  [ScrollView, "row", "HScrollView"],
  [ScrollView, "none", "FixScrollView"],
])("%p with the layout %p is a %s", (Chooser, layout, type) => {
  const view = render(
    <Chooser layout={layout} testId="view">
      text
    </Chooser>,
  );
  expect(view.toJSON()[0].children).toEqual([{ type, testId: "view", children: [{ type: "Label", text: "text" }] }]);
});

test("adjacent strings in a view are one Label", () => {
  const count = 3;
  render(
    <HBoxView>
      Count: {count}
      <Button title="More" />
      {false}
      end
    </HBoxView>,
  );
  expect(screen.getAllByRole("text").map(({ text }) => text)).toEqual(["Count: 3", "end"]);
});
