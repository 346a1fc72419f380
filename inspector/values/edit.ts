import { entriesOf, type Kind, kindOf } from "../../core/tooling";
import { EDITED_CHARACTERS } from "../limits";
import type { Draft } from "../protocol";
import { RequestError } from "../server/request-error";
import { partsOf } from "./parts";
import { toPlain } from "./plain";
import { preview } from "./preview";

const VALUES_IN_A_DRAFT = 60;

export function holdsEditable(kind: Kind): boolean {
  return kind === "object" || kind === "array" || kind === "map" || kind === "set";
}

/** A browser's field makes every line end "\n". Undefined for a text whose ends could not be put back after that. */
function lineEndOf(text: string): string | undefined {
  if (!text.includes("\r")) return "\n";
  return /\r(?!\n)|(?<!\r)\n/.test(text) ? undefined : "\r\n";
}

/** Undefined for a value that has a draft. */
export function whyNoDraft(value: unknown): string | undefined {
  if (typeof value === "string") {
    const limit = EDITED_CHARACTERS.toLocaleString("en");
    return value.length > EDITED_CHARACTERS
      ? `A text of over ${limit} characters is too long to edit here.`
      : undefined;
  }
  if (draftOf(value) !== undefined) return undefined;
  return holdsEditable(kindOf(value)) && partsOf(value, 0).size > 0
    ? "It is too large to type, or is not all JSON. Open it, and edit its parts."
    : "A value of this kind cannot be typed in.";
}

/** The text from which `parseDraft` would make the value again, if there is one. */
export function draftOf(value: unknown): string | undefined {
  const kind = kindOf(value);
  if (typeof value === "string") {
    if (value.length > EDITED_CHARACTERS) return undefined;
    return lineEndOf(value) ? value.replaceAll("\r\n", "\n") : JSON.stringify(value);
  }
  if (kind === "bigint") return /^-?\d+/.exec(preview(value))?.[0];
  if (kind === "date" || kind === "number" || kind === "undefined") return preview(value);
  const plain = toPlain(value, VALUES_IN_A_DRAFT);
  return plain.exact ? JSON.stringify(plain.value) : undefined;
}

/** Reads an edit. The value that it replaces says how. */
export function parseDraft(text: string, old: unknown): unknown {
  const kind = kindOf(old);
  const lineEnd = typeof old === "string" && lineEndOf(old);
  if (lineEnd) return text.replace(/\r?\n/g, lineEnd);
  const trimmed = text.trim();
  if (kind === "bigint") {
    if (/^-?\d{1,200}n?$/.test(trimmed)) return BigInt(trimmed.replace("n", ""));
    throw new RequestError(400, "That is not a whole number.");
  }
  if (kind === "date") {
    if (trimmed === "Invalid Date" || !Number.isNaN(Date.parse(trimmed))) return new Date(trimmed);
    throw new RequestError(400, "That is not a date. Write it as 2030-01-31T12:00:00Z.");
  }
  if (trimmed === "undefined") return undefined;
  if (/^(NaN|-?Infinity)$/.test(trimmed)) return Number(trimmed);
  try {
    return JSON.parse(trimmed);
  } catch {
    throw new RequestError(
      400,
      'That is not JSON. Write a number, true, null, "text" in quotes, [a list] or {"a": 1}.',
    );
  }
}

function partAt(value: unknown, position: number): [key: unknown, value: unknown] {
  const isInReach = holdsEditable(kindOf(value)) && position < 100_000;
  const part = isInReach ? partsOf(value, position + 1).first[position] : undefined;
  if (!part) throw new RequestError(409, "That part of the state is no longer there, or cannot be edited.");
  return part;
}

export function draftAt(state: unknown, path: readonly number[]): Draft {
  const value = path.reduce((holder: unknown, position) => partAt(holder, position)[1], state);
  const text = draftOf(value);
  if (text === undefined) throw new RequestError(409, whyNoDraft(value) as string);
  return { text, isText: typeof value === "string" && lineEndOf(value) !== undefined };
}

/** A copy of `value` with one part replaced. The path gives the position of each part on the way. */
export function replaceAt(value: unknown, path: readonly number[], replace: (old: unknown) => unknown): unknown {
  const [position, ...rest] = path;
  if (position === undefined) return replace(value);
  const kind = kindOf(value);
  const part = partAt(value, position);
  const next = replaceAt(part[1], rest, replace);
  if (kind === "array") return (value as unknown[]).with(position, next);
  if (kind === "map") return new Map(entriesOf(value)).set(part[0], next);
  if (kind === "set") return new Set(entriesOf(value).map(([item], index) => (index === position ? next : item)));
  const replacement = { value: next, enumerable: true, writable: true, configurable: true };
  const descriptors = { ...Object.getOwnPropertyDescriptors(value), [part[0] as string]: replacement };
  return Object.create(Object.getPrototypeOf(value), descriptors);
}
