import { toError } from "../reconciler/errors";
import { linearLabels, logLabels } from "./number-labels";
import type { Options } from "./read-props";
import type { Scale } from "./scale";
import { timeLabels } from "./time-labels";
import type { PlotRange } from "./types";

/** A labelled place on an axis. */
export interface Tick {
  readonly position: number;
  readonly label: string;
}

/** How the values of one axis read. */
export interface Axis {
  /** About `count` round values. */
  ticks(count: number): Tick[];
  /** A place that the pointer is at, about as exactly as a pixel tells it. */
  describePlace(value: number): string;
  /** A value of the data. */
  describeValue(value: number): string;
}

const LABELS = { linear: linearLabels, log: logLabels, time: timeLabels("local"), utc: timeLabels("UTC") };

/** `positions` are the two ends of the axis. */
export function createAxis(name: "x" | "y", positions: PlotRange, scale: Scale, options: Options): Axis {
  const [min, max] = [scale.toValue(positions[0]), scale.toValue(positions[1])];
  const labels = LABELS[scale.kind]([min, max]);
  const prop = name === "x" ? "formatX" : "formatY";
  const categories = name === "x" ? options.categories : undefined;

  const describe = (value: number, otherwise: (value: number) => string): string => {
    const format = options[prop];
    if (categories) return String(categories[Math.round(value)] ?? "");
    try {
      return format ? String(format(value)) : otherwise(value);
    } catch (error) {
      throw new Error(`${prop} threw: ${toError(error).message}`, { cause: error });
    }
  };

  return {
    ticks: (count) => {
      const { values, format } = labels.ticks(count);
      // Names are told apart by no pattern, so each that has room is shown.
      const shown = categories?.map((_, index) => index).filter((index) => index >= min && index <= max) ?? values;
      return shown.map((value) => ({ position: scale.toPosition(value), label: describe(value, format) }));
    },
    describePlace: (value) => describe(value, labels.place),
    describeValue: (value) => describe(value, labels.exact),
  };
}
