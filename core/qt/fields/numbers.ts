// Reads a number as people type and paste it, which is not always as their locale writes it.
import type { Notation } from "../addon/field-types";
import { simplify } from "../elements/number-format";

const PARTS = /^([+-]?)([\d.,]*)(?:e([+-]?\d{0,3}))?$/i;
/** Groups have three digits. In India, all but the last have two. */
const GROUPED = /^[1-9]\d{0,2}(?:\D\d{2,3})*\D\d{3}$/;

/** Leaves signs, digits, commas, points and letters. Arabic has marks of its own, which are never in doubt. */
function strip(text: string): string {
  return simplify(text)
    .replace(/[ '’٬_%\p{Sc}]/gu, "")
    .replace(/[−‒–]/g, "-")
    .replace(/^\((.*?)\)?$/, "-$1");
}

/** Where the decimal mark is, or the length of the text if all its marks stand between groups. */
function placeOfDecimalMark(digits: string, { groupMark }: Notation): number {
  const marks = digits.replace(/\d/g, "");
  const last = marks.at(-1);
  if (!last || marks.indexOf(last) < marks.length - 1) return digits.length;
  const isGroup = marks === groupMark && GROUPED.test(digits);
  return isGroup ? digits.length : digits.lastIndexOf(last);
}

/** The number in a text. "intermediate" if more typing could make it one, and "invalid" if not. */
export function readNumber(text: string, notation: Notation): number | "intermediate" | "invalid" {
  const hasArabicMark = text.includes("٫");
  const [, sign, digits, exponent = "0"] = PARTS.exec(strip(text.replace("٫", "."))) ?? [];
  if (digits === undefined) return "invalid";
  const place = hasArabicMark ? digits.lastIndexOf(".") : placeOfDecimalMark(digits, notation);
  const [whole, fraction] = [digits.slice(0, place), digits.slice(place + 1)];
  if (!/\d/.test(digits)) return /e/i.test(text) ? "invalid" : "intermediate";
  const marks = new Set(whole.replace(/\d/g, ""));
  if (marks.size > 1 || (marks.size === 1 && !GROUPED.test(whole))) return "intermediate";
  const number = Number(`${sign}${whole.replace(/\D/g, "") || 0}.${fraction}e${exponent}`);
  return Number.isFinite(number) ? number : "intermediate";
}

/** Rounds in decimal notation, as people do: 1.005 is a little less than that in binary, and still gives 1.01. */
export function roundTo(value: number, decimals: number, round?: (value: number) => number): number {
  const [digits, exponent] = value.toExponential().split("e");
  const scaled = Number(`${digits}e${Number(exponent) + decimals}`);
  if (Math.abs(scaled) > Number.MAX_SAFE_INTEGER) return value;
  const whole = round ? round(scaled) : Math.sign(scaled) * Math.round(Math.abs(scaled));
  // The zero is added to turn -0 into 0.
  return Number(`${whole}e-${decimals}`) + 0;
}
