import { loadNodeGui } from "../qt/nodegui";
import { type CoordinateFrame, clamp } from "./frame";
import { colorOf, type PlotPainter } from "./plot-painter";
import { type Series, valueAt } from "./series";
import { traceLine } from "./trace";

// Qt takes seconds over a wide, smooth line that crosses itself often, and over tens of thousands of round dots.
const LONGEST_WIDE_LINE = 30_000;
const MOST_ROUND_DOTS = 4000;
const FINE_DOT = 2;

const cornerOf = (middle: number): number => (Math.round(middle / FINE_DOT) - 0.5) * FINE_DOT;

function drawDots(painter: PlotPainter, series: Series, places: readonly number[], diameter: number): void {
  const isDense = places.length / 2 > MOST_ROUND_DOTS;
  const color = painter.color(colorOf(series));
  painter.setStyle({ fill: colorOf(series) });
  for (let at = 0; at < places.length; at += 2) {
    const [x, y] = [places[at] ?? 0, places[at + 1] ?? 0];
    if (isDense) painter.qPainter.fillRect(cornerOf(x), cornerOf(y), FINE_DOT, FINE_DOT, color);
    else painter.drawDot(x, y, diameter);
  }
}

function drawWideLine(painter: PlotPainter, segments: readonly number[]): void {
  const path = new (loadNodeGui().QPainterPath)();
  for (let at = 0; at < segments.length; at += 4) {
    const [x = 0, y = 0, toX = 0, toY = 0] = segments.slice(at, at + 4);
    if (x !== segments[at - 2] || y !== segments[at - 1]) path.moveTo(x, y);
    path.lineTo(toX, toY);
  }
  painter.qPainter.drawPath(path);
}

/** Skips each segment whose pixels earlier ones have all covered, which in a tangle is nearly every one. */
function drawFineLine(painter: PlotPainter, segments: readonly number[], frame: CoordinateFrame): void {
  const columns = frame.right + 1;
  const covered = new Uint8Array(columns * (frame.bottom + 1));
  for (let at = 0; at < segments.length; at += 4) {
    const [x = 0, y = 0, toX = 0, toY = 0] = segments.slice(at, at + 4).map(Math.floor);
    const steps = Math.max(1, Math.abs(toX - x), Math.abs(toY - y));
    const [dx, dy] = [(toX - x) / steps, (toY - y) / steps];
    let known = 1;
    for (let step = 0; step <= steps; step++) {
      const pixel = ((y + dy * step + 0.5) | 0) * columns + ((x + dx * step + 0.5) | 0);
      known &= covered[pixel] ?? 0;
      covered[pixel] = 1;
    }
    // Through the middles of pixels, so that neighbouring strokes make a solid band.
    if (!known) painter.qPainter.drawLineF(x + 0.5, y + 0.5, toX + 0.5, toY + 0.5);
  }
}

function drawLine(painter: PlotPainter, series: Series, frame: CoordinateFrame): void {
  const { segments, isolatedPoints, length } = traceLine(series, frame);
  const isDense = length > LONGEST_WIDE_LINE;
  painter.setStyle({ line: colorOf(series), width: isDense ? 1 : series.size });
  if (isDense) drawFineLine(painter, segments, frame);
  else drawWideLine(painter, segments);
  drawDots(painter, series, isolatedPoints, series.size + 3);
}

function drawScatter(painter: PlotPainter, series: Series, frame: CoordinateFrame): void {
  const places: number[] = [];
  const cell = series.x.length > MOST_ROUND_DOTS ? FINE_DOT : 1;
  const columns = Math.ceil(frame.right / cell) + 2;
  const taken = new Uint8Array(columns * (Math.ceil(frame.bottom / cell) + 2));
  for (let index = 0; index < series.x.length; index++) {
    const x = frame.toX(valueAt(series.x, index));
    const y = frame.toY(valueAt(series.y, index));
    const place = Math.round(y / cell) * columns + Math.round(x / cell);
    if (!frame.holds(x, y) || taken[place]) continue;
    taken[place] = 1;
    places.push(x, y);
  }
  drawDots(painter, series, places, series.size);
}

function drawBars(painter: PlotPainter, series: Series, frame: CoordinateFrame): void {
  const [from, to] = frame.barSides(series);
  const toRow = (value: number): number => Math.round(clamp(frame.toY(value), frame.top, frame.bottom));
  const base = toRow(frame.scales.y.baseline);
  // Bars that fall on the same columns of pixels are drawn as one.
  const bars = new Map<number, { right: number; top: number; bottom: number }>();
  for (let index = 0; index < series.x.length; index++) {
    const start = frame.toX(valueAt(series.x, index) + from);
    const end = frame.toX(valueAt(series.x, index) + to);
    if (!(end > frame.left && start < frame.right)) continue;
    const left = Math.round(Math.max(start, frame.left));
    const bar = bars.get(left) ?? { right: left + 1, top: base, bottom: base };
    const row = toRow(valueAt(series.y, index));
    bar.right = Math.max(bar.right, Math.round(Math.min(end - start > 6 ? end - 1 : end, frame.right)));
    bar.top = Math.min(bar.top, row);
    bar.bottom = Math.max(bar.bottom, row);
    bars.set(left, bar);
  }
  const color = painter.color(colorOf(series));
  for (const [left, { right, top, bottom }] of bars) {
    if (bottom > top) painter.qPainter.fillRect(left, top, right - left, bottom - top, color);
  }
}

const drawers = { line: drawLine, scatter: drawScatter, bar: drawBars };

export function drawSeries(painter: PlotPainter, series: Series, frame: CoordinateFrame): void {
  drawers[series.type](painter, series, frame);
}
