import { readFileSync } from "node:fs";
import type { CallExpression, Expression, VariableDeclarator } from "oxc-parser";
import type { SourcePosition } from "../../core/tooling";

/** A call in the user's source: `const [variable] = callee()`. */
export interface CallSite {
  callee: string;
  variable: string | null;
}

interface Call extends CallSite {
  start: number;
  /** Where its arguments begin. A stack frame points between `start` and here. */
  head: number;
}

const parsed = new Map<string, { text: string; lineStarts: number[]; calls: Call[] }>();

function firstName(pattern: VariableDeclarator["id"] | null | undefined): string | null {
  if (pattern?.type === "Identifier") return pattern.name;
  if (pattern?.type === "AssignmentPattern") return firstName(pattern.left);
  if (pattern?.type === "ArrayPattern") {
    const first = pattern.elements.find((element) => element !== null);
    return first?.type === "RestElement" ? null : firstName(first);
  }
  if (pattern?.type !== "ObjectPattern") return null;
  const names = pattern.properties.map((part) => (part.type === "Property" ? firstName(part.value) : null));
  return names.filter(Boolean).slice(0, 3).join(", ") || null;
}

/** Looks past `as`, `!`, brackets and `[0]`. */
function unwrap(expression: Expression | null): Expression | null {
  if (expression?.type === "MemberExpression") return unwrap(expression.object);
  const inner = expression && "expression" in expression ? expression.expression : undefined;
  return typeof inner === "object" ? unwrap(inner) : expression;
}

function calleeName({ callee }: CallExpression): string | null {
  if (callee.type === "Identifier") return callee.name;
  return callee.type === "MemberExpression" && callee.property.type === "Identifier" ? callee.property.name : null;
}

/** The parser keeps the functions of every Visitor for good, and all that they hold. So it gets only one. */
function createFinder(): (file: string, text: string) => Call[] {
  const { parseSync, Visitor } = require("oxc-parser") as typeof import("oxc-parser");
  const variables = new Map<unknown, string | null>();
  const calls: Call[] = [];
  const visitor = new Visitor({
    VariableDeclarator: ({ id, init }) => variables.set(unwrap(init), firstName(id)),
    CallExpression(call) {
      const callee = calleeName(call);
      const head = call.arguments[0]?.start ?? call.end;
      if (callee) calls.push({ callee, variable: variables.get(call) ?? null, start: call.start, head });
    },
  });
  return (file, text) => {
    try {
      visitor.visit(parseSync(file, text, /\.[cm]?js$/.test(file) ? { lang: "jsx" } : {}).program);
      return [...calls];
    } finally {
      variables.clear();
      calls.length = 0;
    }
  };
}

let finder: ReturnType<typeof createFinder> | undefined;

function findCalls(file: string, text: string): Call[] {
  // The parser is loaded only once somebody looks at a hook.
  finder ??= createFinder();
  return finder(file, text);
}

/** The hook calls in a function's own text, in order. */
export function hookCallsIn(component: object): CallSite[] {
  const calls = findCalls("component.tsx", `(${Function.prototype.toString.call(component)})`);
  return calls.filter(({ callee }) => /^use[A-Z]/.test(callee));
}

/** The call that a stack frame is making. Undefined if its source cannot be read. */
export function callSiteAt({ file, line, column }: SourcePosition): CallSite | undefined {
  let source = parsed.get(file);
  try {
    const text = readFileSync(file, "utf8").replace(/^\uFEFF/, "");
    if (source?.text !== text) {
      const lineStarts = [0, ...text.matchAll(/\r\n?|\n/g).map((end) => end.index + end[0].length)];
      source = { text, lineStarts, calls: findCalls(file, text) };
      parsed.set(file, source);
    }
  } catch {
    return undefined;
  }
  const lineStart = source.lineStarts[line - 1] ?? Infinity;
  const lineEnd = source.lineStarts[line] ?? Infinity;
  const offset = lineStart + column - 1;
  const onLine = source.calls.filter((call) => call.start < lineEnd && call.head >= lineStart);
  const hooks = onLine.filter((call) => /^use/.test(call.callee));
  const candidates = hooks.length > 0 ? hooks : onLine;
  return candidates.findLast((call) => call.start <= offset) ?? candidates[0];
}
