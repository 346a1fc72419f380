// Works out which rows are in view and where, from the anchor outwards.
import { followAnchor, type Keys, NEARBY, neighboursOf } from "./keys";
import {
  type Anchor,
  clamp,
  endAnchor,
  type Move,
  type Position,
  type RowHeight,
  type Rows,
  startPosition,
  sum,
} from "./position";

/** Rows that follow each other. */
interface Run {
  readonly first: number;
  /** Where the first one starts, which is at or above the top of the view. */
  readonly top: number;
  readonly heights: readonly number[];
}

export interface Layout extends Run {
  readonly keys: readonly string[];
  /** The position from which the next render starts. */
  readonly position: Position;
  /** No row in view is still to be measured. */
  readonly isSettled: boolean;
  readonly isAtStart: boolean;
}

type HeightAt = (index: number) => number;

const NO_ROWS = { first: 0, top: 0, heights: [], keys: [], isAtStart: true };

/** The rows that fill the view around an anchor. The list's start or end takes over if there would be a gap. */
function fillView(anchor: Anchor, rows: Rows, heightAt: HeightAt): Run {
  const { count, viewHeight } = rows;
  let first = anchor.index;
  let top = Math.round(anchor.y - anchor.point * heightAt(first));
  if (anchor.showsTop) top = Math.max(0, top);
  while (top > 0 && first > 0) top -= heightAt(--first);
  top = Math.min(0, top);
  while (first < count - 1 && top + heightAt(first) <= 0) top += heightAt(first++);
  const heights: number[] = [];
  let bottom = top;
  while (bottom < viewHeight && first + heights.length < count) {
    const height = heightAt(first + heights.length);
    heights.push(height);
    bottom += height;
  }
  const leavesGap = bottom < viewHeight && (first > 0 || top < 0);
  return leavesGap ? fillView(endAnchor(rows), rows, heightAt) : { first, top, heights };
}

/** The first row that starts in the upper half of the view, or else the one that covers that half. */
function anchorOf({ first, top, heights }: Run, { viewHeight }: Rows): Anchor {
  const next = top + (heights[0] ?? 0);
  const isNext = top < 0 && heights.length > 1 && next <= viewHeight / 2;
  return isNext ? { index: first + 1, point: 0, y: next } : { index: first, point: 0, y: top };
}

function anchorAtTop(given: number, rows: Rows): Anchor {
  const top = Math.max(0, Math.round(given));
  const index = Math.floor(top / rows.usualHeight);
  return index >= rows.count ? endAnchor(rows) : { index, point: 0, y: index * rows.usualHeight - top };
}

function applyMove(anchor: Anchor, move: Move, rows: Rows, heightAt: HeightAt, isOpening: boolean): Anchor {
  const { count, viewHeight, usualHeight } = rows;
  if ("top" in move) return anchorAtTop(move.top, rows);
  if ("share" in move) {
    const index = Math.min(count - 1, Math.floor(move.share * count));
    return { index, point: move.share * count - index, y: move.share * viewHeight };
  }
  const run = fillView(anchor, rows, heightAt);
  const now = anchorOf(run, rows);
  if ("by" in move) {
    // A long way is not walked row by row.
    const isFar = Math.abs(move.by) > viewHeight + NEARBY * usualHeight;
    return isFar ? anchorAtTop(now.index * usualHeight - now.y + move.by, rows) : { ...now, y: now.y - move.by };
  }
  const index = Math.min(move.reveal, count - 1);
  if (index <= run.first || isOpening) return { index, point: 0, y: 0 };
  const upToRow = run.heights.slice(0, index - run.first + 1);
  const isWhole = upToRow.length > index - run.first && run.top + sum(upToRow) <= viewHeight;
  return isWhole ? anchor : { index, point: 1, y: viewHeight, showsTop: true };
}

/**
 * Adds the nearby rows that were in view before. An estimate may have pushed them out, and unmounting would lose their
 * state.
 */
function withFormerRows(run: Run, wasInView: (index: number) => boolean, count: number, heightAt: HeightAt): Run {
  let [first, end] = [run.first, run.first + run.heights.length];
  const [least, most] = [Math.max(0, first - NEARBY), Math.min(count, end + NEARBY)];
  for (let index = first - 1; index >= least; index--) if (wasInView(index)) first = index;
  for (let index = end; index < most; index++) if (wasInView(index)) end = index + 1;
  const heights = Array.from({ length: end - first }, (_, row) => heightAt(first + row));
  return { first, top: run.top - sum(heights.slice(0, run.first - first)), heights };
}

function anchoredAt(anchor: Anchor, from: Position, rows: Rows): Position {
  const { index } = anchor;
  return { ...from, anchor, key: rows.keyAt(index), neighbours: neighboursOf(index, rows), count: rows.count };
}

/** Laying out the position that this returns gives the same result, so a render can store it. */
export function layOut(from: Position, rows: Rows, keys: Keys): Layout {
  const { count, viewHeight, usualHeight, isMeasured, sticksToEnd } = rows;
  if (count === 0) return { ...NO_ROWS, position: startPosition(), isSettled: true };
  const known = new Map(isMeasured ? from.heights : []);
  const heightAt: HeightAt = (index) => (isMeasured && known.get(rows.keyAt(index))) || usualHeight;

  const follows = sticksToEnd && from.isAtEnd;
  let anchor = follows ? endAnchor(rows) : followAnchor(from, rows);
  // A list that has not shown its rows yet opens with a revealed row at the top.
  const isOpening = viewHeight === 0 || (from.count > 0 && from.heights.length === 0);
  for (const move of from.moves) anchor = applyMove(anchor, move, rows, heightAt, isOpening);
  const isEndAnchor = anchor.index === count - 1 && anchor.point === 1 && anchor.y === viewHeight && !anchor.showsTop;
  if (viewHeight === 0) {
    // Where the end is depends on the size of the view, so that move waits for it.
    const moves = isEndAnchor && !follows ? [{ top: Number.MAX_SAFE_INTEGER }] : [];
    const position = { ...anchoredAt(anchor, from, rows), isAtEnd: follows && isEndAnchor, moves };
    return { ...NO_ROWS, position, isSettled: false };
  }

  let run = fillView(anchor, rows, heightAt);
  const isKnown = (index: number): boolean => known.has(rows.keyAt(index));
  const isSettled = !isMeasured || run.heights.every((_, row) => isKnown(run.first + row));
  if (!isSettled) run = withFormerRows(run, isKnown, count, heightAt);

  const end = run.first + run.heights.length;
  const shownKeys = run.heights.map((_, row) => rows.keyAt(run.first + row));
  if (keys.findRepeats(run.first, shownKeys)) return layOut(from, rows, keys);
  if (isSettled) anchor = anchorOf(run, rows);
  const base = { ...anchoredAt(anchor, from, rows), moves: [] };
  const position: Position = isSettled
    ? {
        ...base,
        heights: shownKeys.map((key, row): RowHeight => [key, run.heights[row] ?? 0]),
        isAtEnd: end === count && run.top + sum(run.heights) <= viewHeight,
        startKey: run.first === 0 ? shownKeys[0] : undefined,
        endKey: end === count ? shownKeys.at(-1) : undefined,
      }
    : { ...base, isAtEnd: isEndAnchor };
  return { ...run, keys: shownKeys, position, isSettled, isAtStart: run.first === 0 && run.top === 0 };
}

/**
 * The position of the scroll bar from 0 to 1, for rows of uneven heights. It is the share of the way at which the list
 * and the view meet, as a `share` move has it, and so it grows steadily however wrong the estimate is.
 */
export function shareOf({ first, top, heights }: Run, { count, viewHeight }: Rows): number {
  let y = top;
  for (const [row, height] of heights.entries()) {
    const index = first + row;
    const before = y - (index / count) * viewHeight;
    y += height;
    const after = y - ((index + 1) / count) * viewHeight;
    if (after >= 0) return clamp((index + (after === before ? 0 : before / (before - after))) / count, 0, 1);
  }
  return 1;
}
