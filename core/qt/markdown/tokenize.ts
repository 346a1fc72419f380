// Sets up markdown-it, which does all the parsing.
import createMarkdownIt, { type Env, type StateBlock, type StateCore, type Token } from "markdown-it";
import { MAX_NESTING } from "./blocks";
import { closeOpenMarks } from "./unfinished";

export type References = NonNullable<Env["references"]>;

export interface Tokenized {
  readonly tokens: readonly Token[];
  /** Those that were given, and then those that the text defines. */
  readonly references: References;
}

const markdownIt = createMarkdownIt({ html: true, linkify: true });
// This finds "www." addresses. Other words with a dot, such as file names, are turned back into text in inlines.ts.
markdownIt.linkify.set({ fuzzyLink: true });
markdownIt.core.ruler.disable("strip_references");

// At its own limit markdown-it silently drops the rest of the text, so the depth is counted here.
let depth = -1;
const tokenizeBlocks = markdownIt.block.tokenize.bind(markdownIt.block);
markdownIt.block.tokenize = (...args): void => {
  depth++;
  try {
    tokenizeBlocks(...args);
  } finally {
    depth--;
  }
};

function takeTooDeepLine(state: StateBlock, line: number): boolean {
  if (depth < MAX_NESTING) return false;
  const content = state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
  if (!/^(>|([-+*]|\d{1,9}[.)])(\s|$))/.test(content)) return false;
  Object.assign(state.push("too_deep", "", 0), { content, map: [line, line + 1] });
  state.line = line + 1;
  return true;
}
markdownIt.block.ruler.before("fence", "too_deep", takeTooDeepLine);

/** A short row is filled up with empty cells, so a few bytes under a wide head could make millions of them. */
function endsWideTable(state: StateBlock, line: number, _end: number, isAsking: boolean): boolean {
  if (!isAsking || state.parentType !== "table") return false;
  const { tokens } = state;
  const columns = Math.floor((tokens.length - tokens.findLastIndex(({ type }) => type === "tr_open") - 2) / 3);
  return columns > 2 * ((state.eMarks[line] ?? 0) - (state.bMarks[line] ?? 0) + 1);
}
markdownIt.block.ruler.before("fence", "wide_table", endsWideTable, { alt: ["blockquote"] });

/** Moves the "[x]" of a task from its text to its item, before it can be read as a link. */
function findTasks({ tokens }: StateCore): void {
  for (const [index, item] of tokens.entries()) {
    const isText = item.type === "list_item_open" && tokens[index + 1]?.type === "paragraph_open";
    const text = isText ? tokens[index + 2] : undefined;
    const box = text && /^\[([ xX])\](?:\s+|$)/.exec(text.content);
    if (!box) continue;
    item.attrSet("task", box[1] === " " ? "[ ]" : "[x]");
    text.content = text.content.slice(box[0].length);
  }
}
markdownIt.core.ruler.before("inline", "tasks", findTasks);

function finishLastText({ tokens, env, src }: StateCore): void {
  if (!env.streaming || /\n[ \t]*\n$/.test(src.slice(-80))) return;
  // A row of a table has empty cells after the one that is being written.
  const last = tokens.findLast(({ type, content, map }) => (type === "inline" ? content !== "" : map !== null));
  if (last?.type === "inline") last.content = closeOpenMarks(last.content);
}
markdownIt.core.ruler.before("inline", "unfinished", finishLastText);

export function tokenize(source: string, given: References, streaming: boolean): Tokenized {
  const references: References = Object.assign(Object.create(null), given);
  return { tokens: markdownIt.parse(source, { references, streaming }), references };
}
