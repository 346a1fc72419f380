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
import type { Series } from "./series";
import type { PlotProps, PlotRange, PlotSeries, PlotValues } from "./types";
import { isShowable, LARGEST } from "./view";

const aRange = check<PlotRange>(
  "[min, max], two finite numbers with min below max",
  (value) => Array.isArray(value) && value.length === 2 && isShowable([value[0], value[1]]),
);

export type Options = Omit<PlotProps, keyof CommonProps | "series">;

const optionChecks = {
  title: aText,
  xLabel: aText,
  yLabel: aText,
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
export function readOptions(props: Omit<PlotProps, "series">): {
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

function readValues(name: string, values: PlotValues): Float64Array {
  const numbers = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? Number.NaN;
    if (typeof value !== "number")
      throw new Error(describeProblem(`${name}[${index}]`, { expected: "a number" }, value));
    numbers[index] = Math.abs(value) <= LARGEST ? value : Number.NaN;
  }
  return numbers;
}

function readOne(given: PlotSeries, index: number): Series {
  const path = `series[${index}]`;
  if (typeof given !== "object" || given === null)
    throw new Error(describeProblem(path, { expected: "an object" }, given));
  if (!someValues.accepts(given.y)) throw new Error(describeProblem(`${path}.y`, someValues, given.y));
  for (const [field, rule] of Object.entries(seriesChecks)) {
    const value: unknown = Reflect.get(given, field);
    if (value != null && !rule.accepts(value)) throw new Error(describeProblem(`${path}.${field}`, rule, value));
  }
  const y = readValues(`${path}.y`, given.y);
  const x = given.x ? readValues(`${path}.x`, given.x) : y.map((_, position) => position);
  if (x.length !== y.length) throw new Error(`${path}.x has ${x.length} values, but its y has ${y.length}.`);
  for (let at = 0; at < y.length; at++) if (Number.isNaN(x[at]) || Number.isNaN(y[at])) x[at] = y[at] = Number.NaN;
  const type = given.type ?? "line";
  return { index, type, x, y, name: given.name, color: given.color, size: given.size ?? (type === "line" ? 2 : 6) };
}

/** A series that fails its checks is left out, and the others are drawn. */
export function readSeries(given: readonly PlotSeries[]): { series: Series[]; problems: string[] } {
  if (!Array.isArray(given))
    return { series: [], problems: [describeProblem("series", { expected: "a list" }, given)] };
  const series: Series[] = [];
  const problems: string[] = [];
  for (const [index, one] of given.entries()) {
    try {
      series.push(readOne(one, index));
    } catch (error) {
      problems.push(toError(error).message);
    }
  }
  return { series, problems };
}
