import { classNameOf, entriesOf, field, GETTER, kindOf, pathStep, sizeOf, textField } from "../reconciler/reflect";
import { BYTE_TYPES, bytesToBase64 } from "../stored-values";
import { checkSessionSize, type Row, type Slot } from "./format";

const LONGEST_INLINE_STRING = 40;
const NAMES_KEPT = 100;
const NEGATIVE_ZERO = Symbol("-0");

/** How a value was reached. It becomes text only if the value cannot be saved. */
interface Origin {
  readonly from: Origin | (() => string);
  readonly key?: string | number;
}

/**
 * Writes values into a table, each object once however many entries share it. It runs no getter or proxy trap,
 * and does not recurse.
 */
export class Encoder {
  readonly rows: Row[] = [];
  readonly unsaved = new Set<string>();
  private readonly indexes = new Map<unknown, number>();
  private readonly waiting: { value: unknown; index: number; origin: Origin }[] = [];
  /** A lower bound of the size as JSON, so that a huge value is given up early. */
  private bytes = 0;

  encode(value: unknown, name: () => string): Slot {
    const slot = this.slot(value, name);
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) {
      this.rows[next.index] = this.row(next.value, next.origin);
    }
    return slot;
  }

  /** Leaves a function out wherever it occurs, without naming it among what could not be saved. */
  omit(method: unknown): void {
    if (!this.indexes.has(method)) this.indexes.set(method, this.rows.push(["unsaved", "a function"]) - 1);
  }

  private spend(bytes: number): void {
    this.bytes += bytes;
    checkSessionSize(this.bytes);
  }

  private slot(value: unknown, from: Origin["from"], key?: string | number): Slot {
    if (value === null || typeof value === "boolean") return value;
    if (typeof value === "string" && value.length <= LONGEST_INLINE_STRING) return value;
    const identity = Object.is(value, -0) ? NEGATIVE_ZERO : value;
    if (Number.isFinite(identity)) return value as number;
    let index = this.indexes.get(identity);
    if (index === undefined) {
      index = this.rows.push(["undefined"]) - 1;
      // Every getter has the same stand-in, and yet each is to be named.
      if (value !== GETTER) this.indexes.set(identity, index);
      this.waiting.push({ value, index, origin: { from, key } });
      this.spend(12);
    }
    return [index];
  }

  private row(value: unknown, origin: Origin): Row {
    const kind = kindOf(value);
    const isSubclass = (): boolean => classNameOf(value).toLowerCase() !== kind;
    switch (kind) {
      case "undefined":
        return [kind];
      case "string":
        this.spend((value as string).length);
        return [kind, value as string];
      case "number":
      case "bigint":
        return [kind, Object.is(value, -0) ? "-0" : String(value)];
      case "error":
        return [kind, textField(value, "name") || classNameOf(value), textField(value, "message")];
      case "array":
      case "object":
        return this.container(kind, value as object, origin);
      case "map":
      case "set":
        if (isSubclass()) break;
        return this.container(kind, value as object, origin);
      case "date":
        if (isSubclass()) break;
        return [kind, String(Date.prototype.getTime.call(value))];
      case "regexp":
        if (isSubclass()) break;
        return [kind, (value as RegExp).source, (value as RegExp).flags];
      case "bytes": {
        if (!BYTE_TYPES.includes(classNameOf(value))) break;
        const data = value as ArrayBufferView | ArrayBuffer;
        this.spend((data.byteLength * 4) / 3);
        return [kind, classNameOf(value), bytesToBase64(data)];
      }
      case "function":
      case "symbol":
      case "proxy":
      case "getter":
        return this.leaveOut(`a ${kind}`, origin);
    }
    return this.leaveOut(`an instance of ${classNameOf(value)}`, origin);
  }

  private container(kind: "array" | "object" | "map" | "set", value: object, origin: Origin): Row {
    const row: Row = [kind];
    if (Array.isArray(value)) {
      this.spend(value.length * 2);
      for (let i = 0; i < value.length; i++) row.push(this.slot(field(value, i), origin, i));
    } else if (kind === "object") {
      for (const key of Object.keys(value)) {
        this.spend(key.length + 5);
        row.push(key, this.slot(field(value, key), origin, key));
      }
    } else {
      this.spend(sizeOf(value) * 2);
      let position = 0;
      for (const [key, item] of entriesOf(value)) {
        if (kind === "map") row.push(this.slot(key, origin, position));
        row.push(this.slot(item, origin, kind === "map" && typeof key === "string" ? key : position));
        position++;
      }
    }
    return row;
  }

  private leaveOut(what: string, origin: Origin): Row {
    if (this.unsaved.size < NAMES_KEPT) {
      let path = "";
      let at: Origin["from"] = origin;
      for (; typeof at !== "function"; at = at.from) {
        if (at.key !== undefined && path.length < 200) path = pathStep(at.key) + path;
      }
      this.unsaved.add(`${at()}${path} is ${what}`);
    }
    return ["unsaved", what];
  }
}
