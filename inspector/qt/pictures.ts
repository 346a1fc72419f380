import { native } from "../../core/qt/addon";
import type { Id } from "../../core/qt/addon/types";
import { drain } from "../../core/qt/input";
import { instances } from "../../core/qt/instance";
import { textOfWidget, windowsOf } from "../../core/qt/probe";
import type { Node } from "../../core/reconciler/node";
import type { Root } from "../../core/reconciler/root";
import type { Picture, Point, Rect } from "../protocol";
import { RequestError } from "../server/request-error";
import { geometryOf } from "./widgets";

/** The root's windows, and then those that are no element's: dialogs, menus, and a NodeGui program's own. */
export function visibleWindows(root: Root): Id[] {
  // Qt starts with the first widget, which an app that failed to load never makes.
  const others = native?.visibleWindows().filter((id) => !instances.has(id)) ?? [];
  return [...windowsOf(root).map(({ id }) => id), ...others.sort((a, b) => a - b)];
}

export function requireWindow(root: Root, window: Id): void {
  if (!visibleWindows(root).includes(window)) throw new RequestError(404, "That window is no longer open.");
}

const placeOf = (window: Id): Rect => native.get(window, "geometry");
const floats = (window: Id): boolean => native.isPopup(window) || native.className(window) === "QTipLabel";

/** A menu belongs to the window that opened it, or else to the first. */
function placeOver(popUp: Id, windows: Id[]): Point | undefined {
  let owner = popUp;
  while (owner && !windows.includes(owner)) owner = native.ownerWindow(owner);
  const window = owner || windows[0];
  if (!window) return undefined;
  const [inner, outer] = [placeOf(popUp), placeOf(window)];
  return { window, x: inner.x - outer.x, y: inner.y - outer.y };
}

export function takePictures(root: Root): (Omit<Picture, "png"> & { png: Buffer })[] {
  const all = visibleWindows(root);
  const framed = all.filter((window) => !floats(window));
  return all.map((window) => {
    const png = native.grab(window, false);
    const { width, height } = placeOf(window);
    const over = framed.includes(window) ? undefined : placeOver(window, framed);
    return { window, title: textOfWidget(window) ?? "", width, height, travels: instances.has(window), over, png };
  });
}

/** A PNG of the window that a node is in, or of the first. */
export function screenshotOf(root: Root, node: Node | undefined, overlays: boolean): Buffer {
  drain();
  const window = node ? geometryOf(node)?.window : visibleWindows(root)[0];
  if (!window) throw new RequestError(404, node ? `Node ${node.id} is in no open window.` : "No window is open.");
  return native.grab(window, overlays);
}
