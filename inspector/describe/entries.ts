import { type Change, kindOf, nodeName, type Version } from "../../core/tooling";
import { changedState, type Entry } from "../history";
import type { CauseView, Difference, EntryDetails, EntrySummary, Render, StateChange, Timing } from "../protocol";
import { diff, looksEqual } from "../values/diff";
import { toPlain } from "../values/plain";
import { shorten } from "../values/preview";
import { type Headline, headline } from "./headline";
import { hookName } from "./hook-labels";

const NAMES_IN_A_SUMMARY = 40;
const CHANGES_SHOWN = 30;
const DIFFERENCES_SHOWN = 50;
const RENDERS_SHOWN = 200;
const CAPTION_PROPS = ["accessibleName", "placeholderText", "title", "children", "text"];

interface HookChange {
  change: Change;
  index: number;
}

/** Outer components first, as one reads the tree. */
function hookChangesOf({ commit }: Entry): HookChange[] {
  const found = commit.changes.flatMap((change) => changedState(change).map((index) => ({ change, index })));
  return found.sort((a, b) => a.change.node.depth - b.change.node.depth);
}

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

export function causeOf(entry: Entry): CauseView {
  if (entry.savedCause) {
    const { kind, name, target } = entry.savedCause;
    return { kind: shorten(kind, 40), name: name && shorten(name, 60), target: target && shorten(target, 120) };
  }
  const { kind, name, node } = entry.commit.cause;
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

function headlineOf(hookChanges: HookChange[]): Headline {
  if (!hookChanges[0]) return { headline: "" };
  const { differences, cut } = stateChange(hookChanges[0], 1);
  return headline(differences[0] as Difference, cut || hookChanges.length > 1);
}

export function summarise(entry: Entry): EntrySummary {
  const hookChanges = hookChangesOf(entry);
  const namesOf = (changes: Change[]): string[] =>
    [...new Set(changes.map(({ node }) => nodeName(node)))].slice(-NAMES_IN_A_SUMMARY);
  return {
    id: entry.id,
    time: entry.time,
    cause: causeOf(entry),
    ...timingOf(entry),
    ...headlineOf(hookChanges),
    changed: namesOf(hookChanges.map(({ change }) => change)),
    rendered: namesOf(rendersOf(entry)),
  };
}

export function detailsOfEntry(entry: Entry): EntryDetails {
  const hookChanges = hookChangesOf(entry);
  const renders = rendersOf(entry).sort((a, b) => b.renderTime - a.renderTime);
  const widgets = { created: 0, updated: 0, removed: 0 };
  for (const { node, before, after } of entry.commit.changes) {
    if (node.role === "host") widgets[before ? (after ? "updated" : "removed") : "created"]++;
  }
  return {
    id: entry.id,
    changes: hookChanges.slice(0, CHANGES_SHOWN).map((change) => stateChange(change, DIFFERENCES_SHOWN)),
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
  const changes = hookChangesOf(entry)
    .slice(0, limit)
    .map(({ change, index }) => ({
      node: change.node.id,
      component: nodeName(change.node),
      hook: index,
      name: nameOfHook({ change, index }),
      before: plain(change.before, index),
      after: plain(change.after, index),
    }));
  const rendered = renders.slice(-limit).reverse().map(renderOf);
  const { id, time } = entry;
  return { id, time, cause: causeOf(entry), ...timingOf(entry), changes, rendered, renderCount: renders.length };
}
