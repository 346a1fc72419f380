import { field, GETTER, kindOf } from "../reconciler/reflect";
import { bytesFromBase64 } from "../stored-values";
import { damaged, isIndex, type Row, type Slot } from "./format";

const MISSING = Symbol("missing");
const DEEPEST_GAP = 50;

/** Reads a session's table of values. What was shared when it was saved is shared again. */
export class Decoder {
  private readonly values: unknown[];
  /** The values that were not saved, and those that hold one. */
  private readonly incomplete = new Set<unknown>();
  private readonly completed = new Map<unknown, unknown>();

  constructor(rows: readonly Row[]) {
    this.values = rows.map((row, index) => {
      try {
        return create(row);
      } catch {
        throw damaged(`value ${index}`);
      }
    });
    for (const [index, row] of rows.entries()) this.fill(this.values[index], row);
    this.findIncomplete(rows);
  }

  decode(slot: Slot | undefined): unknown {
    if (slot === null || (typeof slot !== "object" && slot !== undefined)) return slot;
    if (!Array.isArray(slot) || !isIndex(slot[0], this.values.length)) throw damaged("it refers to a missing value");
    return this.values[slot[0]];
  }

  /** Whether all of a decoded value was saved. */
  isComplete(value: unknown): boolean {
    return !this.incomplete.has(value);
  }

  /** Takes what was not saved from the same spot of the app's own value. If that has none, the app's value stays. */
  complete(saved: unknown, own: unknown): unknown {
    const value = this.merge(saved, own, 0);
    return value === MISSING ? own : value;
  }

  private merge(saved: unknown, own: unknown, depth: number): unknown {
    if (!this.incomplete.has(saved)) return saved;
    if (own === undefined || own === GETTER || depth > DEEPEST_GAP) return MISSING;
    const kind = kindOf(saved);
    if (kind !== "object" && kind !== "array") return own;
    if (kindOf(own) !== kind) return MISSING;
    if (this.completed.has(saved)) return this.completed.get(saved);
    this.completed.set(saved, own);
    const copy = kind === "array" ? [] : {};
    for (const [key, part] of Object.entries(saved as object)) {
      const merged = this.merge(part, field(own, key), depth + 1);
      if (merged === MISSING) return own;
      define(copy, key, merged);
    }
    this.completed.set(saved, copy);
    return copy;
  }

  private fill(value: unknown, row: Row): void {
    const [kind] = row;
    if (!CONTAINERS.includes(kind)) return;
    for (let i = 1; i < row.length; i++) {
      const part = this.decode(row[i]);
      if (kind === "array") (value as unknown[]).push(part);
      else if (kind === "set") (value as Set<unknown>).add(part);
      else if (kind === "map") (value as Map<unknown, unknown>).set(part, this.decode(row[++i]));
      else if (typeof part === "string") define(value as object, part, this.decode(row[++i]));
      else throw damaged("a key is not a string");
    }
  }

  private findIncomplete(rows: readonly Row[]): void {
    const found = new Set(rows.keys().filter((index) => rows[index]?.[0] === "unsaved"));
    if (found.size === 0) return;
    const holders: number[][] = rows.map(() => []);
    for (const [index, row] of rows.entries()) {
      if (CONTAINERS.includes(row[0])) for (const part of row) if (Array.isArray(part)) holders[part[0]]?.push(index);
    }
    for (const index of found) {
      this.incomplete.add(this.values[index]);
      for (const holder of holders[index] ?? []) found.add(holder);
    }
  }
}

const CONTAINERS: readonly string[] = ["array", "object", "map", "set"];

/** Assignment would take the key `__proto__` for a change of prototype. */
function define(holder: object, key: string, value: unknown): void {
  Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}

function text(part: Slot | undefined): string {
  if (typeof part !== "string") throw new TypeError("not a string");
  return part;
}

function create([kind, first, second]: Row): unknown {
  switch (kind) {
    case "array":
      return [];
    case "object":
      return {};
    case "map":
      return new Map();
    case "set":
      return new Set();
    case "undefined":
      return undefined;
    case "string":
      return text(first);
    case "number":
      return Number(text(first));
    case "bigint":
      return BigInt(text(first));
    case "date":
      return new Date(Number(text(first)));
    case "regexp":
      return new RegExp(text(first), text(second));
    case "error":
      return Object.assign(new Error(text(second)), { name: text(first) });
    case "bytes":
      return bytesFromBase64(text(first), text(second));
    case "unsaved":
      return Symbol(text(first));
  }
  throw new TypeError("unknown kind");
}
