import {
  type AttachedApp,
  connectedStores,
  type Hook,
  type Node,
  nodeName,
  onShow,
  readStore,
  readsStore,
  type StoreStates,
  type Version,
  walk,
} from "../../core/tooling";
import { hookName } from "../describe/hook-labels";
import type { HookChange } from "../history/changed-state";
import { looksEqual } from "../values/diff";
import { isSnapshot } from "./snapshots";

const MOST_NAMED = 100;
const UNREADABLE = Symbol("unreadable");

/** A value that a component on show has read from a store. */
export interface Reading {
  readonly node: Node;
  readonly version: Version;
  readonly index: number;
  readonly hook: Hook;
}

export function readingsOnShow(app: AttachedApp): Reading[] {
  const readings: Reading[] = [];
  for (const [node, version] of walk(app.top, onShow)) {
    for (const [index, hook] of version.hooks.entries())
      if (readsStore(hook)) readings.push({ node, version, index, hook });
  }
  return readings;
}

function isOutdated({ version, index, hook }: Reading): boolean {
  let now: unknown;
  try {
    now = readStore(hook);
  } catch {
    now = UNREADABLE;
  }
  // A function is new after a reload. A snapshot is renewed only for the parts that its component has looked at.
  const isConnectedSnapshot = isSnapshot(now) && hasStoreOfSnapshots();
  return typeof now !== "function" && !isConnectedSnapshot && !looksEqual(version.values[index], now);
}

function hasStoreOfSnapshots(): boolean {
  return connectedStores()
    .states.values()
    .some(({ store }) => store.driver.reportsLate);
}

function describe(readings: IteratorObject<Reading>): string[] {
  const names = readings
    .take(MOST_NAMED)
    .map(({ node, version, index }) => `${nodeName(node)}: ${hookName(node, version, index)}`);
  return [...new Set(names)].map((name) => `${name} comes from a store that keeps its present state`);
}

/** Names the values that their stores no longer give, once all that could be set back has been. */
export function strandedAmong(readings: readonly Reading[]): string[] {
  return describe(
    readings
      .values()
      .filter(({ node, hook }) => node.current?.hooks.includes(hook))
      .filter(isOutdated),
  );
}

/** Whether two renders had the same props, context and state of their own, and so asked their stores the same. */
function askedTheSame(a: Version, b: Version): boolean {
  const isSame = (old: unknown, next: unknown): boolean => Object.is(old, next) || typeof old === "function";
  const isInput = (hook: Hook): boolean =>
    (hook.holdsState === true && !readsStore(hook)) || hook.kind.startsWith("useContext");
  return (
    Object.keys(b.props).every((name) => isSame(a.props[name], b.props[name])) &&
    b.hooks.every((hook, index) => !isInput(hook) || isSame(a.values[index], b.values[index]))
  );
}

/**
 * Learns which hooks read a store that is not connected. A hook does not say which store it reads, but one whose value
 * changes while no connected store does must be reading another.
 */
export class UnconnectedReads {
  private readonly known = new WeakSet<Hook>();
  /** Those of the last commit, which a store that reports late may yet explain. */
  private suspects: Hook[] = [];

  onCommit(reads: readonly HookChange[], isExplained: boolean): void {
    for (const hook of this.suspects) this.known.add(hook);
    this.suspects = [];
    if (isExplained) return;
    for (const { change, index } of reads) {
      const [before, after] = [change.before as Version, change.after as Version];
      if (askedTheSame(before, after)) this.suspects.push(after.hooks[index] as Hook);
    }
  }

  explainLast(): void {
    this.suspects = [];
  }

  /** Says what would keep its present value if the app resumed from the moment on show, at which stores had `states`. */
  notSetBack(app: AttachedApp, states: StoreStates): string[] {
    const stores = connectedStores();
    const noneChanges = [...stores.states].every(
      ([name, { store, value }]) => value === (states.get(name) ?? store.initial).value,
    );
    const isUnconnected = ({ node, version, hook }: Reading): boolean =>
      this.known.has(hook) ||
      this.suspects.includes(hook) ||
      (noneChanges && askedTheSame(version, node.current ?? version));
    return [
      ...stores.obstacles(states),
      ...describe(readingsOnShow(app).values().filter(isUnconnected).filter(isOutdated)),
    ];
  }
}
