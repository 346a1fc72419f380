import { type AttachedApp, type Change, type Node, onShow, walk } from "../../core/tooling";
import type { Entry, History } from "../history";
import type { Causes } from "./causes";
import { checksOf, countOf, looksDifferent } from "./checks";

const MOST_EXPECTATIONS = 12;

/** The elements that the user's steps changed, each with its last change, and those that anything else did. */
function sortChanges(entries: readonly Entry[], causes: Causes): { changed: Map<Node, Change>; restless: Set<Node> } {
  const changed = new Map<Node, Change>();
  const restless = new Set<Node>();
  for (const { commit } of entries) {
    const repeatable = causes.isRepeatable(commit);
    for (const change of commit.changes) {
      if (change.node.role !== "host" || !looksDifferent(change.before, change.after)) continue;
      if (!repeatable) restless.add(change.node);
      changed.delete(change.node);
      if (commit.cause.kind !== "render") changed.set(change.node, change);
    }
  }
  // A muted component changes its elements with no entry.
  for (const [node, { after }] of changed) if (looksDifferent(after, node.shown)) restless.add(node);
  return { changed, restless };
}

export const countOfWindows = (app: AttachedApp): string => countOf(app, { by: "Role", args: ["window"] });

/** Lines that check what the steps after an entry have made of the window. They leave out what ticks by itself. */
export function expectationsSince(app: AttachedApp, history: History, causes: Causes, start: number): string[] {
  const end = history.shown?.id ?? Infinity;
  const recorded = history.entries.filter(({ id }) => id > start && id <= end);
  const { changed, restless } = sortChanges(recorded, causes);
  const lines = new Set<string>();
  for (const [node, { before }] of [...changed].reverse()) {
    if (lines.size >= MOST_EXPECTATIONS) break;
    // That a new button has its title says little.
    if (restless.has(node) || (!before && app.widgets.of(node)?.element?.isPushButton)) continue;
    for (const line of checksOf(app, node, before)) lines.add(line);
  }
  if (lines.size > 0) return [...lines].reverse();
  // With no step that changed anything, the test checks what the window starts with.
  const ticking = sortChanges(history.entries, causes).restless;
  const still = walk(app.top, onShow).filter(([node]) => node.role === "host" && !ticking.has(node));
  const atStart = new Set(still.flatMap(([node]) => checksOf(app, node, null)).take(MOST_EXPECTATIONS));
  return atStart.size > 0 ? [...atStart] : [countOfWindows(app)];
}
