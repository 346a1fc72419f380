import type { AsyncLocalStorage } from "node:async_hooks";
import type { AppError } from "./errors";
import type { Cause, Change, Node } from "./node";

export interface Commit {
  /** The cause of the first update in the batch. */
  readonly cause: Cause;
  /** Children come before their parents, except in a subtree that unmounts. */
  readonly changes: readonly Change[];
  /** Milliseconds spent rendering and comparing. */
  readonly renderTime: number;
  /** Milliseconds spent in the host. */
  readonly hostTime: number;
}

/** Watches a root. This is the only way by which tools such as the inspector hear from the core. */
export interface Observer {
  /** A commit is about to change the tree and the host. */
  beforeCommit?(): void;
  /** Called once the host shows the commit, before its effects start. */
  onCommit?(commit: Commit): void;
  /** A handler, an effect or a task has been called, and has returned this. */
  onRun?(cause: Cause, result: unknown): void;
  /** Also called for an error that an ErrorBoundary took. */
  onError?(error: AppError): void;
  /** A task of this component started or ended. */
  onTask?(node: Node): void;
}

let storage: AsyncLocalStorage<Cause> | undefined;

/** Follows a cause through awaits and timers. Used only while a root has an observer, so most apps never load it. */
export function causes(): AsyncLocalStorage<Cause> {
  storage ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
  return storage;
}
