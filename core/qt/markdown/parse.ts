// Parses a text that grows at its end, by going back only to the last line that nothing after it can change.
import type { Token } from "markdown-it";
import { isEqual } from "../../reconciler/equality";
import type { Block, Cell, ParseOptions } from "./blocks";
import { BlockReader } from "./read-blocks";
import { type References, tokenize } from "./tokenize";
import { withoutBareMarks } from "./unfinished";

/** The start of a line from which parsing can go on, and what came before it. */
interface Checkpoint {
  readonly offset: number;
  readonly blockCount: number;
  readonly isTooDeep: boolean;
  /** A line to put first, which brings the parser into the list or the fence that is open here. */
  readonly opening: string;
  /** In a list, the number of the item that begins here. */
  readonly itemNumber?: number;
  /** In a fence, how many of its lines came before. */
  readonly codeLines?: number;
  readonly references: References;
}

export interface Parsed {
  readonly text: string;
  readonly options: ParseOptions;
  readonly blocks: readonly Block[];
  readonly isTooDeep: boolean;
  readonly references: References;
  readonly checkpoint: Checkpoint;
}

const START: Checkpoint = { offset: 0, blockCount: 0, isTooDeep: false, opening: "", references: {} };

/** These end what is above them. Any other block could still become part of a link definition that began above. */
const INTERRUPTS = /^(fence|hr|(blockquote|bullet_list|ordered_list|table)_open)$/;

/** The lines that are parsed, of which the first may be a checkpoint's `opening`. */
class Lines {
  private readonly starts = [0];

  constructor(private readonly source: string) {
    for (const { 0: lineBreak, index } of source.matchAll(/\r\n?|\n/g)) this.starts.push(index + lineBreak.length);
  }

  /** What a line is depends on the next one too, which can make it the head of a table. So both must have ended. */
  get lastSettled(): number {
    return this.starts.length - 3;
  }

  startOf(line: number): number {
    return this.starts[line] ?? this.source.length;
  }

  at(line: number): string {
    return this.source.slice(this.startOf(line), this.startOf(line + 1));
  }
}

type Resumption = Pick<Checkpoint, "opening" | "itemNumber" | "codeLines"> & { readonly line: number };

/** The last line of a token at which parsing can go on, if there is one. */
function resumptionAt(token: Token, lines: Lines, reader: BlockReader): Resumption | undefined {
  const { type, level, markup, map } = token;
  if (!map || level > 1 || map[0] > lines.lastSettled) return undefined;
  const [line, end] = map;
  if (level === 1) {
    // Indented so far that the next item cannot be taken for its child.
    const opening = `   ${token.info && "1"}${markup} #\n`;
    return type === "list_item_open" ? { line, opening, itemNumber: reader.nextNumber } : undefined;
  }
  const inside = Math.min(lines.lastSettled, end - 2);
  if (type === "fence" && inside > line) {
    return { line: inside, opening: `${lines.at(line).replace(/[\r\n]+/, "")}\n`, codeLines: inside - line - 1 };
  }
  const standsAlone = INTERRUPTS.test(type) || markup[0] === "#" || /^[ \t\r\n]*$/.test(lines.at(line - 1));
  return line > 0 && standsAlone ? { line, opening: "" } : undefined;
}

function parseFrom(from: Checkpoint, before: readonly Block[], text: string, options: ParseOptions): Parsed {
  const source = from.opening + text.slice(from.offset);
  const shown = options.streaming ? withoutBareMarks(source) : source;
  const { tokens, references } = tokenize(shown, from.references, options.streaming);
  const [lines, reader] = [new Lines(source), new BlockReader(options)];
  // The opening of a list makes a block of its own, which is dropped.
  const surplus = from.itemNumber === undefined ? 0 : 1;
  const labels: string[] = [];
  let [checkpoint, labelCount] = [from, 0];
  for (const [index, token] of tokens.entries()) {
    const found = resumptionAt(token, lines, reader);
    if (found && lines.startOf(found.line) > from.opening.length) {
      const { line, ...rest } = found;
      checkpoint = {
        ...rest,
        ...(index === 0 && from.codeLines && { codeLines: from.codeLines + (found.codeLines ?? 0) }),
        offset: from.offset + lines.startOf(line) - from.opening.length,
        blockCount: from.blockCount + reader.blocks.length - surplus,
        isTooDeep: from.isTooDeep || reader.isTooDeep,
        references: from.references,
      };
      labelCount = labels.length;
    }
    if (token.type === "reference_definition") labels.push(String(token.meta?.label));
    reader.read(token);
    if (index === 0 && from.itemNumber !== undefined) reader.nextNumber = from.itemNumber - 1;
  }
  if (labelCount > 0) {
    const settled = Object.fromEntries(labels.slice(0, labelCount).map((label) => [label, references[label]]));
    checkpoint = { ...checkpoint, references: { ...from.references, ...settled } as References };
  }
  const added = reader.blocks.slice(surplus);
  if (from.codeLines && added[0]) {
    const earlier: readonly Cell[] = before[from.blockCount]?.cells ?? [];
    added[0] = { ...added[0], cells: earlier.slice(0, from.codeLines).concat(added[0].cells) };
  }
  const blocks = before.slice(0, from.blockCount).concat(added);
  return { text, options, blocks, references, checkpoint, isTooDeep: from.isTooDeep || reader.isTooDeep };
}

/** The result is the same with any `previous` or none. It only saves work. */
export function parse(text: string, options: ParseOptions, previous?: Parsed): Parsed {
  if (previous && isEqual(options, previous.options) && text.slice(0, previous.text.length) === previous.text) {
    if (text.length === previous.text.length) return previous;
    const next = parseFrom(previous.checkpoint, previous.blocks, text, options);
    // A new link definition can change any text above it.
    if (previous.checkpoint === START || isEqual(next.references, previous.references)) return next;
  }
  return parseFrom(START, [], text, options);
}
