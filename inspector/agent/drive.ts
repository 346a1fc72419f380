import type { AttachedApp, Widget } from "../../core/tooling";
import type { Inspection } from "../inspection";
import { focusWidget } from "../qt/input";
import { RequestError } from "../server/request-error";
import { reportChanges } from "./changes";
import { describe, everything, type Item, titleOf } from "./outline";
import { quote } from "./paging";
import { hasFocus, widgetsOf } from "./see";
import { findTarget, listed } from "./targets";
import type { Arguments, Target } from "./tools";

const FIELDS = ["textbox", "spinbutton", "combobox"];
const NOTCH = 60;
const MOST_NOTCHES = 5000;

const isField = ({ widget }: Item): boolean => widget !== undefined && FIELDS.includes(widget.role);

export function requirePresent({ history }: Inspection): void {
  if (!history.shown) return;
  const ways = "Call resume to go on from there, or travel with to: null for the present.";
  throw new RequestError(409, `The app shows entry ${history.shown.id}, and the past cannot be changed. ${ways}`);
}

function drive(inspection: Inspection, act: (outline: Item[]) => unknown): Promise<string> {
  requirePresent(inspection);
  return reportChanges(inspection, act);
}

/** Qt would drop the input without a word, and the agent would not know why. */
function usableWidget(app: AttachedApp, item: Item, use: "click" | "keys" | "point"): Widget {
  const [widget, another] = widgetsOf(item);
  if (!widget) throw new RequestError(409, `${titleOf(item)} is hidden. Open the tab or the view that holds it first.`);
  if (another) throw new RequestError(409, `${titleOf(item)} has several widgets. Name one:\n${listed(item.children)}`);
  if (use !== "point" && !widget.enabled) throw new RequestError(409, `${titleOf(item)} is disabled.`);
  const active = app.widgets.activeWindow;
  const { window } = widget;
  if (!active || active.id === window.id || window.isPopup) return widget;
  if (active.isModal) throw new RequestError(409, `The dialog ${quote(active.text ?? "")} is open. Answer it first.`);
  // The list of a field's completions leaves the keys to the field.
  const isCompleting = use === "keys" && window.focusedChild?.id === widget.id && !active.inherits("QMenu");
  if (active.isPopup && !isCompleting)
    throw new RequestError(409, "A menu or a list is open. Click one of its items, or press Escape.");
  return widget;
}

/** The list of a Dropdown has all of its options, but only those in view can be clicked. */
function scrollToOption(app: AttachedApp, option: Widget): void {
  const list = option.role === "option" && !option.isDataView && option.visibleRect;
  if (!list) return;
  const centre = { window: option.window.id, x: list.x + list.width / 2, y: list.y + list.height / 2 };
  for (let turns = 0, last = Number.NaN; turns < MOST_NOTCHES; turns++) {
    const { y = 0, height = 0 } = option.rect ?? {};
    if (y === last || (y >= list.y && y + height <= list.y + list.height)) return;
    last = y;
    app.input.wheel(centre, 0, y < list.y ? -NOTCH : NOTCH);
  }
}

export function click(inspection: Inspection, options: Arguments<"click">): Promise<string> {
  const { app } = inspection;
  const { target, button, double, modifiers = [], x, y } = options;
  return drive(inspection, (outline) => {
    const widget = usableWidget(app, findTarget(app, target, outline), "click");
    scrollToOption(app, widget);
    const held = Object.fromEntries(modifiers.map((name) => [`${name.toLowerCase()}Key`, true]));
    const action = button === "right" ? "rightClick" : double ? "doubleClick" : "click";
    return app.input.point(action, widget, { x, y, ...held });
  });
}

export function hover(inspection: Inspection, { target, x, y }: Arguments<"hover">): Promise<string> {
  const { app } = inspection;
  return drive(inspection, (outline) => {
    const widget = usableWidget(app, findTarget(app, target, outline), "point");
    return app.input.point("hover", widget, { x, y });
  });
}

export function scroll(inspection: Inspection, { target, pages, sideways }: Arguments<"scroll">): Promise<string> {
  const { app } = inspection;
  return drive(inspection, async (outline) => {
    const widget = usableWidget(app, findTarget(app, target, outline), "point");
    const view = widget.scroller ?? widget;
    const { x = 0, y = 0, width = 0, height = 0 } = view.visibleRect ?? {};
    const centre = { window: view.window.id, x: x + width / 2, y: y + height / 2 };
    // Qt moves by at most a page for each turn of the wheel.
    for (let left = Math.abs(pages); left > 0; left--) {
      const delta = Math.round(Math.sign(pages) * Math.min(left, 1) * (sideways ? width : height));
      app.input.wheel(centre, sideways ? delta : 0, sideways ? 0 : delta);
      await app.input.settle();
    }
  });
}

/** Moves the focus to a target, or to the one field in it. */
function focus({ app, recorder }: Inspection, target: Target, outline: Item[]): void {
  const found = findTarget(app, target, outline, isField);
  const takers = everything([found])
    .filter(({ widget }) => widget?.visible && widget.takesFocus)
    .toArray();
  const fields = takers.filter(isField);
  const choices = fields.length > 0 ? fields : takers;
  const isOwn = takers[0] === found && (isField(found) || fields.length === 0);
  if (takers.length === 0) {
    const all = everything(outline)
      .filter((item) => isField(item) && item.widget?.visible)
      .toArray();
    const others = all.length > 0 ? ` The fields are:\n${listed(all)}` : "";
    throw new RequestError(409, `${describe(found)} takes no keys.${others}`);
  }
  if (!isOwn && choices.length > 1)
    throw new RequestError(409, `${titleOf(found)} holds several widgets that take keys:\n${listed(choices)}`);
  const item = isOwn ? found : (choices[0] as Item);
  if (item.widget?.item !== undefined)
    throw new RequestError(409, `${titleOf(item)} takes keys once it is clicked. Click it, and then give no target.`);
  if (focusWidget(app, usableWidget(app, item, "keys"))) recorder.loseFocus();
}

export function type(inspection: Inspection, { target, text, replace }: Arguments<"type">): Promise<string> {
  return drive(inspection, async (outline) => {
    if (target) focus(inspection, target, outline);
    else if (replace && !everything(outline).filter(isField).some(hasFocus(inspection.app)))
      throw new RequestError(409, "No field has the focus. Name one as target.");
    if (replace) await inspection.input({ type: "press", key: "Ctrl+A" });
    if (replace && !/^\P{C}/u.test(text)) await inspection.input({ type: "press", key: "Backspace" });
    await inspection.input({ type: "type", text });
  });
}

export function press(inspection: Inspection, { target, key }: Arguments<"press">): Promise<string> {
  return drive(inspection, (outline) => {
    if (target) focus(inspection, target, outline);
    return inspection.input({ type: "press", key });
  });
}
