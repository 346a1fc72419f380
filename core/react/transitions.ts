import { trackAction } from "../reconciler/actions";
import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import { assign, isUrgentPass } from "../reconciler/frame";
import type { Hook, Node, Turn } from "../reconciler/node";
import { withTransition } from "../reconciler/scheduler";
import { isHidden, isPromiseLike } from "../reconciler/suspense";
import { followReact, useCallback, useRef, useState } from "./hooks";

/**
 * React's `startTransition`. The state that `action` sets renders after other updates, and the screen stays as it is
 * for as long as that render would bring back a fallback.
 */
export function startTransition(action: () => unknown): void {
  const result = withTransition(true, action);
  // A rejection stays unhandled, so the app reports it.
  if (isPromiseLike(result)) void trackAction(result);
}

/** React's `useTransition`. It returns whether a transition of this component is waiting, and a function to start one. */
export function useTransition(): [isPending: boolean, start: (action: () => unknown) => void] {
  const [isPending, setPending] = useState(false);
  const start = useCallback((action: () => unknown): void => {
    // Thrown from the next render, where an error boundary can take it.
    const fail = (error: unknown): void =>
      withTransition(false, () =>
        setPending(() => {
          throw error;
        }),
      );
    withTransition(false, () => setPending(true));
    startTransition(() => {
      setPending(false);
      try {
        const result = action();
        return isPromiseLike(result) ? result.then(undefined, fail) : undefined;
      } catch (error) {
        return fail(error);
      }
    });
  }, []);
  return [isPending, start];
}

class DeferredHook implements Hook {
  readonly kind = "useDeferredValue";
  latest: unknown;
  private turn: Turn | undefined;

  constructor(private readonly node: Node) {}

  get mustWait(): boolean {
    return this.turn?.isWaiting === true;
  }

  outdates(value: unknown): boolean {
    return !this.mustWait && !Object.is(value, this.latest);
  }

  setup(value: unknown): void {
    if (!Object.is(value, this.latest)) this.turn = this.node.root.invalidateInTransition(this.node, this);
  }
}

/** React's `useDeferredValue`. It returns the old value at first, and the new one in a transition. */
export function useDeferredValue<T>(value: T, initial?: T): T {
  followReact();
  const [hook, frame] = nextHook("useDeferredValue", (node) => new DeferredHook(node));
  const waits = isUrgentPass() && (hook.mustWait || !Object.is(hook.latest, value));
  assign(hook, "latest", value);
  if (!frame.previous) return yieldValue(frame, initial === undefined ? value : initial);
  // Behind a fallback, the old value is not on screen, so there is nothing to keep there.
  return yieldValue(frame, waits && !isHidden(frame.node) ? previousValue<T>(frame) : value);
}

/** React's `useOptimistic`. It returns `state` with the changes that running actions expect to make. */
export function useOptimistic<State, Action = State | ((state: State) => State)>(
  state: State,
  reducer?: (state: State, action: Action) => State,
): [State, (action: Action) => void] {
  const [expected, setExpected] = useState<{ action: Action }[]>([]);
  const expect = useCallback((action: Action): void => {
    const entry = { action };
    withTransition(false, () => setExpected((entries) => [...entries, entry]));
    withTransition(true, () => setExpected((entries) => entries.filter((other) => other !== entry)));
  }, []);
  const apply = (current: State, { action }: { action: Action }): State =>
    reducer ? reducer(current, action) : typeof action === "function" ? action(current) : (action as unknown as State);
  return [expected.reduce(apply, state), expect];
}

/** React's `useActionState`. Its actions run one after another, and each gets the result of the one before. */
export function useActionState<State, Payload>(
  action: (state: State, payload: Payload) => State | PromiseLike<State>,
  initial: State,
): [state: State, dispatch: (payload: Payload) => void, isPending: boolean] {
  const [state, setState] = useState(() => initial);
  const [isPending, start] = useTransition();
  const queue = useRef({ action, last: Promise.resolve(initial) as Promise<State> }).current;
  assign(queue, "action", action);
  const dispatch = useCallback((payload: Payload): void => {
    const { action: run, last } = queue;
    start(() => {
      queue.last = last.then(async (previous) => {
        const next = await run(previous, payload);
        withTransition(true, () => setState(() => next));
        return next;
      });
      return queue.last;
    });
  }, []);
  return [state, dispatch, isPending];
}
