import type { QColor, QFont, QFontMetricsF, QPainter } from "@nodegui/nodegui";
import { loadNodeGui } from "../qt/nodegui";
import { color } from "../qt/style/colors";
import type { Color } from "../qt/style/types";
import type { Series } from "./series";

const SERIES_COLORS = [
  "light-dark(#2f6fed, #6b9dff)",
  "light-dark(#e8710a, #ffa24d)",
  "light-dark(#169c62, #4cd497)",
  "light-dark(#d6336c, #ff7aa5)",
  "light-dark(#8250df, #b794ff)",
  "light-dark(#0a93a8, #45cfe3)",
  "light-dark(#a88500, #e6c84a)",
  "light-dark(#6f7683, #aab1bd)",
] as const;

export const colorOf = (series: Series): Color =>
  series.color ?? SERIES_COLORS[series.index % SERIES_COLORS.length] ?? SERIES_COLORS[0];

/** A painter that takes CSS colours, as the theme has them now, and measures its text. */
export class PlotPainter {
  readonly lineHeight: number;
  private readonly qt = loadNodeGui();
  private readonly fonts: Record<"plain" | "bold", { font: QFont; metrics: QFontMetricsF }>;

  constructor(readonly qPainter: QPainter) {
    const [plain, bold] = [new this.qt.QFont(), new this.qt.QFont()];
    bold.setBold(true);
    this.fonts = {
      plain: { font: plain, metrics: new this.qt.QFontMetricsF(plain) },
      bold: { font: bold, metrics: new this.qt.QFontMetricsF(bold) },
    };
    this.lineHeight = Math.ceil(this.fonts.plain.metrics.height());
  }

  color(css: Color): QColor {
    return new this.qt.QColor(color.parse(css) ?? "transparent");
  }

  /** Sets how the shapes that follow are filled and outlined. */
  setStyle({ fill = "transparent", line, width = 1 }: { fill?: Color; line?: Color; width?: number }): void {
    const pen = new this.qt.QPen();
    if (line) pen.setColor(this.color(line));
    else pen.setStyle(this.qt.PenStyle.NoPen);
    pen.setWidth(width);
    pen.setCapStyle(this.qt.PenCapStyle.FlatCap);
    this.qPainter.setPen(pen);
    this.qPainter.setBrush(fill === "transparent" ? new this.qt.QBrush() : this.color(fill));
  }

  drawDot(x: number, y: number, diameter: number): void {
    this.qPainter.drawEllipseF(x - diameter / 2, y - diameter / 2, diameter, diameter);
  }

  measure(text: string, weight: "plain" | "bold" = "plain"): number {
    return Math.ceil(this.fonts[weight].metrics.horizontalAdvance(text));
  }

  /** Cuts text to a width, with an ellipsis. */
  elide(text: string, width: number, weight: "plain" | "bold" = "plain"): string {
    return this.fonts[weight].metrics.elidedText(text, this.qt.TextElideMode.ElideRight, Math.max(0, width));
  }

  /** Writes from `left`, with the middle of the capitals at `middle`. */
  drawText(text: string, left: number, middle: number, css: Color, weight: "plain" | "bold" = "plain"): void {
    const { font, metrics } = this.fonts[weight];
    this.qPainter.setFont(font);
    this.qPainter.setPen(this.color(css));
    this.qPainter.drawText(Math.round(left), Math.round(middle + metrics.capHeight() / 2), text);
  }
}
