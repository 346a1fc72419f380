import type { AttachedApp, Node, Widget } from "../../core/tooling";
import type { Rect } from "../protocol";

/** A component that is a long list has its outline drawn round this many widgets. */
const WIDGETS_MEASURED = 200;

/** The widget of an element, or the outermost ones of anything else. With `deep`, those inside them too. */
function* widgetsOf(app: AttachedApp, node: Node, deep = false): Generator<Widget> {
  const widget = app.widgets.of(node);
  if (widget) yield widget;
  if (widget && !deep) return;
  for (const child of node.shown?.children ?? []) yield* widgetsOf(app, child, deep);
}

export function visibleWidgetsOf(app: AttachedApp, node: Node, deep = false): IteratorObject<Widget, undefined> {
  return widgetsOf(app, node, deep).filter(({ visible }) => visible);
}

function union(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

export interface Geometry {
  window: Widget;
  rect: Rect;
}

/**
 * Where a node's widgets are, in the window of the first. Undefined if none can be seen.
 * `clipped` cuts a widget off at the edge of its scroll view.
 */
export function geometryOf(app: AttachedApp, node: Node, { clipped = false } = {}): Geometry | undefined {
  let geometry: Geometry | undefined;
  for (const widget of widgetsOf(app, node).take(WIDGETS_MEASURED)) {
    if (!widget.visible) continue;
    const { window } = widget;
    const rect = (clipped ? widget.visibleRect : widget.rect) as Rect;
    if (!geometry) geometry = { window, rect };
    else if (geometry.window.id === window.id) geometry.rect = union(geometry.rect, rect);
  }
  return geometry;
}

/** The node of one of this app's elements, unless it is the window that Edifice supplies. */
export function ownNode(app: AttachedApp, widget: Widget | undefined): Node | undefined {
  const node = widget && app.widgets.owns(widget) ? widget.element?.node : undefined;
  return node === app.top ? undefined : node;
}
