import type { HighlightSpan } from "edifice";
import hljs from "highlight.js/lib/common";

const COLORS: Record<string, string> = {
  keyword: "light-dark(#8250df, #d2a8ff)",
  string: "light-dark(#116329, #7ee787)",
  number: "light-dark(#953800, #ffa657)",
  title: "light-dark(#0550ae, #79c0ff)",
  subst: "palette(text)",
  comment: "palette(muted-text)",
};
const PIECE = /<span class="(?:hljs-)?(\w*)[^>]*>|<\/span>|&.*?;|[^<&]+/g;

/** highlight.js answers in HTML, so this counts the characters between its tags. */
export function highlight(code: string, language: string): HighlightSpan[] {
  if (!hljs.getLanguage(language)) return [];
  const [spans, open] = [[] as HighlightSpan[], [] as HighlightSpan[]];
  let at = 0;
  for (const [piece, kind] of hljs.highlight(code, { language }).value.matchAll(PIECE)) {
    if (piece === "</span>") (open.pop() as HighlightSpan).end = at;
    else if (kind !== undefined) {
      const span = { start: at, end: at, color: COLORS[kind] };
      spans.push(span);
      open.push(span);
    } else at += piece[0] === "&" ? 1 : piece.length;
  }
  return spans;
}
