// Turns markdown-it's nested tokens into a flat list of blocks.
import createMarkdownIt, { type Token } from "markdown-it";
import type { Block, Cell, Container, ParseOptions } from "./blocks";
import { attribute, readInlines } from "./inlines";

const { unescapeAll } = createMarkdownIt("zero").utils;

const withoutLastBreak = (text: string): string => (text.endsWith("\n") ? text.slice(0, -1) : text);
const cellOf = ({ children }: Token): Cell => readInlines(children ?? [], false)[0] as Cell;

/** Shaping one letter takes time that is quadratic in its accents, so a long run is broken up. Offsets stay the same. */
function withFewAccents(cell: Cell): Cell {
  const text = cell.text.replace(
    /([\p{M}\p{Cf}]{30})([\p{M}\p{Cf}])/gu,
    (_, kept, next) => kept + "\uFFFD".repeat(next.length),
  );
  return text === cell.text ? cell : { ...cell, text };
}

/** Takes tokens one at a time, so that its caller can note how far it has come at any of them. */
export class BlockReader {
  readonly blocks: Block[] = [];
  isTooDeep = false;
  private containers: Container[] = [];
  /** For each open list, the number of its next item. */
  private readonly numbers: number[] = [];
  private table: { alignments: string[]; cells: Cell[] } | undefined;
  private headingLevel = 0;

  constructor(private readonly options: ParseOptions) {}

  /** The number of the next item in the innermost list. */
  get nextNumber(): number {
    return this.numbers.at(-1) ?? 0;
  }

  set nextNumber(number: number) {
    this.numbers[this.numbers.length - 1] = number;
  }

  read(token: Token): void {
    switch (token.type) {
      case "bullet_list_open":
      case "ordered_list_open":
        this.numbers.push(Number(token.attrGet("start") ?? 1));
        break;
      case "bullet_list_close":
      case "ordered_list_close":
        this.numbers.pop();
        break;
      case "list_item_open":
        this.open(attribute(token, "task") || (token.info ? `${this.nextNumber}${token.markup}` : "-"));
        this.nextNumber++;
        break;
      case "blockquote_open":
        this.open(">");
        break;
      case "list_item_close":
      case "blockquote_close":
        // An empty item still shows its marker.
        if (this.containers.at(-1)?.opens) this.add({ kind: "paragraph", cells: [{ text: "" }] });
        this.containers = this.containers.slice(0, -1);
        break;
      case "heading_open":
      case "heading_close":
        this.headingLevel = token.nesting > 0 ? Number(token.tag[1]) : 0;
        break;
      case "table_open":
        this.table = { alignments: [], cells: [] };
        break;
      case "th_open":
        this.table?.alignments.push(attribute(token, "style").replace("text-align:", ""));
        break;
      case "table_close":
        this.add({ kind: "table", cells: [], ...this.table });
        this.table = undefined;
        break;
      case "inline":
        this.readText(token);
        break;
      case "fence":
      case "code_block":
        this.readCode(token);
        break;
      case "hr":
        this.add({ kind: "rule", cells: [{ text: "" }] });
        break;
      case "too_deep":
      case "html_block":
        this.isTooDeep ||= token.type === "too_deep";
        this.add({ kind: "paragraph", cells: [{ text: token.content.trimEnd() }] });
        break;
    }
  }

  private open(marker: string): void {
    this.containers = [...this.containers, { marker, opens: true }];
  }

  private add(block: Omit<Block, "containers">): void {
    const { containers } = this;
    this.blocks.push({ ...block, containers, cells: block.cells.map(withFewAccents) });
    if (containers.at(-1)?.opens) this.containers = containers.map(({ marker }) => ({ marker, opens: false }));
  }

  private readCode({ content, info }: Token): void {
    const cells = withoutLastBreak(content)
      .split("\n")
      .map((text) => ({ text }));
    const language = unescapeAll(info).trim().split(/\s/, 1)[0] ?? "";
    this.add({ kind: "code", cells, language, isEmbedded: this.options.embedsCode });
  }

  private readText(token: Token): void {
    if (this.table) this.table.cells.push(cellOf(token));
    else if (this.headingLevel > 0) this.add({ kind: "heading", level: this.headingLevel, cells: [cellOf(token)] });
    else {
      for (const piece of readInlines(token.children ?? [], this.options.embedsPictures)) {
        if ("src" in piece)
          this.add({ kind: "picture", picture: piece, cells: [{ text: piece.alt }], isEmbedded: true });
        else if (piece.text !== "") this.add({ kind: "paragraph", cells: [piece] });
      }
    }
  }
}
