import * as types from "node:util/types";

/** What an app's value is, found without running any of the app's code. */
export type Kind =
  | "undefined"
  | "null"
  | "boolean"
  | "number"
  | "bigint"
  | "string"
  | "symbol"
  | "function"
  | "array"
  | "object"
  | "map"
  | "set"
  | "date"
  | "regexp"
  | "error"
  | "bytes"
  | "instance"
  | "proxy"
  | "getter";

/** Stands for a property that could be read only by running it. */
export const GETTER: object = Object.freeze({});

export function kindOf(value: unknown): Kind {
  if (typeof value !== "object" && typeof value !== "function") return typeof value as Kind;
  if (value === null) return "null";
  if (value === GETTER) return "getter";
  if (types.isProxy(value)) return "proxy";
  if (typeof value === "function") return "function";
  if (Array.isArray(value)) return "array";
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return "object";
  if (types.isMap(value)) return "map";
  if (types.isSet(value)) return "set";
  if (types.isDate(value)) return "date";
  if (types.isRegExp(value)) return "regexp";
  if (types.isNativeError(value)) return "error";
  return ArrayBuffer.isView(value) || types.isArrayBuffer(value) ? "bytes" : "instance";
}

/** An own property of anything but a proxy. */
export function field(holder: unknown, key: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return descriptor?.get ? GETTER : descriptor?.value;
}

export function textField(holder: unknown, key: string): string {
  const value = field(holder, key);
  return typeof value === "string" ? value : "";
}

export function classNameOf(value: unknown): string {
  const prototype = Object.getPrototypeOf(value);
  const creator = prototype && !types.isProxy(prototype) ? field(prototype, "constructor") : undefined;
  return (kindOf(creator) === "function" && textField(creator, "name")) || "Object";
}

/** The entries of a Map or a Set, past any iterator that a subclass has put in the way. */
export function entriesOf(collection: unknown): IteratorObject<[unknown, unknown]> {
  return types.isMap(collection) ? Map.prototype.entries.call(collection) : Set.prototype.entries.call(collection);
}

export function sizeOf(collection: unknown): number {
  return Reflect.get(types.isMap(collection) ? Map.prototype : Set.prototype, "size", collection);
}

/** How a path goes on into a property or an item: `.done`, `[3]` or `["a b"]`. */
export function pathStep(key: string | number): string {
  if (typeof key === "number") return `[${key}]`;
  return /^[A-Za-z_$][\w$]{0,59}$/.test(key) ? `.${key}` : `[${JSON.stringify(key.slice(0, 60))}]`;
}
