// Single methods that NodeGui has got wrong.
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import { qt } from "./classes";
import { around, aroundConstructor, before } from "./methods";

/** These declare that any object can be their parent, and then ask for a widget. */
function acceptAnyParent(): void {
  for (const name of ["QGraphicsBlurEffect", "QGraphicsDropShadowEffect", "QStandardItemModel"] as const) {
    aroundConstructor(name, (args, construct) => {
      const [parent] = args;
      if (!qt.checkIfNativeElement(parent) || !parent.__external_qobject__) return construct(args);
      const external = parent.__external_qobject__();
      const half = construct([]) as Qt.NativeElement;
      half.setParent(external);
      return half;
    });
  }
}

export function correctMethods(): void {
  acceptAnyParent();
  // It needs a name for its selector, and its own way of making one fails under Bun.
  before("QWidget", "setInlineStyle", (self) => self.objectName() || self.setObjectName(`inline${self._id()}`));
  // Without an icon, these still look for the text after it.
  around("QMenu", "addMenu", (_, [first, text = first], original) => original(first, text));
  around("QMenu", "insertSection", (_, [next, first, text = first], original) => original(next, first, text));
  // It has this method's C++, and leaves it out of the class.
  around("QTextEdit", "undo", (self) => self.native && native.invoke(self.native.__external_qobject__(), "undo"));
  // Its own call a constructor with an argument too many.
  around("QAbstractItemView", "indexWidget", (self, [index]) => native.indexWidget(self, index));
  around("QTableWidget", "cellWidget", (self, [row = 0, column = 0]: number[]) => native.cellWidget(self, row, column));
  around("QListWidget", "itemWidget", (self, [item]: [Qt.QListWidgetItem]) =>
    native.cellWidget(self, self.row(item), 0),
  );
}
