import { appRoot, canBeSet, type Hook, kindOf, onShow } from "../../core/tooling";
import { factsOf, hooksOf, propsOf } from "../describe/node";
import type { Inspection } from "../inspection";
import { RequestError } from "../server/request-error";
import { parseDraft, replaceAt } from "../values/edit";
import { partsOf } from "../values/parts";
import { toPlain } from "../values/plain";
import { labelOf, preview, shorten } from "../values/preview";
import { reportChanges } from "./changes";
import { requirePresent } from "./drive";
import { ancestorsOf, describe, everything, type Item, textOf, titleOf } from "./outline";
import { firstOf, page, pageOf, quote } from "./paging";
import { findTarget } from "./targets";
import type { Arguments } from "./tools";

const LONGEST_VALUE = 300;
const VALUES_IN_A_LINE = 100;
const PARTS_SEARCHED = 100_000;
const PARTS_IN_A_PAGE = 2000;
const ANCESTORS_NAMED = 6;

/** JSON where that is exact and short, since that is what `set_state` takes, and otherwise a preview. */
function spell(value: unknown): string {
  const plain = toPlain(value, VALUES_IN_A_LINE);
  const json = plain.exact ? JSON.stringify(plain.value) : undefined;
  return json && json.length <= LONGEST_VALUE ? json : preview(value).replaceAll("\n", " ");
}

/** `todos[2].title`, `todos.2.title` and `byName["a b"]` are all paths. */
function stepsOf(path: string): string[] {
  return Array.from(path.matchAll(/"([^"]*)"|[^.[\]"]+/g), ([step, quoted]) => quoted ?? step);
}

/** The part of a value that some steps lead to, and the position of each step. */
function follow(start: unknown, steps: string[]): { value: unknown; positions: number[] } {
  let value = start;
  const positions = steps.map((step) => {
    const { size, first } = partsOf(value, PARTS_SEARCHED);
    const position = first.findIndex(([key]) => key === step || labelOf(key) === step);
    if (position < 0) {
      const keys = `${first
        .slice(0, 20)
        .map(([key]) => labelOf(key))
        .join(", ")}${size > 20 ? `, … (${size})` : ""}`;
      throw new RequestError(404, `${preview(value, 0)} has no part ${quote(step)}.${size ? ` It has: ${keys}.` : ""}`);
    }
    value = first[position]?.[1];
    return position;
  });
  return { value, positions };
}

type HookFacts = ReturnType<typeof hooksOf>[number];

const hooksIn = ({ node }: Item): HookFacts[] => (node?.shown ? hooksOf(node, node.shown) : []);
const propsIn = ({ node }: Item): [string, unknown][] => (node?.shown ? propsOf(node.shown) : []);
const isCalled = (hook: HookFacts, step: string | undefined): boolean => hook.name === step || `${hook.index}` === step;
const nameOf = ({ name, index }: HookFacts): string => name ?? String(index);

function statesIn(item: Item): HookFacts[] {
  return hooksIn(item).filter(({ index }) => canBeSet(item.node?.shown?.hooks[index] as Hook));
}

function hookLine(hook: HookFacts): string {
  const { index, kind, name, groups, deps, tasks } = hook;
  const task = tasks?.at(-1);
  const words = [
    `${index} ${[...groups.map((group) => group.name), kind].join(">")}`,
    name,
    "value" in hook && kind !== "useCallback" && `= ${spell(hook.value)}`,
    deps != null && `deps ${preview(deps, 1)}`,
    task && `task ${task.state}${task.error ? ` ${quote(task.error, 200)}` : ""}`,
  ];
  return ` ${words.filter(Boolean).join(" ")}`;
}

function summaryOf({ app, history }: Inspection, item: Item): string[] {
  const facts = item.node && factsOf(app, item.node, history);
  const { source, lastRender } = facts ?? {};
  const rect = facts ? facts.geometry : item.widget?.rect;
  const holders = ancestorsOf(item).filter(({ node }, index) => index === 0 || node?.isComponent);
  const [props, hooks] = [propsIn(item), hooksIn(item)];
  const lines = [
    describe(item),
    holders.length > 0 && `in: ${holders.slice(0, ANCESTORS_NAMED).map(titleOf).join(" < ")}`,
    source && `source: ${source.shortFile}:${source.line}${item.node?.isComponent ? "" : ` (${source.component})`}`,
    rect && `place: ${rect.width}x${rect.height} at ${rect.x},${rect.y}`,
    lastRender && `last render: ${lastRender.why.join(", ")}${lastRender.entry ? ` (entry ${lastRender.entry})` : ""}`,
    props.length > 0 && "props:",
    ...props.filter(([, value]) => value !== undefined).map(([name, value]) => ` ${labelOf(name)} = ${spell(value)}`),
    hooks.length > 0 && "hooks:",
    ...hooks.map(hookLine),
  ];
  return lines.filter((line) => typeof line === "string");
}

function valueAt(item: Item, path: string, stores: [string, unknown][]): unknown {
  const [first, ...rest] = stepsOf(path);
  const [hooks, props] = [hooksIn(item).filter((hook) => "value" in hook), [...propsIn(item), ...stores]];
  const hook = hooks.find((each) => isCalled(each, first));
  const prop = props.find(([name]) => name === first);
  if (first === "text" && item.widget?.text !== undefined) return textOf(item);
  if (hook || prop) return follow(hook ? hook.value : prop?.[1], rest).value;
  const names = shorten([...hooks.map(nameOf), ...props.map(([name]) => name)].join(", "), 1000);
  throw new RequestError(
    404,
    `${titleOf(item)} has no prop or hook ${quote(first ?? "")}. It has: ${names || "none"}.`,
  );
}

export function getNode(inspection: Inspection, { target, path, from = 0 }: Arguments<"get_node">): string {
  const { app } = inspection;
  const item = findTarget(app, target ?? { node: appRoot(app.top, onShow).id });
  const stores = target ? [] : Array.from(inspection.stores, ([name, { value }]): [string, unknown] => [name, value]);
  if (path === undefined) {
    const lines = stores.map(([name, value]) => ` ${labelOf(name)} = ${spell(value)}`);
    return pageOf([...summaryOf(inspection, item), ...(lines.length > 0 ? ["stores:", ...lines] : [])], from);
  }
  const value = valueAt(item, path, stores);
  const { size, first } = partsOf(value, from + PARTS_IN_A_PAGE);
  if (size === 0) return spell(value);
  const lineAt = (index: number): string => {
    const [key, part] = first[index] ?? [];
    return typeof value === "string" ? JSON.stringify(part) : `${labelOf(key)}: ${spell(part)}`;
  };
  return page(size, lineAt, from);
}

/** JSON has no dates, big integers, Sets or Maps, so the value that is replaced says what is meant. */
function revive(value: unknown, old: unknown): unknown {
  const kind = kindOf(old);
  if ((kind === "date" || kind === "bigint") && value !== null) return parseDraft(String(value), old);
  if (kind === "set" && Array.isArray(value)) return new Set(value);
  if (kind === "map" && Array.isArray(value) && value.every(Array.isArray))
    return new Map(value as [unknown, unknown][]);
  return value;
}

/** The component that has the state: the nearest one around the target, or else the only one in the app. */
function holderOf(name: string | undefined, start: Item | undefined, outline: Item[]): Item {
  const scope = start ? [start, ...ancestorsOf(start)] : everything(outline).toArray();
  const stateful = scope.filter((item) => statesIn(item).length > 0);
  const holders = stateful.filter((item) => statesIn(item).some((hook) => isCalled(hook, name)));
  if (holders[0] && (start || holders.length === 1)) return holders[0];
  const lineOf = (item: Item): string => `${describe(item)}: ${shorten(statesIn(item).map(nameOf).join(", "), 300)}`;
  const candidates = firstOf(holders[0] ? holders : stateful, 10, lineOf).join("\n");
  const state = `the state ${quote(name ?? "")}`;
  if (holders[0])
    throw new RequestError(409, `${holders.length} components have ${state}. Name one as target:\n${candidates}`);
  const where = start ? ` at or around ${titleOf(start)}` : "";
  throw new RequestError(404, `No component${where} has ${state}.${candidates && ` These have state:\n${candidates}`}`);
}

export function setState(inspection: Inspection, { target, path, value }: Arguments<"set_state">): Promise<string> {
  requirePresent(inspection);
  const { app } = inspection;
  const [name, ...steps] = stepsOf(path);
  return reportChanges(inspection, (outline) => {
    const holder = holderOf(name, target && findTarget(app, target, outline), outline);
    const [hook, ...others] = statesIn(holder).filter((each) => isCalled(each, name)) as [HookFacts, ...HookFacts[]];
    if (others.length > 0) {
      const lines = firstOf([hook, ...others], 10, hookLine).join("\n");
      throw new RequestError(409, `${titleOf(holder)} has several of that name. Start path with an index:\n${lines}`);
    }
    inspection.setState(Number(holder.id), hook.index, (state) =>
      replaceAt(state, follow(state, steps).positions, (old) => revive(value, old)),
    );
  });
}
