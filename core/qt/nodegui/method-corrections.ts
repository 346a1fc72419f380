// Single methods that NodeGui has got wrong.
import * as qt from "@nodegui/nodegui";
import { native } from "../addon";
import type { NativeClasses } from "../addon/nodegui-types";
import { around, aroundConstructor, before } from "./methods";

/** These declare that any object can be their parent, and then ask for a widget. */
function acceptAnyParent(addon: NativeClasses): void {
  for (const name of ["QGraphicsBlurEffect", "QGraphicsDropShadowEffect", "QStandardItemModel"]) {
    const NativeClass = addon[name] as NativeClasses[string];
    aroundConstructor(addon, name, ([parent], construct) => {
      if (!qt.checkIfNativeElement(parent) || !parent.__external_qobject__) return construct();
      const external = parent.__external_qobject__();
      const half = new NativeClass();
      half.setParent(external);
      return half;
    });
  }
}

export function correctMethods(addon: NativeClasses): void {
  acceptAnyParent(addon);
  // It needs a name for its selector, and its own way of making one fails under Bun.
  before(
    qt.QWidget.prototype,
    "setInlineStyle",
    (self) => self.objectName() || self.setObjectName(`inline${self._id()}`),
  );
  // Without an icon, these still look for the text after it.
  around(qt.QMenu.prototype, "addMenu", (_, [first, text = first], original) => original(first, text));
  around(qt.QMenu.prototype, "insertSection", (_, [next, first, text = first], original) =>
    original(next, first, text),
  );
  // It has this method's C++, and leaves it out of the class.
  around(
    qt.QTextEdit.prototype,
    "undo",
    (self) => self.native && native.invoke(self.native.__external_qobject__(), "undo"),
  );
  // Its own call a constructor with an argument too many.
  around(qt.QAbstractItemView.prototype, "indexWidget", (self, [index]) => native.indexWidget(self, index));
  around(qt.QTableWidget.prototype, "cellWidget", (self, [row = 0, column = 0]: number[]) =>
    native.cellWidget(self, row, column),
  );
  around(qt.QListWidget.prototype, "itemWidget", (self, [item]: [qt.QListWidgetItem]) =>
    native.cellWidget(self, self.row(item), 0),
  );
}
