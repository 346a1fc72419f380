// What one column makes of one row: the cell's text and look, and the value of an edit.
import type { DecoratedCell, NativeCell } from "../addon/data-view-types";
import { show } from "../checks";
import { DECORATIONS, decorate, shownText, textOfValue } from "./cells";
import type { Problems } from "./problems";
import type { AnyColumn, AnyRow } from "./table-types";

export interface TableCell {
  readonly column: AnyColumn;
  readonly row: AnyRow;
  readonly index: number;
}

/** Runs the app's code for a cell. Undefined if that throws. */
function attempt<Result>(problems: Problems, cell: TableCell, name: string, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    problems.threw(`${name} of the column ${show(cell.column.key)}`, cell.index, error);
    return undefined;
  }
}

function resolve(given: unknown, { column, row }: TableCell): unknown {
  return typeof given === "function" ? given(row[column.key], row) : given;
}

export function hasCheckBox({ column, row }: TableCell): boolean {
  return column.checkBox ?? (typeof row[column.key] === "boolean" && !column.format);
}

export function isEditable(problems: Problems, cell: TableCell): boolean {
  return Boolean(attempt(problems, cell, "editable", () => resolve(cell.column.editable, cell)));
}

export function cellText(problems: Problems, cell: TableCell): string {
  const { column, row } = cell;
  const text = (): string => textOfValue(column.format ? resolve(column.format, cell) : row[column.key]);
  return attempt(problems, cell, "format", text) ?? "";
}

export function drawCell(problems: Problems, cell: TableCell): NativeCell {
  const { column, row } = cell;
  const isBox = hasCheckBox(cell);
  const text = isBox && !column.format ? "" : shownText(cellText(problems, cell));
  if (!isBox && !column.color && !column.background && !column.icon) return text;
  const drawn: DecoratedCell = isBox ? { text, checked: Boolean(row[column.key]) } : { text };
  for (const name of DECORATIONS)
    attempt(problems, cell, name, () => decorate(drawn, name, resolve(column[name], cell)));
  return drawn;
}

/** The value that a click on the check box asks for. A database keeps its flags as 0 and 1. */
export function toggledValue({ column, row }: TableCell): unknown {
  const value = row[column.key];
  if (typeof value === "bigint") return value ? 0n : 1n;
  return typeof value === "number" ? Number(!value) : !value;
}

/** What the editor starts with. It is the value and not its `format`, so that it can be read back. */
export function editorText({ column, row }: TableCell): string {
  const value = row[column.key];
  return value instanceof Date ? (value.toJSON() ?? "") : textOfValue(value);
}

function parseLike(old: unknown, text: string): unknown {
  const trimmed = text.trim();
  if (typeof old === "number") return trimmed !== "" && Number.isFinite(Number(trimmed)) ? Number(trimmed) : undefined;
  if (typeof old === "bigint") return /^[+-]?\d+$/.test(trimmed) ? BigInt(trimmed) : undefined;
  if (typeof old === "boolean") return /^(true|false)$/i.test(trimmed) ? /^t/i.test(trimmed) : undefined;
  if (old instanceof Date) return Number.isNaN(Date.parse(trimmed)) ? undefined : new Date(trimmed);
  return text;
}

/** Whether typed text can become a value of the cell's type. */
export function canParse({ column, row }: TableCell): boolean {
  const value = row[column.key];
  return column.parse !== undefined || value === null || typeof value !== "object" || value instanceof Date;
}

/** The value for what the user typed, of the type that `like` has. Undefined if the text is no such value. */
export function parseCell(problems: Problems, cell: TableCell, text: string, like: unknown): unknown {
  const { parse } = cell.column;
  return parse ? attempt(problems, cell, "parse", () => parse(text, cell.row)) : parseLike(like, text);
}
