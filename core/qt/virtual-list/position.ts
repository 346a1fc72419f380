// Where a list is scrolled to. It is told by one row, the anchor, and not by a distance from the top. So nothing needs
// the heights of the rows out of view, and no change to those rows can move the view.

export interface Anchor {
  readonly index: number;
  /** A point of the row, from 0 for its top to 1 for its bottom. */
  readonly point: number;
  /** How far that point is below the top of the view. */
  readonly y: number;
  /** The row is being revealed, so its top must show even if it is higher than the view. */
  readonly showsTop?: boolean;
}

export type RowHeight = readonly [key: string, height: number];

/** A request to scroll. `share` is a position of the scroll bar, from 0 to 1. */
export type Move = { by: number } | { top: number } | { share: number } | { reveal: number };

export interface Position {
  readonly anchor: Anchor;
  /** The anchor's key, and the count of rows to which its index belongs. */
  readonly key: string | undefined;
  readonly count: number;
  /** The keys before and after the anchor's, which tell whether its row has moved or others have come and gone. */
  readonly neighbours: readonly string[];
  /** The rows that were last in view, in order. */
  readonly heights: readonly RowHeight[];
  readonly isAtEnd: boolean;
  /** The keys of the first and the last row of the list, while they are in view. */
  readonly startKey?: string;
  readonly endKey?: string;
  /** These wait for the next render, which knows the newest rows. */
  readonly moves: readonly Move[];
}

/** The rows and the view, as one render has them. */
export interface Rows {
  readonly count: number;
  readonly viewHeight: number;
  /** The height of every row, or the estimate if rows are measured. */
  readonly usualHeight: number;
  readonly isMeasured: boolean;
  readonly sticksToEnd: boolean;
  keyAt(index: number): string;
}

/** A list that has no rows yet is at its end. */
export function startPosition(moves: readonly Move[] = []): Position {
  const anchor = { index: 0, point: 0, y: 0 };
  return { anchor, key: undefined, count: 0, neighbours: [], heights: [], isAtEnd: true, moves };
}

export function endAnchor({ count, viewHeight }: Rows): Anchor {
  return { index: count - 1, point: 1, y: viewHeight };
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export const sum = (heights: readonly number[]): number => heights.reduce((total, height) => total + height, 0);
