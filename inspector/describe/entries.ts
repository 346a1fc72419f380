import { type Change, kindOf, nodeName, type Version } from "../../core/tooling";
import type { Entry } from "../history";
import { changedState, type HookChange } from "../history/changed-state";
import type {
  CauseView,
  Difference,
  EntryDetails,
  EntrySummary,
  Render,
  StateChange,
  StoreActions,
  Timing,
} from "../protocol";
import { diff, looksEqual } from "../values/diff";
import { toPlain } from "../values/plain";
import { shorten } from "../values/preview";
import { type Headline, headline } from "./headline";
import { hookName } from "./hook-labels";
import { diffOfStore } from "./stores";

const NAMES_IN_A_SUMMARY = 40;
const CHANGES_SHOWN = 30;
const DIFFERENCES_SHOWN = 50;
const RENDERS_SHOWN = 200;
const CAPTION_PROPS = ["accessibleName", "placeholderText", "title", "children", "text"];

function rendersOf({ commit }: Entry): Change[] {
  return commit.changes.filter(({ node, after }) => node.isComponent && after);
}

function nameOfHook({ change, index }: HookChange): string {
  return hookName(change.node, change.after as Version, index);
}

function stateChange(hookChange: HookChange, limit: number): StateChange {
  const { node, before, after } = hookChange.change;
  const name = nameOfHook(hookChange);
  const differences = diff(name, before?.values[hookChange.index], after?.values[hookChange.index], limit);
  return { node: node.id, component: nodeName(node), name, ...differences };
}

function timingOf({ commit: { renderTime, hostTime } }: Entry): Timing {
  return { duration: renderTime + hostTime, renderTime, hostTime };
}

/** A store tells all its subscribers, so the one that heard first need not be one whose value has changed. */
function causeInStore({ cause: { kind, name }, hookChanges, storeChanges, commit }: Entry): CauseView {
  const reader = hookChanges.find(({ change, index }) => change.after?.hooks[index]?.kind === name);
  if (!reader && hookChanges.length > 0 && !storeChanges[0]) return { kind: "outside" };
  const node = (reader?.change ?? commit.changes.at(-1))?.node;
  return { kind, name: storeChanges[0]?.store ?? name, target: node && nodeName(node), node: node?.id };
}

export function causeOf(entry: Entry): CauseView {
  if (entry.savedCause) {
    const { kind, name, target } = entry.savedCause;
    return { kind: shorten(kind, 40), name: name && shorten(name, 60), target: target && shorten(target, 120) };
  }
  const { kind, name, node } = entry.cause;
  if (kind === "store") return causeInStore(entry);
  if (!node) return { kind, name };
  const version = entry.commit.changes.find((change) => change.node === node)?.before ?? entry.target;
  // What a field holds is not its name.
  const isField = nodeName(node).startsWith("TextInput");
  const names = node.role === "host" ? CAPTION_PROPS.filter((prop) => !isField || prop !== "text") : [];
  const caption = names.map((prop) => version?.props[prop]).find((text) => typeof text === "string" && text !== "");
  const testId = node.role === "host" && version?.props.testId;
  const label = caption
    ? `“${shorten(caption as string, 40)}”`
    : typeof testId === "string" && `#${shorten(testId, 40)}`;
  const target = label ? `${nodeName(node)} ${label}` : nodeName(node);
  return { kind, name, target, node: node.id };
}

/** Why a component rendered, or which of an element's props are new. */
export function whyRendered({ node, before, after }: Change): string[] {
  if (!before || !after) return ["mounted"];
  if (before.type !== after.type) return ["code reloaded"];
  const reasons = changedState({ before, after }).map((index) => `state ${hookName(node, after, index)}`);
  for (const [index, { kind }] of after.hooks.entries()) {
    if (!kind.startsWith("useContext") || Object.is(before.values[index], after.values[index])) continue;
    reasons.push(`context ${hookName(node, after, index)}`);
  }
  for (const name of Object.keys({ ...before.props, ...after.props }).slice(0, 100)) {
    const [old, next] = [before.props[name], after.props[name]];
    // An element's children have renders of their own, unless they are its text.
    const areNodes = name === "children" && !node.isComponent && before.children.length + after.children.length > 0;
    if (areNodes || looksEqual(old, next)) continue;
    const isNewFunction = kindOf(old) === "function" && kindOf(next) === "function";
    reasons.push(`prop ${shorten(name, 60)}${isNewFunction ? " (a new function)" : ""}`);
  }
  return reasons.length > 0 ? reasons : [node.isComponent ? "forced" : "parent rendered"];
}

function renderOf(change: Change): Render {
  const { node, renderTime } = change;
  return { node: node.id, name: nodeName(node), key: node.key, time: renderTime, why: whyRendered(change) };
}

function headlineOf({ hookChanges, storeChanges }: Entry): Headline {
  const store = storeChanges[0] && diffOfStore(storeChanges[0], 1);
  if (store?.differences[0]) return headline(store.differences[0], store.cut || storeChanges.length > 1);
  if (!hookChanges[0]) return { headline: "" };
  const { differences, cut } = stateChange(hookChanges[0], 1);
  return headline(differences[0] as Difference, cut || hookChanges.length > 1);
}

function actionsOf({ storeChanges }: Entry): StoreActions[] | undefined {
  return storeChanges.length > 0 ? storeChanges.map(({ store, actions }) => ({ store, actions })) : undefined;
}

function namesOf(changes: readonly Change[]): string[] {
  const names = new Set<string>();
  let last: unknown;
  for (const { node, after } of changes) {
    // The rows of a list are all of one type, which is named once.
    if (node.type === last || !after || !node.isComponent) continue;
    last = node.type;
    names.add(nodeName(node));
  }
  return [...names].slice(-NAMES_IN_A_SUMMARY);
}

export function summarise(entry: Entry): EntrySummary {
  const { hookChanges } = entry;
  return {
    id: entry.id,
    time: entry.time,
    cause: causeOf(entry),
    run: entry.run,
    ...timingOf(entry),
    ...headlineOf(entry),
    actions: actionsOf(entry),
    changed: namesOf(hookChanges.map(({ change }) => change)),
    rendered: namesOf(entry.commit.changes),
  };
}

export function detailsOfEntry(entry: Entry): EntryDetails {
  const { hookChanges } = entry;
  const renders = rendersOf(entry).sort((a, b) => b.renderTime - a.renderTime);
  const widgets = { created: 0, updated: entry.commit.unchanged, removed: 0 };
  for (const { node, before, after } of entry.commit.changes) {
    if (node.role === "host") widgets[before ? (after ? "updated" : "removed") : "created"]++;
  }
  return {
    id: entry.id,
    changes: hookChanges.slice(0, CHANGES_SHOWN).map((change) => stateChange(change, DIFFERENCES_SHOWN)),
    stores: entry.storeChanges.map((change) => diffOfStore(change, DIFFERENCES_SHOWN)),
    changeCount: hookChanges.length,
    renders: renders.slice(0, RENDERS_SHOWN).map(renderOf),
    renderCount: renders.length,
    componentTime: renders.reduce((sum, { renderTime }) => sum + renderTime, 0),
    widgets,
  };
}

/** An entry for scripts, with at most `limit` changes and renders, and values of ten times as many parts. */
export function entryAsJson(entry: Entry, limit: number): object {
  const renders = rendersOf(entry);
  const plain = (version: Version | null, index: number): unknown => toPlain(version?.values[index], limit * 10).value;
  const changes = entry.hookChanges.slice(0, limit).map(({ change, index }) => ({
    node: change.node.id,
    component: nodeName(change.node),
    hook: index,
    name: nameOfHook({ change, index }),
    before: plain(change.before, index),
    after: plain(change.after, index),
  }));
  const rendered = renders.slice(-limit).reverse().map(renderOf);
  const { id, time, run, storeChanges } = entry;
  const stores = storeChanges.length > 0 ? storeChanges.map((change) => diffOfStore(change, limit)) : undefined;
  return {
    id,
    time,
    cause: causeOf(entry),
    run,
    stores,
    ...timingOf(entry),
    changes,
    rendered,
    renderCount: renders.length,
  };
}
