import { native } from "../../core/qt/addon";
import type { Id, Rect } from "../../core/qt/addon/types";
import type { RawMouse } from "../../core/qt/events/convert";
import type { InputRecord } from "../../core/qt/events/dispatch";
import { instances } from "../../core/qt/instance";
import type { Root } from "../../core/reconciler/root";

/** A dialog that opened while no window was active has no owner. A NodeGui program's own window is not the app's. */
function belongsTo(root: Root, window: Id): boolean {
  for (let at = window; at; at = native.ownerWindow(at)) {
    const instance = instances.get(at);
    if (instance) return instance.node.root === root;
    if (!native.ownerWindow(at)) return native.get(at, "modal") === true;
  }
  return false;
}

function isBesidePopUps({ screenX, screenY }: RawMouse): boolean {
  const popUps = native.visibleWindows().filter((window) => native.isPopup(window));
  const isUnder = (popUp: Id): boolean => {
    const { x, y, width, height } = native.get<Rect>(popUp, "geometry");
    return screenX >= x && screenX < x + width && screenY >= y && screenY < y + height;
  };
  return popUps.length > 0 && !popUps.some(isUnder);
}

/** Elements ignore input in the past by themselves. This says the same of dialogs, menus, lists and shortcuts. */
export function isIgnoredInPast(root: Root, { name, target, detail }: InputRecord): boolean {
  if (!root.travelling || target) return false;
  if (name === "closeButton") return !instances.has(detail as Id) && belongsTo(root, detail as Id);
  // A menu holds the whole screen's mouse and keyboard, so with no way to dismiss it nobody could reach the browser.
  if (name === "mouseDown" && isBesidePopUps(detail as RawMouse)) return false;
  return belongsTo(root, native.activeWindow());
}
