// What a data view needs to know of its rows. A position counts the rows in the order in which they are shown, which
// in a table that has sorted itself is not the order of their indexes.
import type { Key } from "../../reconciler/element";
import type { NativeCell, NativeColumn } from "../addon/data-view-types";
import type { TableSort } from "./table-types";

export const ROW_FLAGS = { selected: 1, expandable: 2, expanded: 4, placeholder: 8 } as const;

export interface DrawnRow {
  flags: number;
  depth: number;
  cells: NativeCell[];
}

/** A cell that can be edited as text. */
export interface CellEdit {
  text: string;
  /** What a screen reader calls the editor. */
  name: string;
  /** Returns what tells the app of the new value, or undefined if the text is no valid value. */
  read(text: string): (() => void) | undefined;
}

export interface Columns {
  readonly keys: readonly string[];
  readonly sort: TableSort | undefined;
  /** The columns as they are in a view of this width. */
  layOut(viewWidth: number): NativeColumn[];
  sortBy(column: number): void;
  resize(column: number, width: number): void;
  resizeBy(column: number, pixels: number): void;
}

export interface Branches {
  /** Undefined for a node that has no children. */
  isExpanded(position: number): boolean | undefined;
  setExpanded(position: number, open: boolean): void;
  /** -1 for a top node. */
  parentOf(position: number): number;
  /** Loads again if this row stands for children that failed to load, and returns whether it does. */
  retry(position: number): boolean;
  reload(key: Key | undefined): void;
  /** Opens the nodes that hide this one. */
  uncover(key: Key): void;
}

export interface Rows {
  readonly count: number;
  /** The rows come from `getRow`, so they must not all be read. */
  readonly isPaged?: boolean;
  readonly canReorder?: boolean;
  readonly columns?: Columns;
  readonly branches?: Branches;
  /** Takes in the element's props. With `afresh`, the rows may have been changed in place. */
  update(afresh: boolean): void;
  /** Undefined outside the rows, and for a row that is still loading. */
  keyAt(position: number): Key | undefined;
  /** The position of a key or -1, if that is known without a search. */
  lookUp?(key: Key): number | undefined;
  positionOfIndex?(index: number): number;
  draw(position: number): DrawnRow;
  /** The text by which typing finds the row. */
  textAt(position: number, column: number): string;
  /** What `onActivate` and a `contextMenu` function get for the row. Undefined while it is loading. */
  argumentsAt(position: number): unknown[] | undefined;
  editAt(position: number, column: number): CellEdit | undefined;
  /** What toggles the check box of a cell, if it has one that the user can change. */
  toggleAt(position: number, column: number): (() => void) | undefined;
  /** The texts of the rows that have these keys, in the order shown. */
  copy(keys: ReadonlySet<Key>): string[][];
  /** Runs when the rows in view have been drawn. */
  afterDraw?(start: number, end: number, selected: ReadonlySet<Key>): void;
  dispose?(): void;
}

/** A row, and where it was last seen. It has no key yet if it has been loading ever since. */
export interface Place {
  readonly key: Key | undefined;
  readonly position: number;
}

/** How far to either side of its last position a row from `getRow` is looked for. */
const PAGED_SEARCH_DISTANCE = 100;

export function isKey(value: unknown): value is Key {
  return typeof value === "string" || typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value));
}

export const placeAt = (rows: Rows, position: number): Place => ({ key: rows.keyAt(position), position });

export const clamp = (value: number, lowest: number, highest: number): number =>
  Math.max(lowest, Math.min(highest, value));

/**
 * The position of a key, or -1. The search goes outwards from `near`, as rows seldom move far. `shift` is how many rows
 * have been added since, which is how far the row has moved if they all came before it.
 */
export function findKey(rows: Rows, key: Key, near: number, shift = 0): number {
  if (rows.keyAt(near) === key) return near;
  const known = rows.lookUp?.(key);
  if (known !== undefined) return known;
  if (shift !== 0 && rows.keyAt(near + shift) === key) return near + shift;
  const start = clamp(near, 0, rows.count);
  const reach = rows.isPaged ? PAGED_SEARCH_DISTANCE : Math.max(start, rows.count - start);
  for (let distance = 0; distance <= reach; distance++) {
    if (rows.keyAt(start + distance) === key) return start + distance;
    if (rows.keyAt(start - distance) === key) return start - distance;
  }
  return -1;
}

/** Where a row is after the rows have changed, or undefined if it has gone. */
export function follow(rows: Rows, place: Place, shift: number): Place | undefined {
  const { key, position } = place;
  if (key === undefined) return position < rows.count ? placeAt(rows, position) : undefined;
  // What is loading there may be the same row, and a search would have the app load its neighbours too.
  if (rows.isPaged && position < rows.count && rows.keyAt(position) === undefined) return place;
  const found = findKey(rows, key, position, shift);
  return found < 0 ? undefined : { key, position: found };
}

/** The positions of the rows that have these keys. It reads all rows, so it is not for paged ones. */
export function positionsOf(rows: Rows, keys: ReadonlySet<Key>): number[] {
  const positions: number[] = [];
  for (let position = 0; position < rows.count; position++) {
    if (keys.has(rows.keyAt(position) as Key)) positions.push(position);
  }
  return positions;
}
