// React's libraries hand out objects that they change in place, so comparing by value would skip renders that they
// count on. These are the comparisons for the parts of a tree that use React.
import type { ElementType, Props } from "./element";
import { isEqual } from "./equality";
import type { Node, Version } from "./node";
import { latest } from "./refresh";

export type PropsComparer = (before: Props, after: Props) => boolean;

// Not fields of the tags, because libraries copy a component's fields to its wrapper.
const memoComparers = new WeakMap<ElementType, PropsComparer>();
const reactContexts = new WeakSet<ElementType>();

export function skipRendersWhen(type: ElementType, same: PropsComparer): void {
  memoComparers.set(type, same);
}

/** React skips a component only for the very same element, or where `memo` says so. */
export function samePropsForReact({ type, props: before }: Version, after: Props): boolean {
  return before === after || (before.ref === after.ref && (memoComparers.get(type)?.(before, after) ?? false));
}

/** From now on, the values of this context are compared by identity. */
export function markReactContext(context: ElementType): void {
  reactContexts.add(context);
}

export function isReactContext(context: ElementType): boolean {
  return reactContexts.has(context);
}

/** A context of Edifice's may hand on a library's object too, if it is provided where React's rules hold. */
export function providesByIdentity(provider: Node): boolean {
  return provider.followsReact || isReactContext(latest(provider.type));
}

export function sameContextValue(provider: Node, before: unknown, after: unknown): boolean {
  return providesByIdentity(provider) ? Object.is(before, after) : isEqual(before, after);
}
