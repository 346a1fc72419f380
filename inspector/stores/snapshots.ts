// valtio reports read-only snapshots, and makes whatever it is given part of its mutable state.
import { field, kindOf, pathStep } from "../../core/tooling";

function isContainer(value: unknown): value is object {
  return ["object", "array", "instance"].includes(kindOf(value));
}

/** Unlike those of a frozen object, the fields of a snapshot can still be configured. */
export function isSnapshot(value: unknown): value is object {
  if (!isContainer(value)) return false;
  for (const key in value) {
    const descriptor = Object.getOwnPropertyDescriptor(value, key);
    return descriptor?.writable === false && descriptor.configurable === true;
  }
  return false;
}

/** valtio's maps and sets keep an index outside their state, which a copy would not match. */
export function findCollection(value: unknown, seen = new Set<unknown>()): string | undefined {
  if (!isSnapshot(value) || seen.has(value)) return undefined;
  seen.add(value);
  if (Object.hasOwn(value, Symbol.toStringTag)) return "";
  for (const key of Object.keys(value)) {
    const path = findCollection(field(value, key), seen);
    if (path !== undefined) return pathStep(Array.isArray(value) ? Number(key) : key) + path;
  }
  return undefined;
}

/**
 * A copy of a snapshot that may be changed. What valtio holds by reference stays as it is. A session's values are no
 * snapshots, but hooks share them, so with `isSaved` all plain data is copied.
 */
export function thaw(value: unknown, isSaved: boolean, copies = new Map<unknown, object>()): unknown {
  if (!isContainer(value)) return value;
  const isPlainData = kindOf(value) !== "instance" && (isSaved || Object.keys(value).length === 0);
  if (!isPlainData && !isSnapshot(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value));
  copies.set(value, copy);
  for (const key of Object.keys(value)) {
    const part = thaw(field(value, key), isSaved, copies);
    Object.defineProperty(copy, key, { value: part, enumerable: true, writable: true, configurable: true });
  }
  return copy;
}
