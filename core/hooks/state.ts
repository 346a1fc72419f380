import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import { isEqual } from "../reconciler/equality";
import { assign, currentFrame } from "../reconciler/frame";
import { isDev } from "../reconciler/mode";
import type { Hook, Node, Turn } from "../reconciler/node";
import { isInTransition } from "../reconciler/scheduler";
import { listContents, reportMutation, wasMutated } from "./mutation";

/** The setter of `useState`. It takes the next state, or a function that computes it from the latest state. */
export type SetState<State> = (next: State | ((previous: State) => State)) => void;

export type Reducer = (state: unknown, action: unknown) => unknown;

interface Update {
  readonly serial: number;
  readonly action: unknown;
  /** The action is the state itself, and passes no reducer. */
  readonly replaces: boolean;
  /** Set on an update of a transition. */
  readonly turn: Turn | undefined;
}

const mustWait = ({ turn }: Update): boolean => turn?.isWaiting === true;

interface Fold {
  readonly from: unknown;
  readonly reducer: Reducer;
  /** How many updates a commit of this fold is done with. */
  readonly count: number;
  readonly to: unknown;
  /** The state before the first update that was left for a transition, if one was. */
  readonly base?: { value: unknown };
}

class StateHook implements Hook {
  readonly holdsState = true;
  reducer: Reducer = applyUpdate;
  initial: { value: unknown } | undefined;
  queue: Update[] = [];
  /** The last fold, kept so that an updater runs once though the check and the render both need its result. */
  folded: Fold | undefined;
  byIdentity = false;
  /** The queue has had an update of a transition since it was last empty. */
  private hasTransition = false;
  /** While a transition waits: the state that the queue starts from, which the committed state is ahead of. */
  private base: Fold["base"];
  /** In dev: what the committed state held. */
  private contents: unknown[] | undefined;
  private mutated = false;

  constructor(
    private readonly node: Node,
    readonly kind: string,
  ) {}

  readonly dispatch = (action: unknown): void => this.enqueue(action, false);

  set(value: unknown): void {
    this.enqueue(value, true);
  }

  private enqueue(action: unknown, replaces: boolean): void {
    const { node } = this;
    const frame = currentFrame();
    // A child may call a setter while its parent mounts.
    const isMounting = this.initial !== undefined && frame !== undefined;
    if (!isMounting && !node.current?.hooks.includes(this)) return;
    const turn = !frame && isInTransition() ? node.root.invalidateInTransition(node, this) : undefined;
    const update = { serial: ++node.root.updates, action, replaces, turn };
    if (frame?.node === node) {
      frame.again = true;
      assign(this as StateHook, "queue", [...this.queue, update]);
    } else {
      this.queue.push(update);
      if (turn) this.hasTransition = true;
      else node.root.invalidate(node);
    }
  }

  /** A change in place would compare as equal and be lost, so it is reported and rendered all the same. */
  private checkForMutation(): void {
    if (!this.contents || !wasMutated(this.contents)) return;
    this.contents = undefined;
    this.mutated = true;
    reportMutation(this.node);
  }

  fold(from: unknown): unknown {
    const { queue, reducer, folded } = this;
    const count = queue.length;
    if (count === 0) return from;
    if (this.hasTransition) return this.foldAroundTransitions(from);
    const done = folded && folded.reducer === reducer && Object.is(folded.from, from) ? folded : undefined;
    if (done?.count === count) return done.to;
    let to = done ? done.to : from;
    for (let i = done?.count ?? 0; i < count; i++) {
      const { action, replaces } = queue[i] as Update;
      to = replaces ? action : reducer(to, action);
    }
    this.checkForMutation();
    if (!this.byIdentity && isEqual(from, to)) to = from;
    assign(this as StateHook, "folded", { from, reducer, count, to });
    return to;
  }

  /** A render skips the updates that wait. Those after them stay queued, so that all apply in order later. */
  private foldAroundTransitions(from: unknown): unknown {
    const { queue, reducer } = this;
    const skipped = queue.findIndex(mustWait);
    let to = this.base ? this.base.value : from;
    let base: Fold["base"];
    for (const [index, update] of queue.entries()) {
      if (index === skipped) base = { value: to };
      if (!mustWait(update)) to = update.replaces ? update.action : reducer(to, update.action);
    }
    if (!this.byIdentity && isEqual(from, to)) to = from;
    assign(this as StateHook, "folded", { from, reducer, count: base ? skipped : queue.length, to, base });
    return to;
  }

  outdates(value: unknown): boolean {
    return !Object.is(this.fold(value), value) || this.mutated;
  }

  discard(upTo: number): void {
    if (this.queue.length === 0 || (this.hasTransition && this.queue.some(mustWait))) return;
    this.queue = this.queue.filter((update) => update.serial > upTo);
    this.folded = this.base = undefined;
    this.hasTransition &&= this.queue.length > 0;
  }

  commit(value: unknown): void {
    if (this.folded) {
      this.queue.splice(0, this.folded.count);
      this.base = this.folded.base;
      this.hasTransition &&= this.queue.length > 0;
    }
    this.folded = this.initial = undefined;
    this.mutated = false;
    if (isDev() && !this.byIdentity && (!this.contents || this.contents[0] !== value)) {
      this.contents = typeof value === "object" && value !== null ? listContents(value) : undefined;
    }
  }
}

export function applyUpdate(state: unknown, next: unknown): unknown {
  return typeof next === "function" ? next(state) : next;
}

const createStateHook = (node: Node, kind: string): StateHook => new StateHook(node, kind);

/** `derive` has the last word on the state of each render, and later updates start from what it returns. */
export function useStateHook(
  kind: string,
  reducer: Reducer,
  initialise: () => unknown,
  byIdentity = false,
  derive?: (state: unknown) => unknown,
): [unknown, (action: unknown) => void] {
  const [hook, frame] = nextHook(kind, createStateHook);
  hook.byIdentity = byIdentity;
  assign(hook, "reducer", reducer);
  if (!frame.previous) hook.initial ??= { value: initialise() };
  const state = hook.fold(frame.previous ? previousValue(frame) : hook.initial?.value);
  return [yieldValue(frame, derive ? derive(state) : state), hook.dispatch];
}

/**
 * Keeps a value between renders, and returns it with a setter that renders the component again. If `initial` is a
 * function, it is called once to get the first value.
 *
 * The setter is the same function on every render. It does nothing if the new value equals the current one, or if the
 * component has unmounted. State is compared by value, so set a changed copy instead of changing it in place.
 */
export function useState<State>(initial: State | (() => State)): [State, SetState<State>];
export function useState<State = undefined>(): [State | undefined, SetState<State | undefined>];
export function useState(initial?: unknown): [unknown, SetState<unknown>] {
  return useStateHook("useState", applyUpdate, () => (typeof initial === "function" ? initial() : initial));
}

/**
 * Keeps state that changes through actions, and returns `[state, dispatch]`. Calling `dispatch(action)` makes
 * `reducer(state, action)` the next state. If you pass `init`, the first state is `init(argument)`.
 */
export function useReducer<State, Action extends [action?: unknown]>(
  reducer: (state: State, ...action: Action) => State,
  initial: State,
): [State, (...action: Action) => void];
export function useReducer<State, Action extends [action?: unknown], Argument>(
  reducer: (state: State, ...action: Action) => State,
  argument: Argument,
  init: (argument: Argument) => State,
): [State, (...action: Action) => void];
export function useReducer(reducer: Reducer, initial: unknown, init?: (argument: unknown) => unknown): unknown {
  return useStateHook("useReducer", reducer, () => (init ? init(initial) : initial));
}
