import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import {
  type Children,
  type ElementType,
  type FunctionComponent,
  jsx,
  type Props,
  specialTag,
} from "../reconciler/element";
import { currentFrame } from "../reconciler/frame";
import { isPromiseLike } from "../reconciler/suspense";
import { type Context, isContext, readContext } from "./context";
import { createPlainHook } from "./memo";

/** Props of `Suspense`. */
export interface SuspenseProps {
  /** What to show in place of the children while one of them waits. */
  fallback?: Children;
  /** The elements that may wait, by calling `use` or by being `lazy`. */
  children?: Children;
}

/**
 * Shows `fallback` while a component inside it waits for a promise. Children that were on screen before are hidden
 * meanwhile, and keep their state and their widgets.
 */
export const Suspense: FunctionComponent<SuspenseProps> = specialTag("Suspense", "suspense");

/** React notes a promise's outcome in these fields, and its libraries both read and write them. */
interface Tracked<T> extends PromiseLike<T> {
  status?: string;
  value?: T;
  reason?: unknown;
}

function track<T>(promise: Tracked<T>): Tracked<T> {
  if (promise.status !== undefined) return promise;
  promise.status = "pending";
  promise.then(
    (value) => void Object.assign(promise, { status: "fulfilled", value }),
    (reason) => void Object.assign(promise, { status: "rejected", reason }),
  );
  return promise;
}

function unwrap<T>(promise: PromiseLike<T>): T {
  const { status, value, reason } = track(promise);
  if (status === "fulfilled") return value as T;
  throw status === "rejected" ? reason : promise;
}

/**
 * Returns the value of a promise or of a context. While the promise is pending, the nearest `Suspense` shows its
 * fallback, and if it rejects, the nearest `ErrorBoundary` gets the error. The promise must be the same one on each
 * render. Unlike a hook, `use` may be called in a condition or a loop.
 */
export function use<T>(source: PromiseLike<T> | Context<T>): T {
  const frame = currentFrame();
  if (!frame) throw new Error("use was called outside a component. It works only while a component renders.");
  if (isContext(source)) return readContext(frame, source) as T;
  if (isPromiseLike(source)) return unwrap(source as PromiseLike<T>);
  throw new Error(`use needs a promise or a context, and got ${source === null ? "null" : typeof source}.`);
}

/**
 * Makes a component whose code loads when it first renders, as in `lazy(() => import("./settings"))`. The module's
 * default export is the component. The nearest `Suspense` shows its fallback meanwhile.
 */
export function lazy<P = object>(
  load: () => PromiseLike<{ default: FunctionComponent<P> | (new (props: P) => { render(): Children }) }>,
): FunctionComponent<P> {
  if (typeof load !== "function")
    throw new Error(`lazy needs a function such as () => import("./page"), and got ${typeof load}.`);
  let loading: Tracked<{ default: ElementType }> | undefined;
  return function Lazy(props): Children {
    const [, frame] = nextHook("lazy", createPlainHook);
    loading ??= track(load());
    const last = previousValue<ElementType | undefined>(frame);
    if (last && loading.status === "pending") {
      // A reload has made this component anew. What is on screen stays there until the import has answered.
      const renderAgain = (): void => frame.node.root.invalidate(frame.node, true);
      loading.then(renderAgain, renderAgain);
      return jsx(yieldValue(frame, last), props as Props);
    }
    const type = unwrap(loading)?.default;
    if (typeof type !== "function") throw new Error("lazy loaded a module whose default export is not a component.");
    return jsx(yieldValue(frame, type), props as Props);
  };
}
