import type { RunOptions } from "../commands/run";
import { splitAppArguments } from "./app-arguments";

/**
 * Reads a well-formed `run <file> [Export] [--headless]`, because loading commander would slow the start of every app.
 * Any other command line, including every wrong one, gives undefined and is left to commander.
 */
export function parsePlainRun(words: string[]): RunOptions | undefined {
  const { own, appArguments } = splitAppArguments(words);
  const [command, ...rest] = own;
  const operands = rest.filter((word) => word !== "--headless");
  const [file, exportName] = operands;
  if (command !== "run" || !file || operands.length > 2 || operands.some((word) => word.startsWith("-"))) {
    return undefined;
  }
  return { file, exportName, headless: rest.includes("--headless"), appArguments };
}
