// The global functions are watched during an edit, and these timers would be taken for signs of the app's answer.
import { setImmediate, setTimeout } from "node:timers";
import {
  type Cause,
  connectedStores,
  currentWork,
  readsStore,
  type SavedEntry,
  type StoreAction,
  type StoreStates,
} from "../../core/tooling";
import { UnconnectedReads } from "../stores/stranded";
import { shorten } from "../values/preview";
import type { HookChange } from "./changed-state";

/** What some actions in a row did to one store. */
export interface StoreChange {
  readonly store: string;
  readonly actions: string[];
  readonly before: unknown;
  after: unknown;
}

/** Redux Toolkit tells its subscribers of some actions only at the next frame. */
const WAIT_FOR_RENDER_MS = 50;
const ACTIONS_KEPT = 50;
const LONGEST_SAVED_NAME = 200;

export function isStoreRead({ change, index }: HookChange): boolean {
  return readsStore(change.after?.hooks[index]);
}

/** The changes of an entry that a session has just replayed. */
export function savedChanges({ stores = [] }: SavedEntry, before: StoreStates | undefined): StoreChange[] {
  const after = connectedStores().states;
  return stores
    .filter(([store, , ...actions]) => actions.length > 0 && after.has(store))
    .map(([store, , ...actions]) => ({
      store,
      actions: actions.slice(0, ACTIONS_KEPT).map((name) => shorten(name, LONGEST_SAVED_NAME)),
      before: before?.get(store)?.value,
      after: after.get(store)?.value,
    }));
}

export interface StoreListener {
  /** Actions have changed nothing on screen, and wait to be taken. */
  onUnrendered(cause: Cause): void;
  /** The last commit showed this change before its store had reported it. */
  onLate(change: StoreChange): void;
}

/** Collects the actions of connected stores until the commit that shows them. */
export class StoreLog {
  readonly stop: () => void = connectedStores().watch((action) => this.hear(action));
  readonly unconnected: UnconnectedReads = new UnconnectedReads();
  private waiting: StoreChange[] = [];
  private cause: Cause = { kind: "store" };
  private timer: Timer | undefined;
  /** The last commit, if it read a store, for as long as its turn of the event loop lasts. */
  private justRead: { cause: Cause; changes: StoreChange[] } | undefined;

  constructor(private readonly listener: StoreListener) {}

  /** The changes that belong to a commit. Those that have nothing to do with it are first passed on as unrendered. */
  takeFor(cause: Cause, hookChanges: readonly HookChange[]): StoreChange[] {
    const reads = hookChanges.some(isStoreRead);
    if (!reads && cause !== this.cause && cause !== this.cause.detail) this.settle();
    const changes = this.take();
    this.unconnected.onCommit(
      hookChanges.filter(isStoreRead),
      changes.length > 0 || /^re(load|sume)$/.test(cause.kind),
    );
    if (reads && !this.justRead) setImmediate(() => this.endTurn());
    this.justRead = reads ? { cause, changes } : undefined;
    return changes;
  }

  take(): StoreChange[] {
    const { waiting } = this;
    clearTimeout(this.timer);
    this.waiting = [];
    return waiting;
  }

  /** Stops waiting for a render. */
  settle(): void {
    if (this.waiting.length === 0) return;
    this.listener.onUnrendered(this.cause);
    this.take();
  }

  private endTurn(): void {
    this.justRead = undefined;
  }

  private hear({ store, name, before }: StoreAction): void {
    const change = { store: store.name, actions: [name], before, after: store.state.value };
    const work = currentWork() as Cause | undefined;
    const { cause, changes } = this.justRead ?? {};
    const isSameWork = !work || work === cause || work === cause?.detail;
    if (store.driver.reportsLate && isSameWork && changes?.every((each) => each.store !== store.name)) {
      changes.push(change);
      this.unconnected.explainLast();
      this.listener.onLate(change);
      return;
    }
    if (work?.kind === "event" && work !== this.cause) this.settle();
    if (this.waiting.length === 0) {
      this.cause = work?.kind === "event" ? work : { kind: "store", detail: work?.kind ? work : undefined };
      this.timer = setTimeout(() => this.settle(), WAIT_FOR_RENDER_MS).unref();
    }
    const known = this.waiting.find((each) => each.store === store.name);
    if (!known) this.waiting.push(change);
    else {
      known.after = change.after;
      if (known.actions.length < ACTIONS_KEPT) known.actions.push(name);
    }
  }
}
