import { type Children, createElement } from "../../reconciler/element";
import { ScrollBar } from "../elements/sliders";
import { type Layout, shareOf } from "./layout";
import { clamp, type Move, type Rows, sum } from "./position";

// A scroll bar counts in 32 bits, and adds its page to its maximum.
const MAX_BAR_STEPS = 2 ** 30;
/** An arrow key scrolls uneven rows by no more than this, however high they are. */
const LONGEST_LINE = 40;

/** How far an arrow key and a page key scroll, in pixels. */
export function stepsOf({ isMeasured, usualHeight, viewHeight }: Rows): { line: number; page: number } {
  const line = isMeasured ? Math.min(usualHeight, LONGEST_LINE) : usualHeight;
  return { line, page: Math.max(line, viewHeight - line) };
}

export function scrollBarFor(
  layout: Layout,
  rows: Rows,
  drag: { current: boolean },
  move: (move: Move) => void,
): Children {
  const { count, usualHeight, viewHeight, isMeasured } = rows;
  const { line, page } = stepsOf(rows);
  const end = Math.max(0, (count - layout.heights.length) * usualHeight + sum(layout.heights) - viewHeight);
  const scale = Math.max(1, Math.ceil(end / MAX_BAR_STEPS));
  const maxValue = Math.ceil(end / scale);
  const placeOnBar = (): number => {
    if (!isMeasured) return Math.ceil((layout.first * usualHeight - layout.top) / scale);
    if (layout.isAtStart) return 0;
    return layout.position.isAtEnd ? maxValue : clamp(Math.round(shareOf(layout, rows) * maxValue), 1, maxValue - 1);
  };
  const value = clamp(placeOnBar(), 0, maxValue);
  const onChange = (next: number): void => {
    if (!isMeasured) move({ top: next * scale });
    else if (drag.current || next === 0 || next === maxValue) move({ share: next / maxValue });
    // A click on an arrow or on the track scrolls by exact pixels.
    else move({ by: (next - value) * scale });
  };
  const setDragging = (isDragging: boolean) => (): void => {
    drag.current = isDragging;
  };
  return createElement(ScrollBar, {
    value,
    maxValue,
    singleStep: Math.ceil(line / scale),
    pageStep: Math.ceil(page / scale),
    onChange,
    ...(isMeasured && { onSliderPress: setDragging(true), onSliderRelease: setDragging(false) }),
  });
}

/**
 * Whether a list of measured rows shows its bar. Rows that get lower as they get narrower, as pictures do, may fit only
 * beside the bar. It is then held until a size changes, as it would otherwise come and go for ever.
 */
export type BarState = "none" | "new" | "shown" | "held";

export function nextBarState(bar: BarState, overflows: boolean): BarState {
  if (overflows) return bar === "none" ? "new" : "shown";
  return bar === "new" || bar === "held" ? "held" : "none";
}
