import { scaleLinear } from "d3-scale";
import { clamp } from "./frame";
import type { PlotRange } from "./types";

/** The texts for the values in one range, where the app gives no format of its own. */
export interface Labels {
  /** About `count` round values, and the way to write them. */
  ticks(count: number): { values: number[]; format(value: number): string };
  /** A place that the pointer is at. */
  place(value: number): string;
  /** A value of the data. */
  exact(value: number): string;
}

/** About how many places the pointer can tell apart along an axis. */
export const PIXELS = 500;

const isPlain = (value: number): boolean => Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7;

export function linearLabels(range: PlotRange): Labels {
  const scale = scaleLinear().domain(range);
  const notation = isPlain(Math.max(...range.map(Math.abs))) ? ",f" : "~e";
  return {
    ticks(count) {
      const format = scale.tickFormat(count, notation);
      return {
        values: scale.ticks(count),
        format: (value) => (value === 0 && notation === "~e" ? "0" : format(value)),
      };
    },
    place: (value) => scale.tickFormat(PIXELS, notation)(value),
    exact(value) {
      if (!Number.isSafeInteger(value) && !isPlain(value)) return scale.tickFormat(PIXELS, "~e")(value);
      const digits = clamp(Math.ceil(Math.log10((PIXELS * 10) / (range[1] - range[0]))), 2, 20);
      return scale.tickFormat(PIXELS, `,.${digits}~f`)(value);
    },
  };
}

function withDigits(digits: number): (value: number) => string {
  return (value) => scaleLinear().tickFormat(1, isPlain(value) ? `,.${digits}~r` : `.${digits - 1}~e`)(value);
}

export function logLabels(range: PlotRange): Labels {
  const [min, max] = range;
  const decades = Math.log10(max) - Math.log10(min);
  // So short an axis is nearly even, and holds too few of the usual ticks.
  if (decades < 1) return linearLabels(range);
  return {
    ticks(count) {
      const multiples = 2 * decades <= count ? [1, 2, 5] : [1];
      const step = Math.max(1, Math.round(decades / count));
      const values: number[] = [];
      for (let power = step * Math.floor(Math.log10(min) / step); power <= Math.log10(max) + 1; power += step) {
        values.push(...multiples.map((multiple) => Number(`${multiple}e${power}`)));
      }
      return {
        values: values.filter((value) => value >= min && value <= max),
        format: withDigits(1),
      };
    },
    place: withDigits(3),
    exact: withDigits(7),
  };
}
