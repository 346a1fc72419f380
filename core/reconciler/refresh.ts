import type { ElementType } from "./element";
import type { SourcePosition } from "./source";

/**
 * What a reload asks of a component that holds an instance of a reloaded class. With "render", it renders as if its
 * own code were new. With "reset", it also loses its state.
 */
export type Renewal = "render" | "reset";

/** How a reloader tells the reconciler which components are reloaded copies of old ones. */
export interface Refresher {
  /** The newest code of a component, or the component itself. */
  latest(type: ElementType): ElementType;
  /** Whether two copies of a component call the same hooks, so that state can carry over. */
  sameHooks(before: ElementType, after: ElementType): boolean;
  /** Where the loader saw a component declared. */
  positionOf(type: ElementType): SourcePosition | undefined;
  /** Takes the version of a component that the running app has. */
  renewalOf?(version: object): Renewal | undefined;
}

let refresher: Refresher | undefined;

export function setRefresher(next: Refresher | undefined): void {
  refresher = next;
}

/** Whether new code may yet arrive. */
export function hasRefresher(): boolean {
  return refresher !== undefined;
}

let reloading = false;

/** Whether the render that is under way is the one that brings in new code. */
export function isReloading(): boolean {
  return reloading;
}

export function whileReloading<Result>(work: () => Result): Result {
  reloading = true;
  try {
    return work();
  } finally {
    reloading = false;
  }
}

export function latest(type: ElementType): ElementType {
  return refresher ? refresher.latest(type) : type;
}

export function declaredPosition(type: ElementType): SourcePosition | undefined {
  return refresher?.positionOf(type);
}

export function renewalOf(version: object): Renewal | undefined {
  return refresher?.renewalOf?.(version);
}

export function sameType(a: ElementType, b: ElementType): boolean {
  return a === b || latest(a) === latest(b);
}

export function sameHooks(before: ElementType, after: ElementType): boolean {
  return before === after || (refresher?.sameHooks(before, after) ?? false);
}
