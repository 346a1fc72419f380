// Colours the blocks of code with the app's `highlight`.
import { toHighlights } from "../code-editor/spans";
import type { Instance } from "../instance";
import { type Block, type Cell, MARK } from "./blocks";
import type { MarkdownProps } from "./types";

/** Errors are reported under this step, which no write of the prop clears. */
const STEP = "highlight()";

/** `styles` has one number for each character of the line, as `toHighlights` makes them. */
function colorLine(text: string, styles: Uint32Array, palette: readonly string[]): Cell {
  const [runs, colors] = [[] as number[], [] as string[]];
  for (let start = 0, end = 0; start < text.length; start = end) {
    const style = styles[start] ?? 0;
    while (end < text.length && styles[end] === style) end++;
    if (style === 0) continue;
    runs.push(start, end, style & (MARK.bold | MARK.italic));
    colors.push(palette[(style >> 2) - 1] ?? "");
  }
  return { text, runs, colors };
}

/** Returns a function that gives a block its colours. It calls `highlight` once for each block of code. */
export function createColorer(
  view: Instance,
  highlight: NonNullable<MarkdownProps["highlight"]>,
): (block: Block) => Block {
  const known = new WeakMap<Block, Block>();
  const colorCode = (block: Block): Block => {
    const code = block.cells.map(({ text }) => text).join("\n");
    try {
      const { styles, colors, problem } = toHighlights(code, highlight(code, block.language ?? ""));
      if (problem) view.failed(STEP, new Error(problem));
      let start = 0;
      const cells = block.cells.map(({ text }) => {
        const line = new Uint32Array(styles.buffer, start * Uint32Array.BYTES_PER_ELEMENT, text.length);
        start += text.length + 1;
        return colorLine(text, line, colors);
      });
      return { ...block, cells };
    } catch (error) {
      view.failed(STEP, error);
      return block;
    }
  };
  return (block) => {
    if (block.kind !== "code" || block.isEmbedded) return block;
    const colored = known.get(block) ?? colorCode(block);
    known.set(block, colored);
    return colored;
  };
}
