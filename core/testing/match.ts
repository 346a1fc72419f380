import type { QWidget } from "@nodegui/nodegui";
import { native } from "../qt/addon";
import type { AccessibleInfo, Id, Rect } from "../qt/addon/types";
import { drain } from "../qt/input";
import { instances } from "../qt/instance";
import { wrapWidget } from "../qt/nodegui";
import { textOfWidget } from "../qt/probe";
import { toRole } from "./roles";

/** What a query finds: a widget, or a tab, a menu item or an option in one. Each field is read from Qt afresh. */
export interface Match {
  /** The text that it shows, or a window's title. */
  readonly text: string;
  /** A text field's text; a slider's, spin box's or bar's number; the index that a dropdown or tab view is on. */
  readonly value: string | number | undefined;
  /** Whether it is ticked. For a tab, whether it is the one on show. */
  readonly checked: boolean;
  readonly enabled: boolean;
  /** False once it has gone, and on a tab page that is not on show. */
  readonly visible: boolean;
  readonly focused: boolean;
  /** Its place in its window. */
  readonly rect: Rect;
  /** From Qt's accessibility interface. */
  readonly role: string;
  /** From Qt's accessibility interface. */
  readonly name: string;
  readonly widget: QWidget;
  /** A PNG of its widget. */
  screenshot(): Buffer;
}

/** A widget, or with `item` one of the things that it draws. */
export interface Place {
  readonly id: Id;
  readonly item?: number;
}

const places = new WeakMap<Match, Place>();

export function placeOf(match: Match): Place {
  const place = places.get(match);
  if (!place) throw new TypeError(`Expected what a query such as getByText returns, but got ${Bun.inspect(match)}.`);
  return place;
}

export function infoOf({ id, item }: Place): AccessibleInfo | undefined {
  if (item === undefined) return native.accessible(id);
  const info = native.accessibleItems(id)?.[item];
  // Qt's own menus have the shortcut in the text, after a tab.
  return info?.role === "MenuItem" ? { ...info, name: info.name.replace(/\t.*/, "") } : info;
}

export function textAt(place: Place): string | undefined {
  return place.item === undefined ? textOfWidget(place.id) : infoOf(place)?.name;
}

export function roleAt(place: Place): string {
  const role = toRole(infoOf(place)?.role ?? "");
  return role === "generic" && native.windowOf(place.id) === place.id ? "window" : role;
}

export function nameAt(place: Place): string {
  const name = infoOf(place)?.name ?? "";
  if (name || instances.get(place.id)?.definition.name !== "ButtonView") return name;
  // Qt names a button by its own text, and this one has only its children's.
  const textsIn = (id: Id): string[] => [textOfWidget(id) ?? "", ...native.childElements(id).flatMap(textsIn)];
  return textsIn(place.id).filter(Boolean).join(" ");
}

export function valueAt({ id, item }: Place): string | number | undefined {
  if (item !== undefined) return undefined;
  if (["QLineEdit", "QTextEdit", "QPlainTextEdit"].some((name) => native.inherits(id, name))) return textOfWidget(id);
  if (native.inherits(id, "QComboBox") && native.get(id, "editable")) return textOfWidget(id);
  return native.get<number | undefined>(id, "value") ?? native.get(id, "currentIndex");
}

export function checkedAt(place: Place): boolean {
  if (place.item === undefined) return native.get(place.id, "checked") === true;
  if (native.inherits(place.id, "QTabBar")) return native.get(place.id, "currentIndex") === place.item;
  return infoOf(place)?.checked ?? false;
}

export function enabledAt(place: Place): boolean {
  return native.get(place.id, "enabled") === true && (place.item === undefined || infoOf(place)?.enabled === true);
}

export function rectAt(place: Place): Rect | undefined {
  return place.item === undefined ? native.rectInWindow(place.id) : infoOf(place)?.rect;
}

export function exists({ id }: Place): boolean {
  return native.className(id) !== undefined;
}

export function createMatch(place: Place): Match {
  const { id } = place;
  const label = `${roleAt(place)} ${JSON.stringify(textAt(place) ?? nameAt(place))}`;
  const whileThere = <Value>(read: () => Value): Value => {
    drain();
    if (!exists(place)) throw new Error(`The ${label} has gone since it was found. Query for it again.`);
    return read();
  };
  const flag = (name: string): boolean => {
    drain();
    return native.get(id, name) === true;
  };
  const readers: { [Field in keyof Match]: () => Match[Field] } = {
    text: () => whileThere(() => textAt(place) ?? ""),
    value: () => whileThere(() => valueAt(place)),
    checked: () => whileThere(() => checkedAt(place)),
    enabled: () => whileThere(() => enabledAt(place)),
    visible: () => flag("visible"),
    focused: () => flag("focus"),
    rect: () => whileThere(() => rectAt(place) as Rect),
    role: () => whileThere(() => roleAt(place)),
    name: () => whileThere(() => nameAt(place)),
    widget: () => whileThere(() => wrapWidget(id)),
    screenshot: () => () => whileThere(() => native.grab(id, true)),
  };
  // `found` is what a failed expectation prints, and `place` what tells two matches apart in toEqual.
  const match = { found: label, place } as unknown as Match;
  for (const [field, get] of Object.entries(readers)) Object.defineProperty(match, field, { get });
  places.set(match, place);
  return match;
}
