import { snapshotOf } from "../hooks/store";
import type * as core from "../reconciler/node";
import type { StoreRegistry, StoreStates } from "../stores/registry";
import type { Hook } from "./tree-types";

export type { Store, StoreAction, StoreDriver, StoreState } from "../stores/store";
export type { StoreRegistry, StoreStates };

/** The stores that have made themselves known, through `inspectStore` or the API of Redux DevTools. */
export function connectedStores(): StoreRegistry {
  return (require("../stores/registry") as typeof import("../stores/registry")).stores;
}

export function readsStore(hook: Hook | undefined): boolean {
  return hook?.kind === "useSyncExternalStore";
}

/** What a hook for which `readsStore` holds would read now. It runs the app's `getSnapshot`, which may throw. */
export function readStore(hook: Hook): unknown {
  return snapshotOf(hook as core.Hook);
}
