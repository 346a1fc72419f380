import type { QPainter } from "@nodegui/nodegui";
import type { Rect, Size } from "../qt/addon/types";
import { type Axis, createAxis, type Tick } from "./axis";
import { clamp, Frame, type Pixel } from "./frame";
import { colorOf, Ink } from "./ink";
import { drawSeries } from "./marks";
import type { Options, Series } from "./read-props";
import type { PlotView } from "./types";

/** All that one picture of a plot depends on. */
export interface Scene {
  readonly series: readonly Series[];
  readonly barGroup: number;
  readonly view: PlotView;
  readonly options: Options;
  readonly pointer: Pixel | null;
}

const TEXT = "palette(text)";
const MUTED = "light-dark(#5f6673, #9aa2af)";
const GRID = "rgba(128, 134, 148, 0.18)";
const RULE = "rgba(128, 134, 148, 0.55)";

const EDGE = 10;
const GAP = 6;
const SWATCH = 10;
const SMALLEST_AREA = 16;
const [PIXELS_PER_X_TICK, PIXELS_PER_Y_TICK] = [80, 48];

/** The title, and the legend beside or under it. Returns the top of the room that is left. */
function drawHeading(ink: Ink, { series, options }: Scene, { width, height }: Size): number {
  const room = width - 2 * EDGE;
  const title = ink.fit(String(options.title ?? ""), room, "bold");
  const entries = (options.legend === false ? [] : series.filter(({ name }) => name)).map((one) => {
    const label = ink.fit(one.name as string, room - SWATCH - GAP);
    return { one, label, width: SWATCH + GAP + ink.measure(label) };
  });
  if (!title && entries.length === 0) return EDGE;
  let middle = EDGE + ink.lineHeight / 2;
  ink.write(title, EDGE, middle, TEXT, "bold");
  const total = entries.reduce((sum, entry) => sum + entry.width + 2 * GAP, -2 * GAP);
  if (title && entries.length > 0 && total + ink.measure(title, "bold") + 3 * GAP > room) middle += ink.lineHeight + 2;
  let left = EDGE + Math.max(0, room - total);
  for (const { one, label, width: needed } of entries) {
    if (left + needed > EDGE + room) {
      // A legend of very many series must leave room for their data.
      if (middle > height / 4) break;
      [left, middle] = [EDGE, middle + ink.lineHeight + 2];
    }
    ink.use({ fill: colorOf(one) });
    const thickness = one.type === "line" ? 3 : SWATCH;
    if (one.type === "scatter") ink.dot(left + SWATCH / 2, middle, SWATCH - 2);
    else ink.painter.drawRoundedRectF(left, middle - thickness / 2, SWATCH, thickness, 1.5, 1.5);
    ink.write(label, left + SWATCH + GAP, middle, TEXT);
    left += needed + 2 * GAP;
  }
  return Math.round(middle + ink.lineHeight / 2 + EDGE);
}

function drawYAxis(ink: Ink, frame: Frame, ticks: Tick[], labelWidth: number, name: string): void {
  for (const { value, label } of ticks) {
    const y = Math.round(frame.toY(value));
    const text = ink.fit(label, labelWidth);
    ink.painter.fillRect(frame.left, y, frame.area.width, 1, ink.color(value === 0 ? RULE : GRID));
    ink.write(text, frame.left - GAP - ink.measure(text), y, MUTED);
  }
  const text = ink.fit(name, frame.area.height);
  ink.painter.save();
  ink.painter.translate(EDGE + ink.lineHeight / 2, Math.round((frame.top + frame.bottom) / 2));
  ink.painter.rotate(-90);
  ink.write(text, -ink.measure(text) / 2, 0, MUTED);
  ink.painter.restore();
}

function drawXAxis(ink: Ink, frame: Frame, axis: Axis, { xLabel, categories }: Options): void {
  const middle = frame.bottom + GAP + ink.lineHeight / 2;
  let [freeFrom, lastX] = [-Infinity, -Infinity];
  for (const { value, label } of axis.ticks(Math.max(2, frame.area.width / PIXELS_PER_X_TICK))) {
    const x = Math.round(frame.toX(value));
    if (x < freeFrom || x - lastX < GAP) continue;
    lastX = x;
    if (!categories) ink.painter.fillRect(x, frame.top, 1, frame.area.height, ink.color(GRID));
    const width = ink.measure(label);
    const left = clamp(x - width / 2, 0, frame.right + EDGE - width);
    if (left < freeFrom) continue;
    ink.write(label, left, middle, MUTED);
    freeFrom = left + width + GAP;
  }
  ink.painter.fillRect(frame.left, frame.bottom, frame.area.width, 1, ink.color(RULE));
  const name = ink.fit(String(xLabel ?? ""), frame.area.width);
  ink.write(name, (frame.left + frame.right - ink.measure(name)) / 2, middle + ink.lineHeight + 2, MUTED);
}

/** The coordinates of the point that the pointer is near, or else its own. */
function drawReadout(ink: Ink, frame: Frame, { series, pointer }: Scene, xAxis: Axis, yAxis: Axis): void {
  const hover = pointer && frame.hoverAt(pointer);
  if (!hover) return;
  const { point } = hover;
  const owner = series.find(({ index }) => index === point?.series);
  const describe = point ? "describeValue" : "describePlace";
  const { x, y } = point ?? hover;
  ink.painter.fillRect(Math.round(pointer.x), frame.top, 1, frame.area.height, ink.color(RULE));
  ink.painter.fillRect(frame.left, Math.round(pointer.y), frame.area.width, 1, ink.color(RULE));
  if (owner && owner.type !== "bar") {
    ink.use({ fill: colorOf(owner), line: "palette(base)", width: 2 });
    ink.dot(frame.toX(x), frame.toY(y), Math.max(11, owner.size + 5));
  }
  const lines = [owner?.name ?? "", `x: ${xAxis[describe](x)}`, `y: ${yAxis[describe](y)}`]
    .filter(Boolean)
    .map((line) => ink.fit(line, frame.area.width - 2 * GAP));
  const width = Math.max(...lines.map((line) => ink.measure(line))) + 2 * EDGE;
  const height = lines.length * (ink.lineHeight + 2) + 2 * GAP;
  const left = Math.max(0, pointer.x + EDGE + width > frame.right ? pointer.x - EDGE - width : pointer.x + EDGE);
  const top = pointer.y - EDGE - height < frame.top ? pointer.y + EDGE : pointer.y - EDGE - height;
  ink.use({ fill: "palette(window)", line: RULE });
  ink.painter.drawRoundedRectF(left + 0.5, top + 0.5, width, height, 5, 5);
  for (const [row, line] of lines.entries()) {
    const color = owner?.name && row === 0 ? colorOf(owner) : TEXT;
    ink.write(line, left + EDGE, top + GAP + (row + 0.5) * (ink.lineHeight + 2), color);
  }
}

/** Returns the rectangle that the data got, or undefined if there was no room for any. */
export function paintPlot(painter: QPainter, size: Size, scene: Scene): Rect | undefined {
  const { series, barGroup, view, options } = scene;
  const ink = new Ink(painter);
  const [xAxis, yAxis] = [createAxis("x", view.x, options), createAxis("y", view.y, options)];
  const roomFor = (label: string | undefined): number => (label ? ink.lineHeight + GAP : 0);

  const top = drawHeading(ink, scene, size);
  const height = size.height - top - ink.lineHeight - 2 * GAP - roomFor(options.xLabel);
  const yTicks = yAxis.ticks(Math.max(3, height / PIXELS_PER_Y_TICK));
  // Room for a few digits to spare, so that the area stays put while the view moves.
  const labelWidth = Math.min(
    size.width >> 2,
    Math.max(...["−0.00", ...yTicks.map(({ label }) => label)].map((label) => ink.measure(label))),
  );
  const left = EDGE + roomFor(options.yLabel) + labelWidth + GAP;
  const area = { x: left, y: top, width: size.width - left - EDGE - GAP, height };
  if (area.width < SMALLEST_AREA || area.height < SMALLEST_AREA) return undefined;

  const frame = new Frame(area, view, series, barGroup);
  drawYAxis(ink, frame, yTicks, labelWidth + 1, String(options.yLabel ?? ""));
  drawXAxis(ink, frame, xAxis, options);
  for (const one of series) drawSeries(ink, one, frame);
  drawReadout(ink, frame, scene, xAxis, yAxis);
  return area;
}
