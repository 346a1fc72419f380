import type { Props } from "../reconciler/element";
import { toError } from "../reconciler/errors";
import { NONE, type Node } from "../reconciler/node";
import type { Id } from "./addon/types";
import type { Definition, PropSpec } from "./definition";
import type { MemoryKey } from "./memory";
import type { CompiledStyle } from "./style/compile";

/** A tool that follows the view state of a host's elements. */
export interface ViewWatcher {
  onMount(instance: Instance): void;
  onChange(instance: Instance): void;
  onUnmount(instance: Instance): void;
  onFocus(instance: Instance): void;
  /** Keeps work for the return from time travel, in place of earlier work of this element and kind. */
  postpone(instance: Instance, kind: string, work: () => void): void;
}

/** What elements and tools may ask of the host that an element is in. `QtHost` implements it. */
export interface InstanceHost {
  readonly top: Node | undefined;
  /** In the order of their making. Some may be closed, or empty and so never shown. */
  readonly windows: Set<Instance>;
  /** Elements that keep the app running when its last window is closed, such as an icon in the tray. */
  readonly keptOpenBy: Set<Instance>;
  /** Widgets that this commit took out of their parents. */
  readonly detached: Instance[];
  /** Elements that take the focus once this commit has put them in a window. */
  readonly wantingFocus: Instance[];
  readonly onLastWindowClosed: (() => void) | undefined;
  readonly viewWatcher: ViewWatcher | undefined;
  /** Has an element's `finish` run in this commit, though it did not change itself. */
  requestFinish(instance: Instance): void;
  /** Calls `listener` at the end of each commit and each step of time travel. Returns the undo. */
  onFinish(listener: () => void): () => void;
  /** Ends a commit. */
  finish(): void;
  /** What the element's `ref` receives. */
  publicInstance(instance: Instance): unknown;
}

const byWidget = new Map<Id, Instance>();
const withWidgets = new Set<InstanceHost>();

/** All mounted elements, by their widgets. */
export const instances: ReadonlyMap<Id, Instance> = byWidget;

/** Every host that has widgets. */
export const hosts: ReadonlySet<InstanceHost> = withWidgets;

export function registerInstance(instance: Instance): void {
  byWidget.set(instance.id, instance);
}

export function unregisterInstance(instance: Instance): void {
  byWidget.delete(instance.id);
}

export function registerHost(host: InstanceHost): void {
  withWidgets.add(host);
}

export function unregisterHost(host: InstanceHost): void {
  withWidgets.delete(host);
}

/** A definition's props in the form that the host uses. It is worked out once for each kind of element. */
export interface PropSchema {
  /** The element's own props and the common ones. */
  readonly table: Readonly<Record<string, PropSpec<Instance>>>;
  /** The current name for each deprecated one. Undefined if the element has none, as most do. */
  readonly renamed: ReadonlyMap<string, string> | undefined;
  /** Those that are written to each new widget. */
  readonly initial: readonly string[];
  readonly controlled: readonly string[];
}

/** A mounted element. */
export class Instance {
  /** 0 if it has no widget, or no longer has. */
  id: Id = 0;
  /** As the app gave them. */
  given: Props = {};
  /** The same under their current names, less those that failed their check. */
  props: Props = this.given;
  parent: Instance | undefined = undefined;
  /** In the order of the JSX, windows and shortcuts too. */
  children: readonly Instance[] = NONE;
  /** The children whose widgets are inside this one's. */
  placed: readonly Instance[] = NONE;
  /** Its place in its parent's `placed`, or -1. */
  position = -1;
  style: CompiledStyle | undefined = undefined;
  /** Qt's CursorShape, or -1 if none is set. */
  cursor = -1;
  /** Props are being written, so its signals are not the user's doing. */
  writing = false;
  parked = false;
  destroyed = false;
  private problems: Map<string, string> | undefined = undefined;
  private memories: Map<MemoryKey<object>, object> | undefined = undefined;

  constructor(
    readonly host: InstanceHost,
    readonly definition: Definition<Instance>,
    readonly schema: PropSchema,
    readonly node: Node,
  ) {}

  /** A prop's value, or else its default. For a prop that has no default, read `props`. */
  prop(name: string): unknown {
    const fallback = this.schema.table[name]?.default;
    if (fallback === undefined)
      throw new Error(`prop("${name}") needs a default in the table. Read props.${name} instead.`);
    return this.props[name] ?? fallback;
  }

  /** The name under which the app gave a prop, so that errors and the history speak of what is in its code. */
  givenName(name: string): string {
    if (!this.schema.renamed || this.given[name] != null) return name;
    for (const [old, current] of this.schema.renamed) if (current === name && this.given[old] != null) return old;
    return name;
  }

  /** Brings Qt in line with one prop. */
  write(name: string, beforeEdit?: Props): void {
    try {
      const spec = this.schema.table[name];
      spec?.write?.(this, this.props[name] ?? spec.default, beforeEdit);
      this.succeeded(name);
    } catch (error) {
      this.failed(name, error);
    }
  }

  /** Whether the app has given a value for a prop that the user can change too. */
  controls(name: string): boolean {
    const value = this.props[name];
    return value != null || (value === null && this.schema.table[name]?.nullIsValue === true);
  }

  /** Writes the controlled props that the app has given. An input without one is left to the user. */
  writeControlled(beforeEdit?: Props): void {
    this.withoutSignals(() => {
      for (const name of this.schema.controlled) if (this.controls(name)) this.write(name, beforeEdit);
    });
  }

  /** What a module remembers about this one element, under a key from `defineMemory`. */
  memory<Memory extends object>(key: MemoryKey<Memory>): Memory {
    const known = this.recall(key);
    if (known) return known;
    const memory = { ...key.initial };
    this.memories ??= new Map();
    this.memories.set(key, memory);
    return memory;
  }

  /** The same, but undefined instead of a new record if there is none yet. */
  recall<Memory extends object>(key: MemoryKey<Memory>): Memory | undefined {
    return this.memories?.get(key) as Memory | undefined;
  }

  /** Calls one of the app's handlers, if it has that one. Nothing is called during time travel. */
  emit(name: string, ...args: unknown[]): void {
    if (!this.node.root.travelling) this.call(this.givenName(name), this.props[name], args);
  }

  call(name: string, handler: unknown, args: unknown[]): void {
    if (typeof handler !== "function" || this.destroyed) return;
    this.node.root.run({ kind: "event", name, node: this.node, detail: args[0] }, () => handler(...args));
  }

  /** Calls a prop that computes something, during time travel too. Undefined if it is missing or throws. */
  compute(name: string, ...args: unknown[]): unknown {
    const given = this.props[name];
    try {
      return typeof given === "function" && !this.destroyed ? given(...args) : undefined;
    } catch (error) {
      // Under a step of its own, which no write clears: Qt asks the same many times over.
      this.failed(`${name}()`, error);
      return undefined;
    }
  }

  /** Reports a mistake in how the element was used. The app goes on. */
  report(message: string, cause?: unknown): void {
    const error = new Error(`<${this.definition.name}> ${message}`, cause === undefined ? {} : { cause });
    this.node.root.report(error, "commit", this.node);
  }

  /** Reports what a step threw, unless that step threw the same the last time. */
  failed(step: string, thrown: unknown): void {
    const message = `${step && `${this.givenName(step)}: `}${toError(thrown).message}`;
    if (this.problems?.get(step) === message) return;
    this.problems ??= new Map();
    this.problems.set(step, message);
    this.report(message, thrown);
  }

  succeeded(step: string): void {
    this.problems?.delete(step);
  }

  /** Changes the widget without any handler hearing of it. */
  withoutSignals(change: () => void): void {
    const writing = this.writing;
    this.writing = true;
    try {
      change();
    } finally {
      this.writing = writing;
    }
  }
}

/** The arguments of a prop that is a function. */
export type ArgumentsOf<Prop> = Prop extends (...args: infer Arguments) => unknown ? Arguments : never;

/** An Instance as its own definition sees it, with the names and types of its props `P`. */
export interface InstanceWith<out P> extends Instance {
  props: Readonly<Partial<P>>;
  prop<Name extends keyof P & string>(name: Name): NonNullable<P[Name]>;
  emit<Name extends keyof P & string>(name: Name, ...args: ArgumentsOf<P[Name]>): void;
  compute<Name extends keyof P & string>(name: Name, ...args: ArgumentsOf<P[Name]>): unknown;
}
