import { afterEach, describe, expect, spyOn, test } from "bun:test";
import { user } from "edifice/testing";
import { PlotPainter } from "../../core/plot/plot-painter";
import { BLUE, dot, GREEN, RED, showPlot, times } from "./plots";

const zone = process.env.TZ ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
afterEach(() => {
  process.env.TZ = zone;
});

/** The texts that Qt is given to draw in one picture of the plot. */
function textsOf(plot) {
  plot.screenshot();
  const spy = spyOn(PlotPainter.prototype, "drawText");
  plot.screenshot();
  const texts = spy.mock.calls.map(([text]) => text).filter(Boolean);
  spy.mockRestore();
  return texts;
}

const NO_Y = { formatY: () => "" };
const written = (time, options) => new Date(time).toLocaleString(undefined, options);
const CLOCK = { hour: "numeric", minute: "2-digit" };

describe("a log axis", () => {
  const decades = [dot(1, 1, RED), dot(10, 100, GREEN), dot(100, 10_000, BLUE)];
  const LOG = { xScale: "log", yScale: "log" };

  test("spaces equal ratios evenly, on both axes", () => {
    const pixels = showPlot({ ...LOG, series: decades }).pixels();
    const [a, b, c] = [RED, GREEN, BLUE].map(pixels.boxOf);
    expect(c.x - a.x).toBeGreaterThan(300);
    expect(Math.abs(a.x + c.x - 2 * b.x)).toBeLessThanOrEqual(2);
    expect(Math.abs(a.y + c.y - 2 * b.y)).toBeLessThanOrEqual(2);
  });

  test.each([
    [[1, 100], "1 2 5 10 20 50 100"],
    [[0.001, 1000], "0.001 0.01 0.1 1 10 100 1,000"],
    [[1e-20, 1e21], "1e-20 1e-15 1e-10 1e-5 1 100,000 1e+10 1e+15 1e+20"],
    [[100, 103], "100.0 100.5 101.0 101.5 102.0 102.5 103.0"],
  ])("over %p is labelled %p", (yRange, labels) => {
    const { plot } = showPlot({ yScale: "log", yRange, series: [], formatX: () => "" });
    expect(textsOf(plot).join(" ")).toBe(labels);
  });

  test("leaves a gap for zero and for negative values", () => {
    const series = [{ x: [0, 1, 2, 3, 4, 5], y: [10, 10, 0, -1, 10, 10], color: RED }];
    const pixels = showPlot({ yScale: "log", series }).pixels();
    const { x, y, width } = pixels.boxOf(RED);
    expect([width > 300, pixels.at(x, y) === RED]).toEqual([true, false]);
  });

  test("has its bars stand on the bottom, also those below 1", async () => {
    const hovers = [];
    const series = [0.02, 300].map((y, i) => ({ type: "bar", x: [i], y: [y], color: [RED, BLUE][i] }));
    const { plot, pixels } = showPlot({ yScale: "log", series, onHover: (hover) => hovers.push(hover) });
    const [low, high] = [RED, BLUE].map(pixels().boxOf);
    expect([low.bottom, low.height > 10, high.height > 300]).toEqual([high.bottom, true, true]);
    await user.hover(plot, { x: low.x, y: low.y });
    expect(hovers.at(-1).point).toEqual({ series: 0, index: 0, x: 0, y: 0.02 });
  });

  test("reports the pointer and the view in the units of the data, and never pans below zero", async () => {
    const [hovers, views] = [[], []];
    const handlers = { onHover: (hover) => hovers.push(hover), onViewChange: (view) => views.push(view) };
    const { plot, pixels } = showPlot({ ...LOG, ...handlers, xRange: [0.5, 500], series: [dot(7, 300, RED)] });
    const { x, y } = pixels().boxOf(RED);
    await user.hover(plot, { x, y });
    expect(hovers.at(-1).point).toEqual({ series: 0, index: 0, x: 7, y: 300 });
    expect(hovers.at(-1).x).toBeCloseTo(7, 0);
    expect(textsOf(plot).slice(-2)).toEqual(["x: 7", "y: 300"]);
    await user.drag(plot, { x: 150, y: 0 });
    const [min, max] = views.at(-1).x;
    expect([min > 0 && min < 0.1, Math.round(max / min)]).toEqual([true, 1000]);
    for (let turn = 0; turn < 12; turn++) await user.wheel(plot, { deltaY: 1000 });
    expect(
      Object.values(views.at(-1))
        .flat()
        .filter((end) => end > 0 && end < Infinity),
    ).toHaveLength(4);
  });

  test("drops the user's view when the kind of axis changes", async () => {
    const { plot, update } = showPlot({ ...LOG, series: decades });
    const fitted = plot.screenshot();
    update({ series: decades });
    await user.drag(plot, { x: 80, y: 0 });
    update({ ...LOG, series: decades });
    expect(plot.screenshot().equals(fitted)).toBe(true);
  });
});

describe("a time axis", () => {
  const over = (from, to, props) =>
    showPlot({ ...NO_Y, series: [{ x: [new Date(from), null, new Date(to)], y: [1, 2, 3] }], ...props }).plot;

  test("comes with Dates, and names months and the year that begins", () => {
    const month = (index) => written(new Date(2026, index), { month: "short" });
    const labels = textsOf(over("2025-10-20T00:00", "2026-03-10T00:00"));
    expect(labels).toEqual([month(10), month(11), written(new Date(2026, 0), { year: "numeric" }), month(1), month(2)]);
  });

  test.each([
    ["time", "America/Los_Angeles"],
    ["time", "Asia/Kolkata"],
    ["utc", "America/Los_Angeles"],
  ])("of the kind %p follows the right clock in %s", (xScale, name) => {
    process.env.TZ = name;
    const [suffix, timeZone] = xScale === "utc" ? ["Z", "UTC"] : ["", name];
    const at = (time) => `2026-06-${time}${suffix}`;
    expect(textsOf(over(at("04T17:00"), at("05T09:30"), { xScale })).slice(1, 4)).toEqual([
      written(at("04T21:00"), { ...CLOCK, timeZone }),
      written(at("05T00:00"), { month: "short", day: "numeric", timeZone }),
      written(at("05T03:00"), { ...CLOCK, timeZone }),
    ]);
  });

  test("names each day once across a change of clocks at midnight", () => {
    process.env.TZ = "America/Santiago";
    const days = times(5, (i) => written(new Date(2026, 8, 4 + i, 12), { month: "short", day: "numeric" }));
    expect(textsOf(over("2026-09-03T12:00", "2026-09-08T12:00"))).toEqual(days);
  });

  test("takes Dates as its range, gives handlers milliseconds, and shows a point's whole time", async () => {
    const [start, moment, end] = ["08:00:00", "09:15:30", "12:00:00"].map((time) => new Date(`2026-02-03T${time}`));
    const hovers = [];
    const props = { xRange: [start, end], series: [dot(moment, 1, RED)], onHover: (hover) => hovers.push(hover) };
    const { plot, pixels } = showPlot(props);
    const { x, y } = pixels().boxOf(RED);
    await user.hover(plot, { x, y });
    expect(hovers.at(-1).point.x).toBe(moment.getTime());
    const whole = { year: "numeric", month: "short", day: "numeric", ...CLOCK, second: "2-digit" };
    expect(textsOf(plot)).toContain(`x: ${written(moment, whole)}`);
  });

  test("stays drawable at both ends of zooming, with an invalid Date in the data", async () => {
    const series = [{ x: [new Date(0), new Date(Number.NaN), new Date(5000)], y: [1, 2, 3] }];
    const { plot } = showPlot({ ...NO_Y, series });
    for (const deltaY of [-1000, 1000]) {
      for (let turn = 0; turn < 25; turn++) await user.wheel(plot, { deltaY });
      const labels = textsOf(plot);
      expect(labels.length).toBeGreaterThan(1);
      expect(labels.join()).not.toMatch(/NaN|Invalid/);
    }
  });
});

test.each([
  [{ yScale: "ln" }, /<Plot> yScale must be .*"log".* but is "ln"/],
  [{ yScale: "log", yRange: [0, 10] }, /<Plot> yRange must be above zero on a log axis/],
  [{ xScale: "time", xRange: [0, 1e17] }, /<Plot> xRange must be two dates/],
  [{ xRange: [new Date(Number.NaN), new Date(1)] }, /<Plot> xRange must be/],
])("%p is reported, and the data is drawn all the same", (props, message) => {
  const { errors, pixels } = showPlot({ ...props, series: [dot(2, 3, RED)] }, { catches: true });
  expect(errors).toEqual([expect.stringMatching(message)]);
  expect(pixels().placesOf(RED).length).toBeGreaterThan(10);
});
