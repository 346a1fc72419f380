import { type ElementType, type FunctionComponent, type HostType, specialTag } from "../reconciler/element";
import type { Definition } from "./definition";
import type { Instance, InstanceWith } from "./instance";
import type { HoldsElements, OwnNames, PropTable, TakesStyle } from "./prop-table";

/** All of a definition but its props. Elements that are alike share a part of it. */
export type Behavior<P> = Omit<Definition<InstanceWith<P>, Instance>, "props">;

/** A definition that agrees with the props `P`: it has their table, and what their style and children need. */
export type ElementDefinition<P> = Behavior<P> &
  ([OwnNames<P>] extends [never] ? { readonly props?: undefined } : { readonly props: PropTable<P> }) &
  (TakesStyle<P> extends true ? Required<Pick<Behavior<P>, "styling">> : { readonly styling?: undefined }) &
  (HoldsElements<P> extends true ? Required<Pick<Behavior<P>, "arrange">> : { readonly arrange?: undefined });

interface ElementTag extends HostType {
  readonly definition: Definition<Instance>;
}

/** Makes the JSX tag for a definition. A definition that disagrees with `P` does not compile. */
export function defineElement<P>(definition: ElementDefinition<NoInfer<P>>): FunctionComponent<P> {
  const holdsText = definition.textProp !== undefined;
  return Object.assign(specialTag<P, "host">(definition.name, "host"), { holdsText, definition });
}

/** The definition of a tag that `defineElement` made. The host's checks make good the types that are dropped here. */
export function definitionOf(tag: ElementType | HostType): Definition<Instance> {
  return (tag as ElementTag).definition;
}
