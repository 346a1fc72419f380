import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import { type Children, type FunctionComponent, roleOf, specialTag } from "../reconciler/element";
import { type Comparer, isEqual } from "../reconciler/equality";
import { assign, type Frame, providedValue } from "../reconciler/frame";
import type { Hook, Node } from "../reconciler/node";
import { isReactContext, providesByIdentity } from "../reconciler/react-rules";
import { latest, sameType } from "../reconciler/refresh";

/**
 * A context passes a value to a whole subtree, so that it need not be handed down as a prop. To provide a value, use
 * the context as a tag: `<Theme value="dark">`.
 */
export interface Context<T> extends FunctionComponent<{ value: T; children?: Children }> {
  /** The same tag, under the name that older React code uses. */
  readonly Provider: Context<T>;
  /** The value that a component reads when there is no provider above it. */
  defaultValue: T;
  /** The name under which errors and the inspector show the context. */
  displayName?: string;
}

/**
 * Creates a context. Use it as a tag to provide a value, and call `useContext` to read that value further down. A
 * component with no provider above it reads `defaultValue`.
 */
export function createContext<T>(defaultValue: T): Context<T> {
  const context = specialTag("Context", "provider");
  return Object.assign(context, { defaultValue, Provider: context }) as unknown as Context<T>;
}

type Select = (value: unknown) => unknown;

function providerAbove(node: Node, context: Context<unknown>): Node | null {
  let provider = node.parent;
  while (provider && !sameType(provider.type, context)) provider = provider.parent;
  return provider;
}

function valueFrom(provider: Node | null, context: Context<unknown>): unknown {
  return provider ? providedValue(provider) : (latest(context) as Context<unknown>).defaultValue;
}

export function isContext(value: unknown): value is Context<unknown> {
  return typeof value === "function" && roleOf(value as Context<unknown>) === "provider";
}

/** Reads a context without taking a hook, so that `use` can be called in a condition. */
export function readContext({ node, values }: Frame, context: Context<unknown>): unknown {
  const provider = providerAbove(node, context);
  if (provider) {
    provider.readers ??= new WeakSet();
    provider.readers.add(values);
    node.followsReact ||= providesByIdentity(provider);
  }
  return valueFrom(provider, context);
}

class ContextHook implements Hook {
  context: Context<unknown> | undefined;
  provider: Node | null = null;
  select: Select = identity;
  same: Comparer = isEqual;
  private subscribedTo: Node | null = null;

  constructor(
    private readonly node: Node,
    readonly kind: string,
  ) {}

  read(context: Context<unknown>, select: Select): unknown {
    if (context !== this.context) {
      assign(this as ContextHook, "context", context);
      assign(this as ContextHook, "provider", providerAbove(this.node, context));
    }
    assign(this as ContextHook, "select", select);
    return select(valueFrom(this.provider, context));
  }

  outdates(value: unknown): boolean {
    return !this.same(value, this.read(this.context as Context<unknown>, this.select));
  }

  commit(): void {
    if (this.subscribedTo === this.provider) return;
    this.dispose();
    this.subscribedTo = this.provider;
    if (!this.provider) return;
    this.provider.consumers ??= new Map();
    this.provider.consumers.set(this, this.node);
  }

  dispose(): void {
    this.subscribedTo?.consumers?.delete(this);
    this.subscribedTo = null;
  }
}

const identity: Select = (value) => value;
const createContextHook = (node: Node, kind: string): ContextHook => new ContextHook(node, kind);

function useContextHook(kind: string, context: Context<unknown>, select: Select): unknown {
  const [hook, frame] = nextHook(kind, createContextHook);
  if (!isContext(context)) {
    throw new Error(`${kind} needs a context from createContext, and got ${typeof context}.`);
  }
  const last = previousValue(frame);
  const value = hook.read(context, select);
  const byIdentity = hook.provider ? providesByIdentity(hook.provider) : isReactContext(context);
  hook.same = byIdentity && select === identity ? Object.is : isEqual;
  frame.node.followsReact ||= byIdentity;
  return yieldValue(frame, frame.previous && hook.same(last, value) ? last : value);
}

/**
 * Returns the value of the nearest provider of `context` above the component, or the default value if there is none.
 * The component renders again when that value changes.
 */
export function useContext<T>(context: Context<T>): T {
  return useContextHook("useContext", context as Context<unknown>, identity) as T;
}

/**
 * Returns the part of a context's value that `select` picks. The component renders again only when that part changes.
 */
export function useContextSelect<T, Selection>(context: Context<T>, select: (value: T) => Selection): Selection {
  return useContextHook("useContextSelect", context as Context<unknown>, select as Select) as Selection;
}
