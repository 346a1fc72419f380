import { Element, type ElementType, type Props } from "../reconciler/element";
import { describe, sourceOf } from "../reconciler/errors";
import { currentFrame } from "../reconciler/frame";
import { fileThatExports, needsDomFor, packageOf } from "../reconciler/missing-dom";
import type { Node } from "../reconciler/node";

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
