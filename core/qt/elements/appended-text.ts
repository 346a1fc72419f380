// Recognises the change that a log makes to its text, so that only the new part has to go to Qt.

/** A log of lines that are all alike has many places where its new start may be. */
const MOST_STARTS_TRIED = 1000;

/** What to do to the old text. */
export interface Append {
  /** Goes from its start. */
  readonly dropped: string;
  /** Goes from its end. This is the last line, if that has changed, as it does when it shows progress. */
  readonly replaced: string;
  readonly added: string;
}

/** Where in `lines` the part starts that `text` begins with, or -1. */
function findKept(lines: string, text: string): number {
  const firstLine = `\n${text.slice(0, text.indexOf("\n") + 1)}`;
  for (let start = 0, tries = 0; start < lines.length && tries < MOST_STARTS_TRIED; tries++) {
    // Comparing a slice is several times as fast as `startsWith`, and copies nothing.
    if (text.slice(0, lines.length - start) === lines.slice(start)) return start;
    start = lines.indexOf(firstLine, start) + 1;
    if (start === 0) break;
  }
  return -1;
}

/** Undefined unless `text` continues `old`, perhaps without its first lines. */
export function findAppend(old: string, text: string): Append | undefined {
  if (old === "") return undefined;
  // If the app wrote `old + added`, these slices are those very strings, so nothing long is copied or compared.
  if (text.slice(0, old.length) === old) {
    const added = text.slice(old.length);
    if (!added.startsWith("\n") || old.slice(-1) !== "\r") return { dropped: "", replaced: "", added };
  }
  const lastLineStart = old.lastIndexOf("\n") + 1;
  const lastLine = old.slice(lastLineStart);
  const start = lastLineStart === 0 ? 0 : findKept(old.slice(0, lastLineStart), text);
  if (start < 0) return undefined;
  const [dropped, tail] = [old.slice(0, start), text.slice(lastLineStart - start)];
  // A carriage return may be the first half of a line break.
  if (tail.startsWith(lastLine) && !lastLine.endsWith("\r")) {
    return { dropped, replaced: "", added: tail.slice(lastLine.length) };
  }
  return lastLineStart === 0 ? undefined : { dropped, replaced: lastLine, added: tail };
}
