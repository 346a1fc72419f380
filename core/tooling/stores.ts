import { snapshotOf } from "../hooks/store";
import type * as core from "../reconciler/node";
import type { StoreRegistry, StoreStates } from "../stores/registry";
import type { Hook } from "./tree-types";

export type { Store, StoreAction, StoreDriver, StoreState } from "../stores/store";
export type { StoreRegistry, StoreStates };

let registry: StoreRegistry | undefined;

/** The stores that have made themselves known, through `inspectStore` or the API of Redux DevTools. */
export function connectedStores(): StoreRegistry {
  // The inspector asks at every commit, and `require` resolves its path each time.
  registry ??= (require("../stores/registry") as typeof import("../stores/registry")).stores;
  return registry;
}

export function readsStore(hook: Hook | undefined): boolean {
  return hook?.kind === "useSyncExternalStore";
}

/** What a hook for which `readsStore` holds would read now. It runs the app's `getSnapshot`, which may throw. */
export function readStore(hook: Hook): unknown {
  return snapshotOf(hook as core.Hook);
}
