// Turns values into the text, colours and icons of cells.
import { native } from "../addon";
import type { DecoratedCell } from "../addon/data-view-types";
import { show } from "../checks";
import { readIconShape } from "../elements/icon";
import { color } from "../style/colors";
import type { ItemIcon } from "./types";

/** Qt measures all of a text before it shortens it to the cell's width. */
const MAX_SHOWN_LENGTH = 500;

const definedIcons = new Set<string>();

export function textOfValue(value: unknown): string {
  if (value == null) return "";
  if (value instanceof Date) return value.toLocaleString();
  return typeof value === "object" ? show(value) : String(value);
}

/** A cell has one line. */
export function shownText(text: string): string {
  const start = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH).toWellFormed()}…` : text;
  return start.replace(/[\t\n\r\u2028\u2029]+/g, " ");
}

function parseColor(given: unknown): string {
  const parsed = color.parse(given);
  if (!parsed) throw new Error(`${show(given)} is not a CSS colour.`);
  return parsed;
}

function defineIcon(icon: ItemIcon): Pick<DecoratedCell, "icon" | "iconColor"> {
  const { name, subCollection = "solid", color: tint } = typeof icon === "string" ? { name: icon } : icon;
  if (!["solid", "regular", "brands"].includes(subCollection)) throw new Error(`${show(icon)} is not an icon.`);
  const fullName = `${subCollection}/${name}`;
  if (!definedIcons.has(fullName)) native.defineCellIcon(fullName, readIconShape(subCollection, name));
  definedIcons.add(fullName);
  return { icon: fullName, iconColor: tint ? parseColor(tint) : undefined };
}

export const DECORATIONS = ["color", "background", "icon"] as const;

/** Gives a cell a colour or an icon. It throws if there is no such colour or icon. */
export function decorate(cell: DecoratedCell, name: (typeof DECORATIONS)[number], given: unknown): void {
  if (!given) return;
  if (name === "icon") Object.assign(cell, defineIcon(given as ItemIcon));
  else cell[name] = parseColor(given);
}
