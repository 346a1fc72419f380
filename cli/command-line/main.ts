import { CliError } from "../errors/cli-error";
import { parsePlainRun } from "./plain-run";

export async function main(words: string[]): Promise<void> {
  try {
    const plainRun = parsePlainRun(words);
    if (plainRun) await (await import("../commands/run")).run(plainRun);
    else await (await import("./program")).runCommandLine(words);
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    process.stderr.write(`edifice: ${error.message}\n`);
    process.exit(error.exitCode);
  }
}
