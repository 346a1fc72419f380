// Reads the commands and their flags from what the real command line prints for `--help`.
import { join } from "node:path";
import { $ } from "bun";
import manifest from "../../package.json";
import { compareText } from "./print";
import { checkout } from "./surface";

export interface Command {
  /** Such as "edifice dev <file> [Export]". */
  readonly usage: string;
  /** Such as "--port <value>". What the help calls a flag's argument is wording, so it is left out. */
  readonly flags: readonly string[];
}

function helpOf(...command: string[]): Promise<string> {
  return $`${process.execPath} ${join(checkout, manifest.bin.edifice)} ${command} --help`.text();
}

/** The first column of the help's tables. A description that wraps is indented further. */
function termsIn(help: string): string[] {
  return [...help.matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm)].map(([, term = ""]) => term);
}

function flagsIn(help: string): string[] {
  return termsIn(help)
    .flatMap((term) => {
      const [, names, argument] = /^((?:--?\w[\w-]*(?:, )?)+)(?: (.+))?$/.exec(term) ?? [];
      const value = argument === undefined ? "" : argument.startsWith("[") ? " [value]" : " <value>";
      return names?.split(", ").map((name) => name + value) ?? [];
    })
    .sort(compareText);
}

async function readCommand(name: string): Promise<Command> {
  const help = await helpOf(name);
  const usage = new RegExp(`^Usage: edifice ${name}\\b(.*)`, "m").exec(help)?.[1];
  if (usage === undefined) throw new Error(`\`edifice ${name} --help\` prints no line of usage.`);
  const operands = (usage.match(/<.*?>|\[.*?\]/g) ?? []).filter((each) => !/^\[(-|(options|flags)\])/.test(each));
  return { usage: ["edifice", name, ...operands].join(" "), flags: flagsIn(help) };
}

export async function readCommands(): Promise<Command[]> {
  const overview = await helpOf();
  const names = termsIn(overview).flatMap((term) => /^[a-z][\w-]*/.exec(term) ?? []);
  if (names.length === 0) throw new Error("`edifice --help` lists no commands.");
  const commands = await Promise.all(names.sort(compareText).map(readCommand));
  return [{ usage: "edifice", flags: flagsIn(overview) }, ...commands];
}
