import { isDev } from "../reconciler/mode";
import { native } from "./addon";
import type { NativeMenuItem } from "./addon/types";
import { type Check, show, suggest, warnOnce } from "./checks";
import type { Instance } from "./instance";
import { aKeySequence, toQtKeys } from "./keys";
import { escapeMnemonics, stripMnemonics } from "./text";

/** An entry of a menu, or with `items` a submenu. */
export interface MenuItem {
  /** Sets the text of the item. */
  label: string;
  /** Fires when the user chooses the item. */
  onSelect?: () => unknown;
  /** Names the keys that choose the item, such as "Ctrl+S". In a menu bar they also work while the menu is closed. */
  shortcut?: string;
  /** When false, the item is greyed out and cannot be chosen. @default true */
  enabled?: boolean;
  /** Gives the item a check box in this state. Update it yourself in `onSelect`. */
  checked?: boolean;
  /**
   * When true, `&` marks the next letter of the label as a keyboard mnemonic, so that "&Save" answers to Alt+S.
   * @default false
   */
  mnemonic?: boolean;
  /** Makes the item a submenu with these entries. */
  items?: Menu;
}

/** The entries of a menu bar, a context menu or a submenu. Falsy ones are skipped. */
export type Menu = readonly (MenuItem | "separator" | false | null | undefined | 0 | "")[];

const MAX_NESTING = 16;

const FIELDS = ["label", "onSelect", "shortcut", "enabled", "checked", "mnemonic", "items"];

function faultOfItem(item: MenuItem, depth: number): string | undefined {
  const { label, onSelect, shortcut, items } = item;
  if (typeof label !== "string") return `has an item with no label: ${show(item)}`;
  if (onSelect != null && typeof onSelect !== "function") return `the onSelect of ${show(label)} is ${show(onSelect)}`;
  if (shortcut != null && !aKeySequence.accepts(shortcut)) {
    return `the shortcut of ${show(label)} is ${show(shortcut)}, not ${aKeySequence.expected}`;
  }
  for (const field of isDev() ? Object.keys(item).filter((key) => !FIELDS.includes(key)) : []) {
    warnOnce(`The menu item ${show(label)} has no field "${field}".${suggest(field, FIELDS)}`);
  }
  if (items == null) return undefined;
  return Array.isArray(items) ? faultOfMenu(items, depth + 1) : `the items of ${show(label)} are ${show(items)}`;
}

function faultOfMenu(menu: unknown, depth = 0): string | undefined {
  if (!Array.isArray(menu)) return `is ${show(menu)}`;
  if (depth >= MAX_NESTING) return `is nested over ${MAX_NESTING} deep`;
  for (const item of menu) {
    const fault = item && item !== "separator" && faultOfItem(item, depth);
    if (fault) return fault;
  }
  return undefined;
}

export const aMenu: Check<Menu> = {
  expected: 'a list of menu items and "separator"',
  accepts: (value): value is Menu => faultOfMenu(value) === undefined,
  fault: faultOfMenu,
};

export function toNativeMenu(menu: Menu, parentPath: number[] = []): NativeMenuItem[] {
  return menu.flatMap((item, index): NativeMenuItem[] => {
    if (!item) return [];
    if (item === "separator") return [{}];
    const path = [...parentPath, index];
    // Qt would show what follows a tab as the shortcut.
    const label = (item.mnemonic ? item.label : escapeMnemonics(item.label)).replaceAll("\t", " ");
    const checked = item.checked == null ? undefined : Boolean(item.checked);
    const entry = { label, path, checked, enabled: item.enabled !== false, shortcut: toQtKeys(item.shortcut ?? "") };
    return [item.items ? { ...entry, items: toNativeMenu(item.items, path) } : entry];
  });
}

/** Qt runs neither of two items that have the same keys. */
function warnOfSharedKeys(items: NativeMenuItem[], labels = new Map<string, string | undefined>()): void {
  for (const { label, shortcut, enabled, items: inner } of items) {
    if (!enabled) continue;
    if (inner) warnOfSharedKeys(inner, labels);
    if (!shortcut) continue;
    const keys = JSON.stringify(native.parseKeys(shortcut));
    if (labels.has(keys))
      warnOnce(`The menu items "${labels.get(keys)}" and "${label}" share ${shortcut}, so it runs neither.`);
    labels.set(keys, label);
  }
}

export function writeMenuBar({ id }: Instance, menu: Menu): void {
  const items = toNativeMenu(menu);
  if (isDev()) warnOfSharedKeys(items);
  native.setMenuBar(id, items);
}

function itemAt(menu: Menu | undefined, [index = 0, ...rest]: number[]): MenuItem | undefined {
  const item = menu?.[index];
  if (!item || item === "separator") return undefined;
  return rest.length > 0 ? itemAt(item.items, rest) : item;
}

/** The labels that the user reads on the way to an item. */
export function labelsOnPath(menu: Menu, path: number[]): string[] {
  return path.map((_, depth) => {
    const { label = "", mnemonic } = itemAt(menu, path.slice(0, depth + 1)) ?? {};
    return mnemonic ? stripMnemonics(label) : label;
  });
}

/** Calls the handler of the item that the user saw: the latest one, if that item is still in its place. */
export function chooseMenuItem(
  owner: Instance,
  seen: Menu | undefined,
  latest: Menu | undefined,
  path: number[],
): void {
  const chosen = itemAt(seen, path);
  const now = itemAt(latest, path);
  if (!owner.node.root.travelling) owner.call("onSelect", (now?.label === chosen?.label ? now : chosen)?.onSelect, []);
}
