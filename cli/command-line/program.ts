import { Command } from "commander";
import { version } from "../../package.json";
import type { BuildOptions } from "../commands/build";
import type { DevOptions } from "../commands/dev";
import type { RunOptions } from "../commands/run";
import { UsageError } from "../errors/cli-error";
import { splitAppArguments } from "./app-arguments";
import { missingValue, toUsageError, unknownWord } from "./usage-errors";

const APP_COMMANDS = ["dev", "run"];
const HELP_FLAGS = ["-h", "--help"];
const VERSION_FLAGS = ["-v", "--version"];
const TARGETS = ["linux-x64", "windows-x64"];
const FORMATS = ["folder", "tar", "zip", "deb"];
const HEADLESS = "Draw offscreen, with no display.";

/** What commander collects from the flags: a command's options without its operands. */
type Flags<Options> = Omit<Options, "file" | "exportName" | "appArguments">;

/** Commander would take the next flag as the value of one that was given none. */
function requireValue(command: Command, flag: string): (value: string) => string {
  return (value) => {
    const isNextFlag = value.startsWith("--") && command.parent?.args.includes(value);
    if (isNextFlag && value === "--help") command.help();
    if (value === "" || isNextFlag) throw missingValue(command, flag);
    return value;
  };
}

function requireChoice(command: Command, flag: string, choices: string[]): (value: string) => string {
  return (value) => {
    if (choices.includes(requireValue(command, flag)(value))) return value;
    throw new UsageError(`${flag} must be one of ${choices.join(", ")}, and not ${value}.`);
  };
}

function addEntryCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", "The file that exports the app.")
    .argument("[Export]", "The root component. Default: the default export.");
}

// Each action imports its command only when it runs, so that no command pays for the others.
function addCommands(program: Command, appArguments: string[]): void {
  const dev = addEntryCommand(program, "dev", "Run an app with hot reload and the inspector.");
  dev
    .option(
      "--dir <D>",
      "Watch only this folder and the one that <file> is in. Default: all the app imports.",
      requireValue(dev, "--dir"),
    )
    .option(
      "--port <N>",
      "The inspector's port; 0 picks a free one. Default: the usual port or the next free.",
      requireValue(dev, "--port"),
    )
    .option("--open", "Open the inspector in a browser.")
    .option("--no-inspector", "Start no inspector and record no history.")
    .option("--headless", HEADLESS)
    .option("--debug", "Open Bun's debugger.")
    .action(async (file: string, exportName: string | undefined, flags: Flags<DevOptions>) =>
      (await import("../commands/dev")).dev({ file, exportName, appArguments, ...flags }),
    );

  addEntryCommand(program, "run", "Run an app as its users would: no reload, no inspector.")
    .option("--headless", HEADLESS)
    .action(async (file: string, exportName: string | undefined, flags: Flags<RunOptions>) =>
      (await import("../commands/run")).run({ file, exportName, appArguments, ...flags }),
    );

  const build = addEntryCommand(program, "build", "Make a folder that runs without Bun or Qt installed.");
  build
    .option("--out <D>", "The folder to make. Default: dist.", requireValue(build, "--out"))
    .optionsGroup("Packaging:")
    .option(
      "--target <T>",
      `The system to build for: ${TARGETS.join(", ")}. Default: this one.`,
      requireChoice(build, "--target", TARGETS),
    )
    .option(
      "--format <F>",
      `What to make: ${FORMATS.join(", ")}. An archive is written into --out. Default: folder, or zip for Windows.`,
      requireChoice(build, "--format", FORMATS),
    )
    .option("--aot", "Compile to machine code, for a smaller folder. The build says what this gives up.")
    .action(async (file: string, exportName: string | undefined, flags: Flags<BuildOptions>) =>
      (await import("../commands/build")).build({ file, exportName, ...flags }),
    );

  program
    .command("init")
    .description("Start a project: an app, a test, a tsconfig and scripts.")
    .argument("[folder]", "Where to write. Default: here. No file is overwritten.")
    .action(async (folder: string | undefined) => (await import("../commands/init")).init(folder));

  program
    .command("mcp")
    .description("Let a coding agent see and drive the apps that run under dev.")
    .action(async () => (await import("../commands/mcp")).mcp());

  program
    .command("doctor")
    .description("Check that this machine can run Edifice, and say how to mend it.")
    .action(async () => (await import("../commands/doctor")).doctor());
}

function operandsOf(command: Command): string[] {
  return command.registeredArguments.map((each) => (each.required ? `<${each.name()}>` : `[${each.name()}]`));
}

/** Spells out every flag, where commander would write only `[options]`. Each group of flags has a line. */
function usageOf(command: Command): string {
  if (!command.parent) return "edifice <command>";
  const groups = [...Map.groupBy(command.options, (option) => option.helpGroupHeading).values()];
  const [first = [], ...more] = groups.map((group) => group.map(({ flags }) => `[${flags.replace(/[<>]/g, "")}]`));
  const start = `edifice ${command.name()}`;
  const lines = [[start, ...operandsOf(command), ...first], ...more];
  return lines.map((words) => words.join(" ")).join(`\n${" ".repeat(`Usage: ${start} `.length)}`);
}

function createProgram(appArguments: string[]): Command {
  const program = new Command("edifice")
    .enablePositionalOptions()
    .version(version, VERSION_FLAGS.join(", "), "Print the version.")
    .helpOption(HELP_FLAGS.join(", "), "Print this.")
    .helpCommand(false)
    .configureHelp({ commandUsage: usageOf, subcommandTerm: (each) => [each.name(), ...operandsOf(each)].join(" ") })
    .configureOutput({ outputError: () => {} })
    .addHelpText("after", "\n`edifice <command> --help` lists a command's flags.");
  addCommands(program, appArguments);
  for (const command of [program, ...program.commands]) {
    const startsApp = APP_COMMANDS.includes(command.name());
    if (startsApp) command.addHelpText("after", "\nArguments after -- reach the app in process.argv.slice(2).");
    command.exitOverride((error) => {
      // The help and the version also end here, with the code 0.
      if (error.exitCode !== 0) throw toUsageError(command, error, startsApp);
    });
  }
  return program;
}

function commandNamed(program: Command, name: string): Command {
  const command = program.commands.find((each) => each.name() === name);
  if (!command) throw unknownWord(program, name);
  return command;
}

/** Parses the words that follow `edifice`, and runs the command that they name. */
export async function runCommandLine(words: string[]): Promise<void> {
  const { own, appArguments } = splitAppArguments(words);
  const program = createProgram(appArguments);
  const [first, second] = own;
  if (first === undefined) throw new UsageError(`Name a command.\n\n${program.helpInformation().trimEnd()}`);
  if (first === "help" || HELP_FLAGS.includes(first)) {
    (second ? commandNamed(program, second) : program).outputHelp();
    return;
  }
  // Commander would answer a misspelt command that has --help after it with the general help, and no error.
  if (!VERSION_FLAGS.includes(first)) commandNamed(program, first);
  await program.parseAsync(APP_COMMANDS.includes(first) ? own : words, { from: "user" });
}
