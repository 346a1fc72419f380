import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import { type Comparer, isEqual } from "../reconciler/equality";
import { assign } from "../reconciler/frame";
import type { Hook, Node } from "../reconciler/node";

/** Registers `onChange` with a store, and returns a function that unregisters it. */
export type Subscribe = (onChange: () => void) => () => void;

class StoreHook implements Hook {
  readonly holdsState = true;
  subscribe: Subscribe | undefined;
  getSnapshot: () => unknown = () => undefined;
  same: Comparer = isEqual;
  private subscribed: Subscribe | undefined;
  private unsubscribe: (() => void) | undefined;

  constructor(
    private readonly node: Node,
    readonly kind: string,
  ) {}

  private readonly onChange = (): void => {
    const { node, kind } = this;
    if (!node.current) return;
    node.root.invalidateForStore(node, kind);
  };

  outdates(value: unknown): boolean {
    return !this.same(value, this.getSnapshot());
  }

  cleanup(): void {
    if (this.subscribed !== this.subscribe) this.dispose();
  }

  setup(value: unknown): void {
    if (this.subscribed) return;
    this.subscribed = this.subscribe;
    this.unsubscribe = this.subscribe?.(this.onChange);
    // The store may have changed between the render and now.
    if (this.outdates(value)) this.onChange();
  }

  dispose(): void {
    const unsubscribe = this.unsubscribe;
    this.subscribed = this.unsubscribe = undefined;
    unsubscribe?.();
  }
}

export function snapshotOf(hook: Hook): unknown {
  return (hook as StoreHook).getSnapshot();
}

const createStoreHook = (node: Node, kind: string): StoreHook => new StoreHook(node, kind);

export function useStoreHook<T>(subscribe: Subscribe, getSnapshot: () => T, same: Comparer): T {
  const [hook, frame] = nextHook("useSyncExternalStore", createStoreHook);
  const last = previousValue<T>(frame);
  hook.same = same;
  assign(hook, "subscribe", subscribe);
  assign(hook, "getSnapshot", getSnapshot);
  const snapshot = getSnapshot();
  return yieldValue(frame, frame.previous && same(last, snapshot) ? last : snapshot);
}

/**
 * Reads a value from a store that lives outside Edifice, and keeps the component up to date with it. Whenever the store
 * reports a change through `subscribe`, the hook calls `getSnapshot`, and the component renders again if the result
 * differs. Snapshots are compared by value, so `getSnapshot` may return a new object each time.
 */
export function useSyncExternalStore<T>(subscribe: Subscribe, getSnapshot: () => T): T {
  return useStoreHook(subscribe, getSnapshot, isEqual);
}
