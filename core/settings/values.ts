import { classNameOf, entriesOf, field, kindOf, pathStep, textField } from "../reconciler/reflect";
import { BYTE_TYPES, bytesFromBase64, bytesToBase64 } from "../stored-values";

export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

const DEEPEST = 200;
/** A part that is shared is written once for each holder, so a small value can stand for a vast text. */
const MOST_PARTS = 5_000_000;
const ISO_DATE = /^([+-]\d\d)?\d{4}-\d\d-\d\d([T ]|$)/;

export const isJsonObject = (json: unknown): json is JsonObject => kindOf(json) === "object";

const tagged = ($type: string, value: Json): Json => ({ $type, value });

/** Writes a value as JSON that a person can edit. It runs no getter or proxy trap. */
class Encoder {
  private readonly path: (string | number)[] = [];
  private readonly holders = new Set<unknown>();
  private parts = 0;

  encode(value: unknown): Json {
    const kind = kindOf(value);
    switch (kind) {
      case "null":
      case "boolean":
      case "string":
        return value as Json;
      case "undefined":
        return { $type: "undefined" };
      case "number":
        if (Object.is(value, -0)) return tagged("Number", "-0");
        return Number.isFinite(value) ? (value as number) : tagged("Number", String(value));
      case "bigint":
        return tagged("BigInt", String(value));
      case "error":
        return tagged("Error", [textField(value, "name") || classNameOf(value), textField(value, "message")]);
      case "array":
        return Array.from({ length: (value as unknown[]).length }, (_, i) => this.part(value, i, field(value, i)));
      case "object": {
        const keys = Object.keys(value as object);
        const fields = Object.fromEntries(keys.map((key) => [key, this.part(value, key, field(value, key))]));
        return keys.includes("$type") ? tagged("Object", fields) : fields;
      }
      case "function":
      case "symbol":
      case "proxy":
      case "getter":
        throw this.refusal(`a ${kind}`);
      default:
        return this.instance(value, kind);
    }
  }

  private instance(value: unknown, kind: string): Json {
    const type = classNameOf(value);
    if (kind === "bytes" && BYTE_TYPES.includes(type)) return tagged(type, bytesToBase64(value as ArrayBuffer));
    // A subclass would come back as its base class.
    switch (type.toLowerCase() === kind && kind) {
      case "date":
        return tagged(type, Date.prototype.toJSON.call(value));
      case "regexp":
        return tagged(type, [(value as RegExp).source, (value as RegExp).flags]);
      case "set":
      case "map": {
        const items = Array.from(entriesOf(value), ([key, item], i) =>
          kind === "set" ? this.part(value, i, item) : [this.part(value, i, key), this.part(value, i, item)],
        );
        return tagged(type, items);
      }
    }
    throw this.refusal(`an instance of ${type}`);
  }

  private part(holder: unknown, step: string | number, value: unknown): Json {
    if (++this.parts > MOST_PARTS) throw new Error(`it has more than ${MOST_PARTS} parts`);
    if (this.path.push(step) > DEEPEST) throw new Error(`it is nested more than ${DEEPEST} levels deep`);
    this.holders.add(holder);
    if (this.holders.has(value)) throw this.refusal("a circular reference");
    const json = this.encode(value);
    this.holders.delete(holder);
    this.path.pop();
    return json;
  }

  private refusal(what: string): Error {
    return new Error(`value${this.path.map(pathStep).join("")} is ${what}`);
  }
}

/** Throws an error that names the part which cannot be stored. */
export function encodeValue(value: unknown): Json {
  return new Encoder().encode(value);
}

function malformed(expected: string): Error {
  return new Error(`"value" should be ${expected}`);
}

function text(json: Json | undefined, pattern = /^/, expected = "a string"): string {
  if (typeof json !== "string" || !pattern.test(json)) throw malformed(expected);
  return json;
}

function list(json: Json | undefined, length?: number): Json[] {
  if (Array.isArray(json) && json.length === (length ?? json.length)) return json;
  throw malformed(length === undefined ? "a list" : `a list of ${length}`);
}

function decodeFields(json: Json | undefined): object {
  if (!isJsonObject(json)) throw malformed("an object");
  return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, decodeValue(part)]));
}

function decodeDate(json: Json | undefined): Date {
  if (json === null) return new Date(Number.NaN);
  // JavaScript would guess at other spellings, and take 01/02/2026 for a day in January.
  const expected = "a date such as 2026-12-21T09:30:00Z";
  const date = new Date(text(json, ISO_DATE, expected));
  if (Number.isNaN(date.getTime())) throw malformed(expected);
  return date;
}

/** Throws if a `$type` is unknown, or its `value` does not suit it. */
export function decodeValue(json: Json): unknown {
  if (Array.isArray(json)) return json.map(decodeValue);
  if (!isJsonObject(json)) return json;
  if (!Object.hasOwn(json, "$type")) return decodeFields(json);
  const { $type, value } = json;
  switch ($type) {
    case "undefined":
      return undefined;
    case "Object":
      return decodeFields(value);
    case "Number":
      return Number(text(value, /^(NaN|-?Infinity|-0)$/, '"NaN", "Infinity", "-Infinity" or "-0"'));
    case "BigInt":
      return BigInt(text(value, /^-?\d+$/, "a string of digits"));
    case "Date":
      return decodeDate(value);
    case "Set":
      return new Set(list(value).map(decodeValue));
    case "Map":
      return new Map(list(value).map((pair) => list(pair, 2).map(decodeValue) as [unknown, unknown]));
    case "RegExp":
    case "Error": {
      const [first, second] = list(value, 2).map((part) => text(part)) as [string, string];
      return $type === "RegExp" ? new RegExp(first, second) : Object.assign(new Error(second), { name: first });
    }
  }
  return bytesFromBase64(String($type), text(value));
}
