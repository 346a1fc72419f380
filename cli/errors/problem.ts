import { existsSync } from "node:fs";
import { relative, sep } from "node:path";
import { parseStack, type SourcePosition, type StackFrame, toError } from "../../core/tooling";
import { isEdificeFile } from "../files/edifice-package";
import { readSource, SourceError } from "../files/source";

/** An error in the app, with its place in the user's source where that is known. */
export interface Problem extends Partial<SourcePosition> {
  message: string;
  /** The lines around the place. */
  frame?: string;
  /** The user's own calls that led there, and the components around. */
  trace?: string;
}

const LINES_AROUND = 2;
/** Fits the panel over the smallest window without wrapping. */
const FRAME_WIDTH = 64;

const linesOf = (text: string): string[] => text.split(/\r\n|\r|\n/);

export function shortPath(file: string): string {
  const path = relative(process.cwd(), file);
  return path.startsWith(`..${sep}`) ? file : path;
}

export function positionAt(file: string, source: string, offset: number): SourcePosition {
  const lines = linesOf(source.slice(0, Math.max(0, offset)));
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function codeFrame(lines: string[], line: number, column: number): string {
  const first = Math.max(1, line - LINES_AROUND);
  const shown = lines.slice(first - 1, line + LINES_AROUND).map((text) => text.replaceAll("\t", " "));
  const indent = Math.min(column - 1, ...shown.filter((text) => text.trim()).map((text) => text.search(/\S/)));
  const left = column - indent < FRAME_WIDTH ? indent : column - FRAME_WIDTH / 2;
  const gutter = String(first + shown.length - 1).length;
  const rows = shown.flatMap((whole, index) => {
    const number = String(first + index).padStart(gutter);
    const text =
      whole.length > left + FRAME_WIDTH ? `${whole.slice(left, left + FRAME_WIDTH - 1)}…` : whole.slice(left);
    if (first + index !== line) return `  ${number} | ${text}`;
    return [`> ${number} | ${text}`, `  ${" ".repeat(gutter)} | ${" ".repeat(column - left - 1)}^`];
  });
  return rows.map((row) => row.trimEnd()).join("\n");
}

export function problemAt(message: string, position: SourcePosition | undefined): Problem {
  if (!position || !existsSync(position.file)) return { message };
  const { file } = position;
  const lines = linesOf(readSource(file).trimEnd());
  // An unexpected end of the file is found in the lines that the loader adds.
  const line = Math.max(1, Math.min(position.line, lines.length));
  const column = line === position.line ? Math.max(1, position.column) : (lines[line - 1]?.length ?? 0) + 1;
  return { message, file, line, column, frame: codeFrame(lines, line, column) };
}

/** Where a file imports a specifier. */
export function importPosition(importer: string, specifier: string): SourcePosition | undefined {
  if (!existsSync(importer)) return undefined;
  const source = readSource(importer);
  const statement = new RegExp(`(?<=^(?!\\s*//).*["'\`])${RegExp.escape(specifier)}["'\`]`, "m");
  return positionAt(importer, source, source.search(statement) - 1);
}

/** Bun throws several syntax errors as one. The first is the cause of the rest. */
export function firstError(thrown: unknown): unknown {
  const first = thrown instanceof AggregateError ? thrown.errors[0] : undefined;
  return first instanceof BuildMessage || first instanceof ResolveMessage ? first : thrown;
}

function isUserFrame(frame: StackFrame): boolean {
  return !isEdificeFile(frame.file) && existsSync(frame.file);
}

/** `fallback` is the place to name if the error's stack has none of the user's code. */
export function describeError(thrown: unknown, fallback?: SourcePosition): Problem {
  const cause = firstError(thrown);
  if (cause instanceof BuildMessage) return problemAt(`SyntaxError: ${cause.message}`, cause.position ?? undefined);
  if (cause instanceof ResolveMessage) {
    const position = cause.position ?? importPosition(cause.referrer, cause.specifier);
    return problemAt(`Cannot find the module "${cause.specifier}".`, position);
  }
  if (cause instanceof SourceError) {
    const source = readSource(cause.file);
    return problemAt(cause.message, positionAt(cause.file, source, source.indexOf(cause.near)));
  }
  const error = toError(cause);
  const frames = parseStack(error.stack).filter(isUserFrame);
  const own = frames.find(({ file }) => !file.includes(`${sep}node_modules${sep}`));
  // JSX carries no positions, and the marked line must not be taken for the one at fault.
  const where = !own && fallback ? "\nIt is somewhere in this component:" : "";
  const trace = frames.map(({ name, file, line, column }) => {
    return `    at ${name || "<anonymous>"} (${file}:${line}:${column})`;
  });
  return { ...problemAt(`${error.name}: ${error.message}${where}`, own ?? fallback), trace: trace.join("\n") };
}

/** The message, the place and the code around it. */
export function formatProblem({ message, file, line, column, frame }: Problem): string {
  return file ? `${message}\n${shortPath(file)}:${line}:${column}\n\n${frame}` : message;
}

export function formatWithTrace(problem: Problem): string {
  return problem.trace ? `${formatProblem(problem)}\n\n${problem.trace}` : formatProblem(problem);
}
