import type { Widget } from "../../core/tooling";
import type { Locator } from "./locate";

/** One thing that a test does, which is mostly a call of `user`. */
export interface Step {
  action:
    | "click"
    | "doubleClick"
    | "rightClick"
    | "drag"
    | "hover"
    | "wheel"
    | "type"
    | "press"
    | "select"
    | "resize"
    | "close"
    | "focus"
    | "activate"
    | "find"
    | "tray"
    | "wait";
  target?: Locator;
  args: unknown[];
  /** The lines of a wait, of which there are none if what it waited for has turned out to be a clock. */
  lines?: () => string[];
}

/** Where the steps go. */
export interface Script {
  add(step: Step): void;
  /** Takes back the last step, if it is this one. */
  remove(step: Step): void;
  /** The user has done what a test cannot. */
  startOver(): void;
  /** Adds a wait for what has arrived since the last step. Returns whether anything has. */
  catchUp(): boolean;
  cameByHover(widget: Widget): boolean;
}

/** A value as source. JSON alone would put quotes round every key. */
export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  // A rich text has characters that no editor shows.
  if (typeof value === "string")
    return JSON.stringify(value).replace(/[\p{C}\ufffc]/gu, (unseen) => `\\u{${unseen.codePointAt(0)?.toString(16)}}`);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const keyOf = (key: string): string => (/^[A-Za-z$][\w$]*$/.test(key) ? key : `[${JSON.stringify(key)}]`);
  const fields = Object.entries(value).map(([key, part]) => `${keyOf(key)}: ${literal(part)}`);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

export function queryAll({ by, args }: Locator): string {
  return `screen.queryAllBy${by}(${args.map(literal).join(", ")})`;
}

/** With "find", the query waits for what a task has yet to show. */
export function querySource({ by, args, index }: Locator, verb: "get" | "find"): string {
  const call = `screen.${verb}${index === undefined ? "" : "All"}By${by}(${args.map(literal).join(", ")})`;
  if (verb === "get") return index === undefined ? call : `${call}[${index}]!`;
  return index === undefined ? `await ${call}` : `(await ${call})[${index}]!`;
}

function stepSource({ action, target, args }: Step): string {
  const found = target ? [querySource(target, "find")] : [];
  if (action === "focus") return `(${found}).widget.setFocus(0);`;
  if (action === "activate") return `(${found}).widget.activateWindow();`;
  if (action === "tray") return `await desktop.trays[${args[0]}]!.${args[1]}();`;
  if (action === "find") return `${found};`;
  return `await user.${action}(${[...found, ...args.map(literal)].join(", ")});`;
}

/** Keys are recorded one by one, so that history can be cut between any two. Here they become texts. */
export function stepsSource(steps: readonly Step[]): string[] {
  const joined: Step[] = [];
  for (const step of steps) {
    if (step.lines?.().length === 0) continue;
    const last = joined.at(-1);
    const goesOn = step.action === "type" && last?.action === "type" && last.target === step.target;
    if (goesOn) last.args = [`${last.args[0]}${step.args[0]}`];
    else joined.push({ ...step });
  }
  return joined.flatMap((step) => step.lines?.() ?? stepSource(step));
}
