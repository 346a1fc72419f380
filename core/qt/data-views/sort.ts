// The order of a table that sorts itself. Rows with equal values keep their order, and empty values come last.
import { textOfValue } from "./cells";
import { compareText } from "./compare-text";
import { sortRoughly } from "./rough-order";
import type { AnyColumn, AnyRow } from "./table-types";

/** Indexes of rows, in the order shown. */
export type Order = Uint32Array;

export interface Sorted {
  readonly rows: readonly AnyRow[];
  readonly key: string;
  readonly sign: 1 | -1;
  readonly compare: AnyColumn["compare"];
  readonly order: Order;
}

type Request = Omit<Sorted, "order">;
type CompareIndexes = (a: number, b: number) => number;

/** Below this many rows, a plain sort is quick enough. */
const FEWEST_FOR_SHORTCUTS = 2000;
const DIGIT_BITS = 11;

const isEmpty = (value: unknown): boolean => value == null || Number.isNaN(value instanceof Date ? +value : value);
const isNumeric = (value: unknown): boolean =>
  typeof value === "number" || typeof value === "bigint" || typeof value === "boolean" || value instanceof Date;

/** Numbers come before text, and within text "file 9" comes before "file 10". */
function compareValues(a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (isNumeric(a) !== isNumeric(b)) return isNumeric(a) ? -1 : 1;
  if (!isNumeric(a)) return compareText(textOfValue(a), textOfValue(b));
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

function comparing({ sign, compare }: Request, valueAt: (index: number) => unknown): CompareIndexes {
  if (compare) return (a, b) => sign * compare(valueAt(a), valueAt(b)) || a - b;
  return (a, b) => {
    const first = valueAt(a);
    const second = valueAt(b);
    if (isEmpty(first) || isEmpty(second)) return +isEmpty(first) - +isEmpty(second) || a - b;
    return sign * compareValues(first, second) || a - b;
  };
}

/** The low and the high halves of each value's bits, in a form that sorts as whole numbers do. Undefined for text. */
function sortableBits({ rows, key, sign }: Request): [Uint32Array, Uint32Array] | undefined {
  const [low, high] = [new Uint32Array(rows.length), new Uint32Array(rows.length)];
  const bytes = new DataView(new ArrayBuffer(8));
  for (let index = 0; index < rows.length; index++) {
    const value = rows[index]?.[key];
    if (typeof value !== "number" && value != null && (typeof value === "bigint" || !isNumeric(value)))
      return undefined;
    // Adding 0 turns -0 into 0, which has other bits.
    const number = value == null ? Number.NaN : sign * Number(value) + 0;
    bytes.setFloat64(0, number);
    const flip = number < 0 ? -1 : 0;
    low[index] = Number.isNaN(number) ? -1 : bytes.getUint32(4) ^ flip;
    high[index] = Number.isNaN(number) ? -1 : bytes.getUint32(0) ^ (flip | 0x80000000);
  }
  return [low, high];
}

/** Sorts `from` into `to` by one digit. Returns false, and leaves `to` alone, if all have the same digit. */
function sortByDigit(words: Uint32Array, shift: number, from: Order, to: Order): boolean {
  const mask = 2 ** DIGIT_BITS - 1;
  const starts = new Uint32Array(mask + 2);
  for (let index = 0; index < words.length; index++)
    (starts[(((words[index] as number) >>> shift) & mask) + 1] as number)++;
  if (starts.includes(words.length)) return false;
  for (let digit = 0; digit <= mask; digit++) (starts[digit + 1] as number) += starts[digit] as number;
  for (let position = 0; position < from.length; position++) {
    const index = from[position] as number;
    to[(starts[((words[index] as number) >>> shift) & mask] as number)++] = index;
  }
  return true;
}

function inGivenOrder(count: number): Order {
  const order = new Uint32Array(count);
  for (let index = 0; index < count; index++) order[index] = index;
  return order;
}

function isInOrder(order: Order, compare: CompareIndexes): boolean {
  for (let position = 1; position < order.length; position++) {
    if (!(compare(order[position - 1] as number, order[position] as number) < 0)) return false;
  }
  return true;
}

/** Numbers take a radix sort, which is several times as quick as a sort that calls a function to compare. */
function sortAll(request: Request): Order {
  const { rows, key, compare } = request;
  let order = inGivenOrder(rows.length);
  const bits = !compare && rows.length >= FEWEST_FOR_SHORTCUTS ? sortableBits(request) : undefined;
  if (!bits) {
    const values = Array.from(rows, (row) => row?.[key]);
    const compareIndexes = comparing(request, (index) => values[index]);
    if (!compare && rows.length >= FEWEST_FOR_SHORTCUTS) {
      sortRoughly(order, values, request.sign);
      if (isInOrder(order, compareIndexes)) return order;
    }
    return new Uint32Array(Array.from(order).sort(compareIndexes));
  }
  let spare: Order = new Uint32Array(rows.length);
  for (const words of bits) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (sortByDigit(words, shift, order, spare)) [order, spare] = [spare, order];
    }
  }
  return order;
}

/** The indexes at which the value to sort by is new. */
function changedIndexes({ rows, key }: Request, old: readonly AnyRow[]): number[] {
  const changed: number[] = [];
  for (let index = 0; rows !== old && index < rows.length; index++) {
    const row = rows[index];
    if (index >= old.length || (row !== old[index] && !Object.is(row?.[key], old[index]?.[key]))) changed.push(index);
  }
  return changed;
}

/** Takes the changed rows out of an order, and puts each where it now belongs. */
function merge(old: Order, changed: number[], count: number, compare: CompareIndexes): Order {
  const isChanged = new Uint8Array(count);
  for (const index of changed) isChanged[index] = 1;
  const kept = new Uint32Array(count - changed.length);
  for (let position = 0, length = 0; position < old.length; position++) {
    const index = old[position] as number;
    if (isChanged[index] === 0) kept[length++] = index;
  }
  const order = new Uint32Array(count);
  let taken = 0;
  changed.sort(compare).forEach((index, inserted) => {
    let [low, high] = [taken, kept.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compare(kept[middle] as number, index) < 0) low = middle + 1;
      else high = middle;
    }
    order.set(kept.subarray(taken, low), taken + inserted);
    order[low + inserted] = index;
    taken = low;
  });
  order.set(kept.subarray(taken), taken + changed.length);
  return order;
}

/** Sorts the rows. If few differ from those that were sorted `before`, only these are sorted. */
export function sortRows(request: Request, before: Sorted | undefined): Sorted {
  const { rows, key, sign } = request;
  if (before?.key !== key || before.sign !== sign) return { ...request, order: sortAll(request) };
  const changed = changedIndexes(request, before.rows);
  if (changed.length > rows.length / 8) return { ...request, order: sortAll(request) };
  const compare = comparing(request, (index) => rows[index]?.[key]);
  const isSame = changed.length === 0 && rows.length === before.rows.length;
  const order = isSame ? before.order : merge(before.order, changed, rows.length, compare);
  // A `compare` that is written inline is a new function at each render, and mostly gives the same order.
  const holds = request.compare === before.compare || isInOrder(order, compare);
  return { ...request, order: holds ? order : sortAll(request) };
}
