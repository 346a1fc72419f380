// Reads what Qt really shows. Tests and the inspector both rely on it.
import type { Node } from "../reconciler/node";
import type { Root } from "../reconciler/root";
import { native } from "./addon";
import type { Id, Rect } from "./addon/types";
import { isOpen } from "./elements/window";
import { pathFrom } from "./events/bubble";
import type { QtHost } from "./host";
import { type Instance, instances } from "./instance";
import { stripMnemonics } from "./text";

type Reader = (id: Id) => string | undefined;

const property =
  (name: string): Reader =>
  (id) =>
    native.get(id, name);
const caption =
  (name: string): Reader =>
  (id) =>
    stripMnemonics(native.get(id, name));

/** Where markup or the user has had a say, the label's document holds what it shows. */
function labelText(id: Id): string {
  const isAsGiven =
    native.get(id, "textFormat") === "PlainText" && !/Edit/.test(native.get(id, "textInteractionFlags"));
  // A document has marks of its own for the cells of a table, and for pictures.
  const shown = isAsGiven
    ? undefined
    : native
        .editedText(id)
        ?.replace(/[\uFDD0\uFDD1]/g, "\n")
        .replaceAll("\uFFFC", "");
  return shown ?? native.get(id, "text");
}

const TEXT_READERS: [className: string, read: Reader][] = [
  ["QLabel", labelText],
  ["QAbstractButton", caption("text")],
  ["QLineEdit", property("text")],
  ["QTextEdit", (id) => native.editedText(id)],
  ["QPlainTextEdit", property("plainText")],
  ["QComboBox", property("currentText")],
  ["QAbstractSpinBox", property("text")],
  ["QProgressBar", property("text")],
  ["QGroupBox", caption("title")],
];

/** The text that any widget shows, or a window's title. */
export function textOfWidget(id: Id): string | undefined {
  const read = TEXT_READERS.find(([className]) => native.inherits(id, className))?.[1];
  if (read) return read(id);
  const isWindow = id !== 0 && native.windowOf(id) === id;
  return isWindow ? native.get<string>(id, "windowTitle").replaceAll("[*][*]", "[*]") : undefined;
}

/** The mounted element of a host node. */
export function instanceOf(node: Node): Instance | undefined {
  return node.instance as Instance | undefined;
}

export function textOf(instance: Instance): string | undefined {
  return textOfWidget(instance.id);
}

/** Its place in its window. Undefined if it has no widget. */
export function rectOf(instance: Instance): Rect | undefined {
  return native.rectInWindow(instance.id);
}

export function windowOf(instance: Instance): Instance | undefined {
  return [...pathFrom(instance)].find(({ definition }) => definition.placement === "window");
}

/** The windows that are open, in the order of their making. */
export function windowsOf(root: Root): Instance[] {
  return [...(root.host as QtHost).windows].filter(isOpen);
}

/** The innermost element at a point of a window. */
export function instanceAt(window: Instance, x: number, y: number): Instance | undefined {
  return instances.get(native.elementAt(window.id, x, y));
}

/** A PNG of an element or a window, by default without the outline, banner and panel of overlay.ts. */
export function screenshot(instance: Instance, { overlays = false } = {}): Buffer {
  return native.grab(instance.id, overlays);
}

/** Takes a screenshot in which large pictures are whole, where the window would show them a moment later. */
export function withPicturesDecoded(take: () => Buffer): Buffer {
  native.waitForPictures(true);
  try {
    return take();
  } finally {
    native.waitForPictures(false);
  }
}
