import type { Rect } from "../qt/addon/types";
import type { Scales } from "./scale";
import { type Series, valueAt } from "./series";
import type { PlotHover, PlotPoint, PlotView } from "./types";

/** A place on the widget, in pixels. */
export interface Pixel {
  readonly x: number;
  readonly y: number;
}

// Far enough out to keep a line's slope, and near enough to clip it exactly.
const FARTHEST = 1e12;
const HOVER_REACH = 24;

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

function pointOf({ index: series, values }: Series, index: number): PlotPoint {
  return { series, index, x: valueAt(values.x, index), y: valueAt(values.y, index) };
}

/** A view laid on a rectangle: it turns positions into pixels and back. */
export class CoordinateFrame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;

  constructor(
    readonly area: Rect,
    readonly view: PlotView,
    private readonly series: readonly Series[],
    private readonly barGroup: number,
    readonly scales: Scales,
  ) {
    [this.left, this.right] = [area.x, area.x + area.width];
    [this.top, this.bottom] = [area.y, area.y + area.height];
  }

  toX(value: number): number {
    const range = this.view.x;
    return clamp(this.left + ((value - range[0]) / (range[1] - range[0])) * this.area.width, -FARTHEST, FARTHEST);
  }

  toY(value: number): number {
    const range = this.view.y;
    return clamp(this.bottom - ((value - range[0]) / (range[1] - range[0])) * this.area.height, -FARTHEST, FARTHEST);
  }

  /** False for a gap. */
  holds(x: number, y: number): boolean {
    return x >= this.left - 0.5 && x <= this.right + 0.5 && y >= this.top - 0.5 && y <= this.bottom + 0.5;
  }

  /** How far along each axis a pixel is, from 0 to 1 inside the area. */
  shareAt({ x, y }: Pixel): Pixel {
    return { x: (x - this.left) / this.area.width, y: (this.bottom - y) / this.area.height };
  }

  /** Where a series' bars start and end, in positions from their x. */
  barSides(one: Series): [from: number, to: number] {
    const bars = this.series.filter(({ type }) => type === "bar");
    const width = this.barGroup / bars.length;
    const from = bars.indexOf(one) * width - this.barGroup / 2;
    return [from, from + width];
  }

  hoverAt(pointer: Pixel): PlotHover | null {
    if (!this.holds(pointer.x, pointer.y)) return null;
    const share = this.shareAt(pointer);
    const along = (axis: "x" | "y"): number =>
      this.view[axis][0] * (1 - share[axis]) + this.view[axis][1] * share[axis];
    const [x, y] = [along("x"), along("y")];
    const point = this.nearestPoint(pointer) ?? this.barAt(x, y);
    return { x: this.scales.x.toValue(x), y: this.scales.y.toValue(y), point };
  }

  private nearestPoint(pointer: Pixel): PlotPoint | null {
    let [nearest, least]: [PlotPoint | null, number] = [null, HOVER_REACH ** 2];
    for (const one of this.series) {
      const { type, x, y } = one;
      for (let index = 0; type !== "bar" && index < x.length; index++) {
        const across = this.toX(valueAt(x, index));
        const down = this.toY(valueAt(y, index));
        const distance = (across - pointer.x) ** 2 + (down - pointer.y) ** 2;
        if (distance > least || !this.holds(across, down)) continue;
        least = distance;
        nearest = pointOf(one, index);
      }
    }
    return nearest;
  }

  private barAt(x: number, y: number): PlotPoint | null {
    const { baseline } = this.scales.y;
    for (const one of this.series.filter(({ type }) => type === "bar")) {
      const [from, to] = this.barSides(one);
      const index = one.x.findIndex((at, index) => {
        const height = valueAt(one.y, index);
        return x >= at + from && x <= at + to && y >= Math.min(baseline, height) && y <= Math.max(baseline, height);
      });
      if (index >= 0) return pointOf(one, index);
    }
    return null;
  }
}
