// React's hooks are Edifice's, except that they compare by identity and mark their component as following React.
import * as contexts from "../hooks/context";
import { createEffectHook, type Effect, EffectHook, yieldEffect } from "../hooks/effect";
import * as memos from "../hooks/memo";
import { createPlainHook, type Dependencies, useMemoHook } from "../hooks/memo";
import { applyUpdate, type Reducer, type SetState, useStateHook } from "../hooks/state";
import { type Subscribe, useStoreHook } from "../hooks/store";
import * as suspense from "../hooks/suspense";
import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import type { Ref, RefObject } from "../reconciler/effects";
import { describe } from "../reconciler/errors";
import { currentFrame } from "../reconciler/frame";
import type { Hook, LayoutEffect, Node } from "../reconciler/node";
import { markReactContext } from "../reconciler/react-rules";
import { noteReplacedContext, renewerOfState } from "./reload";

/** Makes the component that is rendering, and all inside it, skip a render only where React would. */
export function followReact(): void {
  const frame = currentFrame();
  if (frame) frame.node.followsReact = true;
}

function sameItems(before: Dependencies | undefined, after: Dependencies | undefined): boolean {
  if (before == null || after == null) return false;
  // React compares only as far as the shorter list goes.
  const length = Math.min(before.length, after.length);
  for (let i = 0; i < length; i++) if (!Object.is(before[i], after[i])) return false;
  return true;
}

/** React's `useState`. State is compared by identity. */
export function useState<State>(initial: State | (() => State)): [State, SetState<State>];
export function useState<State = undefined>(): [State | undefined, SetState<State | undefined>];
export function useState(initial?: unknown): [unknown, SetState<unknown>] {
  followReact();
  const initialise = (): unknown => (typeof initial === "function" ? initial() : initial);
  return useStateHook("useState", applyUpdate, initialise, true, renewerOfState(initialise));
}

/** React's `useReducer`. State is compared by identity. */
export function useReducer<State, Action, Argument = State>(
  reducer: (state: State, action: Action) => State,
  initial: Argument,
  init?: (argument: Argument) => State,
): [State, (action: Action) => void] {
  followReact();
  const [state, dispatch] = useStateHook(
    "useReducer",
    reducer as Reducer,
    () => (init ? init(initial) : initial),
    true,
  );
  return [state as State, dispatch];
}

/** React's `useMemo`. Dependencies are compared by identity. */
export function useMemo<T>(compute: () => T, deps?: Dependencies): T {
  followReact();
  return useMemoHook("useMemo", compute, deps, sameItems) as T;
}

/** React's `useCallback`. Dependencies are compared by identity. */
export function useCallback<T extends (...args: never[]) => unknown>(callback: T, deps?: Dependencies): T {
  followReact();
  return useMemoHook("useCallback", () => callback, deps, sameItems) as T;
}

/** React's `useRef`. */
export function useRef<T>(initial: T): RefObject<T> {
  followReact();
  return memos.useRef(initial);
}

/** React's `useContext`. The context's values are compared by identity. */
export function useContext<T>(context: contexts.Context<T>): T {
  followReact();
  if (contexts.isContext(context)) markReactContext(context);
  const value = contexts.useContext(context);
  noteReplacedContext();
  return value;
}

/** React's `use`, which returns the value of a promise or of a context. */
export function use<T>(source: PromiseLike<T> | contexts.Context<T>): T {
  followReact();
  if (contexts.isContext(source)) markReactContext(source);
  return suspense.use(source);
}

/** React's `useSyncExternalStore`. Snapshots are compared by identity, and the one for a server is never asked for. */
export function useSyncExternalStore<T>(subscribe: Subscribe, getSnapshot: () => T, _getServerSnapshot?: () => T): T {
  followReact();
  const snapshot = useStoreHook(subscribe, getSnapshot, Object.is);
  const frame = currentFrame();
  if (frame && !frame.previous && typeof snapshot === "object" && new Set([getSnapshot(), getSnapshot()]).size > 1) {
    const advice = "It would render for ever. Keep the result, or have the store's selector compare its parts.";
    throw new Error(`${describe(frame.node)} reads a store whose snapshot is a new object each time. ${advice}`);
  }
  return snapshot;
}

/** React's `useEffect`. Dependencies are compared by identity. */
export function useEffect(setup: () => unknown, deps?: Dependencies): void {
  followReact();
  yieldEffect(nextHook("useEffect", createEffectHook)[1], setup, deps, sameItems);
}

function createLayoutHook(node: Node, kind: string): Hook {
  const hook = new EffectHook(node, kind);
  const layout: LayoutEffect<Effect> = {
    get isRunning(): boolean {
      return hook.isRunning;
    },
    cleanup(effect, isHidden): void {
      const isInsertion = kind === "useInsertionEffect";
      if (!effect || (isHidden && !isInsertion)) hook.dispose();
      else hook.cleanup(effect);
      // An insertion effect starts before any layout effect does, and goes on while it is hidden.
      if (effect && isInsertion) hook.setup(effect);
    },
    setup: (effect) => hook.setup(effect),
  };
  return { kind, layout };
}

function useLayoutHook(kind: string, setup: () => unknown, deps: Dependencies | undefined): void {
  followReact();
  yieldEffect(nextHook(kind, createLayoutHook)[1], setup, deps, sameItems);
}

/** React's `useLayoutEffect`. It runs once the widgets are updated, and before every `useEffect` of the commit. */
export function useLayoutEffect(setup: () => unknown, deps?: Dependencies): void {
  useLayoutHook("useLayoutEffect", setup, deps);
}

/** React's `useInsertionEffect`. It runs before every layout effect of the commit. */
export function useInsertionEffect(setup: () => unknown, deps?: Dependencies): void {
  useLayoutHook("useInsertionEffect", setup, deps);
}

/** Gives a ref a value, and returns the function that takes it back. */
export function fillRef<T>(ref: Ref<T> | undefined, create: () => T): (() => unknown) | undefined {
  if (!ref) return undefined;
  if (typeof ref === "function") {
    const cleanup = ref(create());
    return typeof cleanup === "function" ? (cleanup as () => unknown) : () => ref(null);
  }
  ref.current = create();
  return () => {
    ref.current = null;
  };
}

/** React's `useImperativeHandle`, which decides what a component's `ref` receives. */
export function useImperativeHandle<T>(ref: Ref<T> | undefined, create: () => T, deps?: Dependencies): void {
  useLayoutHook("useImperativeHandle", () => fillRef(ref, create), deps && [...deps, ref]);
}

type Handler = (...args: unknown[]) => unknown;

class EffectEventHook implements Hook<Handler> {
  readonly kind = "useEffectEvent";
  latest: Handler | undefined;

  commit(handler: Handler): void {
    this.latest = handler;
  }
}

/** React's `useEffectEvent`. The function that it returns calls the handler of the latest render. */
export function useEffectEvent<T extends (...args: never[]) => unknown>(handler: T): T {
  followReact();
  const [hook, frame] = nextHook("useEffectEvent", () => new EffectEventHook());
  yieldValue(frame, handler);
  return ((...args: unknown[]) => (hook.latest ?? (handler as unknown as Handler))(...args)) as unknown as T;
}

let lastId = 0;

/** React's `useId`. It returns a text that no other component gets, and the same one on every render. */
export function useId(): string {
  followReact();
  const [, frame] = nextHook("useId", createPlainHook);
  return yieldValue(frame, previousValue<string | undefined>(frame) ?? `_r_${(lastId++).toString(32)}_`);
}

/** React's `useDebugValue`. The inspector shows the state of a custom hook itself, and does not show this label. */
export function useDebugValue<T>(_value: T, _format?: (value: T) => unknown): void {
  followReact();
}
