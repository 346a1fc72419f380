// What cannot be made safe. docs/qt-classes.md lists the same.
import * as qt from "@nodegui/nodegui";
import type { NativeClasses } from "../addon/nodegui-types";
import { around, aroundConstructor } from "./methods";

const KEEPS_VIEWPORT = "its text would go on using the deleted viewport. Change the widget that viewport() returns";

const REFUSALS: [prototype: object, names: string, reason: string][] = [
  [qt.QLayout.prototype, "setParent", "Qt would go on using the layout where it was. Use setLayout() or addLayout()"],
  [qt.QPlainTextEdit.prototype, "setViewport", KEEPS_VIEWPORT],
  [qt.QTextEdit.prototype, "setViewport", KEEPS_VIEWPORT],
];

export function refuseUnsafeMethods(addon: NativeClasses): void {
  for (const [prototype, names, reason] of REFUSALS) {
    around(prototype, names, () => {
      throw new Error(reason);
    });
  }
  aroundConstructor(addon, "QApplication", () => {
    throw new Error("Qt allows one QApplication, and Edifice has made it. Use QApplication.instance()");
  });
}
