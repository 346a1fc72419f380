import { describe, expect, test } from "bun:test";
import {
  ItemDataRole,
  ItemFlag,
  Orientation,
  QAbstractItemModel,
  QAbstractTableModel,
  QColor,
  QListView,
  QListWidget,
  QModelIndex,
  QPoint,
  QTableView,
  QTreeView,
  QVariant,
} from "edifice/qt";
import { user } from "edifice/testing";
import { drain } from "../../../core/qt/input";
import { byId, picture } from "../elements/support";
import { collectGarbage, showWidget } from "./support";

class Table extends QAbstractTableModel {
  constructor(public rows) {
    super();
  }
  rowCount = () => this.rows.length;
  columnCount = () => this.rows[0].length;
  data = (index, role) => new QVariant(role === 0 ? this.rows[index.row()][index.column()] : undefined);
  headerData = (section, side, role) =>
    new QVariant(role === 0 && side === Orientation.Horizontal ? `#${section}` : undefined);
}

/** A node's id is its place in NODES, and 0 is the invisible top. */
const NODES = [
  { name: "", children: [1, 2] },
  { name: "fruit", parent: 0, children: [3] },
  { name: "nuts", parent: 0, children: [] },
  { name: "apples", parent: 1, children: [4] },
  { name: "cox", parent: 3, children: [] },
];

class Tree extends QAbstractItemModel {
  rowCount = (parent = new QModelIndex()) => NODES[parent.internalId()].children.length;
  columnCount = () => 1;
  data = (index, role) => new QVariant(role === 0 ? NODES[index.internalId()].name : undefined);
  index = (row, column, parent = new QModelIndex()) =>
    this.hasIndex(row, column, parent)
      ? this.createIndex(row, column, NODES[parent.internalId()].children[row])
      : new QModelIndex();
  parentModelIndex = (child) => {
    const id = NODES[child.internalId()].parent;
    return id ? this.createIndex(NODES[NODES[id].parent].children.indexOf(id), 0, id) : new QModelIndex();
  };
}

function showModel(model, view = new QTableView()) {
  view.setModel(model);
  const shown = showWidget(view);
  return { ...shown, widget: view, cells: () => cellsOf(view) };
}

/** The texts that the view has laid out, as Qt finds them under a grid of points. */
function cellsOf(view) {
  drain();
  const texts = new Set();
  for (let y = 2; y < 120; y += 8) {
    for (const x of [80, 150]) texts.add(view.indexAt(new QPoint(x, y)).data().toString());
  }
  return [...texts].filter(Boolean);
}

describe("QVariant", () => {
  test.each([
    ["a", "a"],
    [0, "0"],
    [1.5, "1.5"],
    [false, "false"],
    [new QColor("red"), "#ff0000"],
    [new QVariant("inner"), "inner"],
  ])("holds a value (%#)", (value, text) => expect(new QVariant(value).toString()).toBe(text));

  test("holds a list, and refuses a plain object", () => {
    expect(new QVariant(["a", "b"]).toStringList()).toEqual(["a", "b"]);
    expect(() => new QVariant({})).toThrow("expected a Qt object");
  });
});

describe("a model written in TypeScript", () => {
  test("fills a table, and a list", () => {
    const table = showModel(new Table([["a", 0]]));
    expect(table.cells()).toEqual(["a", "0"]);
    table.view.unmount();
    expect(showModel(new Table([["a"], ["b"]]), new QListView()).cells()).toEqual(["a", "b"]);
  });

  test("fills a tree, whose branches open", async () => {
    const model = new Tree();
    const { cells, widget, errors } = showModel(model, new QTreeView());
    const opened = [];
    widget.addEventListener("expanded", (index) => opened.push(new QModelIndex(index).data().toString()));
    expect(cells()).toEqual(["fruit", "nuts"]);
    widget.setExpanded(model.index(0, 0), true);
    widget.setCurrentIndex(model.index(0, 0, model.index(0, 0)));
    widget.setFocus();
    await user.press("ArrowRight");
    expect(cells()).toEqual(["fruit", "apples", "cox", "nuts"]);
    expect(widget.currentIndex().parent().data().toString()).toBe("fruit");
    expect([opened, errors]).toEqual([["fruit", "apples"], []]);
  });

  test("shows rows that come and go", () => {
    const model = new Table([["a"]]);
    const { cells } = showModel(model, new QListView());
    model.beginInsertRows(new QModelIndex(), 1, 2);
    model.rows.push(["b"], ["c"]);
    model.endInsertRows();
    expect(cells()).toEqual(["a", "b", "c"]);
    model.beginRemoveRows(new QModelIndex(), 0, 0);
    model.rows.shift();
    model.endRemoveRows();
    expect(cells()).toEqual(["b", "c"]);
    expect(() => model.endRemoveRows()).toThrow("Table.endRemoveRows: call beginRemoveRows() first");
  });

  test("takes what the user types", async () => {
    const model = Object.assign(new Table([["a"]]), {
      flags: () => ItemFlag.ItemIsEditable | ItemFlag.ItemIsEnabled,
      setData: (_, value) => Boolean(model.rows[0].fill(value.toString())),
    });
    const { widget, cells } = showModel(model, new QListView());
    widget.edit(model.index(0, 0));
    await user.press("z");
    await user.press("Enter");
    expect(cells()).toEqual(["z"]);
  });

  test("may answer with plain values and colours", () => {
    const data = (_, role) => ({ 0: "plain", [ItemDataRole.BackgroundRole]: new QColor("#ff0000") })[role];
    const { cells, errors } = showModel(Object.assign(new Table([[0], [0]]), { data }), new QListView());
    expect([cells(), errors]).toEqual([["plain"], []]);
    expect(picture(byId("it")).count("#ff0000")).toBeGreaterThan(1000);
  });

  test("outlives the app's last reference to it", async () => {
    const { cells, widget } = showModel(new Table([["a"]]), new QListView());
    await collectGarbage();
    widget.reset();
    expect(cells()).toEqual(["a"]);
  });

  test("leaves its view empty, and its indexes invalid, when it is deleted", () => {
    const model = new Table([["a"]]);
    const { cells } = showModel(model, new QListView());
    const index = model.index(0, 0);
    model.delete();
    expect([cells(), index.isValid(), index.data().toString()]).toEqual([[], false, ""]);
  });

  const fail = () => {
    throw new Error("no good");
  };
  test.each([
    ["data", fail, "no good"],
    ["data", () => ({}), "a QVariant cannot hold"],
    ["data", (index) => index.data(), "Qt and the app's code are calling each other without end"],
    ["headerData", () => () => {}, "a QVariant cannot hold"],
    ["rowCount", fail, "no good"],
    ["rowCount", () => "3", 'the result is "3"'],
    ["rowCount", () => -1, "the result is -1"],
    ["rowCount", () => 2 ** 31, "the result is 2147483648"],
    ["columnCount", async () => 1, "the result is"],
    ["flags", () => undefined, "the result is undefined"],
    ["index", () => null, "it must return a QModelIndex of this model"],
    ["index", () => new Table([[1]]).index(0, 0), "it must return a QModelIndex of this model"],
    ["parentModelIndex", (child) => child, "the parents of an index must end"],
  ])("whose %s is wrong is reported once (%#)", async (method, wrong, message) => {
    const { errors, cells } = showModel(Object.assign(new Tree(), { [method]: wrong }), new QTreeView());
    cells();
    await Bun.sleep(0);
    cells();
    await Bun.sleep(0);
    expect(errors).toEqual([expect.stringContaining(`Tree.${method}: ${message}`)]);
  });
});

test("an index follows its row, and no other view takes it", () => {
  const list = new QListWidget();
  list.addItems(["a", "b"]);
  showWidget(list).cells();
  const index = list.indexAt(new QPoint(2, 2));
  list.insertItems(0, ["first"]);
  expect([index.row(), index.data().toString()]).toEqual([1, "a"]);
  expect(() => new QListWidget().setCurrentIndex(index)).toThrow("the index is of another model");
  list.clear();
  expect(index.isValid()).toBe(false);
});
