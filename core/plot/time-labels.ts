import { scaleTime, scaleUtc } from "d3-scale";
import { type Labels, PIXELS } from "./number-labels";
import type { PlotRange } from "./types";

const [SECOND, MINUTE, DAY] = [1000, 60_000, 86_400_000];

const TO_MINUTES = { hour: "numeric", minute: "2-digit" } as const;
const TO_SECONDS = { ...TO_MINUTES, second: "2-digit" } as const;
const TO_MILLISECONDS = { ...TO_SECONDS, fractionalSecondDigits: 3 } as const;
const DAY_OF_YEAR = { month: "short", day: "numeric" } as const;

/** Making a format takes longer than painting a small plot. */
const formats = new Map<string, Intl.DateTimeFormat>();

function write(time: number, options: Intl.DateTimeFormatOptions): string {
  // A format keeps the time zone that it was made in.
  const key = JSON.stringify([options, new Date(time).getTimezoneOffset()]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(undefined, options);
  formats.set(key, format);
  return format.format(time);
}

/** The fields that tell apart times which are `step` milliseconds from each other. */
function clockFor(step: number): Intl.DateTimeFormatOptions {
  if (step < SECOND) return TO_MILLISECONDS;
  return step < MINUTE ? TO_SECONDS : TO_MINUTES;
}

export function timeLabels(zone: "local" | "UTC"): (range: PlotRange) => Labels {
  const inZone = zone === "UTC" ? { timeZone: zone } : {};
  /** A date whose UTC fields are those of the clock on the wall. */
  const onTheWall = (time: number): Date =>
    new Date(zone === "UTC" ? time : time - new Date(time).getTimezoneOffset() * MINUTE);
  const isMidnight = (time: number): boolean => onTheWall(time).getTime() % DAY === 0;

  /** A tick at which a day, a month or a year begins names that, and so gives the others their context. */
  const tickFields = (time: number, step: number): Intl.DateTimeFormatOptions => {
    // Where the clocks change at midnight, a day begins at another hour.
    if (step < 0.9 * DAY && !isMidnight(time)) return clockFor(step);
    const date = onTheWall(time);
    if (step >= 0.9 * DAY && date.getUTCMonth() === 0 && date.getUTCDate() === 1) return { year: "numeric" };
    return step >= 27 * DAY ? { month: "short" } : DAY_OF_YEAR;
  };
  const inFull = (time: number, clock: Intl.DateTimeFormatOptions): string =>
    write(time, { year: "numeric", ...DAY_OF_YEAR, ...clock, ...inZone });

  return (range) => ({
    ticks(count) {
      const values = (zone === "UTC" ? scaleUtc() : scaleTime()).domain(range).ticks(count).map(Number);
      const [first = 0, second = first + (range[1] - range[0])] = values;
      return { values, format: (time) => write(time, { ...tickFields(time, second - first), ...inZone }) };
    },
    place(time) {
      const pixel = (range[1] - range[0]) / PIXELS;
      return inFull(time, pixel >= DAY / 4 ? {} : clockFor(pixel));
    },
    exact: (time) =>
      inFull(time, isMidnight(time) ? {} : clockFor([MINUTE, SECOND].find((unit) => time % unit === 0) ?? 1)),
  });
}
