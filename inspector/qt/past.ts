import type { AttachedApp, InputEvent, MouseInput, Widget } from "../../core/tooling";

/** A dialog that opened while no window was active has no owner. A NodeGui program's own window is not the app's. */
function belongsTo(app: AttachedApp, window: Widget | undefined): boolean {
  if (!window) return false;
  if (window.element) return app.widgets.owns(window);
  return window.owner ? belongsTo(app, window.owner) : window.isModal;
}

function isBesidePopUps(app: AttachedApp, { screenX, screenY }: MouseInput): boolean {
  const popUps = app.widgets.popups();
  const isUnder = ({ screenRect: { x, y, width, height } }: Widget): boolean =>
    screenX >= x && screenX < x + width && screenY >= y && screenY < y + height;
  return popUps.length > 0 && !popUps.some(isUnder);
}

/** Elements ignore input in the past by themselves. This says the same of dialogs, menus, lists and shortcuts. */
export function isIgnoredInPast(app: AttachedApp, event: InputEvent): boolean {
  if (!app.travelling || event.target) return false;
  if (event.type === "closeButton") return !event.window.element && belongsTo(app, event.window);
  // A menu holds the whole screen's mouse and keyboard, so with no way to dismiss it nobody could reach the browser.
  if (event.type === "mouseDown" && isBesidePopUps(app, event.mouse)) return false;
  return belongsTo(app, app.widgets.activeWindow);
}
