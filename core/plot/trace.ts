import type { CoordinateFrame } from "./frame";
import { type Series, valueAt } from "./series";

/** What can be seen of a line. */
export interface Trace {
  /** Four numbers to a segment: x and y of its start, and of its end. */
  readonly segments: number[];
  /** x and y of each point that has a gap on both sides. */
  readonly isolatedPoints: number[];
  /** The length of all segments, in pixels. */
  length: number;
}

/** Adds the part of a segment that is in the frame, by Liang and Barsky's method. QPainter here has no clipping. */
function addClipped(trace: Trace, frame: CoordinateFrame, x: number, y: number, toX: number, toY: number): void {
  const [dx, dy] = [toX - x, toY - y];
  let [enters, leaves] = [0, 1];
  const cut = (outwards: number, room: number): void => {
    if (outwards < 0) enters = Math.max(enters, room / outwards);
    else if (outwards > 0) leaves = Math.min(leaves, room / outwards);
    else if (room < 0) leaves = -1;
  };
  cut(-dx, x - frame.left);
  cut(dx, frame.right - x);
  cut(-dy, y - frame.top);
  cut(dy, frame.bottom - y);
  if (enters > leaves || (dx === 0 && dy === 0)) return;
  const end = leaves === 1 ? [toX, toY] : [x + dx * leaves, y + dy * leaves];
  trace.segments.push(x + dx * enters, y + dy * enters, ...end);
  trace.length += Math.hypot(dx, dy) * (leaves - enters);
}

/** Of neighbours in one column of pixels, the first, the highest, the lowest and the last draw the same as all. */
export function traceLine({ x, y }: Series, frame: CoordinateFrame): Trace {
  const trace: Trace = { segments: [], isolatedPoints: [], length: 0 };
  // Past the end it is NaN, as in a gap.
  const xAt = (index: number): number => (index < x.length ? frame.toX(valueAt(x, index)) : Number.NaN);
  const yAt = (index: number): number => frame.toY(valueAt(y, index));
  let previous = -1;
  let runStart = 0;
  for (let first = 0; first < x.length; ) {
    const column = Math.floor(xAt(first));
    let [last, low, high] = [first, first, first];
    if (Number.isNaN(column)) {
      previous = -1;
      runStart = ++first;
      continue;
    }
    while (Math.floor(xAt(last + 1)) === column) {
      last++;
      if (valueAt(y, last) < valueAt(y, low)) low = last;
      if (valueAt(y, last) > valueAt(y, high)) high = last;
    }
    for (const index of [first, Math.min(low, high), Math.max(low, high), last]) {
      if (previous >= 0 && index !== previous)
        addClipped(trace, frame, xAt(previous), yAt(previous), xAt(index), yAt(index));
      previous = index;
    }
    const isIsolated = first === runStart && Number.isNaN(xAt(last + 1)) && yAt(low) - yAt(high) < 1;
    if (isIsolated && frame.holds(xAt(first), yAt(first))) trace.isolatedPoints.push(xAt(first), yAt(first));
    first = last + 1;
  }
  return trace;
}
