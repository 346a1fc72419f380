import * as contexts from "../hooks/context";
import { RENDER_CLASS } from "../reconciler/component";
import type { Ref } from "../reconciler/effects";
import {
  type Children,
  type ElementType,
  type FunctionComponent,
  jsx,
  type Props,
  roleOf,
  specialTag,
} from "../reconciler/element";
import { markReactContext, type PropsComparer, skipRendersWhen } from "../reconciler/react-rules";
import { followReact, useContext } from "./hooks";

export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const names = Object.keys(a);
  const isSame = (name: string): boolean => Object.hasOwn(b, name) && Object.is((a as Props)[name], (b as Props)[name]);
  return names.length === Object.keys(b).length && names.every(isSame);
}

/** Gives a wrapper the name of what it wraps, and the fields by which libraries recognise React's own wrappers. */
function standFor<Wrapper extends object>(wrapper: Wrapper, inner: object, kind: string, fields: object): Wrapper {
  const { displayName, name } = inner as { displayName?: string; name: string };
  Object.defineProperty(wrapper, "name", { value: displayName || name });
  return Object.assign(wrapper, { $$typeof: Symbol.for(kind), ...fields });
}

/** React's `memo`. The component skips a render while each of its props is identical, or while `compare` says so. */
export function memo<P extends object>(
  type: FunctionComponent<P>,
  compare?: ((before: P, after: P) => boolean) | null,
): FunctionComponent<P> {
  if (typeof type !== "function") throw new Error(`memo needs a component, and got ${typeof type}.`);
  // A function renders as part of the wrapper, so that the tree shows it once and a reload keeps its state.
  const isPlainFunction = roleOf(type) === "component" && !Reflect.get(type, RENDER_CLASS) && !("compare" in type);
  const wrapper = (props: P): Children => {
    followReact();
    return isPlainFunction ? type(props) : jsx(type as ElementType, props as Props);
  };
  skipRendersWhen(wrapper, (compare ?? shallowEqual) as PropsComparer);
  return standFor(wrapper, type, "react.memo", { type, compare: compare ?? null });
}

/** React's `forwardRef`, which passes a component's `ref` to it as a second argument. */
export function forwardRef<T, P extends object = object>(
  render: (props: P, ref: Ref<T>) => Children,
): FunctionComponent<P & { ref?: Ref<T> }> {
  if (typeof render !== "function") throw new Error(`forwardRef needs a function, and got ${typeof render}.`);
  const wrapper = (all: P & { ref?: Ref<T> }): Children => {
    followReact();
    const { ref = null, ...props } = all;
    return render(props as P, ref);
  };
  return standFor(wrapper, render, "react.forward_ref", { render });
}

type Consumer<T> = FunctionComponent<{ children: (value: T) => Children }>;

/** React's `createContext`. Its values are compared by identity, and it has a `Consumer`. */
export function createContext<T>(defaultValue: T): contexts.Context<T> & { Consumer: Consumer<T> } {
  const context = contexts.createContext(defaultValue);
  markReactContext(context);
  const Consumer: Consumer<T> = ({ children }) => children(useContext(context));
  return Object.assign(context, { Consumer, $$typeof: Symbol.for("react.context") });
}

/** React's `StrictMode`. It shows its children, and renders nothing twice, as in a production build of React. */
export const StrictMode: FunctionComponent<{ children?: Children }> = specialTag("StrictMode", "fragment");
