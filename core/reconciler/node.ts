import { type ElementType, type Props, type Role, roleOf } from "./element";

/**
 * The part of a hook that lasts between renders. What it yields in one render is its value, which goes into
 * that render's Version and is never changed. A render may be dropped, so it changes a hook only by `assign`.
 */
export interface Hook<Value = unknown> {
  /** The name that users call it by, such as "useState". */
  readonly kind: string;
  /** Its value is app state, which history compares and sessions save. */
  readonly holdsState?: boolean;
  /** Its state is React's, which is compared by identity and may be changed in place. */
  readonly byIdentity?: boolean;
  /** Replaces the state, where that is possible. */
  set?(value: Value): void;
  /** Whether a render would now yield something other than `value`. */
  outdates?(value: Value): boolean;
  /** Forgets the updates that were queued up to the given count of `Root.updates`. */
  discard?(upTo: number): void;
  /** The app resumes from history, so the next render must yield the value of the version that was shown. */
  resume?(): void;
  /** A render that yielded `value` has been accepted. No user code runs here. */
  commit?(value: Value): void;
  /** The host now shows this value, or none. For hooks that change how the app looks, so that travel undoes it. */
  show?(value: Value | undefined): void;
  /** Ends the effect if `value` outdates it. All cleanups of a commit precede all its setups. */
  cleanup?(value: Value): void;
  /** Starts the effect if it is not running. */
  setup?(value: Value): void;
  /** The component has gone. Resuming from history can bring it back, with `commit` and `setup`. */
  dispose?(): void;
  /** Set on a hook whose effect runs before all other effects of the commit. */
  readonly layout?: LayoutEffect<Value>;
}

/** An effect of React's `useLayoutEffect` kind. It is in force only while its component is on screen. */
export interface LayoutEffect<Value> {
  readonly isRunning: boolean;
  /** Ends the effect if `value` outdates it, or if there is no value because the component is hidden or gone. */
  cleanup(value: Value | undefined, isHidden: boolean): void;
  setup(value: Value): void;
}

/** A node as one render left it. Versions never change, so history keeps them as they are. */
export interface Version {
  /** The code that rendered it. After a reload this is newer than the node's `type`. */
  readonly type: ElementType;
  readonly props: Props;
  readonly children: readonly Node[];
  readonly hooks: readonly Hook[];
  /** One for each hook. */
  readonly values: readonly unknown[];
}

/** One node's part in a commit. `before` is null at a mount, and `after` at an unmount. */
export interface Change {
  readonly node: Node;
  readonly before: Version | null;
  readonly after: Version | null;
  /** Milliseconds in the component's own function. Measured only while the root has an observer. */
  readonly renderTime: number;
}

/** What set off an update. */
export interface Cause {
  readonly kind: "render" | "event" | "effect" | "task" | "store" | "reload" | "resume" | "inspector" | "outside";
  /** The handler's prop ("onClick") or the hook ("useAsync"). */
  readonly name?: string;
  readonly node?: Node;
  /** The event, the value that the handler was given, a task's group, or the task that changed a store. */
  readonly detail?: unknown;
  /** The node has measured what the last commit made, and corrects that before it is painted. */
  readonly isCorrection?: boolean;
}

/** What the app was doing when an error was thrown. */
export type Phase = "render" | "commit" | "effect" | "handler" | "task";

/** Has the last word on the value of a hook that holds state. */
export type StateRestorer = (node: Node, hookIndex: number, value: unknown) => unknown;

/** Tells the updates of a transition whether renders must still leave them out. */
export interface Turn {
  readonly isWaiting: boolean;
}

/** What hooks and hosts may ask of the tree that a node is in. `Root` implements it. */
export interface NodeRoot {
  readonly top: Node;
  /** The tag that a bare string becomes. */
  readonly textType: ElementType;
  /** Whether the host shows a recorded moment instead of the running app. */
  readonly travelling: boolean;
  /** Tasks that have not settled, those of unmounted components too. */
  readonly tasks: Set<Promise<void>>;
  /** Counts updates, so that hooks can tell older ones from newer. */
  updates: number;
  /** Set while a session is replayed. */
  readonly restoreState: StateRestorer | undefined;
  /** Asks for a node's hooks to be looked at. With `force`, it renders whatever they say. */
  invalidate(node: Node, force?: boolean): void;
  /** The same for an update that is part of a transition, which renders after all others. */
  invalidateInTransition(node: Node, hook: Hook): Turn;
  /** The same for a node whose store has changed. The store is the cause, unless a handler changed it. */
  invalidateForStore(node: Node, hookName: string): void;
  /** Runs user code. What it throws or rejects with is reported, and the updates it makes get this cause. */
  run(cause: Cause, work: () => unknown): void;
  report(thrown: unknown, phase: Phase, node: Node): void;
  /** Says that a task of this component has started or ended. */
  taskChanged(node: Node): void;
  /** What the `ref` of a host node receives. */
  publicInstance(node: Node): unknown;
}

export const NONE: readonly never[] = Object.freeze([]);

let lastId = 0;

/** A place in the tree. It keeps its parent for life. */
export class Node {
  readonly id: number = ++lastId;
  readonly role: Role;
  readonly depth: number;
  /** Its position among its siblings, by which updates are ordered. */
  index = 0;
  /** What the running app has here. Null before the mount and after the unmount. */
  current: Version | null = null;
  /** What the user sees. The same as `current`, except during time travel. */
  shown: Version | null = null;
  /** What the host was last told. */
  applied: Version | null = null;
  /** The version whose effects and ref are in force. */
  settled: Version | null = null;
  /** The host's object, on a host node that is current or shown. */
  instance: unknown = undefined;
  /** On any other node: the one instance that it comes down to, once the presenter has looked. */
  soleInstance: unknown = undefined;
  releaseRef: (() => void) | undefined = undefined;
  /** On a provider: the components that read it. */
  consumers: Map<Hook, Node> | undefined = undefined;
  /** On a provider: the renders that have read it with `use`, which takes no hook. Each is known by its `values`. */
  readers: WeakSet<Version["values"]> | undefined = undefined;
  /** It has called a hook of React's, or is inside a component that has. It then skips a render only where React would. */
  followsReact = false;
  /** The number of the last render pass that had an update for it, or for a node inside it. */
  markedIn = 0;

  constructor(
    readonly root: NodeRoot,
    readonly parent: Node | null,
    readonly type: ElementType,
    /** Its key, or else its position in the JSX. */
    readonly slot: string | number,
  ) {
    this.role = roleOf(type);
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get key(): string | null {
    return typeof this.slot === "string" ? this.slot : null;
  }

  /** Whether it has a function to render and hooks. */
  get isComponent(): boolean {
    return this.role === "component" || this.role === "boundary" || this.role === "suspense";
  }

  /** Makes a version the running app's. */
  become(version: Version | null): void {
    const before = this.current?.children ?? NONE;
    const children = version?.children ?? before;
    if (children !== before) {
      for (let i = 0; i < children.length; i++) {
        if (i >= before.length || children[i] !== before[i]) (children[i] as Node).index = i;
      }
    }
    this.current = version;
  }
}
