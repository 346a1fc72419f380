// Reads the keys of rows, and finds the anchor again after the rows have changed.
import { toError } from "../../reconciler/errors";
import { show } from "../checks";
import { type Anchor, clamp, type Position, type Rows, sum } from "./position";

/** How far a row is looked for, so that a list whose rows are all new does not read every key. */
const FARTHEST_SEARCH = 10_000;

/** How many rows may come or go between two rows in view in one update, for both to be recognised. */
export const NEARBY = 100;

/** For each key that was met twice, two rows that have it. A list keeps this from render to render. */
export type Repeats = Map<string, readonly [number, number]>;

/** The keys of one render. A row whose key cannot be used gets one from its index. */
export class Keys {
  /** What is wrong, by its kind. One mistake mostly shows in every row, so only the first of each kind is kept. */
  readonly problems = new Map<string, { message: string; cause?: unknown }>();

  constructor(
    private rowKey: ((index: number) => unknown) | undefined,
    count: number,
    private readonly repeats: Repeats,
  ) {
    const [once, again] = count > 0 ? [this.read(0), this.read(0)] : [];
    if (once !== again) {
      this.note("unstable", "rowKey gives another key each time that it is called for the same row.");
      this.rowKey = undefined;
    }
    for (const [key, indexes] of repeats) {
      if (indexes.every((index) => index < count && this.read(index) === key)) this.noteRepeat(key);
      else repeats.delete(key);
    }
  }

  readonly at = (index: number): string => {
    const key = this.read(index);
    return this.repeats.has(key) ? `\0${index}` : key;
  };

  /** Returns whether any of these rows have the same key, which `at` then no longer gives. */
  findRepeats(first: number, keys: readonly string[]): boolean {
    const [seen, before] = [new Map<string, number>(), this.repeats.size];
    for (const [row, key] of keys.entries()) {
      const earlier = seen.get(key);
      seen.set(key, first + row);
      if (earlier === undefined) continue;
      this.repeats.set(key, [earlier, first + row]);
      this.noteRepeat(key);
    }
    return this.repeats.size > before;
  }

  private read(index: number): string {
    if (!this.rowKey) return String(index);
    try {
      const key = this.rowKey(index);
      if (typeof key === "string" || (typeof key === "number" && !Number.isNaN(key))) return String(key);
      this.note("type", `rowKey must return a string or a number, but for row ${index} it returned ${show(key)}.`);
    } catch (error) {
      this.note("threw", `rowKey failed for row ${index}: ${toError(error).message}`, error);
    }
    return `\0${index}`;
  }

  private noteRepeat(key: string): void {
    this.note("repeat", `rowKey gives the key ${show(key)} more than once. Give each row a key of its own.`);
  }

  private note(kind: string, message: string, cause?: unknown): void {
    if (!this.problems.has(kind)) this.problems.set(kind, { message, cause });
  }
}

/** The index of any row that has one of these keys, searched outwards from the likely places. */
function findAny(keys: ReadonlySet<string>, likely: readonly number[], { count, keyAt }: Rows): number | undefined {
  for (let distance = 0; keys.size > 0 && distance <= Math.min(count, FARTHEST_SEARCH); distance++) {
    for (const start of likely) {
      for (const index of [start + distance, start - distance]) {
        if (index >= 0 && index < count && keys.has(keyAt(index))) return index;
      }
    }
  }
  return undefined;
}

/** The keys before and after a row. An end of the list counts as a neighbour. */
export function neighboursOf(index: number, { count, keyAt }: Rows): Position["neighbours"] {
  return [index > 0 ? keyAt(index - 1) : "\0start", index < count - 1 ? keyAt(index + 1) : "\0end"];
}

/** Another row that was in view, as an anchor where it stood. With `inPairs`, its next row must still follow it. */
function findStandIn(from: Position, likely: readonly number[], rows: Rows, inPairs: boolean): Anchor | undefined {
  const { anchor, key, heights } = from;
  const keys = heights.map(([other]) => other);
  const place = keys.indexOf(key ?? "");
  const found = place < 0 ? undefined : findAny(new Set(keys.toSpliced(place, 1)), likely, rows);
  if (found === undefined) return undefined;
  const indexes = new Map<string | undefined, number>();
  const reach = heights.length + NEARBY;
  for (let near = Math.max(0, found - reach); near < Math.min(rows.count, found + reach); near++) {
    indexes.set(rows.keyAt(near), near);
  }
  const topOf = (row: number): number => sum(heights.slice(0, row).map(([, height]) => height));
  const anchorTop = Math.round(anchor.y - anchor.point * (heights[place]?.[1] ?? 0));
  const order = [...keys.keys()];
  for (const row of [...order.slice(place + 1), ...order.slice(0, place).reverse()]) {
    const index = indexes.get(keys[row]);
    if (index === undefined || (inPairs && indexes.get(keys[row + 1]) !== index + 1)) continue;
    return { index, point: 0, y: anchorTop + topOf(row) - topOf(place) };
  }
  return undefined;
}

/** The anchor at its row's new index. If that row has gone, or has moved away alone, another one takes over. */
export function followAnchor(from: Position, rows: Rows): Anchor {
  const { anchor, key, count, neighbours } = from;
  const inList = (index: number): number => clamp(index, 0, rows.count - 1);
  const likely = [...new Set([inList(anchor.index), inList(anchor.index + rows.count - count)])];
  const unmoved = { ...anchor, index: inList(anchor.index) };
  // A key that was made from an index says nothing of where its row went.
  if (key === undefined || key.startsWith("\0")) return unmoved;
  const index = findAny(new Set([key]), likely, rows);
  if (index === undefined) return findStandIn(from, likely, rows, false) ?? unmoved;
  const followed = { ...anchor, index };
  if (neighboursOf(index, rows).some((neighbour, side) => neighbour === neighbours[side])) return followed;
  // A list that is sorted anew while it shows its start goes on showing its start.
  return findStandIn(from, likely, rows, true) ?? (anchor.index === 0 ? unmoved : followed);
}
