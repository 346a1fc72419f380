import { join, sep } from "node:path";
import { type AppError, isOurFrame, parseStack } from "../../core/tooling";
import { ERRORS_KEPT } from "../limits";
import type { ErrorView } from "../protocol";
import { shorten } from "../values/preview";
import { shortenPaths } from "./paths";

/** Input that the inspector sends leaves its own calls, and its server's, at the end of the stack. */
const OWN_FOLDERS = [join(import.meta.dir, "..") + sep, `${sep}node_modules${sep}elysia${sep}`];

let lastId = 0;

function callStack({ stack }: Error): string {
  const frames = parseStack(typeof stack === "string" ? stack.slice(-20_000) : "");
  return frames
    .filter((frame) => !isOurFrame(frame) && !/^(node:|bun:|unknown)/.test(frame.file))
    .filter(({ file }) => !OWN_FOLDERS.some((folder) => file.includes(folder)))
    .map(({ name, file, line, column }) => `at ${name || "<anonymous>"} (${file}:${line}:${column})`)
    .join("\n");
}

/** A new list with one more error. One that repeats is counted, so that it does not push out the others. */
export function withError(
  errors: readonly ErrorView[],
  { error, phase, caught, node, ...more }: AppError,
): ErrorView[] {
  const message = shortenPaths(shorten(String(error.message), 2000));
  const componentStack = shortenPaths(more.componentStack);
  const last = errors.at(-1);
  if (last?.message === message && last.componentStack === componentStack) {
    return errors.with(-1, { ...last, count: last.count + 1, time: Date.now() });
  }
  const stack = shortenPaths(callStack(error));
  const view = {
    id: ++lastId,
    time: Date.now(),
    count: 1,
    message,
    phase,
    caught,
    node: node.id,
    componentStack,
    stack,
  };
  return [...errors.slice(1 - ERRORS_KEPT), view];
}
