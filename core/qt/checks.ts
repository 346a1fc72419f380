/** What a value may be. TypeScript cannot see NaN, a range, or a value that came from JSON. */
export interface AnyCheck {
  /** Completes "must be …". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** Completes "but …", for a value that is too large to show whole. */
  fault?(value: unknown): string | undefined;
}

/** A check for exactly one type. `in out` keeps it from standing in for a wider or a narrower one. */
export interface Check<in out Value> extends AnyCheck {
  readonly accepts: (value: unknown) => value is Value;
}

export type AnyFunction = (...args: never[]) => unknown;

/** What can be shown as text. */
export type Text = string | number | bigint;

const INT_LIMIT = 2 ** 31 - 1;

/** Makes a check. Name its type, as in `check<number>(…)`: the compiler takes your word that `accepts` tests for it. */
export function check<Value>(expected: string, accepts: (value: unknown) => boolean): Check<NoInfer<Value>> {
  return { expected, accepts: accepts as Check<Value>["accepts"] };
}

/** For a prop whose `write` finds and reports its problems. */
export const anything = <Value>(): Check<NoInfer<Value>> => check<Value>("anything", () => true);
export const aString = check<string>("a string", (value) => typeof value === "string");
export const aBoolean = check<boolean>("true or false", (value) => typeof value === "boolean");
export const aNull = check<null>("null", (value) => value === null);
export const aFunction = check<AnyFunction>("a function", (value) => typeof value === "function");
export const aNumber = check<number>("a finite number", Number.isFinite);
export const aText = check<Text>("a string or a number", (value) =>
  ["string", "number", "bigint"].includes(typeof value),
);

export function anInteger(min = -INT_LIMIT, max = INT_LIMIT): Check<number> {
  return check<number>(
    `a whole number from ${min} to ${max}`,
    (value) => typeof value === "number" && Number.isInteger(value) && value >= min && value <= max,
  );
}

/** Accepts the names in a list, or the keys of an object. */
export function oneOf<const Name extends string>(names: readonly Name[]): Check<NoInfer<Name>>;
export function oneOf<Name extends string>(names: Readonly<Record<Name, unknown>>): Check<NoInfer<Name>>;
export function oneOf(names: object): Check<string> {
  const list: readonly unknown[] = Array.isArray(names) ? names : Object.keys(names);
  return check<string>(`one of ${list.map((name) => `"${name}"`).join(", ")}`, (value) => list.includes(value));
}

export function listOf<Item>(item: Check<Item>): Check<readonly Item[]> {
  const accepts = (value: unknown): boolean => Array.isArray(value) && Array.from(value).every(item.accepts);
  return check<readonly Item[]>(`a list in which each is ${item.expected}`, accepts);
}

export function pairOf<First, Second>(first: Check<First>, second: Check<Second>): Check<readonly [First, Second]> {
  return check<readonly [First, Second]>(
    `a pair of ${first.expected}${second.expected === first.expected ? "" : `, and ${second.expected}`}`,
    (value) => Array.isArray(value) && value.length === 2 && first.accepts(value[0]) && second.accepts(value[1]),
  );
}

export function either<A, B>(a: Check<A>, b: Check<B>): Check<A | B> {
  return check<A | B>(`${a.expected}, or ${b.expected}`, (value) => a.accepts(value) || b.accepts(value));
}

export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  // Not imported, as it would cost every app 2 MB and some milliseconds at its start.
  const { inspect } = process.getBuiltinModule("node:util");
  return inspect(value, { depth: 2, maxArrayLength: 8, maxStringLength: 80, breakLength: Infinity });
}

/** For the argument of a function. A bad prop is reported instead, so that the app goes on. */
export function assertValid(what: string, { accepts, expected }: AnyCheck, value: unknown): void {
  if (!accepts(value)) throw new TypeError(`${what} must be ${expected}, but is ${show(value)}.`);
}

/** What people who come from the web call our props. */
const OUR_NAMES = new Map([
  ["value", "text"],
  ["disabled", "enabled"],
  ["placeholder", "placeholderText"],
  ["className", "cssClass"],
  ["autoFocus", "focusOpen"],
  ["onClick", "onSelect"],
]);

/** ` Did you mean "x"?`, or nothing if no name is near. */
export function suggest(name: string, names: readonly string[]): string {
  const ours = OUR_NAMES.get(name);
  if (ours && names.includes(ours)) return ` Did you mean "${ours}"?`;
  const { closest, distance } = require("fastest-levenshtein") as typeof import("fastest-levenshtein");
  const nearest = closest(name, names);
  return nearest && distance(name, nearest) <= Math.max(2, name.length / 2) ? ` Did you mean "${nearest}"?` : "";
}

const warned = new Map<string, number>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(message);
  warned.set(message, Date.now());
}

/** The warnings of this process, each with the last time that it applied. */
export function pastWarnings(): ReadonlyMap<string, number> {
  return warned;
}
