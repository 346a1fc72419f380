import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import { RefObject } from "../reconciler/effects";
import { isEqual } from "../reconciler/equality";
import type { Hook, Node } from "../reconciler/node";

/**
 * The values that a hook depends on. The hook runs again when one of them changes. They are compared by value, so a new
 * array or plain object with the same contents is not a change.
 */
export type Dependencies = readonly unknown[];

/** Without dependencies, a hook runs at every render. A value in place of the list, even 0, is one dependency. */
export function sameDependencies(before: Dependencies | undefined, after: Dependencies | undefined): boolean {
  return after != null && isEqual(before, after);
}

/** The value of `useMemo` and `useCallback`. */
export interface Memo {
  readonly result: unknown;
  readonly deps: Dependencies | undefined;
}

export const createPlainHook = (_node: Node, kind: string): Hook => ({ kind });

export function useMemoHook(
  kind: string,
  compute: () => unknown,
  deps: Dependencies | undefined,
  same = sameDependencies,
): unknown {
  const [, frame] = nextHook(kind, createPlainHook);
  const last = previousValue<Memo | undefined>(frame);
  const holds = last && !frame.edited && same(last.deps, deps);
  return yieldValue(frame, holds ? last : { result: compute(), deps }).result;
}

/**
 * Caches the result of `compute` between renders, and computes it again when `deps` change. Without `deps`, it computes
 * on every render.
 */
export function useMemo<T>(compute: () => T, deps?: Dependencies): T {
  return useMemoHook("useMemo", compute, deps) as T;
}

/**
 * Returns the same function on every render until `deps` change. A child that gets the function as a prop can then skip
 * rendering, which a new inline function would prevent.
 */
export function useCallback<T extends (...args: never[]) => unknown>(callback: T, deps?: Dependencies): T {
  return useMemoHook("useCallback", () => callback, deps) as T;
}

/**
 * Returns an object, `{ current }`, that stays the same for as long as the component is mounted. Changing `current`
 * does not cause a render. If you pass the object as an element's `ref`, `current` holds that element's NodeGui widget.
 */
export function useRef<T>(initial: T): RefObject<T>;
export function useRef<T>(initial: T | null): RefObject<T | null>;
export function useRef<T = undefined>(): RefObject<T | undefined>;
export function useRef(initial?: unknown): RefObject<unknown> {
  const [, frame] = nextHook("useRef", createPlainHook);
  return yieldValue(frame, previousValue<RefObject<unknown> | undefined>(frame) ?? new RefObject(initial));
}
