import { expect, test } from "bun:test";
import * as E from "edifice";
import { render, screen, user, within } from "edifice/testing";
import { byId } from "./support";

const bottomOf = ({ rect }) => rect.y + rect.height;
const more = () => screen.queryByRole("button", { name: "More" });
const items = () => screen.getAllByRole("menuitem").map(({ name }) => name);
const choose = (name) => user.click(screen.getByRole("menuitem", { name }));
const shownButtons = () =>
  within(screen.getByRole("toolbar"))
    .getAllByRole("button")
    .map(({ name }) => name);

test("bars take a window's edges wherever they stand among its children, and give the room back", () => {
  const scene = (hasBars, padding) => (
    <E.Window sizeOpen={[400, 300]} style={{ padding }} menu={[{ label: "File", items: [] }]}>
      {hasBars && <E.StatusBar>Ready</E.StatusBar>}
      <E.VBoxView testId="content" style={{ flex: 1 }} />
      {hasBars && <E.ToolBar children={<E.Button title="New" />} />}
    </E.Window>
  );
  const view = render(scene(true, 20));
  const [menu, tools, status] = ["menubar", "toolbar", "status"].map((role) => screen.getByRole(role));
  expect(tools.rect).toMatchObject({ x: 0, y: bottomOf(menu), width: 400 });
  expect([status.rect.x, status.rect.width, bottomOf(status)]).toEqual([0, 400, 300]);
  const margins = () => [byId("content").rect.y - bottomOf(tools), status.rect.y - bottomOf(byId("content"))];
  expect(margins()).toEqual([20, 20]);
  view.rerender(scene(true, 5));
  expect(margins()).toEqual([5, 5]);
  view.rerender(scene(false, 5));
  expect([byId("content").rect.y, bottomOf(byId("content"))]).toEqual([bottomOf(menu) + 5, 295]);
  view.rerender(scene(true, 5));
  expect(byId("content").rect.y).toBe(bottomOf(screen.getByRole("toolbar")) + 5);
  expect(screen.getByText("Ready").visible).toBe(true);
});

test("a window opens wide enough for its tool bar, and a long status does not widen it", () => {
  const scene = (status, style = {}) => (
    <E.Window>
      <E.ToolBar children={["One", "Two", "Three"].map((title) => <E.Button key={title} title={title} />)} />
      <E.StatusBar children={<E.Label text={status} wordWrap={"flex" in style} style={style} />} />
    </E.Window>
  );
  const view = render(scene("Ready"));
  expect(shownButtons()).toEqual(["One", "Two", "Three"]);
  const [{ width }, { height }] = [screen.getByRole("window").rect, screen.getByRole("status").rect];
  view.rerender(scene("a long story ".repeat(30)));
  expect(screen.getByRole("window").rect.width).toBe(width);
  view.rerender(scene("a long story ".repeat(30), { flex: 1 }));
  expect(screen.getByRole("status").rect.height).toBeGreaterThan(3 * height);
  expect(screen.getByRole("status").rect.y).toBeGreaterThanOrEqual(bottomOf(screen.getByRole("toolbar")));
});

function Editor({ log }) {
  const [wraps, setWraps] = E.useState(false);
  const [size, setSize] = E.useState(0);
  return (
    <E.Window sizeOpen={[780, 200]}>
      <E.TextInput testId="text" />
      <E.ToolBar>
        <E.Button title="New" />
        <E.Button title="Cut & keep" onClick={() => log.push("cut")} />
        <E.IconButton name="print" toolTip="Print <all>" enabled={false} />
        <E.Switch text="Wrap" checked={wraps} onChange={setWraps} />
        <E.Dropdown accessibleName="Size" options={["S", "L"]} selection={size} onSelect={setSize} />
        <E.TextInput placeholderText="Search" style={{ flex: 1 }} />
      </E.ToolBar>
    </E.Window>
  );
}

test("what a narrow tool bar has no room for works from its menu, and a text field stays", async () => {
  const log = [];
  render(<Editor log={log} />);
  expect(more()).toBeNull();
  const [wrap, size, { height }] = [
    screen.getByRole("switch"),
    screen.getByRole("combobox"),
    screen.getByRole("toolbar").rect,
  ];
  await user.resize({ width: 290, height: 200 });
  expect([shownButtons(), wrap.visible, size.visible]).toEqual([["New", "More"], false, false]);
  const search = screen.getByPlaceholder("Search");
  expect([search.visible, search.rect.x + search.rect.width <= more().rect.x]).toEqual([true, true]);
  expect(screen.getByRole("toolbar").rect.height).toBe(height);

  await user.click(more());
  expect(items()).toEqual(["Cut & keep", "Print <all>", "Wrap", "Size"]);
  expect(screen.getByRole("menuitem", { name: "Print <all>" }).enabled).toBe(false);
  await choose("Cut & keep");
  for (const path of [["Wrap"], ["Size", "L"]]) {
    await user.click(more());
    for (const name of path) await choose(name);
  }
  await user.resize({ width: 780, height: 200 });
  expect([log, wrap.checked, size.text, wrap.visible, more()]).toEqual([["cut"], true, "L", true, null]);
});

test("Tab goes through the tool bar first, and its menu opens by keys", async () => {
  const log = [];
  render(<Editor log={log} />);
  await user.resize({ width: 290, height: 200 });
  expect(screen.getByText("New").focused).toBe(true);
  for (const next of [screen.getByPlaceholder("Search"), more(), byId("text")]) {
    await user.tab();
    expect(next.focused).toBe(true);
  }
  for (const key of ["Shift+Tab", "Enter", "ArrowDown", "Enter"]) await user.press(key);
  expect(log).toEqual(["cut"]);
});

test("children that come, go and move are shown or put in the menu by their new places", async () => {
  const scene = (titles) => (
    <E.Window sizeOpen={[270, 100]}>
      <E.ToolBar children={[...titles].map((title) => <E.Button key={title} title={title} style={{ width: 100 }} />)} />
    </E.Window>
  );
  const view = render(scene("abcd"));
  for (const titles of ["abcd", "dabc", "cbda", "xcbdy", "yd", "y", "abcy"]) {
    view.rerender(scene(titles));
    expect(shownButtons()).toEqual(titles.length > 2 ? [titles[0], titles[1], "More"] : [...titles]);
    if (!more()) continue;
    await user.click(more());
    expect(items()).toEqual([...titles.slice(2)]);
    await user.press("Escape");
  }
});

test("a style adds to a bar's own padding and gap", () => {
  const scene = (style) => (
    <E.ToolBar style={style} children={["a", "b"].map((id) => <E.Button key={id} testId={id} />)} />
  );
  const places = () => [byId("a").rect.x, byId("b").rect.x - byId("a").rect.x - byId("a").rect.width];
  const view = render(scene(undefined));
  expect(places()).toEqual([8, 4]);
  view.rerender(scene({ gap: 0 }));
  expect(places()).toEqual([8, 0]);
});
