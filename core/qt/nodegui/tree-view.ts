import type * as Qt from "@nodegui/nodegui";
import type { NativeClass } from "../addon/nodegui-types";
import { addon, correctModule, qt } from "./classes";

function defineTreeView(): object {
  const NativeTreeView = addon.QTreeView as NativeClass;

  /** nodegui-entry.d.ts documents it. */
  class QTreeView extends qt.QAbstractItemView<Qt.QAbstractItemViewSignals> {
    constructor(parent?: Qt.QWidget | Qt.NativeElement) {
      super(qt.checkIfNativeElement(parent) ? parent : new NativeTreeView(parent ?? undefined));
    }

    header(): Qt.QHeaderView {
      return qt.wrapperCache.getWrapper(this.native?.header()) as Qt.QHeaderView;
    }

    setHeaderHidden(hidden: boolean): void {
      this.setProperty("headerHidden", hidden);
    }

    isExpanded(index: Qt.QModelIndex): boolean {
      return (this.native as Qt.NativeElement).isExpanded(index.native);
    }

    setExpanded(index: Qt.QModelIndex, expanded: boolean): void {
      (this.native as Qt.NativeElement).setExpanded(index.native, expanded);
    }
  }

  Object.defineProperty(qt, "QTreeView", { value: QTreeView });
  correctModule({ QTreeView });
  qt.wrapperCache.registerWrapper("QTreeViewWrap", QTreeView);
  return QTreeView;
}

export function addTreeView(): void {
  Object.defineProperty(qt, "QTreeView", { get: defineTreeView, enumerable: true, configurable: true });
}
