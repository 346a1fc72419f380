import type * as element from "./reconciler/element";
import type { ReactComponent } from "./reconciler/react-types";

export { Fragment, jsx, jsxs } from "./reconciler/element";

/** How TypeScript checks JSX. */
export declare namespace JSX {
  type Element = element.Element;
  type ElementType = element.ElementType | ReactComponent;
  interface ElementAttributesProperty {
    props: unknown;
  }
  interface ElementChildrenAttribute {
    children: unknown;
  }
  interface IntrinsicAttributes {
    key?: element.Key | null;
  }
  /** There are no lower-case tags. */
  interface IntrinsicElements extends Record<never, never> {}
}
