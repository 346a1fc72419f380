import { entriesOf, field, kindOf } from "../../core/tooling";
import { privateValuesOf } from "./class-members";

/** What an object holds, read without running any of the app's code. */
function contentsOf(value: object): Iterable<unknown> {
  const kind = kindOf(value);
  if (kind === "array") return Object.values(value);
  if (kind === "map" || kind === "set") return [...entriesOf(value)].flat();
  if (kind !== "object" && kind !== "instance" && kind !== "error") return [];
  if (value instanceof Promise) return [Bun.peek(value)];
  const values = Reflect.ownKeys(value).map((key) => field(value, key));
  return kind === "object" ? values : [...values, ...privateValuesOf(value)];
}

/** All the objects and functions that can be reached from some values. It cannot see into closures and proxies. */
export class HeldValues {
  /** For each value, the objects that hold it directly. */
  private readonly holders = new Map<object, object[]>();

  constructor(roots: Iterable<unknown>, isOpaque: (value: object) => boolean = () => false) {
    for (const root of roots) this.add(root, undefined);
    for (const holder of this.holders.keys()) {
      if (kindOf(holder) === "proxy" || isOpaque(holder)) continue;
      for (const value of contentsOf(holder)) this.add(value, holder);
    }
  }

  has(value: unknown): boolean {
    return this.holders.has(value as object);
  }

  filter(test: (value: object) => boolean): object[] {
    return [...this.holders.keys().filter(test)];
  }

  /** These values and all that hold one of them, however indirectly. */
  withHolders(values: object[]): ReadonlySet<unknown> {
    const found = new Set(values);
    for (const value of found) for (const holder of this.holders.get(value) ?? []) found.add(holder);
    return found;
  }

  private add(value: unknown, holder: object | undefined): void {
    if (typeof value !== "function" && (typeof value !== "object" || value === null)) return;
    const known = this.holders.get(value);
    if (!known) this.holders.set(value, holder ? [holder] : []);
    else if (holder) known.push(holder);
  }
}
