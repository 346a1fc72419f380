import { isAbsolute } from "node:path";
import { parseStack, type StackFrame } from "../../../core/tooling";
import { isEdificeFile } from "../../files/edifice-package";
import { isInside } from "../../files/project";
import { languageOf } from "../../files/source";

const STACK_DEPTH = 40;

/** The builtin functions that only pass a call on to one that is tracked. Any other tracks its own, or pools them. */
const PASSES_ON = /^(spawn|exec|execFile|fork|connect|createConnection)$/;

/** The frames of the app and of packages that have led to this call. Undefined if Edifice or a builtin makes it. */
export function callers(isPassedOn: boolean): StackFrame[] | undefined {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = STACK_DEPTH;
  const frames = parseStack(new Error("opened").stack).filter(
    ({ file }) => file !== "native" && !isInside(file, import.meta.dir),
  );
  Error.stackTraceLimit = limit;
  const first = frames.findIndex(({ file }) => isAbsolute(file));
  const builtins = first < 0 ? frames : frames.slice(0, first);
  if (!builtins.every(({ name }) => isPassedOn && PASSES_ON.test(name))) return undefined;
  if (first >= 0 && isEdificeFile((frames[first] as StackFrame).file)) return undefined;
  return frames.filter(({ file }) => isAbsolute(file) && !isEdificeFile(file));
}

/** A call that led to a resource. `source` is the text that its file had then, if the file is the app's. */
export interface Call {
  readonly file: string;
  readonly line: number;
  readonly source: string | undefined;
}

/** Whether the file's new source still calls all that the line of this call did. */
export function isStillMade({ file, line, source = "" }: Call, newSource: string): boolean {
  try {
    // This takes out the comments, one of which may hold the call now.
    const code = new Bun.Transpiler({ loader: languageOf(file), deadCodeElimination: false }).transformSync(newSource);
    return calledNames(source.split("\n")[line - 1]?.replace(/\s\/\/.*/, "") ?? "").isSubsetOf(calledNames(code));
  } catch {
    return true;
  }
}

function calledNames(source: string): Set<string> {
  return new Set(source.match(/\.?[\p{ID_Continue}$]+(?=(<[^()\n]*>)?\()/gu));
}
