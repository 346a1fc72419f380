import type { AttachedApp, MouseInput, Widget } from "../../core/tooling";
import { type Locator, locate, locateWindow } from "./locate";
import type { Step } from "./steps";

/** Where on these a click lands makes no difference. */
const WHOLE = ["button", "checkbox", "radio", "tab", "text", "img", "combobox", "cell", "option", "treeitem"];
/** This near to its edge, a press on a header resizes the column. */
const HEADER_GRIP = 8;

/** What a test points at to reach the spot that the user pointed at. */
export interface Aim {
  target: Locator;
  options: Record<string, unknown>;
  /** The window, if the aim holds only at its present size. */
  sized?: Widget;
}

export function toastAt(app: AttachedApp, target: Widget | undefined, at: MouseInput): Widget | undefined {
  // A toast belongs to no element but its window, and with no window it is one itself.
  if (target && !target.element?.isWindow) return undefined;
  const window = target ?? app.widgets.activeWindow;
  return app.widgets.toasts().find((toast) => toast.window.id === window?.id && toast.partAt(at.windowX, at.windowY));
}

/** The widget that was hit, or the tab, the cell or the entry of a menu bar. With no element, it is in a dialog or a menu. */
export function widgetAt(app: AttachedApp, target: Widget | undefined, at: MouseInput): Widget | undefined {
  const toast = toastAt(app, target, at);
  if (toast) return toast.partAt(at.windowX, at.windowY);
  const searched = target ? (target.isDataView ? target : target.bar) : app.widgets.activeWindow;
  return searched?.partAt(at.windowX, at.windowY) ?? target;
}

function heldKeys(at: MouseInput): Record<string, unknown> {
  return Object.fromEntries(Object.entries(at).filter(([name, held]) => name.endsWith("Key") && held));
}

export function aimInWindow(app: AttachedApp, window: Widget, at: MouseInput): Aim | undefined {
  const target = locateWindow(app, window);
  return target && { target, options: { x: at.windowX, y: at.windowY, ...heldKeys(at) }, sized: window };
}

export function aimAt(app: AttachedApp, widget: Widget, at: MouseInput): Aim | undefined {
  const { window, role } = widget;
  const target = widget.id === window.id ? undefined : locate(app, widget);
  if (!target) return aimInWindow(app, window, at);
  const { x = 0, y = 0, width = 0 } = widget.rect ?? {};
  const isHeader = role === "columnheader" && at.windowX > x + HEADER_GRIP && at.windowX < x + width - HEADER_GRIP;
  const isWhole = WHOLE.includes(role) || isHeader || (role === "textbox" && !widget.text);
  const props = widget.element?.props ?? {};
  const hearsWhere = props.onMouseDown || props.onMouseUp || props.editable;
  if (isWhole && !hearsWhere) return { target, options: heldKeys(at) };
  return { target, options: { x: at.windowX - x, y: at.windowY - y, ...heldKeys(at) }, sized: window };
}

/** The steps that choose what is under the pointer in the open menu or list. */
export function choiceAt(app: AttachedApp, at: MouseInput, dropdown: Locator | undefined): Step[] | undefined {
  const entry = widgetAt(app, undefined, at);
  // Of the buttons in a calendar, only the days have a value.
  const day = entry?.role === "button" && entry.enabled && entry.value;
  if (day && dropdown) return [{ action: "select", target: dropdown, args: [day] }];
  const name = entry?.item === undefined ? undefined : entry.text;
  if (!entry || name === undefined) return undefined;
  if (!entry.inherits("QMenu")) return dropdown && [{ action: "select", target: dropdown, args: [name] }];
  return [...entry.menuPath, name].map(clickOnMenuItem);
}

export function clickOnMenuItem(name: string): Step {
  return { action: "click", target: { by: "Role", args: ["menuitem", { name }] }, args: [] };
}
