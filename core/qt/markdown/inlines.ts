// Turns the tokens of a paragraph into text with marks.
import type { Token } from "markdown-it";
import { type Cell, type Link, MARK, type MarkdownImageProps } from "./blocks";

const MARK_OF_TAG: Readonly<Record<string, number>> = { strong: MARK.bold, em: MARK.italic, s: MARK.struck };

/** A definition can give one address to thousands of links, and Qt gets a copy for each. */
const LONGEST_ADDRESS = 4096;

class CellBuilder {
  private text = "";
  private readonly runs: number[] = [];
  private readonly links: Link[] = [];
  private lastLink: Token | undefined;

  add(text: string, marks: number, link: Token | undefined): void {
    if (text === "") return;
    const [start, end] = [this.text.length, this.text.length + text.length];
    const all = marks | (link ? MARK.linked : 0);
    this.text += text;
    if (all !== 0 && this.runs.at(-1) === all && this.runs.at(-2) === start) this.runs[this.runs.length - 2] = end;
    else if (all !== 0) this.runs.push(start, end, all);
    const continued = link && link === this.lastLink ? this.links.pop() : undefined;
    if (link) this.links.push({ start: continued?.start ?? start, end, href: attribute(link, "href") });
    this.lastLink = link;
  }

  build(): Cell {
    const { text, runs, links } = this;
    return runs.length === 0 ? { text } : { text, runs, links };
  }
}

export function attribute(token: Token, name: string): string {
  return String(token.attrGet(name) ?? "");
}

function plainText(tokens: readonly Token[] | null): string {
  const textOf = ({ type, children, content }: Token): string =>
    type === "image" ? plainText(children) : type.endsWith("break") ? " " : content;
  return (tokens ?? []).map(textOf).join("");
}

/** As on GitHub, a bare address needs a scheme, a "www." or an "@". */
function isLink(link: Token, label: Token | undefined): boolean {
  if (attribute(link, "href").length > LONGEST_ADDRESS) return false;
  return link.markup !== "linkify" || /^www\.|^[a-z]+:|@/i.test(label?.content ?? "");
}

/** One cell, unless `splitsAtPictures`: then the text between the pictures, and the pictures. */
export function readInlines(tokens: readonly Token[], splitsAtPictures: boolean): (Cell | MarkdownImageProps)[] {
  const pieces: (Cell | MarkdownImageProps)[] = [];
  const outerMarks: number[] = [];
  let [cell, marks] = [new CellBuilder(), 0];
  let link: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    const { type, content } = token;
    const mark = MARK_OF_TAG[token.tag];
    if (mark && token.nesting > 0) {
      outerMarks.push(marks);
      marks |= mark;
    } else if (mark) marks = outerMarks.pop() ?? 0;
    else if (type === "link_open") link = isLink(token, tokens[index + 1]) ? token : undefined;
    else if (type === "link_close") link = undefined;
    else if (type === "softbreak") cell.add(" ", marks, link);
    else if (type === "hardbreak") cell.add("\n", marks, link);
    else if (type === "code_inline") cell.add(content, marks | MARK.code, link);
    else if (type !== "image") cell.add(content, marks, link);
    else if (!splitsAtPictures) cell.add(plainText(token.children), marks | MARK.italic | MARK.muted, link);
    else {
      const [src, alt, title] = [attribute(token, "src"), plainText(token.children), attribute(token, "title")];
      pieces.push(cell.build(), { src, alt, ...(title && { title }), ...(link && { href: attribute(link, "href") }) });
      cell = new CellBuilder();
    }
  }
  pieces.push(cell.build());
  return pieces.length === 1 ? pieces : pieces.filter((piece) => !("text" in piece) || piece.text.trim() !== "");
}
