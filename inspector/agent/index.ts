// Answers a coding agent's calls, in text that is short enough to be read at every step.
import { dirname } from "node:path";
import { z } from "zod";
import { appRoot, onShow, pastWarnings, sourceOf } from "../../core/tooling";
import { shortenPaths } from "../describe/paths";
import type { Inspection } from "../inspection";
import type { ErrorView, LoadError } from "../protocol";
import { RequestError } from "../server/request-error";
import { shorten } from "../values/preview";
import { click, hover, press, scroll, type } from "./drive";
import { pageOf, quote, ROOM } from "./paging";
import { getHistory, resume, travel } from "./rewind";
import { find, getTree, screenshot } from "./see";
import { getNode, setState } from "./state";
import { type Answer, type Arguments, TOOLS, type ToolName } from "./tools";

const STACK_LINES = 5;

type Handler<Name extends ToolName> = (
  inspection: Inspection,
  args: Arguments<Name>,
  signal: AbortSignal,
) => string | Answer | Promise<string>;

const placeOf = ({ file, line }: LoadError): string => [file ?? "A saved file", line].filter(Boolean).join(":");

const ageOf = (time: number): string => `${Math.round((Date.now() - time) / 1000)} s ago`;

function errorLines({ message, phase, caught, count, time, componentStack, stack }: ErrorView): string[] {
  const facts = [phase, ageOf(time), count > 1 && `${count} times`];
  const top = (lines: string): string[] => lines.split("\n").filter(Boolean).slice(0, STACK_LINES);
  return [
    `${quote(message, 1000)} (${[...facts, caught && "caught by a boundary"].filter(Boolean).join(", ")})`,
    ...[...top(stack), ...top(componentStack)].map((line) => ` ${line.trim()}`),
  ];
}

function getErrors({ errors, loadError }: Inspection, { from }: Arguments<"get_errors">): string {
  const failure = loadError ? [`${placeOf(loadError)} failed to load: ${quote(loadError.message, 1000)}`] : [];
  const frame = loadError?.frame?.split("\n") ?? [];
  const warnings = [...pastWarnings()]
    .sort(([, a], [, b]) => b - a)
    .map(([message, time]) => `Warning, last ${ageOf(time)}: ${shortenPaths(message).replaceAll("\n", " ")}`);
  return pageOf([...failure, ...frame, ...errors.toReversed().flatMap(errorLines), ...warnings], from) || "No errors.";
}

function copyAsTest({ app, recorder }: Inspection, { saveAs }: Arguments<"copy_as_test">): string | Answer {
  const contents = recorder.testSource();
  if (!saveAs && contents.length <= ROOM) return contents;
  if (!saveAs)
    throw new RequestError(413, `The test has ${contents.length} characters. Give saveAs to get it as a file.`);
  const folder = dirname(sourceOf(appRoot(app.top, onShow))?.file ?? "");
  const body = contents.slice(contents.indexOf("\ntest(") + 1);
  return { text: shorten(body, ROOM / 2), file: { folder, contents } };
}

const HANDLERS: { [Name in ToolName]: Handler<Name> } = {
  get_tree: getTree,
  find,
  get_node: getNode,
  screenshot,
  click,
  type,
  press,
  hover,
  scroll,
  set_state: setState,
  get_history: getHistory,
  travel,
  resume,
  get_errors: getErrors,
  copy_as_test: copyAsTest,
};

/** What an agent must not overlook, whatever it has asked. */
function notesOn({ history, loadError }: Inspection, tool: ToolName): string[] {
  if (tool === "get_errors" || tool === "copy_as_test") return [];
  return [
    ...(history.shown ? [`[This is the past, at entry ${history.shown.id}.]`] : []),
    ...(loadError
      ? [`[${shorten(placeOf(loadError), 150)} failed to load, so this is not its code. See get_errors.]`]
      : []),
  ];
}

export async function answer(
  inspection: Inspection,
  name: string,
  body: unknown,
  signal: AbortSignal,
): Promise<Answer> {
  if (!Object.hasOwn(TOOLS, name)) throw new RequestError(404, `This app's Edifice has no tool ${quote(name)}.`);
  const tool = name as ToolName;
  const parsed = TOOLS[tool].input.safeParse(body);
  if (!parsed.success) throw new RequestError(400, shorten(z.prettifyError(parsed.error), ROOM));
  const result = await (HANDLERS[tool] as Handler<ToolName>)(inspection, parsed.data, signal);
  const { text, ...rest } = typeof result === "string" ? { text: result } : result;
  return { text: [shorten(text, ROOM + 200), ...notesOn(inspection, tool)].join("\n"), ...rest };
}
