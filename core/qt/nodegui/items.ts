// Putting items into lists, tables and trees, and taking them out. core/native/wrapped_items.cpp deletes them.
/// <reference path="../nodegui-entry.d.ts" />
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import { type ClassName, correctClass, qt } from "./classes";
import { type Item, noteOwner, registerItems, sweepItems, toItem } from "./item-registry";
import { isEmitting } from "./listeners";
import { around, before } from "./methods";
import { checkRange } from "./ranges";

const [list, table, tree, treeItem] = ["QListWidget", "QTableWidget", "QTreeWidget", "QTreeWidgetItem"] as const;

function refuseOwned(item: Item): void {
  if (native.itemHasOwner(item)) throw new Error("the item is in a view already. Take it out first, or make another");
}

/** The item is the last argument. NodeGui's own record of a view's items would keep the deleted ones for good. */
function noteAdditions(type: ClassName, names: string, record: string): void {
  around(type, names, (view, args, original) => {
    original(...args);
    Reflect.get(view, record).clear();
    for (const item of [args.at(-1)].flat()) noteOwner(item as Item);
  });
}

function correctAdding(): void {
  before(list, "addItem insertItem", (_, ...args) => refuseOwned(args.at(-1) as Item));
  // Qt marks an item as the table's even if it has no such place for it.
  around(table, "setItem", (self, [row, column, item]: [number, number, Item], original) => {
    checkRange("the row", row, 0, self.rowCount() - 1);
    checkRange("the column", column, 0, self.columnCount() - 1);
    if (self.item(row, column) === item) return;
    refuseOwned(item);
    original(row, column, item);
  });
  for (const [name, count] of [
    ["setHorizontalHeaderItem", "columnCount"],
    ["setVerticalHeaderItem", "rowCount"],
  ] as const) {
    before(table, name, (self, section: number, item: Item) => {
      checkRange("the section", section, 0, self[count]() - 1);
      refuseOwned(item);
    });
  }
  // Qt skips a tree item that has a place, but not one that the same list names twice.
  around(tree, "addTopLevelItems insertTopLevelItems", (_, args, original) =>
    original(...args.slice(0, -1), [...new Set(args.at(-1) as Item[])]),
  );
  before(treeItem, "addChild", (self, child: Item) => {
    for (let each: Qt.QTreeWidgetItem | undefined = self; each; each = each.parent()) {
      if (each === toItem(child)) throw new Error("an item cannot be put inside itself");
    }
  });
  noteAdditions(list, "addItem insertItem", "items");
  noteAdditions(table, "setItem setHorizontalHeaderItem setVerticalHeaderItem", "items");
  noteAdditions(tree, "addTopLevelItem addTopLevelItems insertTopLevelItem insertTopLevelItems", "topLevelItems");
  noteAdditions(treeItem, "addChild", "items");
}

function correctRemoving(): void {
  const taken = (half: unknown): Item | null => {
    const item: Item | null = qt.wrapNative(half);
    if (item) noteOwner(item);
    return item;
  };
  // NodeGui's own return nothing, and so lose the item.
  around(list, "takeItem", (self, [row]: [number]) => taken(native.takeItem(self, row, 0)));
  around(table, "takeItem", (self, [row = 0, column = 0]: number[]) => taken(native.takeItem(self, row, column)));
  around(tree, "takeTopLevelItem", (self, [index]) => taken(self.native?.takeTopLevelItem(index)) ?? undefined);
  correctClass(treeItem, (prototype) => {
    prototype.takeChild = function (index) {
      return (taken(native.takeChildItem(this, index)) as Qt.QTreeWidgetItem | null) ?? undefined;
    };
  });
  for (const type of [list, table, tree]) {
    around(type, "clear", (_, args, original) => {
      original(...args);
      sweepItems();
    });
  }
  before(tree, "clear", (self) => {
    if (!isEmitting(self, "itemChanged")) return;
    throw new Error(
      "Qt still needs the item after an itemChanged listener has returned. Clear the tree in a setTimeout",
    );
  });
}

function checkItemIsIn(view: Qt.QWidget, item: unknown): void {
  if (!(item instanceof qt.QModelIndex) && !native.itemIsIn(item, view))
    throw new Error("the item is not in this view");
}

export function correctItems(): void {
  registerItems();
  correctAdding();
  correctRemoving();
  before(list, "setItemWidget", checkItemIsIn);
  around(tree, "setItemWidget", (self, args, original) => {
    checkItemIsIn(self, args[0]);
    original(...args);
    self.itemWidgets.clear();
  });
}
