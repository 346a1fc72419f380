// Reads and writes days of the calendar. They are "2026-12-21" throughout, and only today depends on the time zone.
import type { Notation } from "../addon/field-types";
import { simplify } from "../elements/number-format";

type Field = "y" | "M" | "d";

const DAY_MS = 86_400_000;
/** A year of two digits is in the hundred years that end this long from now. */
const YEARS_AHEAD = 20;

const padded = (number: number, length: number): string => String(number).padStart(length, "0");

/** Undefined if there is no such day. */
function dateOf(year: number, month: number, day: number): string | undefined {
  const date = `${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}`;
  return isDate(date) ? date : undefined;
}

export function isDate(value: unknown): boolean {
  if (typeof value !== "string" || !/^(?!0000)\d{4}-\d\d-\d\d$/.test(value)) return false;
  return new Date(value).toJSON()?.startsWith(value) === true;
}

export function today(): string {
  const now = new Date();
  return dateOf(now.getFullYear(), now.getMonth() + 1, now.getDate()) ?? "";
}

/** It stays where it is at either end of the calendar. */
export function addDays(date: string, days: number): string {
  const moved = new Date(Date.parse(date) + days * DAY_MS).toJSON().slice(0, 10);
  return isDate(moved) ? moved : date;
}

function fill({ datePattern }: Notation, write: (field: Field, length: number) => string): string {
  return datePattern.replace(
    /'([^']*)'|y+|M+|d+/g,
    (letters, quoted?: string) => quoted ?? write(letters[0] as Field, letters.length),
  );
}

/** The year always has four digits, so that the text reads back as the same day. */
export function writeDate(date: string, notation: Notation): string {
  const [year = "", month, day] = date.split("-");
  return fill(notation, (field, length) =>
    field === "y" ? year : padded(Number(field === "M" ? month : day), Math.min(2, length)),
  );
}

/** Such as "DD.MM.YYYY". */
export function describePattern(notation: Notation): string {
  return fill(notation, (field) => ({ y: "YYYY", M: "MM", d: "DD" })[field]);
}

const plain = (word: string): string => word.normalize("NFD").replace(/\P{L}/gu, "").toLowerCase();

/** The month that a word in the text names or begins to name, from 1. It is 0 if there is none. */
function namedMonth(text: string, { months }: Notation): number {
  const words = (text.match(/[\p{L}\p{M}]{3,}/gu) ?? []).map(plain);
  // From the end, as a weekday comes first: "mar." is Tuesday in French.
  for (const word of words.reverse()) {
    const fitting = months.filter((names) => names.some((name) => plain(name).startsWith(word)));
    if (fitting[0] && fitting.length === 1) return months.indexOf(fitting[0]) + 1;
  }
  return 0;
}

/** Which number is which. A long one is a year wherever it stands. */
function orderOf(numbers: readonly string[], notation: Notation, isMonthNamed: boolean): Field[] {
  let order = [...new Set(notation.datePattern.replace(/'[^']*'/g, "").match(/[yMd]/g))] as Field[];
  if ((numbers[0]?.length ?? 0) > 2) order = ["y", "M", "d"];
  else if (order[0] === "y" && (isMonthNamed || (numbers[2]?.length ?? 0) > 2)) order = ["d", "M", "y"];
  if (isMonthNamed) order = order.filter((field) => field !== "M");
  return numbers.length < order.length ? order.filter((field) => field !== "y") : order;
}

function fullYear(digits: string | undefined): number {
  const thisYear = new Date().getFullYear();
  if (digits === undefined) return thisYear;
  if (digits.length === 4) return Number(digits);
  const latest = thisYear + YEARS_AHEAD;
  return digits.length === 2 ? latest - ((latest - Number(digits)) % 100) : Number.NaN;
}

export interface ReadDate {
  date: string;
  /** False if the text may be only the start of another date, as "1/2/20" is. */
  isWhole: boolean;
}

/** The day in a text. A time after it is ignored, and so is that time's zone. */
export function readDate(typed: string, notation: Notation): ReadDate | undefined {
  const text = simplify(typed).replace(/\d{1,2}:\d\d.*/, "");
  const month = namedMonth(text, notation);
  const numbers = text.match(/\d+/g) ?? [];
  const order = orderOf(numbers, notation, month > 0);
  if (order.length !== numbers.length) return undefined;
  const { y, M, d } = Object.fromEntries(order.map((field, index) => [field, numbers[index]]));
  const date = dateOf(fullYear(y), month || Number(M), Number(d));
  const isWhole = y?.length === 4 && (order.at(-1) === "y" || d?.length === 2);
  return date ? { date, isWhole } : undefined;
}
