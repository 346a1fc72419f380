import * as qt from "@nodegui/nodegui";
import type { NativeClasses } from "../addon/nodegui-types";

export function defineTreeView(addon: NativeClasses): object {
  const NativeTreeView = addon.QTreeView as NativeClasses[string];

  /** nodegui-entry.d.ts documents it. */
  class QTreeView extends qt.QAbstractItemView<qt.QAbstractItemViewSignals> {
    constructor(parent?: qt.QWidget | qt.NativeElement) {
      super(qt.checkIfNativeElement(parent) ? parent : new NativeTreeView(parent ?? undefined));
    }

    header(): qt.QHeaderView {
      return qt.wrapperCache.getWrapper(this.native?.header()) as qt.QHeaderView;
    }

    setHeaderHidden(hidden: boolean): void {
      this.setProperty("headerHidden", hidden);
    }

    isExpanded(index: qt.QModelIndex): boolean {
      return (this.native as qt.NativeElement).isExpanded(index.native);
    }

    setExpanded(index: qt.QModelIndex, expanded: boolean): void {
      (this.native as qt.NativeElement).setExpanded(index.native, expanded);
    }
  }

  qt.wrapperCache.registerWrapper("QTreeViewWrap", QTreeView);
  return QTreeView;
}
