import type { PlotRange, PlotScale, PlotView } from "./types";

/** Beyond this, the difference of two values could overflow. */
export const LARGEST = 1e300;
const LATEST_DATE = 8.64e15;
const DAY_MS = 86_400_000;

/**
 * Turns the values of the data into positions, which are spaced evenly along an axis. Fitting, drawing, panning and
 * zooming work on positions, so they are the same for every kind of axis.
 */
export interface Scale {
  readonly kind: PlotScale;
  /** NaN for a value that has no place on the axis. */
  toPosition(value: number): number;
  toValue(position: number): number;
  /** The position on which bars stand. */
  readonly baseline: number;
  /** How far from zero a view may reach. */
  readonly limit: number;
  /** How short a view may be. */
  readonly shortest: number;
  /** How far the view reaches to each side of the only position that the data has. */
  reachAround(position: number): number;
}

export interface Scales {
  readonly x: Scale;
  readonly y: Scale;
}

const same = (value: number): number => value;

const time: Scale = {
  kind: "time",
  toPosition: (value) => (Math.abs(value) <= LATEST_DATE / 2 ? value : Number.NaN),
  toValue: same,
  baseline: 0,
  limit: LATEST_DATE,
  shortest: 2,
  reachAround: () => DAY_MS,
};

export const SCALES: Readonly<Record<PlotScale, Scale>> = {
  linear: {
    kind: "linear",
    toPosition: same,
    toValue: same,
    baseline: 0,
    limit: 4 * LARGEST,
    shortest: 1 / LARGEST,
    reachAround: (position) => Math.max(1, Math.abs(position) / 10),
  },
  log: {
    kind: "log",
    toPosition: (value) => (value >= 1 / LARGEST ? Math.log10(value) : Number.NaN),
    // Rounded, so that the end of a range comes back from its logarithm as it was given.
    toValue: (position) => Number((10 ** position).toPrecision(13)),
    baseline: -Infinity,
    limit: 307,
    shortest: 1e-10,
    reachAround: () => 1,
  },
  time,
  utc: { ...time, kind: "utc" },
};

/** Whether floating point can tell the pixels of such an axis apart. */
export function isShowable([min, max]: PlotRange, { limit, shortest }: Scale): boolean {
  if (!Number.isFinite(min) || !Number.isFinite(max)) return false;
  const magnitude = Math.max(Math.abs(min), Math.abs(max));
  return magnitude <= limit && max - min > Math.max(magnitude * 1e-13, shortest);
}

/** A view of positions, in the units of the data. */
export function viewInValues({ x, y }: PlotView, scales: Scales): PlotView {
  return { x: [scales.x.toValue(x[0]), scales.x.toValue(x[1])], y: [scales.y.toValue(y[0]), scales.y.toValue(y[1])] };
}
