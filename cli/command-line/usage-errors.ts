import type { Command, CommanderError } from "commander";
import { closest, distance } from "fastest-levenshtein";
import { UsageError } from "../errors/cli-error";

const MAX_TYPOS = 2;

function seeHelp(command: Command): string {
  return `See \`edifice ${command.parent ? `${command.name()} ` : ""}--help\`.`;
}

/** The error for a command or flag that does not exist, with the nearest one that does. */
export function unknownWord(command: Command, word: string): UsageError {
  const help = command.createHelp();
  const known = [
    ...help.visibleCommands(command).map((each) => each.name()),
    ...help.visibleOptions(command).flatMap(({ long }) => long ?? []),
  ];
  const nearest = closest(word, known);
  const guess = distance(word, nearest) <= MAX_TYPOS ? ` Did you mean ${nearest}?` : "";
  return new UsageError(`Unknown ${word.startsWith("-") ? "flag" : "command"} ${word}.${guess} ${seeHelp(command)}`);
}

export function missingValue(command: Command, flag: string): UsageError {
  return new UsageError(`${flag} needs a value. ${seeHelp(command)}`);
}

/** Puts one of commander's errors into a single line of Edifice's own. */
export function toUsageError(command: Command, { code, message }: CommanderError, startsApp: boolean): UsageError {
  // Commander gives the word at fault only in its message, in quotes. A flag's value is left off here.
  const word = /'(-[^ =']*|[^']*)/.exec(message)?.[1] ?? "";
  switch (code) {
    case "commander.unknownOption":
      if (!command.options.some(({ long }) => long === word)) return unknownWord(command, word);
      return new UsageError(`${word} takes no value. ${seeHelp(command)}`);
    case "commander.optionMissingArgument":
      return missingValue(command, word);
    case "commander.missingArgument":
      return new UsageError(`${command.name()} needs a <${word}>. ${seeHelp(command)}`);
    case "commander.excessArguments": {
      const advice = startsApp ? "Arguments for the app go after --." : seeHelp(command);
      return new UsageError(`Unexpected argument ${command.args[command.registeredArguments.length]}. ${advice}`);
    }
    default:
      return new UsageError(`${message.replace(/^error: /, "")} ${seeHelp(command)}`);
  }
}
