import type { Props } from "../reconciler/element";
import { toError } from "../reconciler/errors";
import { NONE, type Node } from "../reconciler/node";
import type { Id } from "./addon/types";
import type { Definition, PropSpec } from "./definition";
import type { QtHost } from "./host";
import type { CompiledStyle } from "./style/compile";

const byWidget = new Map<Id, Instance>();
const withWidgets = new Set<QtHost>();

/** All mounted elements, by their widgets. */
export const instances: ReadonlyMap<Id, Instance> = byWidget;

/** Every host that has widgets. */
export const hosts: ReadonlySet<QtHost> = withWidgets;

export function registerInstance(instance: Instance): void {
  byWidget.set(instance.id, instance);
}

export function unregisterInstance(instance: Instance): void {
  byWidget.delete(instance.id);
}

export function registerHost(host: QtHost): void {
  withWidgets.add(host);
}

export function unregisterHost(host: QtHost): void {
  withWidgets.delete(host);
}

/** What a definition's props come to. */
export interface Plan {
  /** The element's own props and the common ones. */
  readonly table: Readonly<Record<string, PropSpec>>;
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
  private notes: Record<string, unknown> | undefined = undefined;

  constructor(
    readonly host: QtHost,
    readonly definition: Definition,
    readonly plan: Plan,
    readonly node: Node,
  ) {}

  /** A prop's value, or its default. */
  prop<Value>(name: string): Value {
    return (this.props[name] ?? this.plan.table[name]?.default) as Value;
  }

  /** The name under which the app gave a prop, so that errors and the history speak of what is in its code. */
  givenName(name: string): string {
    if (!this.plan.renamed || this.given[name] != null) return name;
    for (const [old, current] of this.plan.renamed) if (current === name && this.given[old] != null) return old;
    return name;
  }

  /** Brings Qt in line with one prop. */
  write(name: string, beforeEdit?: Props): void {
    try {
      this.plan.table[name]?.write?.(this, this.prop<never>(name), beforeEdit);
      this.succeeded(name);
    } catch (error) {
      this.failed(name, error);
    }
  }

  /** Writes the controlled props that the app has given. An input without one is left to the user. */
  writeControlled(beforeEdit?: Props): void {
    this.quietly(() => {
      for (const name of this.plan.controlled) if (this.props[name] != null) this.write(name, beforeEdit);
    });
  }

  /** Whatever a definition has to remember about this one widget. */
  memory<Notes extends object>(): Partial<Notes> {
    this.notes ??= {};
    return this.notes as Partial<Notes>;
  }

  /** Reads one note, without making room for any. */
  recall<Value>(name: string): Value | undefined {
    return this.notes?.[name] as Value | undefined;
  }

  /** Calls one of the app's handlers, if it has that one. The past takes no input. */
  emit(name: string, ...args: unknown[]): void {
    if (!this.node.root.travelling) this.call(this.givenName(name), this.props[name], args);
  }

  call(name: string, handler: unknown, args: unknown[]): void {
    if (typeof handler !== "function" || this.destroyed) return;
    this.node.root.run({ kind: "event", name, node: this.node, detail: args[0] }, () => handler(...args));
  }

  /** Calls a prop that computes something, in the past too. Undefined if it is missing or throws. */
  ask(name: string, ...args: unknown[]): unknown {
    const compute = this.props[name];
    try {
      return typeof compute === "function" && !this.destroyed ? compute(...args) : undefined;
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
  quietly(change: () => void): void {
    const writing = this.writing;
    this.writing = true;
    try {
      change();
    } finally {
      this.writing = writing;
    }
  }
}
