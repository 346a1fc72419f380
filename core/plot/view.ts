import { isShowable, type Scale, type Scales } from "./scale";
import { type Series, valueAt } from "./series";
import type { PlotRange, PlotView } from "./types";

const MARGIN = 0.05;
const BAR_SHARE = 0.8;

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

  /** With `hasBars`, an end that is at the baseline gets no margin, so that bars stand on the axis. */
  toRange(scale: Scale, margin: number, hasBars = false): PlotRange {
    const { max } = this;
    // A logarithmic axis has no zero, so its bars start at the power of ten below the shortest.
    const baseline = scale.kind === "log" ? Math.ceil(this.min - 1) : scale.baseline;
    const min = hasBars ? Math.min(this.min, baseline) : this.min;
    if (this.min > max) return scale.kind === "linear" ? [0, 1] : [0, scale.reachAround(0)];
    const isSpread = isShowable([min, max], scale);
    const room = isSpread ? (max - min) * margin : scale.reachAround(min);
    const end = (at: number, by: number): number =>
      hasBars && isSpread && at === baseline ? at : Math.max(-scale.limit, Math.min(scale.limit, at + by));
    return [end(min, -room), end(max, room)];
  }
}

/** The view that shows all of the data, on each axis for which no range is given. */
export function fitView(
  series: readonly Series[],
  barGroup: number,
  scales: Scales,
  given: Partial<PlotView>,
): PlotView {
  const [across, up] = [new Extent(), new Extent()];
  const [from, to] = given.x ?? [-Infinity, Infinity];
  for (const { type, x, y } of series) {
    const reach = type === "bar" ? barGroup / 2 : 0;
    if (type === "bar" && x.length > 0 && Number.isFinite(scales.y.baseline)) up.add(scales.y.baseline);
    for (let index = 0; index < x.length; index++) {
      const at = valueAt(x, index);
      across.add(at - reach);
      across.add(at + reach);
      if (at + reach >= from && at - reach <= to) up.add(valueAt(y, index));
    }
  }
  const onlyLines = series.every(({ type }) => type === "line");
  const hasBars = series.some(({ type }) => type === "bar");
  return {
    x: given.x ?? across.toRange(scales.x, onlyLines ? 0 : MARGIN),
    y: given.y ?? up.toRange(scales.y, MARGIN, hasBars),
  };
}

/** Moves a range by a share of its own length. */
export function pan(range: PlotRange, scale: Scale, share: number): PlotRange {
  const shift = (range[1] - range[0]) * share;
  const next: PlotRange = [range[0] + shift, range[1] + shift];
  return isShowable(next, scale) ? next : range;
}

/** Stretches a range around the place that is `share` of the way along it. */
export function zoom(range: PlotRange, scale: Scale, share: number, factor: number): PlotRange {
  const [min, max] = range;
  const fixed = min + (max - min) * share;
  const next: PlotRange = [fixed + (min - fixed) * factor, fixed + (max - fixed) * factor];
  return isShowable(next, scale) ? next : range;
}
