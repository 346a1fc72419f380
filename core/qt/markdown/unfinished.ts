// While a text streams in, its end is shown as it is likely to turn out, so that no marks flash up and vanish.

/** Leaves out a last line that has only marks so far. A lone "-" would turn the line above it into a heading. */
export function withoutBareMarks(source: string): string {
  const start = Math.max(source.lastIndexOf("\n"), source.lastIndexOf("\r")) + 1;
  const line = source.slice(start);
  return line.length <= 80 && /^[\s>]*(?:[-=*_+#`~|]*|\d+[.)]|[-*+] \[[ xX]?) ?$/.test(line)
    ? source.slice(0, start)
    : source;
}

/** The head of a table is a paragraph until the line below it is whole. */
function withoutTableHead(text: string): string {
  const lines = text.split("\n");
  const head = lines.length - (lines.length > 1 && /^[-|: ]+$/.test(lines.at(-1) ?? "") ? 2 : 1);
  return lines[head]?.startsWith("|") ? lines.slice(0, head).join("\n") : text;
}

/** Leaves only the label of a link whose address has not ended. */
function withoutOpenLink(text: string): string {
  const start = text.lastIndexOf("[");
  // After a letter, a bracket is more likely an index.
  if (start < 0 || /[\w\\\]]/.test(text[start - 1] ?? "")) return text;
  const label = /^\[([^\]\n]*)(?:\](?:\([^)\n]*)?)?$/.exec(text.slice(start))?.[1];
  return label === undefined ? text : text.slice(0, text[start - 1] === "!" ? start - 1 : start) + label;
}

interface OpenMarks {
  /** Of emphasis and strikethrough, from the outermost. */
  readonly open: string[];
  /** The backticks of a piece of code that has not ended. */
  readonly code: string;
}

function findOpenMarks(text: string): OpenMarks {
  const open: string[] = [];
  let code = "";
  for (const { 0: mark, index } of text.matchAll(/\\[^`]|`+|\*+|_+|~~/g)) {
    const [before, after] = [text[index - 1] ?? " ", text[index + mark.length] ?? " "];
    if (code) code = mark === code ? "" : code;
    else if (mark[0] === "`") code = before === "\\" ? "" : mark;
    else if (mark[0] === "\\") continue;
    else if (/\S/.test(before) && open.at(-1)?.[0] === mark[0] && !(mark[0] === "_" && /\w/.test(after))) {
      // One run can end two marks, or a part of one.
      let left = mark.length;
      while (left > 0 && open.at(-1)?.[0] === mark[0]) {
        const last = open.pop() ?? "";
        if (last.length > left) open.push(last.slice(left));
        left -= last.length;
      }
    } else if (/\S/.test(after) && !/\w/.test(before)) open.push(mark);
  }
  return { open, code };
}

function withoutTrailingMarks(text: string): string {
  let end = text.length;
  while (end > 0 && /[*_~\s]/.test(text[end - 1] ?? "")) end--;
  return text.slice(0, end);
}

/** Ends the code, emphasis and link that are still open at the end of a paragraph. */
export function closeOpenMarks(paragraph: string): string {
  let text = withoutTableHead(paragraph);
  const { code } = findOpenMarks(text);
  if (code) text = text.endsWith(code) ? text.slice(0, -code.length) : text.replace(/(?<!`)`+$/, "") + code;
  else text = withoutOpenLink(text);
  // Marks at the very end either begin something that is still empty, or are written again below.
  text = withoutTrailingMarks(text);
  return text + findOpenMarks(text).open.reverse().join("");
}
