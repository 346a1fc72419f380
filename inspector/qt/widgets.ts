import { native } from "../../core/qt/addon";
import { type Instance, instances } from "../../core/qt/instance";
import { instanceOf, textOf } from "../../core/qt/probe";
import type { Node } from "../../core/reconciler/node";
import type { Root } from "../../core/reconciler/root";
import type { Point, Rect } from "../protocol";

/** A component that is a long list has its outline drawn round this many widgets. */
const WIDGETS_MEASURED = 200;

export function widgetText(node: Node): string | undefined {
  const instance = node.role === "host" ? instanceOf(node) : undefined;
  return instance?.id ? textOf(instance) : undefined;
}

/** The widget of an element, or the outermost ones of anything else. With `deep`, those inside them too. */
export function* widgetsOf(node: Node, deep = false): Generator<Instance> {
  const instance = node.role === "host" ? instanceOf(node) : undefined;
  if (instance?.id && instance.definition.styling) {
    yield instance;
    if (!deep) return;
  }
  for (const child of node.shown?.children ?? []) yield* widgetsOf(child, deep);
}

export function isVisible({ id }: Instance): boolean {
  return native.get(id, "visible") === true;
}

function union(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

/**
 * Where a node's widgets are, in the window of the first. Undefined if none can be seen.
 * `clipped` cuts a widget off at the edge of its scroll view.
 */
export function geometryOf(node: Node, { clipped = false } = {}): { window: number; rect: Rect } | undefined {
  let geometry: { window: number; rect: Rect } | undefined;
  for (const widget of widgetsOf(node).take(WIDGETS_MEASURED).filter(isVisible)) {
    const window = native.windowOf(widget.id);
    const rect = (clipped ? native.visibleRect(widget.id) : native.rectInWindow(widget.id)) as Rect;
    if (!geometry) geometry = { window, rect };
    else if (geometry.window === window) geometry.rect = union(geometry.rect, rect);
  }
  return geometry;
}

/** The node of an element of this root, unless it is the window that Edifice supplies. */
export function ownNode(root: Root, instance: Instance | undefined): Node | undefined {
  return instance?.node.root === root && instance.node !== root.top ? instance.node : undefined;
}

export function nodeAt(root: Root, { window, x, y }: Point): Node | undefined {
  return ownNode(root, instances.get(native.elementAt(window, Math.round(x), Math.round(y))));
}
