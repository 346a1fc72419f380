import { Element, type ElementType, type Props } from "../reconciler/element";
import { describe, sourceOf } from "../reconciler/errors";
import { currentFrame } from "../reconciler/frame";
import { needsDomFor, packageOf } from "../reconciler/missing-dom";
import type { Node } from "../reconciler/node";
import { kindOf } from "../reconciler/reflect";

/** A component that only returns an element leaves no frame in a stack, but its package is likely to export it. */
function fileThatExports(type: ElementType): string | undefined {
  return Object.keys(require.cache).find((file) => {
    try {
      const exported: unknown = packageOf(file) && require.cache[file]?.exports;
      return (
        exported === type || (kindOf(exported) !== "undefined" && Object.values(exported as object).includes(type))
      );
    } catch {
      // A getter among the exports may throw.
      return false;
    }
  });
}

/** The package that a component comes from. Undefined for a component of the app's. */
export function packageOfComponent(component: Node | undefined): string | undefined {
  for (let node = component ?? null; node; node = node.parent) {
    const file = node.isComponent && (sourceOf(node)?.file ?? fileThatExports(node.type));
    if (file) return packageOf(file);
  }
  return undefined;
}

/** An element such as `<div>` that was made through React. A library may look at it, but it cannot be rendered. */
export class DomElement extends Element {
  private readonly maker = currentFrame()?.node;

  constructor(tag: string, props: Props, key: string | null) {
    super(tag as unknown as ElementType, props, key);
  }

  whyNotRenderable(holder: Node): string {
    const maker = this.maker ?? holder;
    return needsDomFor(String(this.type), describe(maker), packageOfComponent(maker));
  }
}
