import type { QWidget } from "@nodegui/nodegui";
import { native } from "../qt/addon";
import type { AccessibleInfo, Id, Rect } from "../qt/addon/types";
import { drain } from "../qt/input";
import { instances } from "../qt/instance";
import { wrapWidget } from "../qt/nodegui";
import { textOfWidget, withPicturesDecoded } from "../qt/probe";
import { toRole } from "./roles";

/**
 * The result of a query: a widget, or a tab, menu item, option or cell inside one. Each field is read from Qt when you access
 * it, so a match stays up to date as the app changes.
 */
export interface Match {
  /** The text that it shows, or a window's title. */
  readonly text: string;
  /**
   * A text field's text, the number of a slider, spin box or bar, or the current index of a dropdown or tab view. For
   * a DateInput, it is a day such as "2026-12-21", or "". For the header of a sorted column, it is "ascending" or
   * "descending".
   */
  readonly value: string | number | undefined;
  /** Whether it is checked. For a tab, whether it is the selected one. */
  readonly checked: boolean;
  /** Whether it is a selected row, cell, option, tree item or tab. */
  readonly selected: boolean;
  /** Whether a tree item is open. It is `undefined` for anything that cannot open. */
  readonly expanded: boolean | undefined;
  /** Whether it accepts input. */
  readonly enabled: boolean;
  /** Whether it is shown. It is `false` on a tab page that is not selected, and after the widget is removed. */
  readonly visible: boolean;
  /** Whether it has the keyboard focus. */
  readonly focused: boolean;
  /** Its position and size within its window, in pixels. */
  readonly rect: Rect;
  /** Its role for a screen reader, such as "button". */
  readonly role: string;
  /** Its name for a screen reader, which is its text or its `accessibleName`. */
  readonly name: string;
  /** The NodeGui widget. */
  readonly widget: QWidget;
  /** Returns a picture of its widget as PNG bytes. */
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
  if (native.isDataView(id)) return native.dataItem(id, item);
  const info = native.accessibleItem(id, item);
  // Qt's own menus have the shortcut in the text, after a tab.
  return info?.role === "MenuItem" ? { ...info, name: info.name.replace(/\t.*/, "") } : info;
}

export function textAt(place: Place): string | undefined {
  if (place.item === undefined) return textOfWidget(place.id);
  const info = infoOf(place);
  return info?.showsName === false ? undefined : info?.name;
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
  if (item !== undefined) return infoOf({ id, item })?.value || undefined;
  const day = native.get<string | undefined>(id, "edificeValue");
  if (day !== undefined) return day;
  if (["QLineEdit", "QTextEdit", "QPlainTextEdit"].some((name) => native.inherits(id, name))) return textOfWidget(id);
  if (native.inherits(id, "QComboBox") && native.get(id, "editable")) return textOfWidget(id);
  return native.get<number | undefined>(id, "value") ?? native.get(id, "currentIndex");
}

export function checkedAt(place: Place): boolean {
  if (place.item === undefined) return native.get(place.id, "checked") === true;
  if (native.inherits(place.id, "QTabBar")) return native.get(place.id, "currentIndex") === place.item;
  return infoOf(place)?.checked ?? false;
}

export function selectedAt(place: Place): boolean {
  if (place.item === undefined) return false;
  return native.inherits(place.id, "QTabBar") ? checkedAt(place) : infoOf(place)?.selected === true;
}

export function expandedAt(place: Place): boolean | undefined {
  return place.item === undefined ? undefined : infoOf(place)?.expanded;
}

export function enabledAt(place: Place): boolean {
  return native.get(place.id, "enabled") === true && (place.item === undefined || infoOf(place)?.enabled === true);
}

export function rectAt(place: Place): Rect | undefined {
  return place.item === undefined ? native.rectInWindow(place.id) : infoOf(place)?.rect;
}

/** An item of a Table, a Tree or a List exists for as long as its row is in view. */
export function exists({ id, item }: Place): boolean {
  if (item !== undefined && native.isDataView(id)) return native.dataItem(id, item) !== undefined;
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
    selected: () => whileThere(() => selectedAt(place)),
    expanded: () => whileThere(() => expandedAt(place)),
    enabled: () => whileThere(() => enabledAt(place)),
    visible: () => flag("visible") && exists(place),
    focused: () =>
      flag("focus") && (place.item === undefined || !native.isDataView(id) || infoOf(place)?.current === true),
    rect: () => whileThere(() => rectAt(place) as Rect),
    role: () => whileThere(() => roleAt(place)),
    name: () => whileThere(() => nameAt(place)),
    widget: () => whileThere(() => wrapWidget(id)),
    screenshot: () => () => whileThere(() => withPicturesDecoded(() => native.grab(id, true))),
  };
  // `found` is what a failed expectation prints, and `place` what tells two matches apart in toEqual.
  const match = { found: label, place } as unknown as Match;
  for (const [field, get] of Object.entries(readers)) Object.defineProperty(match, field, { get });
  places.set(match, place);
  return match;
}
