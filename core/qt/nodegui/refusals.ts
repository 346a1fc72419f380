// What cannot be made safe. docs/qt-classes.md lists the same.
import type { ClassName } from "./classes";
import { around, aroundConstructor } from "./methods";

const KEEPS_VIEWPORT = "its text would go on using the deleted viewport. Change the widget that viewport() returns";

const REFUSALS: [type: ClassName, names: string, reason: string][] = [
  ["QLayout", "setParent", "Qt would go on using the layout where it was. Use setLayout() or addLayout()"],
  ["QPlainTextEdit", "setViewport", KEEPS_VIEWPORT],
  ["QTextEdit", "setViewport", KEEPS_VIEWPORT],
];

export function refuseUnsafeMethods(): void {
  for (const [type, names, reason] of REFUSALS) {
    around(type, names, () => {
      throw new Error(reason);
    });
  }
  aroundConstructor("QApplication", () => {
    throw new Error("Qt allows one QApplication, and Edifice has made it. Use QApplication.instance()");
  });
}
