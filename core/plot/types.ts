import type { CommonProps } from "../qt/elements/common-types";
import type { Color } from "../qt/style/types";

/** An array or a typed array. NaN, null and the infinities leave a gap. */
export type PlotValues<Value = number> = ArrayLike<Value | null | undefined>;

/** The two ends of an axis. */
export type PlotRange = readonly [min: number, max: number];

/**
 * How an axis spaces and labels its values. On a `"time"` or a `"utc"` axis, a value is a `Date` or the milliseconds since
 * 1970, and is shown in the user's time zone or in UTC. A `"log"` axis leaves a gap for zero and for negative values.
 */
export type PlotScale = "linear" | "log" | "time" | "utc";

/** One set of points. As with any prop, new data needs a new array. `X` may be `Date`. */
export interface PlotSeries<X = number> {
  /** Draws the series as a line, as dots or as bars. Several bar series stand side by side. @default "line" */
  type?: "line" | "scatter" | "bar";
  /** Names the series in the legend. A series without a name is left out of the legend. */
  name?: string;
  /** Lists the x value of each point, and must be as long as `y`. Without it, the x values are 0, 1, 2 and so on. */
  x?: PlotValues<X>;
  /** Lists the y value of each point, in an array or a typed array. NaN, null and the infinities leave a gap. */
  y: PlotValues;
  /** Sets the colour of the series. Without it, the series gets the next of eight colours that suit the theme. */
  color?: Color;
  /**
   * Sets a line's width or a dot's diameter in whole pixels, from 1 to 64. Without it, lines are 2 pixels wide and dots
   * 6. Very dense data is drawn finer.
   */
  size?: number;
}

/** The part of the plane that a plot shows. */
export interface PlotView {
  readonly x: PlotRange;
  readonly y: PlotRange;
}

/** One point of the data. */
export interface PlotPoint {
  /** The index of its series. */
  readonly series: number;
  /** Its index in that series. */
  readonly index: number;
  readonly x: number;
  readonly y: number;
}

/** Where the pointer is, in the units of the data. */
export interface PlotHover {
  readonly x: number;
  readonly y: number;
  /** The bar under the pointer, or the nearest point within 24 pixels. */
  readonly point: PlotPoint | null;
}

/** Props of `Plot`. */
export interface PlotProps<X = number> extends CommonProps {
  /** Lists the sets of points to draw. Later ones are drawn over earlier ones. */
  series: readonly PlotSeries<X>[];
  /** Sets the heading above the plot. */
  title?: string;
  /** Sets the caption of the x axis. */
  xLabel?: string;
  /** Sets the caption of the y axis. */
  yLabel?: string;
  /** Sets the kind of the x axis. Without it, the axis is `"time"` if the x values are Dates, and otherwise `"linear"`. */
  xScale?: PlotScale;
  /** Sets the kind of the y axis. @default "linear" */
  yScale?: PlotScale;
  /** Sets the ends of the x axis, as `[min, max]`. Without it, the axis fits the data. */
  xRange?: PlotRange | readonly [min: X, max: X];
  /** Sets the ends of the y axis, as `[min, max]`. Without it, the axis fits the data that lies within `xRange`. */
  yRange?: PlotRange;
  /** Labels the positions 0, 1, 2 and so on along the x axis with these names instead of numbers. */
  categories?: readonly string[];
  /** Turns an x value into the text shown on the axis and beside the pointer. */
  formatX?: (x: number) => string;
  /** Turns a y value into the text shown on the axis and beside the pointer. */
  formatY?: (y: number) => string;
  /** When true, a legend lists the series that have names. @default true */
  legend?: boolean;
  /**
   * When true, a drag pans the plot, the wheel zooms it, and a double click resets it. Over an axis, the wheel zooms
   * only that axis.
   * @default true
   */
  panZoom?: boolean;
  /**
   * Fires as the pointer moves over the data, with `{ x, y, point }` in the units of the data. It fires with null when
   * the pointer leaves.
   */
  onHover?: (hover: PlotHover | null) => unknown;
  /**
   * Fires when the user pans or zooms, with the two new ranges as `{ x, y }`. It fires with null when the user resets
   * the view.
   */
  onViewChange?: (view: PlotView | null) => unknown;
}
