// Turns the spans of a highlighter into one style for each character, which settles all overlaps.
import { show } from "../checks";
import { color as aColor } from "../style/colors";
import type { Color } from "../style/types";

/** A part of the text in a `CodeEditor`, or of a block of code in `Markdown`, and how it looks. */
export interface HighlightSpan {
  /** The index of its first character, as `slice` counts. */
  start: number;
  /** The index after its last character. */
  end: number;
  /** Any colour that a style takes, such as `"light-dark(#a626a4, #c678dd)"`. */
  color?: Color;
  /** Whether it is bold. */
  bold?: boolean;
  /** Whether it is italic. */
  italic?: boolean;
}

/** The arguments of `native.setHighlights`. */
export interface Highlights {
  /** 32 bits for each character: 1 for bold, 2 for italic, and above those the number of its colour, from 1. */
  readonly styles: Uint8Array;
  readonly colors: readonly string[];
  /** What is wrong with the first span that was left out, in whole or in part. */
  readonly problem: string | undefined;
}

/** Moves an index into the text, and out of the middle of a surrogate pair. */
function boundaryAt(text: string, index: number): number {
  const inside = Math.max(0, Math.min(text.length, index));
  return inside > 0 && (text.codePointAt(inside - 1) ?? 0) > 0xffff ? inside + 1 : inside;
}

export function toHighlights(text: string, spans: unknown): Highlights {
  if (!Array.isArray(spans)) throw new TypeError(`it must return a list of spans, but returned ${show(spans)}.`);
  const styles = new Uint32Array(text.length);
  const [bold, italic] = [new Uint8Array(text.length), new Uint8Array(text.length)];
  const colors: string[] = [];
  const colorNumbers = new Map<unknown, number>();
  let problem: string | undefined;

  const numberOf = (given: unknown): number => {
    if (!colorNumbers.has(given)) {
      const parsed = aColor.parse(given);
      if (!parsed) problem ??= `the color of a span must be ${aColor.expected}, but is ${show(given)}.`;
      colorNumbers.set(given, parsed ? colors.push(parsed) : 0);
    }
    return colorNumbers.get(given) ?? 0;
  };

  for (const span of spans as readonly HighlightSpan[]) {
    if (!Number.isInteger(span?.start) || !Number.isInteger(span.end)) {
      problem ??= `a span must have whole numbers as its start and end, but is ${show(span)}.`;
      continue;
    }
    const [start, end] = [boundaryAt(text, span.start), boundaryAt(text, span.end)];
    if (span.color != null) styles.fill(numberOf(span.color) * 4, start, end);
    if (span.bold != null) bold.fill(span.bold ? 1 : 0, start, end);
    if (span.italic != null) italic.fill(span.italic ? 2 : 0, start, end);
  }
  for (let i = 0; i < styles.length; i++) styles[i] = (styles[i] ?? 0) | (bold[i] ?? 0) | (italic[i] ?? 0);
  return { styles: new Uint8Array(styles.buffer), colors, problem };
}
