import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import { isEqual } from "../reconciler/equality";
import { describe } from "../reconciler/errors";
import { assign, currentFrame } from "../reconciler/frame";
import { isDev } from "../reconciler/mode";
import type { Hook, Node } from "../reconciler/node";
import { listContents, wasMutated } from "./mutation";

/** The setter of `useState`. It takes the next state, or a function that computes it from the latest state. */
export type SetState<State> = (next: State | ((previous: State) => State)) => void;

type Reducer = (state: unknown, action: unknown) => unknown;

interface Update {
  readonly serial: number;
  readonly action: unknown;
  /** The action is the state itself, and passes no reducer. */
  readonly replaces: boolean;
}

class StateHook implements Hook {
  readonly holdsState = true;
  reducer: Reducer = applyUpdate;
  initial: { value: unknown } | undefined;
  queue: Update[] = [];
  /** The last fold, kept so that an updater runs once though the check and the render both need its result. */
  folded: { from: unknown; reducer: Reducer; count: number; to: unknown } | undefined;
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
    const update = { serial: ++node.root.updates, action, replaces };
    if (frame?.node === node) {
      frame.again = true;
      assign(this as StateHook, "queue", [...this.queue, update]);
    } else {
      this.queue.push(update);
      node.root.invalidate(node);
    }
  }

  /** A change in place would compare as equal and be lost, so it is reported and rendered all the same. */
  private checkForMutation(): void {
    if (!this.contents || !wasMutated(this.contents)) return;
    this.contents = undefined;
    this.mutated = true;
    const advice = "Set a changed copy instead, such as [...items, item]: Edifice compares state by value.";
    const error = new Error(`${describe(this.node)} changed its state in place. ${advice}`);
    this.node.root.report(error, "handler", this.node);
  }

  fold(from: unknown): unknown {
    const { queue, reducer, folded } = this;
    const count = queue.length;
    if (count === 0) return from;
    const done = folded && folded.reducer === reducer && Object.is(folded.from, from) ? folded : undefined;
    if (done?.count === count) return done.to;
    let to = done ? done.to : from;
    for (let i = done?.count ?? 0; i < count; i++) {
      const { action, replaces } = queue[i] as Update;
      to = replaces ? action : reducer(to, action);
    }
    this.checkForMutation();
    if (isEqual(from, to)) to = from;
    assign(this as StateHook, "folded", { from, reducer, count, to });
    return to;
  }

  outdates(value: unknown): boolean {
    return !Object.is(this.fold(value), value) || this.mutated;
  }

  discard(upTo: number): void {
    if (this.queue.length === 0) return;
    this.queue = this.queue.filter((update) => update.serial > upTo);
    this.folded = undefined;
  }

  commit(value: unknown): void {
    if (this.folded) this.queue.splice(0, this.folded.count);
    this.folded = this.initial = undefined;
    this.mutated = false;
    if (isDev() && (!this.contents || this.contents[0] !== value)) {
      this.contents = typeof value === "object" && value !== null ? listContents(value) : undefined;
    }
  }
}

function applyUpdate(state: unknown, next: unknown): unknown {
  return typeof next === "function" ? next(state) : next;
}

const createStateHook = (node: Node, kind: string): StateHook => new StateHook(node, kind);

function useStateHook(kind: string, reducer: Reducer, initialise: () => unknown): [unknown, StateHook["dispatch"]] {
  const [hook, frame] = nextHook(kind, createStateHook);
  assign(hook, "reducer", reducer);
  if (!frame.previous) hook.initial ??= { value: initialise() };
  return [yieldValue(frame, hook.fold(frame.previous ? previousValue(frame) : hook.initial?.value)), hook.dispatch];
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
