import { describe, expect, test } from "bun:test";
import {
  CheckState,
  QComboBox,
  QLabel,
  QListWidget,
  QListWidgetItem,
  QStandardItemModel,
  QTableWidget,
  QTableWidgetItem,
  QTreeWidget,
  QTreeWidgetItem,
} from "edifice/qt";
import { screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { collectGarbage, showWidget } from "./support";

/** Each view, with a way to add an item, to take the first one out, and to make an item. */
const VIEWS = {
  list: () => {
    const view = new QListWidget();
    return {
      view,
      add: (item) => view.addItem(item),
      take: () => view.takeItem(0),
      make: (text) => new QListWidgetItem(text),
    };
  },
  table: () => {
    const view = new QTableWidget(1, 1);
    return {
      view,
      add: (item) => view.setItem(0, 0, item),
      take: () => view.takeItem(0, 0),
      make: (text) => new QTableWidgetItem(text),
    };
  },
  tree: () => {
    const view = new QTreeWidget();
    const make = (text) => new QTreeWidgetItem([text]);
    return { view, add: (item) => view.addTopLevelItem(item), take: () => view.takeTopLevelItem(0), make };
  },
};

describe.each(Object.keys(VIEWS))("an item of a %s", (kind) => {
  function start() {
    const parts = VIEWS[kind]();
    const { cells, view: app } = showWidget(parts.view);
    return { ...parts, app, cells: () => cells().filter((name) => /[a-z]/.test(name)) };
  }

  test("stays, with its own fields, when the app lets go of it", async () => {
    const { add, make, take, cells } = start();
    add(Object.assign(make("a"), { record: 7 }));
    await collectGarbage();
    expect(cells()).toEqual(["a"]);
    expect(take().record).toBe(7);
  });

  test("can be taken out, and put back", async () => {
    const { add, make, take, cells } = start();
    add(make("a"));
    const item = take();
    await collectGarbage();
    expect(cells()).toEqual([]);
    add(item);
    expect(cells()).toEqual(["a"]);
  });

  test("throws once its view has been cleared or deleted", () => {
    const { add, make, view, app } = start();
    const [first, second] = [make("a"), make("b")];
    add(first);
    view.clear();
    expect(() => first.text(0)).toThrow(/Item\.text: the Q\w+Item has been deleted/);
    expect(() => add(first)).toThrow("has been deleted");
    add(second);
    app.unmount();
    expect(() => second.text(0)).toThrow("has been deleted");
  });

  test("is freed when it is in no view", async () => {
    const { add, make, take } = start();
    await collectGarbage();
    const before = native.itemCount();
    for (let i = 0; i < 200; i++) {
      add(make("a"));
      take();
    }
    expect(native.itemCount()).toBe(before + 200);
    await collectGarbage();
    expect(native.itemCount()).toBeLessThan(before + 20);
  });
});

test("a tree's signals and getters give the item itself", async () => {
  const tree = new QTreeWidget();
  const branch = new QTreeWidgetItem(tree, ["branch"]);
  const leaf = new QTreeWidgetItem(branch, ["leaf"]);
  branch.setExpanded(true);
  tree.addEventListener("currentItemChanged", (item) => item?.parent()?.setText(0, `has a ${item.text(0)}`));
  const { cells } = showWidget(tree);
  await user.click(screen.getByText("branch"));
  await user.press("ArrowDown");
  expect(cells()).toEqual(["has a leaf"]);
  expect(tree.currentItem()).toBe(leaf);
  expect(branch.child(0)).toBe(leaf);
  expect(() => leaf.addChild(branch)).toThrow("an item cannot be put inside itself");
  expect(branch.takeChild(0)).toBe(leaf);
  expect([branch.childCount(), leaf.parent()]).toEqual([0, undefined]);
});

test("a tree item keeps its parent alive, and its data", async () => {
  const leaf = new QTreeWidgetItem(new QTreeWidgetItem(["branch"]), ["leaf"]);
  leaf.setData(0, 256, 0);
  await collectGarbage();
  expect([leaf.parent().text(0), leaf.data(0, 256).toString()]).toEqual(["branch", "0"]);
});

test("an item that Qt has made is followed too", () => {
  const list = new QListWidget();
  list.addItems(["a"]);
  const item = list.item(0);
  expect([item.text(), list.item(1), list.currentItem()]).toEqual(["a", null, null]);
  expect(() => list.addItem(item)).toThrow("the item is in a view already");
  list.delete();
  expect(() => item.text()).toThrow("has been deleted");
});

test("a table deletes the items that are replaced or lose their row", () => {
  const table = new QTableWidget(2, 1);
  const [replaced, kept, removed] = ["a", "b", "c"].map((text) => new QTableWidgetItem(text));
  table.setItem(0, 0, replaced);
  table.setItem(0, 0, kept);
  table.setItem(1, 0, removed);
  table.removeRow(1);
  for (const item of [replaced, removed]) expect(() => item.text()).toThrow("has been deleted");
  expect(table.item(0, 0)).toBe(kept);
  expect(() => table.setItem(1, 0, new QTableWidgetItem())).toThrow(
    "the row is 1, but it must be a whole number from 0 to 0",
  );
  const label = new QLabel();
  table.setCellWidget(0, 0, label);
  expect(table.cellWidget(0, 0)).toBe(label);
  table.delete();
});

test("a standard item belongs to its model", async () => {
  const [box, model] = [new QComboBox(), new QStandardItemModel()];
  box.setModel(model);
  box.addItems(["a", "b"]);
  const changed = [];
  model.addEventListener("itemChanged", (item) => changed.push(item.checkState()));
  model.item(1).setCheckState(CheckState.Checked);
  await collectGarbage();
  const item = model.item(1);
  expect([item.checkState(), changed, box.itemText(1)]).toEqual([CheckState.Checked, [CheckState.Checked], "b"]);
  box.removeItem(1);
  expect(() => item.checkState()).toThrow("the QStandardItem has been deleted");
  box.delete();
});

test("a tree cannot be cleared while it reports a change", () => {
  const tree = new QTreeWidget();
  const item = new QTreeWidgetItem(tree, ["a"]);
  tree.addEventListener("itemChanged", () => tree.clear());
  const { errors, cells } = showWidget(tree);
  item.setText(0, "b");
  expect([errors, cells()]).toEqual([[expect.stringContaining("Clear the tree in a setTimeout")], ["b"]]);
});
