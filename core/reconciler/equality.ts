/**
 * A symbol with which a class defines its own equality. In props, state and dependencies, two instances of a class
 * normally count as equal only if they are the same object. If the class has an `[equals](other)` method, that method
 * decides instead.
 */
export const equals: unique symbol = Symbol.for("edifice.equals");

/**
 * For our own classes that hold users' values: what must be equal besides what `[equals]` has looked at.
 * Comparing that inside `[equals]` would recurse, and lose track of cycles.
 */
export const CONTENTS: unique symbol = Symbol("contents");

/** Says whether two values count as the same. */
export type Comparer = (a: unknown, b: unknown) => boolean;

type Plain = Record<PropertyKey, unknown>;
type Collection = Map<unknown, unknown> | Set<unknown>;

// Remembering pairs costs more than comparing them, so it starts only once a value has proved large or cyclic.
const PAIRS_BEFORE_REMEMBERING = 256;

export function isPlainObject(value: unknown): value is Plain {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Structural equality, as used for props, state and dependencies. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object") return Object.is(a, b);
  return new Comparison().run(a, b);
}

/** Works through a list of pairs instead of recursing, so that no depth overflows the stack. */
class Comparison {
  private readonly waiting: object[] = [];
  private assumed: Map<object, Set<object>> | undefined;
  private pairs = 0;

  run(a: unknown, b: unknown): boolean {
    if (!this.expect(a, b)) return false;
    while (this.waiting.length > 0) {
      const right = this.waiting.pop() as object;
      const left = this.waiting.pop() as object;
      if (++this.pairs > PAIRS_BEFORE_REMEMBERING) {
        if (this.assumed?.get(left)?.has(right)) continue;
        this.assumed ??= new Map();
        this.assumed.set(left, (this.assumed.get(left) ?? new Set()).add(right));
      }
      if (!this.compare(left, right)) return false;
    }
    return true;
  }

  /** Settles a pair of primitives at once, and queues a pair of objects. */
  private expect(a: unknown, b: unknown): boolean {
    if (a === b) return true;
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
    this.waiting.push(a, b);
    return true;
  }

  private compare(a: object, b: object): boolean {
    if (isPlainObject(a)) return isPlainObject(b) && this.compareFields(a, b);
    const prototype = Object.getPrototypeOf(a);
    if (prototype !== Object.getPrototypeOf(b)) return false;
    // By prototype, as a subclass may have fields of its own.
    if (prototype === Array.prototype) return this.compareItems(a as unknown[], b as unknown[]);
    if (equals in a && typeof a[equals] === "function") {
      return Boolean(a[equals](b)) && this.expect((a as Plain)[CONTENTS], (b as Plain)[CONTENTS]);
    }
    if (prototype === Date.prototype) return Object.is((a as Date).getTime(), (b as Date).getTime());
    if (prototype === Map.prototype || prototype === Set.prototype) {
      return this.compareCollections(a as Collection, b as Collection);
    }
    if (ArrayBuffer.isView(a) || a instanceof ArrayBuffer) return bytesOf(a).equals(bytesOf(b as typeof a));
    return false;
  }

  private compareItems(a: unknown[], b: unknown[]): boolean {
    if (a.length !== b.length) return false;
    let i = 0;
    while (i < a.length && a[i] === b[i]) i++;
    // The first item that was replaced has mostly changed too. Looking into it at once spares the rest of a long list.
    const [left, right] = [a[i], b[i]];
    if (isPlainObject(left) && isPlainObject(right)) {
      if (!this.compareFields(left, right)) return false;
      i++;
    }
    for (; i < a.length; i++) if (!this.expect(a[i], b[i])) return false;
    return true;
  }

  private compareFields(a: Plain, b: Plain): boolean {
    let unmatched = 0;
    for (const key in a) {
      if (!Object.hasOwn(b, key) || !this.expect(a[key], b[key])) return false;
      unmatched++;
    }
    for (const _ in b) unmatched--;
    if (unmatched !== 0) return false;
    const symbols = Object.getOwnPropertySymbols(a);
    if (symbols.length !== Object.getOwnPropertySymbols(b).length) return false;
    for (const key of symbols) if (!Object.hasOwn(b, key) || !this.expect(a[key], b[key])) return false;
    return true;
  }

  /** In order, as an app shows them in order. */
  private compareCollections(a: Collection, b: Collection): boolean {
    if (a.size !== b.size) return false;
    const others = b.entries();
    for (const [key, value] of a.entries()) {
      const [otherKey, otherValue] = others.next().value as [unknown, unknown];
      if (!this.expect(key, otherKey) || (a instanceof Map && !this.expect(value, otherValue))) return false;
    }
    return true;
  }
}

function bytesOf(data: ArrayBufferView | ArrayBuffer): Buffer {
  // A buffer that was transferred is empty, and throws when it is viewed.
  if (data.byteLength === 0) return Buffer.alloc(0);
  return ArrayBuffer.isView(data) ? Buffer.from(data.buffer, data.byteOffset, data.byteLength) : Buffer.from(data);
}
