import type { HighlightSpan } from "edifice";
import { refractor } from "refractor";

type Token = ReturnType<typeof refractor.highlight>["children"][number];

const COLORS: Record<string, string> = {
  keyword: "light-dark(#8250df, #d2a8ff)",
  string: "light-dark(#116329, #7ee787)",
  number: "light-dark(#953800, #ffa657)",
  function: "light-dark(#0550ae, #79c0ff)",
  comment: "palette(muted-text)",
};

export function highlight(code: string, language: string): HighlightSpan[] {
  const spans: HighlightSpan[] = [];
  let at = 0;
  function visit(token: Token): void {
    if (token.type === "text") at += token.value.length;
    if (token.type !== "element") return;
    const [start, [, kind = ""]] = [at, token.properties.className as string[]];
    token.children.forEach(visit);
    if (COLORS[kind]) spans.push({ start, end: at, color: COLORS[kind] });
  }
  if (refractor.registered(language)) refractor.highlight(code, language).children.forEach(visit);
  return spans;
}
