import type { QPainter } from "@nodegui/nodegui";
import type { Rect, Size } from "../qt/addon/types";
import { type Axis, createAxis, type Tick } from "./axis";
import { CoordinateFrame, clamp, type Pixel } from "./frame";
import { drawSeries } from "./marks";
import { colorOf, PlotPainter } from "./plot-painter";
import type { Options } from "./read-props";
import type { Scales } from "./scale";
import type { Series } from "./series";
import type { PlotView } from "./types";

/** All that one picture of a plot depends on. */
export interface Scene {
  readonly series: readonly Series[];
  readonly barGroup: number;
  readonly scales: Scales;
  /** In positions. */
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
function drawHeading(painter: PlotPainter, { series, options }: Scene, { width, height }: Size): number {
  const room = width - 2 * EDGE;
  const title = painter.elide(String(options.title ?? ""), room, "bold");
  const entries = (options.legend === false ? [] : series.filter(({ name }) => name)).map((one) => {
    const label = painter.elide(one.name ?? "", room - SWATCH - GAP);
    return { one, label, width: SWATCH + GAP + painter.measure(label) };
  });
  if (!title && entries.length === 0) return EDGE;
  let middle = EDGE + painter.lineHeight / 2;
  painter.drawText(title, EDGE, middle, TEXT, "bold");
  const total = entries.reduce((sum, entry) => sum + entry.width + 2 * GAP, -2 * GAP);
  if (title && entries.length > 0 && total + painter.measure(title, "bold") + 3 * GAP > room)
    middle += painter.lineHeight + 2;
  let left = EDGE + Math.max(0, room - total);
  for (const { one, label, width: needed } of entries) {
    if (left + needed > EDGE + room) {
      // A legend of very many series must leave room for their data.
      if (middle > height / 4) break;
      [left, middle] = [EDGE, middle + painter.lineHeight + 2];
    }
    painter.setStyle({ fill: colorOf(one) });
    const thickness = one.type === "line" ? 3 : SWATCH;
    if (one.type === "scatter") painter.drawDot(left + SWATCH / 2, middle, SWATCH - 2);
    else painter.qPainter.drawRoundedRectF(left, middle - thickness / 2, SWATCH, thickness, 1.5, 1.5);
    painter.drawText(label, left + SWATCH + GAP, middle, TEXT);
    left += needed + 2 * GAP;
  }
  return Math.round(middle + painter.lineHeight / 2 + EDGE);
}

function drawYAxis(
  painter: PlotPainter,
  frame: CoordinateFrame,
  ticks: Tick[],
  labelWidth: number,
  name: string,
): void {
  for (const { position, label } of ticks) {
    const y = Math.round(frame.toY(position));
    const text = painter.elide(label, labelWidth);
    painter.qPainter.fillRect(
      frame.left,
      y,
      frame.area.width,
      1,
      painter.color(position === frame.scales.y.baseline ? RULE : GRID),
    );
    painter.drawText(text, frame.left - GAP - painter.measure(text), y, MUTED);
  }
  const text = painter.elide(name, frame.area.height);
  painter.qPainter.save();
  painter.qPainter.translate(EDGE + painter.lineHeight / 2, Math.round((frame.top + frame.bottom) / 2));
  painter.qPainter.rotate(-90);
  painter.drawText(text, -painter.measure(text) / 2, 0, MUTED);
  painter.qPainter.restore();
}

function drawXAxis(painter: PlotPainter, frame: CoordinateFrame, axis: Axis, { xLabel, categories }: Options): void {
  const middle = frame.bottom + GAP + painter.lineHeight / 2;
  let [freeFrom, lastX] = [-Infinity, -Infinity];
  for (const { position, label } of axis.ticks(Math.max(2, frame.area.width / PIXELS_PER_X_TICK))) {
    const x = Math.round(frame.toX(position));
    if (x < freeFrom || x - lastX < GAP) continue;
    lastX = x;
    if (!categories) painter.qPainter.fillRect(x, frame.top, 1, frame.area.height, painter.color(GRID));
    const width = painter.measure(label);
    const left = clamp(x - width / 2, 0, frame.right + EDGE - width);
    if (left < freeFrom) continue;
    painter.drawText(label, left, middle, MUTED);
    freeFrom = left + width + GAP;
  }
  painter.qPainter.fillRect(frame.left, frame.bottom, frame.area.width, 1, painter.color(RULE));
  const name = painter.elide(String(xLabel ?? ""), frame.area.width);
  painter.drawText(
    name,
    (frame.left + frame.right - painter.measure(name)) / 2,
    middle + painter.lineHeight + 2,
    MUTED,
  );
}

/** The coordinates of the point that the pointer is near, or else its own. */
function drawReadout(
  painter: PlotPainter,
  frame: CoordinateFrame,
  { series, pointer }: Scene,
  xAxis: Axis,
  yAxis: Axis,
): void {
  const hover = pointer && frame.hoverAt(pointer);
  if (!hover) return;
  const { point } = hover;
  const owner = series.find(({ index }) => index === point?.series);
  const describe = point ? "describeValue" : "describePlace";
  const { x, y } = point ?? hover;
  painter.qPainter.fillRect(Math.round(pointer.x), frame.top, 1, frame.area.height, painter.color(RULE));
  painter.qPainter.fillRect(frame.left, Math.round(pointer.y), frame.area.width, 1, painter.color(RULE));
  if (owner && owner.type !== "bar") {
    painter.setStyle({ fill: colorOf(owner), line: "palette(base)", width: 2 });
    painter.drawDot(
      frame.toX(frame.scales.x.toPosition(x)),
      frame.toY(frame.scales.y.toPosition(y)),
      Math.max(11, owner.size + 5),
    );
  }
  const lines = [owner?.name ?? "", `x: ${xAxis[describe](x)}`, `y: ${yAxis[describe](y)}`]
    .filter(Boolean)
    .map((line) => painter.elide(line, frame.area.width - 2 * GAP));
  const width = Math.max(...lines.map((line) => painter.measure(line))) + 2 * EDGE;
  const height = lines.length * (painter.lineHeight + 2) + 2 * GAP;
  const left = Math.max(0, pointer.x + EDGE + width > frame.right ? pointer.x - EDGE - width : pointer.x + EDGE);
  const top = pointer.y - EDGE - height < frame.top ? pointer.y + EDGE : pointer.y - EDGE - height;
  painter.setStyle({ fill: "palette(window)", line: RULE });
  painter.qPainter.drawRoundedRectF(left + 0.5, top + 0.5, width, height, 5, 5);
  for (const [row, line] of lines.entries()) {
    const color = owner?.name && row === 0 ? colorOf(owner) : TEXT;
    painter.drawText(line, left + EDGE, top + GAP + (row + 0.5) * (painter.lineHeight + 2), color);
  }
}

/** Returns the rectangle that the data got, or undefined if there was no room for any. */
export function paintPlot(qPainter: QPainter, size: Size, scene: Scene): Rect | undefined {
  const { series, barGroup, scales, view, options } = scene;
  const painter = new PlotPainter(qPainter);
  const [xAxis, yAxis] = [createAxis("x", view.x, scales.x, options), createAxis("y", view.y, scales.y, options)];
  const roomFor = (label: string | undefined): number => (label ? painter.lineHeight + GAP : 0);

  const top = drawHeading(painter, scene, size);
  const height = size.height - top - painter.lineHeight - 2 * GAP - roomFor(options.xLabel);
  const yTicks = yAxis.ticks(Math.max(3, height / PIXELS_PER_Y_TICK));
  // Room for a few digits to spare, so that the area stays put while the view moves.
  const labelWidth = Math.min(
    size.width >> 2,
    Math.max(...["−0.00", ...yTicks.map(({ label }) => label)].map((label) => painter.measure(label))),
  );
  const left = EDGE + roomFor(options.yLabel) + labelWidth + GAP;
  const area = { x: left, y: top, width: size.width - left - EDGE - GAP, height };
  if (area.width < SMALLEST_AREA || area.height < SMALLEST_AREA) return undefined;

  const frame = new CoordinateFrame(area, view, series, barGroup, scales);
  drawYAxis(painter, frame, yTicks, labelWidth + 1, String(options.yLabel ?? ""));
  drawXAxis(painter, frame, xAxis, options);
  for (const one of series) drawSeries(painter, one, frame);
  drawReadout(painter, frame, scene, xAxis, yAxis);
  return area;
}
