import { nameOf } from "./element";
import type { Node, Phase } from "./node";
import { declaredPosition, latest } from "./refresh";
import type { SourcePosition } from "./source";
import { tracedPosition } from "./trace";

/** The second argument of an app's `onError`, which says where the error came from. */
export interface ErrorInfo {
  /** What the app was doing when the error was thrown. */
  readonly phase: Phase;
  /** The element or component that failed and those around it, one to a line, innermost first. */
  readonly componentStack: string;
}

export interface AppError extends ErrorInfo {
  readonly error: Error;
  readonly node: Node;
  /** An ErrorBoundary took it. */
  readonly caught: boolean;
}

/** Carries an error up through a render, with the node that it came from. */
export class RenderFailure {
  constructor(
    readonly error: unknown,
    readonly node: Node,
  ) {}
}

const STACK_LINES = 30;

/** The advice for a program in which `react` is the real React. */
export const NEEDS_PRELOAD =
  'Under bun test and plain bun, React\'s libraries need preload = ["edifice/preload"] in bunfig.toml.';

/** What the real React throws when one of its hooks is called and it is not the one that renders. */
const NO_DISPATCHER =
  /^null is not an object \(evaluating '(?:resolveDispatcher\(\)|dispatcher|ReactSharedInternals\.H)\.(use\w*)/;

export function toError(thrown: unknown): Error {
  const hook = thrown instanceof TypeError && NO_DISPATCHER.exec(thrown.message)?.[1];
  if (hook) return new Error(`${hook} came from the real React. ${NEEDS_PRELOAD}`, { cause: thrown });
  if (thrown instanceof ReferenceError) (require("./missing-dom") as typeof import("./missing-dom")).explain(thrown);
  if (thrown instanceof Error) return thrown;
  const { inspect } = process.getBuiltinModule("node:util");
  return new Error(typeof thrown === "string" ? thrown : inspect(thrown), { cause: thrown });
}

export function sourceOf(node: Node): SourcePosition | undefined {
  if (!node.isComponent) return undefined;
  const type = latest(node.type);
  return tracedPosition(type) ?? declaredPosition(type);
}

/** The component that a node is, or is in. */
export function ownerOf(node: Node): Node {
  let owner = node;
  while (owner.role !== "component" && owner.parent) owner = owner.parent;
  return owner;
}

/** For example `<Counter> (/app/counter.tsx:4)`. */
export function describe(node: Node): string {
  if (!node.parent) return "the app's root";
  const source = sourceOf(node);
  return `<${nameOf(latest(node.type))}>${source ? ` (${source.file}:${source.line})` : ""}`;
}

export function componentStack(node: Node): string {
  const lines: string[] = [];
  for (let at = node; at.parent && lines.length < STACK_LINES; at = at.parent) {
    if (at.role !== "fragment") lines.push(`    in ${describe(at)}`);
  }
  return lines.join("\n");
}
