import {
  type AnyCheck,
  aBoolean,
  aFunction,
  anInteger,
  aString,
  aText,
  check,
  listOf,
  oneOf,
  show,
} from "../qt/checks";
import type { CommonProps } from "../qt/elements/common-types";
import type { CheckFor } from "../qt/prop-table";
import { color } from "../qt/style/colors";
import { toError } from "../reconciler/errors";
import { isShowable, LARGEST, SCALES, type Scales } from "./scale";
import type { Series } from "./series";
import type { PlotProps, PlotRange, PlotSeries, PlotValues, PlotView } from "./types";

type X = number | Date;

const toNumber = (value: unknown): unknown => (value instanceof Date ? value.getTime() : value);

const aRange = check<PlotRange>(
  "[min, max], two finite numbers with min below max",
  (value) =>
    Array.isArray(value) && value.length === 2 && isShowable(value.map(toNumber) as [number, number], SCALES.linear),
);
const aScale = oneOf(["linear", "log", "time", "utc"]);

export type Options = Omit<PlotProps, keyof CommonProps | "series">;

const optionChecks = {
  title: aText,
  xLabel: aText,
  yLabel: aText,
  xScale: aScale,
  yScale: aScale,
  xRange: aRange,
  yRange: aRange,
  categories: listOf(aText),
  formatX: aFunction,
  formatY: aFunction,
  legend: aBoolean,
  panZoom: aBoolean,
  onHover: aFunction,
  onViewChange: aFunction,
} satisfies { [Name in keyof Options]-?: CheckFor<NonNullable<Options[Name]>> };

const someValues = check(
  "an array or a typed array of numbers",
  (value) => Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value),
);

const seriesChecks = {
  type: oneOf(["line", "scatter", "bar"]),
  name: aString,
  x: someValues,
  color: check(color.expected, (value) => color.parse(value) !== undefined),
  size: anInteger(1, 64),
};

function describeProblem(name: string, { expected }: Pick<AnyCheck, "expected">, value: unknown): string {
  return `${name} must be ${expected}, but is ${show(value)}.`;
}

/** Parts the plot's own options from the common props. One that fails its check is left out. */
export function readOptions(props: Omit<PlotProps<X>, "series">): {
  options: Options;
  common: CommonProps;
  problems: string[];
} {
  const options: Record<string, unknown> = {};
  const common: Record<string, unknown> = { ...props };
  const problems: string[] = [];
  for (const [name, rule] of Object.entries(optionChecks)) {
    const value = common[name];
    delete common[name];
    if (value == null) continue;
    if (rule.accepts(value)) options[name] = value;
    else problems.push(describeProblem(name, rule, value));
  }
  return { options, common, problems };
}

function readValues(name: string, values: PlotValues<X>): Float64Array {
  const numbers = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const value = toNumber(values[index] ?? Number.NaN);
    if (typeof value !== "number")
      throw new Error(describeProblem(`${name}[${index}]`, { expected: "a number" }, value));
    numbers[index] = Math.abs(value) <= LARGEST ? value : Number.NaN;
  }
  return numbers;
}

function readOne(given: PlotSeries<X>, index: number, scales: Scales): Series {
  const path = `series[${index}]`;
  if (typeof given !== "object" || given === null)
    throw new Error(describeProblem(path, { expected: "an object" }, given));
  if (!someValues.accepts(given.y)) throw new Error(describeProblem(`${path}.y`, someValues, given.y));
  for (const [field, rule] of Object.entries(seriesChecks)) {
    const value: unknown = Reflect.get(given, field);
    if (value != null && !rule.accepts(value)) throw new Error(describeProblem(`${path}.${field}`, rule, value));
  }
  const ys = readValues(`${path}.y`, given.y);
  const values = { x: given.x ? readValues(`${path}.x`, given.x) : ys.map((_, position) => position), y: ys };
  const positionsOn = (axis: "x" | "y"): Float64Array =>
    scales[axis].kind === "linear" ? values[axis] : values[axis].map(scales[axis].toPosition);
  const [x, y] = [positionsOn("x"), positionsOn("y")];
  if (x.length !== y.length) throw new Error(`${path}.x has ${x.length} values, but its y has ${y.length}.`);
  for (let at = 0; at < y.length; at++) if (Number.isNaN(x[at]) || Number.isNaN(y[at])) x[at] = y[at] = Number.NaN;
  const type = given.type ?? "line";
  return {
    index,
    type,
    x,
    y,
    values,
    name: given.name,
    color: given.color,
    size: given.size ?? (type === "line" ? 2 : 6),
  };
}

function hasDates(series: PlotSeries<X> | undefined): boolean {
  return Array.isArray(series?.x) && series.x.find((value) => value != null) instanceof Date;
}

export function readScales(
  series: readonly PlotSeries<X>[],
  { xScale, yScale = "linear", categories }: Options,
): Scales {
  const implied = Array.isArray(series) && series.some(hasDates) ? "time" : "linear";
  return { x: SCALES[categories ? "linear" : (xScale ?? implied)], y: SCALES[yScale] };
}

/** The ranges that the app has fixed, as positions. One that has no place on its axis is left out. */
export function readRanges(options: Options, scales: Scales): { ranges: Partial<PlotView>; problems: string[] } {
  const ranges: { x?: PlotRange; y?: PlotRange } = {};
  const problems: string[] = [];
  for (const axis of ["x", "y"] as const) {
    const [given, scale] = [options[`${axis}Range`], scales[axis]];
    if (!given) continue;
    const range: PlotRange = [scale.toPosition(Number(given[0])), scale.toPosition(Number(given[1]))];
    const expected =
      scale.kind === "log" ? "above zero on a log axis" : "two dates that are a few milliseconds apart or more";
    if (isShowable(range, scale)) ranges[axis] = range;
    else problems.push(describeProblem(`${axis}Range`, { expected }, given));
  }
  return { ranges, problems };
}

/** A series that fails its checks is left out, and the others are drawn. */
export function readSeries(given: readonly PlotSeries<X>[], scales: Scales): { series: Series[]; problems: string[] } {
  if (!Array.isArray(given))
    return { series: [], problems: [describeProblem("series", { expected: "a list" }, given)] };
  const series: Series[] = [];
  const problems: string[] = [];
  for (const [index, one] of given.entries()) {
    try {
      series.push(readOne(one, index, scales));
    } catch (error) {
      problems.push(toError(error).message);
    }
  }
  return { series, problems };
}
