import { readSync, writeSync } from "node:fs";
import { isOurFrame, parseStack } from "./reconciler/source";

const [STDIN, STDERR] = [0, 2];
const LINE_FEED = 10;

function underDebugger(): boolean {
  return !!process.env.BUN_INSPECT || process.execArgv.some((flag) => flag.startsWith("--inspect"));
}

/** Blocks, as nothing else may run while the app is paused. Undefined at the end of the input. */
function readLine(): string | undefined {
  const line: number[] = [];
  const byte = Buffer.alloc(1);
  while (byte[0] !== LINE_FEED) {
    try {
      if (readSync(STDIN, byte) === 0) return line.length > 0 ? Buffer.from(line).toString() : undefined;
      line.push(byte[0] as number);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return undefined;
      Bun.sleepSync(20);
    }
  }
  return Buffer.from(line).toString();
}

function evaluate(expression: string, scope: object): string {
  try {
    return Bun.inspect(new Function("scope", `with (scope) return (${expression}\n);`)(scope));
  } catch (error) {
    return String(error);
  }
}

/**
 * Pauses the app so that you can inspect values. Under a debugger, it acts as a breakpoint. Otherwise it opens a prompt
 * in the terminal, where you can evaluate expressions that use the fields of `scope`: after `setTrace({ count })`, type
 * `count + 1`. Type `c`, or end the input, to continue.
 */
export function setTrace(scope: object = {}): void {
  if (underDebugger()) {
    // biome-ignore lint/suspicious/noDebugger: this is the breakpoint that was asked for
    debugger;
    return;
  }
  const caller = parseStack(new Error().stack).find((frame) => !isOurFrame(frame));
  const place = caller ? ` at ${caller.file}:${caller.line}` : "";
  const names = Object.keys(scope).join(", ") || "nothing";
  writeSync(STDERR, `Paused${place}, with ${names} in scope. Type an expression, or c to continue.\n`);
  while (true) {
    writeSync(STDERR, "(edifice) ");
    const line = readLine()?.trim();
    if (line === undefined || line === "c" || line === "continue") return;
    if (line) writeSync(STDERR, `${evaluate(line, scope)}\n`);
  }
}
