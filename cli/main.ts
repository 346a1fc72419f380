#!/usr/bin/env bun
import { parsePlainRun } from "./command-line/plain-run";
import { CliError } from "./errors/cli-error";

async function main(words: string[]): Promise<void> {
  const plainRun = parsePlainRun(words);
  if (plainRun) await (await import("./commands/run")).run(plainRun);
  else await (await import("./command-line/program")).runCommandLine(words);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof CliError)) throw error;
  process.stderr.write(`edifice: ${error.message}\n`);
  process.exit(error.exitCode);
}
