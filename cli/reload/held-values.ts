import { isProxy } from "node:util/types";
import { entriesOf, field, type Kind, kindOf } from "../../core/tooling";
import { privateValuesOf } from "./class-members";

function isObject(value: unknown): value is object {
  return typeof value === "function" || (typeof value === "object" && value !== null);
}

/** The objects that an object holds, read without running any of the app's code. */
function contentsOf(value: object, kind: Kind): object[] {
  if (kind === "array") return Object.values(value).filter(isObject);
  if (kind === "map" || kind === "set") return [...entriesOf(value)].flat().filter(isObject);
  if (kind !== "object" && kind !== "instance" && kind !== "error") return [];
  if (value instanceof Promise) return [Bun.peek(value)].filter(isObject);
  const contents = kind === "object" ? [] : privateValuesOf(value).filter(isObject);
  const keys = kind === "object" ? Object.keys(value) : Reflect.ownKeys(value);
  for (const key of keys) {
    const each = field(value, key);
    if (isObject(each)) contents.push(each);
  }
  return contents;
}

/**
 * Searches all that can be reached from some values, though not inside closures and proxies. State may be large, so a
 * search ends at its first find, and later searches skip what has been found to hold nothing.
 */
export class HeldValues {
  private readonly kinds = new Map<object | null, Kind | "opaque">();
  private readonly fruitful = new Set<object>();
  private readonly fruitless = new Set<object>();

  /** `isOpaque` is asked once for each prototype. */
  constructor(
    private readonly isWanted: (value: object, prototype: object | null) => boolean,
    private readonly isOpaque: (value: object) => boolean = () => false,
  ) {}

  /** Whether this is a wanted value or holds one, however indirectly. */
  leadsToWanted(root: unknown): boolean {
    if (!isObject(root)) return false;
    const holderOf = new Map<object, object | undefined>();
    const waiting: [values: object[], holder: object | undefined][] = [[[root], undefined]];
    for (const [values, holder] of waiting) {
      for (const value of values) {
        if (this.fruitless.has(value) || holderOf.has(value) || isProxy(value)) continue;
        const prototype = Object.getPrototypeOf(value);
        if (this.fruitful.has(value) || this.isWanted(value, prototype)) {
          for (let each = holder; each; each = holderOf.get(each)) this.fruitful.add(each);
          return true;
        }
        const kind = this.kindOf(value, prototype);
        const contents = kind === "opaque" ? [] : contentsOf(value, kind);
        if (contents.length === 0) continue;
        holderOf.set(value, holder);
        waiting.push([contents, value]);
      }
    }
    for (const value of holderOf.keys()) this.fruitless.add(value);
    return false;
  }

  private kindOf(value: object, prototype: object | null): Kind | "opaque" {
    if (typeof value === "function") return "function";
    const known = this.kinds.get(prototype);
    if (known) return known;
    const kind = this.isOpaque(value) ? "opaque" : kindOf(value);
    this.kinds.set(prototype, kind);
    return kind;
  }
}

/** All the objects and functions that can be reached from these. */
export function reachableFrom(roots: unknown[]): ReadonlySet<unknown> {
  const found = new Set<object>();
  new HeldValues((value) => {
    found.add(value);
    return false;
  }).leadsToWanted(roots);
  return found;
}
