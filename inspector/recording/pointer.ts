import { native } from "../../core/qt/addon";
import type { Id, Rect } from "../../core/qt/addon/types";
import { type RawMouse, toMouse } from "../../core/qt/events/convert";
import { type Instance, instances } from "../../core/qt/instance";
import { stripMnemonics } from "../../core/qt/text";
import type { Root } from "../../core/reconciler/root";
import { infoOf, type Place, rectAt, roleAt, textAt } from "../../core/testing/match";
import { branchOf, flatten } from "../../core/testing/tree";
import { type Locator, locate, locateWindow } from "./locate";
import type { Step } from "./steps";

/** Where on these a click lands makes no difference. */
const WHOLE = ["button", "checkbox", "radio", "tab", "text", "img", "combobox"];

/** What a test points at to reach the spot that the user pointed at. */
export interface Aim {
  target: Locator;
  options: Record<string, unknown>;
  /** The window, if the aim holds only at its present size. */
  sized?: Id;
}

function isUnder(place: Place, { windowX, windowY }: RawMouse): boolean {
  const { x, y, width, height } = rectAt(place) ?? { x: 0, y: 0, width: 0, height: 0 };
  return windowX >= x && windowX < x + width && windowY >= y && windowY < y + height;
}

function innermost(id: Id, at: RawMouse): Place | undefined {
  return flatten(branchOf({ id })).findLast((place) => native.get(place.id, "visible") && isUnder(place, at));
}

/** The widget that was hit, or the tab or the entry of a menu bar. With no element, it is in a dialog or a menu. */
export function placeAt(target: Instance | undefined, at: RawMouse): Place | undefined {
  if (!target) return innermost(native.activeWindow(), at);
  // A bar comes first among the children.
  const [first = 0] = target.children.length > 0 || target.props.menu ? native.childWidgets(target.id) : [];
  const isBar = native.inherits(first, "QTabBar") || native.inherits(first, "QMenuBar");
  return (isBar && innermost(first, at)) || { id: target.id };
}

function heldKeys(at: RawMouse): Record<string, unknown> {
  return Object.fromEntries(Object.entries(toMouse(at)).filter(([name, held]) => name.endsWith("Key") && held));
}

export function aimInWindow(root: Root, window: Id, at: RawMouse): Aim | undefined {
  const target = locateWindow(root, window);
  return target && { target, options: { x: at.windowX, y: at.windowY, ...heldKeys(at) }, sized: window };
}

export function aimAt(root: Root, place: Place, at: RawMouse): Aim | undefined {
  const window = native.windowOf(place.id);
  const target = place.id === window ? undefined : locate(place);
  if (!target) return aimInWindow(root, window, at);
  const role = roleAt(place);
  const isWhole = WHOLE.includes(role) || (role === "textbox" && !textAt(place));
  const { props = {} } = instances.get(place.id) ?? {};
  const hearsWhere = props.onMouseDown || props.onMouseUp || props.editable;
  if (isWhole && !hearsWhere) return { target, options: heldKeys(at) };
  const { x, y } = rectAt(place) as Rect;
  return { target, options: { x: at.windowX - x, y: at.windowY - y, ...heldKeys(at) }, sized: window };
}

/** The steps that choose what is under the pointer in the open menu or list. */
export function choiceAt(at: RawMouse, dropdown: Locator | undefined): Step[] | undefined {
  const place = placeAt(undefined, at);
  const name = place?.item === undefined ? undefined : infoOf(place)?.name;
  if (!place || name === undefined) return undefined;
  if (!native.inherits(place.id, "QMenu")) return dropdown && [{ action: "select", target: dropdown, args: [name] }];
  const names = [name];
  for (let menu = place.id; native.inherits(menu, "QMenu"); menu = native.ownerWindow(menu)) {
    const title = stripMnemonics(native.get(menu, "title"));
    if (title) names.unshift(title);
  }
  return names.map((each) => ({
    action: "click",
    target: { by: "Role", args: ["menuitem", { name: each }] },
    args: [],
  }));
}
