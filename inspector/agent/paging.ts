import { ANSWER_CHARACTERS } from "../limits";
import { RequestError } from "../server/request-error";
import { shorten } from "../values/preview";

/** Left free for the line that says how to go on, and for notes on the app's condition. */
const RESERVED = 700;
const LONGEST_LINE = 2000;

export const ROOM: number = ANSWER_CHARACTERS - RESERVED;

/** The app's text in quotes and on one line, so that it cannot pass for a part of the answer. */
export const quote = (text: string, length = 100): string => JSON.stringify(shorten(text, length));

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** As many of `total` lines as fit in an answer, after skipping `from`. Only those are made. */
export function page(total: number, lineAt: (index: number) => string, from = 0, advice = ""): string {
  if (from > 0 && from >= total) throw new RequestError(400, `from is ${from}, but there are ${total} lines.`);
  const lines: string[] = [];
  let end = from;
  for (let size = 0; end < total; end++) {
    const line = shorten(lineAt(end), LONGEST_LINE);
    size += line.length + 1;
    if (size > ROOM) break;
    lines.push(line);
  }
  if (end < total) {
    const cut = `Cut to ${ANSWER_CHARACTERS} characters: lines ${from + 1}-${end} of ${total}.`;
    lines.push(`[${cut} Go on with from: ${end}${advice}.]`);
  }
  return lines.join("\n");
}

export function pageOf(lines: readonly string[], from?: number): string {
  return page(lines.length, (index) => lines[index] as string, from);
}

/** The first few of some items, each on a line, and how many more there are. */
export function firstOf<Item>(
  items: readonly Item[],
  most: number,
  lineOf: (item: Item) => string,
  more = "more",
): string[] {
  const lines = items.slice(0, most).map(lineOf);
  return items.length > most ? [...lines, `… and ${items.length - most} ${more}`] : lines;
}
