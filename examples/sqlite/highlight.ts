import type { HighlightSpan } from "edifice";

const KEYWORDS =
  `all alter and as asc begin between by case commit create delete desc distinct drop else end exists from
  group having in index insert into is join left like limit not null offset on or order pragma returning select set
  table then union update values view when where with`.replace(/\s+/g, "|");
const TOKEN = new RegExp(`(--.*|/\\*[^]*?\\*/)|('[^']*'?|\\b\\d[\\d.]*)|\\b(${KEYWORDS})\\b|"[^"]*"`, "gi");
const COLORS = ["light-dark(#666d7a, #9aa2af)", "light-dark(#116329, #7ee787)", "light-dark(#8250df, #d2a8ff)"];

export const highlight = (sql: string): HighlightSpan[] =>
  [...sql.matchAll(TOKEN)].map(({ 0: text, index: start, 1: comment, 2: literal, 3: keyword }) => {
    return { start, end: start + text.length, color: COLORS[[comment, literal, keyword].indexOf(text)] };
  });
