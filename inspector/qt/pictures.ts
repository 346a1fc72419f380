import type { AttachedApp, Node, Widget } from "../../core/tooling";
import type { Picture, Point } from "../protocol";
import { RequestError } from "../server/request-error";
import { geometryOf } from "./widgets";

/** The app's windows, and then those that are no element's: dialogs, menus, and a NodeGui program's own. */
export function visibleWindows({ widgets }: AttachedApp): Widget[] {
  return [...widgets.windows(), ...widgets.otherWindows()];
}

export function requireWindow(app: AttachedApp, id: number): Widget {
  const window = visibleWindows(app).find((each) => each.id === id);
  if (!window) throw new RequestError(404, "That window is no longer open.");
  return window;
}

const floats = (window: Widget): boolean => window.isPopup || window.inherits("QTipLabel");

/** A menu belongs to the window that opened it, or else to the first. */
function placeOver(popUp: Widget, windows: Widget[]): Point | undefined {
  let owner: Widget | undefined = popUp;
  while (owner && !windows.some(({ id }) => id === owner?.id)) owner = owner.owner;
  const window = owner ?? windows[0];
  if (!window) return undefined;
  const [inner, outer] = [popUp.screenRect, window.screenRect];
  return { window: window.id, x: inner.x - outer.x, y: inner.y - outer.y };
}

export function takePictures(app: AttachedApp): (Omit<Picture, "png"> & { png: Buffer })[] {
  const all = visibleWindows(app);
  const framed = all.filter((window) => !floats(window));
  return all.map((window) => {
    const png = window.screenshot();
    const { width, height } = window.screenRect;
    const over = framed.includes(window) ? undefined : placeOver(window, framed);
    return { window: window.id, title: window.text ?? "", width, height, travels: !!window.element, over, png };
  });
}

/** A PNG of the window that a node is in, or of the first. */
export function screenshotOf(app: AttachedApp, node: Node | undefined, overlays: boolean): Buffer {
  app.widgets.update();
  const window = node ? geometryOf(app, node)?.window : visibleWindows(app)[0];
  if (!window) throw new RequestError(404, node ? `Node ${node.id} is in no open window.` : "No window is open.");
  return window.screenshot({ overlays });
}
