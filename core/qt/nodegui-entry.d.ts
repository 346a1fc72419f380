import type { NativeElement, QHeaderView, QModelIndex, QWidget } from "@nodegui/nodegui";
import { QAbstractItemView, type QAbstractItemViewSignals } from "@nodegui/nodegui";

export * from "@nodegui/nodegui";

/** The signals of `QTreeView`. Pass an index to `new QModelIndex()` to use it. */
export interface QTreeViewSignals extends QAbstractItemViewSignals {
  expanded: (index: NativeElement) => void;
  collapsed: (index: NativeElement) => void;
}

/** A view for a model that is shaped like a tree. NodeGui itself has none. */
export class QTreeView extends QAbstractItemView<QTreeViewSignals> {
  constructor(parent?: QWidget);
  header(): QHeaderView;
  setHeaderHidden(hidden: boolean): void;
  isExpanded(index: QModelIndex): boolean;
  setExpanded(index: QModelIndex, expanded: boolean): void;
}

declare module "@nodegui/nodegui/dist/lib/QtCore/QAbstractItemModel" {
  interface QAbstractItemModel {
    /** The id is a whole number of your choice, by which a tree model knows the node that an index stands for. */
    createIndex(row: number, column: number, id?: number): QModelIndex;
  }
}

declare module "@nodegui/nodegui/dist/lib/QtCore/QModelIndex" {
  interface QModelIndex {
    /** The id that was passed to `createIndex`, or 0. */
    internalId(): number;
  }
}

declare module "@nodegui/nodegui/dist/lib/QtWidgets/QTreeWidgetItem" {
  interface QTreeWidgetItem {
    /** Removes a child and returns it, so that it can be put elsewhere. */
    takeChild(index: number): QTreeWidgetItem | undefined;
  }
}

declare module "@nodegui/nodegui/dist/lib/QtWidgets/QListWidget" {
  interface QListWidget {
    /** Removes an item and returns it, so that it can be put elsewhere. */
    takeItem(row: number): import("@nodegui/nodegui").QListWidgetItem | null;
  }
}

declare module "@nodegui/nodegui/dist/lib/QtWidgets/QTableWidget" {
  interface QTableWidget {
    /** Removes an item and returns it, so that it can be put elsewhere. */
    takeItem(row?: number, column?: number): import("@nodegui/nodegui").QTableWidgetItem | null;
  }
}
