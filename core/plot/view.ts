import { type Series, valueAt } from "./series";
import type { PlotRange, PlotView } from "./types";

/** Beyond this, the difference of two values could overflow. */
export const LARGEST = 1e300;
const MARGIN = 0.05;
const BAR_SHARE = 0.8;

/** Whether floating point can tell the pixels of such an axis apart. */
export function isShowable([min, max]: PlotRange): boolean {
  if (!Number.isFinite(min) || !Number.isFinite(max)) return false;
  const magnitude = Math.max(Math.abs(min), Math.abs(max));
  return magnitude <= 4 * LARGEST && max - min > Math.max(magnitude * 1e-13, 1 / LARGEST);
}

/** The width in data units that the bars at one x share. */
export function barGroupWidth(series: readonly Series[]): number {
  let spacing = Infinity;
  for (const { type, x } of series) {
    if (type !== "bar") continue;
    const sorted = x.toSorted();
    for (let index = 1; index < sorted.length; index++) {
      const step = valueAt(sorted, index) - valueAt(sorted, index - 1);
      if (step > 0 && step < spacing) spacing = step;
    }
  }
  return BAR_SHARE * (spacing === Infinity ? 1 : spacing);
}

/** The least range that holds the values it is given. */
class Extent {
  private min = Infinity;
  private max = -Infinity;

  add(value: number): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  /** With `keepsZero`, an end that is at zero gets no margin, so that bars stand on the axis. */
  toRange(margin: number, keepsZero = false): PlotRange {
    const { min, max } = this;
    if (min > max) return [0, 1];
    if (!isShowable([min, max])) {
      const reach = Math.max(1, Math.abs(min) / 10);
      return [min - reach, max + reach];
    }
    const room = (max - min) * margin;
    return [keepsZero && min === 0 ? 0 : min - room, keepsZero && max === 0 ? 0 : max + room];
  }
}

/** The view that shows all of the data, on each axis for which no range is given. */
export function fitView(series: readonly Series[], barGroup: number, given: Partial<PlotView>): PlotView {
  const [across, up] = [new Extent(), new Extent()];
  const [from, to] = given.x ?? [-Infinity, Infinity];
  for (const { type, x, y } of series) {
    const reach = type === "bar" ? barGroup / 2 : 0;
    if (type === "bar" && x.length > 0) up.add(0);
    for (let index = 0; index < x.length; index++) {
      const at = valueAt(x, index);
      across.add(at - reach);
      across.add(at + reach);
      if (at + reach >= from && at - reach <= to) up.add(valueAt(y, index));
    }
  }
  const onlyLines = series.every(({ type }) => type === "line");
  const hasBars = series.some(({ type }) => type === "bar");
  return { x: given.x ?? across.toRange(onlyLines ? 0 : MARGIN), y: given.y ?? up.toRange(MARGIN, hasBars) };
}

const orElse = (range: PlotRange, fallback: PlotRange): PlotRange => (isShowable(range) ? range : fallback);

/** Moves a range by a share of its own length. */
export function pan(range: PlotRange, share: number): PlotRange {
  const shift = (range[1] - range[0]) * share;
  return orElse([range[0] + shift, range[1] + shift], range);
}

/** Stretches a range around the place that is `share` of the way along it. */
export function zoom(range: PlotRange, share: number, factor: number): PlotRange {
  const [min, max] = range;
  const fixed = min + (max - min) * share;
  return orElse([fixed + (min - fixed) * factor, fixed + (max - fixed) * factor], range);
}
