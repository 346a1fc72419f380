import type { PlotSeries } from "./types";

/** A series that has passed its checks. A gap is NaN in both `x` and `y`. */
export interface Series extends Required<Pick<PlotSeries, "type" | "size">>, Pick<PlotSeries, "name" | "color"> {
  /** Its place in the prop, which decides its colour. */
  readonly index: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The data as it was given. `x` and `y` are its positions on the axes. */
  readonly values: { readonly x: Float64Array; readonly y: Float64Array };
}

/** The number at an index. Keep the index in range: one read past the end makes the JIT slow down every caller. */
export const valueAt = (values: Float64Array, index: number): number => values[index] ?? Number.NaN;
