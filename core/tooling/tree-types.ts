// The tree as tools see it. These are the reconciler's own objects, with only what a tool may read.
import type { ElementType, Props, Role } from "../reconciler/element";
import type { ErrorInfo } from "../reconciler/errors";
import type { Cause as CoreCause } from "../reconciler/node";

export type { ElementType, Props };

/** A place in the tree: a component, an element, a fragment, a provider or an error boundary. */
export interface Node {
  readonly id: number;
  readonly role: Role;
  /** Whether it has a function to render, and hooks. */
  readonly isComponent: boolean;
  readonly type: ElementType;
  readonly key: string | null;
  readonly parent: Node | null;
  readonly depth: number;
  /** What the running app has here. Null before the mount and after the unmount. */
  readonly current: Version | null;
  /** What the user sees. It is the same as `current`, except during time travel. */
  readonly shown: Version | null;
}

/** A node as one render left it. A tool may keep a version, and show it again later. */
export interface Version {
  readonly type: ElementType;
  readonly props: Props;
  readonly children: readonly Node[];
  readonly hooks: readonly Hook[];
  /** What each hook yielded. */
  readonly values: readonly unknown[];
}

export interface Hook {
  /** The name that users call it by, such as "useState". */
  readonly kind: string;
  /** Its value is state of the app, which sessions save. */
  readonly holdsState?: boolean;
}

/** Gives each node's version at one moment. */
export type Moment = (node: Node) => Version | null;

/** One node's part in a commit. `before` is null at a mount, and `after` at an unmount. */
export interface Change {
  readonly node: Node;
  readonly before: Version | null;
  readonly after: Version | null;
  /** Milliseconds in the component's own function. */
  readonly renderTime: number;
}

/** What set off an update. */
export interface Cause extends Omit<CoreCause, "node"> {
  readonly node?: Node;
}

export interface Commit {
  /** The cause of the first update in the batch. */
  readonly cause: Cause;
  /** Children come before their parents, except in a subtree that unmounts. */
  readonly changes: readonly Change[];
  /** Milliseconds spent rendering and comparing. */
  readonly renderTime: number;
  /** Milliseconds spent changing widgets. */
  readonly hostTime: number;
}

export interface AppError extends ErrorInfo {
  readonly error: Error;
  readonly node: Node;
  /** An ErrorBoundary took it. */
  readonly caught: boolean;
}

/** One call of the function that `useAsync`, `useAsyncCall` or `useMutation` was given. */
export interface Task {
  readonly state: "running" | "aborted" | "failed" | "done";
  readonly startedAt: number;
  readonly error?: unknown;
}
