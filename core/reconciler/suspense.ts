// A Suspense node has up to two children, its content and its fallback. Content that stands beside the fallback is
// hidden. A version therefore says by itself what is on screen, and time travel needs to know nothing more.
import { Element, type ElementType, Fragment, type Props } from "./element";
import type { Node, Version } from "./node";

const CONTENT = "content";
const FALLBACK = "fallback";

/** A component that could not render, and the promise that it threw. */
export interface Suspension {
  readonly promise: PromiseLike<unknown>;
  readonly node: Node;
}

/** Why a Suspense shows its fallback, and the nodes of its content whose updates are still to be rendered. */
export interface Wait {
  readonly boundary: Node;
  readonly suspensions: readonly Suspension[];
  readonly dirty: readonly Node[];
  readonly forced: readonly Node[];
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as PromiseLike<unknown>).then === "function";
}

export function isSuspended(version: Version | null): boolean {
  return version?.children.at(-1)?.slot === FALLBACK;
}

/** Undefined until the content has rendered once. */
export function contentOf(version: Version | null): Node | undefined {
  const first = version?.children[0];
  return first?.slot === CONTENT ? first : undefined;
}

export function hiddenContentOf(version: Version | null): Node | undefined {
  return isSuspended(version) ? contentOf(version) : undefined;
}

export function suspenseChildren(props: Props, before: Version | null, showsFallback: boolean): Element[] {
  const part = (key: string, children: unknown): Element => new Element(Fragment as ElementType, { children }, key);
  const content = !showsFallback || contentOf(before) ? [part(CONTENT, props.children)] : [];
  return showsFallback ? [...content, part(FALLBACK, props.fallback)] : content;
}

/** Whether a Suspense above the node hides it in the running app. */
export function isHidden(node: Node): boolean {
  for (let child = node; child.parent; child = child.parent) {
    if (child.parent.role === "suspense" && hiddenContentOf(child.parent.current) === child) return true;
  }
  return false;
}
