import { describe, expect, mock, test } from "bun:test";
import { List, Tree, useState } from "edifice";
import { render, screen, user, waitFor } from "edifice/testing";
import { native } from "../../core/qt/addon";
import { mouse, settle } from "../../core/qt/input";
import { idOf } from "../qt/elements/support";
import { clipboardText, editor, names, press, renderWithErrors, SIZED, selected } from "./support";

const node = (key, children) => ({ key, label: key, children });
const nodes = [node("src", [node("core", [node("deep")]), node("main")]), node("docs", []), node("lazy", true)];
const item = (name) => screen.getByRole("treeitem", { name });
const option = (name) => screen.getByRole("option", { name });
const clickArrow = (name) => user.click(item(name), { x: -10 });
const shown = () => names("treeitem");

describe("Tree", () => {
  test("a click on the arrow opens a node without selecting it, and a double click also activates it", async () => {
    const [onExpand, onActivate] = [mock(), mock()];
    render(<Tree {...SIZED} nodes={nodes} onExpand={onExpand} onActivate={onActivate} />);
    expect(screen.getByRole("tree").visible).toBe(true);
    expect([item("src").expanded, item("docs").expanded]).toEqual([false, undefined]);
    await clickArrow("src");
    expect([shown(), selected("treeitem")]).toEqual([["src", "core", "main", "docs", "lazy"], []]);
    await user.doubleClick(item("core"));
    expect(names("treeitem", { expanded: true })).toEqual(["src", "core"]);
    expect(item("deep").rect.x - item("core").rect.x).toBe(item("core").rect.x - item("src").rect.x);
    expect(item("deep").rect.x).toBeGreaterThan(item("core").rect.x);
    expect([onExpand.mock.calls.flat(), onActivate.mock.calls]).toEqual([
      [["src"], ["src", "core"]],
      [[nodes[0].children[0]]],
    ]);
  });

  test("the keys open, close, go in and out, and find by typing", async () => {
    const onSelect = mock();
    render(<Tree {...SIZED} nodes={nodes} onSelect={onSelect} focusOpen />);
    await press(
      "ArrowRight",
      "ArrowRight",
      "ArrowRight",
      "ArrowRight",
      "ArrowLeft",
      "ArrowLeft",
      "ArrowLeft",
      "d",
      "o",
    );
    expect(onSelect.mock.calls.flat(2)).toEqual(["core", "deep", "core", "src", "docs"]);
    expect(shown()).toEqual(["src", "core", "main", "docs", "lazy"]);
  });

  test("a controlled tree shows only its props", async () => {
    const onExpand = mock();
    render(
      <Tree
        {...SIZED}
        nodes={nodes}
        expanded={["src", "gone"]}
        onExpand={onExpand}
        selection={["main"]}
        selectionMode="multiple"
      />,
    );
    await clickArrow("src");
    expect([item("src").expanded, selected("treeitem"), onExpand.mock.calls]).toEqual([true, ["main"], [[["gone"]]]]);
  });

  test("`scrollToKey` opens the nodes above a key", () => {
    const ref = { current: null };
    const many = Array.from({ length: 50 }, (_, index) => node(`n${index}`));
    render(<Tree {...SIZED} ref={ref} nodes={[...many, ...nodes]} />);
    expect([ref.current.scrollToKey("deep"), ref.current.scrollToKey("nowhere")]).toEqual([true, false]);
    expect(shown().slice(-3)).toEqual(["src", "core", "deep"]);
  });

  test("children are loaded once, when their node opens, until they are reloaded", async () => {
    const ref = { current: null };
    const loadChildren = mock(async ({ key }) => [node(`${key} ${loadChildren.mock.calls.length}`)]);
    render(<Tree {...SIZED} ref={ref} nodes={nodes} loadChildren={loadChildren} defaultExpanded={["lazy"]} />);
    expect(shown().at(-1)).toBe("Loading…");
    await screen.findByText("lazy 1");
    await clickArrow("lazy");
    await clickArrow("lazy");
    expect(shown().at(-1)).toBe("lazy 1");
    ref.current.reloadChildren("lazy");
    await screen.findByText("lazy 2");
  });

  test("a load that fails is reported by its key, and can be tried again in two ways", async () => {
    let failures = 2;
    const loadChildren = async () => (failures-- > 0 ? Promise.reject(new Error("offline")) : [node("child")]);
    const { errors } = renderWithErrors(<Tree {...SIZED} nodes={nodes} loadChildren={loadChildren} />);
    await clickArrow("lazy");
    await user.doubleClick(await screen.findByText(/Could not load/));
    await waitFor(() =>
      expect(errors).toEqual(Array(2).fill('<Tree> loadChildren failed for the key "lazy": offline')),
    );
    await clickArrow("lazy");
    await clickArrow("lazy");
    await screen.findByText("child");
  });

  test("an answer for a node that has closed, gone or unmounted is aborted and ignored", async () => {
    const asked = [];
    const loadChildren = (_, signal) => new Promise((resolve, reject) => asked.push({ signal, resolve, reject }));
    const given = (top) => <Tree {...SIZED} nodes={top} loadChildren={loadChildren} />;
    const { view, errors } = renderWithErrors(given(nodes));
    for (let clicks = 0; clicks < 3; clicks++) await clickArrow("lazy");
    view.rerender(given([]));
    view.rerender(given(nodes));
    asked[0].reject(new Error("late"));
    asked[1].resolve([node("stale")]);
    await settle();
    expect([shown().at(-1), asked.map(({ signal }) => signal.aborted)]).toEqual(["Loading…", [true, true, false]]);
    view.unmount();
    asked[2].resolve([node("stale")]);
    await settle();
    expect([asked[2].signal.aborted, errors]).toEqual([true, []]);
  });

  test("what was loaded for a node goes with that node", async () => {
    const loadChildren = mock(() => [node(`child ${loadChildren.mock.calls.length}`)]);
    const given = (top) => <Tree {...SIZED} nodes={top} loadChildren={loadChildren} expanded={["lazy"]} />;
    const view = render(given(nodes));
    await screen.findByText("child 1");
    view.rerender(given(nodes.slice(1)));
    expect(shown().at(-1)).toBe("child 1");
    view.rerender(given([]));
    view.rerender(given(nodes));
    await screen.findByText("child 2");
  });

  test("nodes are checked, renamed and given a menu", async () => {
    const heard = mock();
    const menu = ({ key }) => [{ label: `Open ${key}` }];
    render(
      <Tree {...SIZED} nodes={[{ ...nodes[0], checked: false }]} onCheck={heard} onRename={heard} contextMenu={menu} />,
    );
    await user.click(screen.getByRole("checkbox", { name: "src" }));
    await press("F2", "x", "Enter");
    await user.rightClick(item("src"));
    expect(names("menuitem")).toEqual(["Open src"]);
    await press("Escape");
    expect(heard.mock.calls.map(([{ key }, value]) => [key, value])).toEqual([
      ["src", true],
      ["src", "x"],
    ]);
  });
});

describe("List", () => {
  function Reorderable({ initial = ["a", "b", "c", "d"] }) {
    const [items, setItems] = useState(initial);
    const move = (from, to) => setItems(items.toSpliced(from, 1).toSpliced(to, 0, items[from]));
    return <List {...SIZED} items={items} onReorder={move} />;
  }
  const at = (match, down = 0) => ({
    window: native.windowOf(idOf(match)),
    x: match.rect.x + 50,
    y: match.rect.y + 10 + down,
  });

  test("strings and objects are items, which are selected, activated, checked, renamed and copied", async () => {
    const heard = mock();
    const items = ["plain", { key: 7, label: "rich", icon: "star", checked: true }];
    render(
      <List
        {...SIZED}
        items={items}
        selectionMode="multiple"
        onSelect={heard}
        onActivate={heard}
        onCheck={heard}
        onRename={heard}
      />,
    );
    expect([screen.getByRole("listbox").visible, option("rich").checked]).toEqual([true, true]);
    await user.doubleClick(option("plain"));
    await press("Shift+ArrowDown", "Space", "F2");
    await user.type(editor(), "new\n");
    await press("Ctrl+C");
    expect(heard.mock.calls).toEqual([[["plain"]], ["plain", 0], [["plain", 7]], [items[1], false], [items[1], "new"]]);
    expect(clipboardText()).toBe("plain\nrich");
  });

  test("a controlled list keeps its selection, and a menu may be the same for all items", async () => {
    render(<List {...SIZED} items={["a", "b"]} selection={["a"]} contextMenu={[{ label: "Add" }]} />);
    await user.rightClick(option("b"));
    expect([selected("option"), names("menuitem")]).toEqual([["a"], ["Add"]]);
    await press("Escape");
  });

  test("items move by dragging and by keys, and stay selected", async () => {
    render(<Reorderable />);
    await user.drag(option("a"), option("c"));
    expect(names("option").join("")).toBe("bcad");
    await user.drag(option("d"), { y: -500 });
    await press("Alt+ArrowDown", "Alt+ArrowDown");
    expect([names("option").join(""), selected("option")]).toEqual(["bcda", ["d"]]);
  });

  test("a drag that is held below the list scrolls it", async () => {
    render(<Reorderable initial={Array.from({ length: 30 }, (_, index) => `n${index}`)} />);
    const [start, below] = [at(option("n0")), at(option("n0"), 400)];
    for (const [action, point] of [
      ["move", start],
      ["down", start],
      ["move", below],
    ])
      mouse(action, point);
    await screen.findByText("n29");
    mouse("up", below);
    expect(names("option").slice(-2)).toEqual(["n29", "n0"]);
  });

  test("a drag follows its item, and ends when the item goes or on Escape", async () => {
    const onReorder = mock();
    const given = (items) => <List {...SIZED} items={[...items]} onReorder={onReorder} />;
    const view = render(given("abcd"));
    for (const meanwhile of [
      () => view.rerender(given("bacd")),
      () => view.rerender(given("bcde")),
      () => press("Escape"),
    ]) {
      view.rerender(given("abcd"));
      const [start, end] = [at(option("a")), at(option("d"))];
      for (const [action, point] of [
        ["move", start],
        ["down", start],
        ["move", end],
      ])
        mouse(action, point);
      await meanwhile();
      mouse("up", end);
    }
    expect(onReorder.mock.calls).toEqual([[1, 3]]);
  });
});
