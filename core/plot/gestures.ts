import { useRef } from "../hooks/memo";
import { useState } from "../hooks/state";
import type { CommonProps } from "../qt/elements/common-types";
import type { MouseEvent, UIEvent, WheelEvent } from "../qt/events/types";
import { type CoordinateFrame, clamp, type Pixel } from "./frame";
import type { Options } from "./read-props";
import { type Scales, viewInValues } from "./scale";
import type { PlotView } from "./types";
import { pan, zoom } from "./view";

/** What the user has done to a plot, and the handlers by which they do it. */
export interface Gestures {
  /** Null until the user pans or zooms. */
  readonly userView: PlotView | null;
  readonly pointer: Pixel | null;
  readonly handlers: CommonProps;
}

// One notch of the wheel, 60 pixels, zooms by about a fifth.
const ZOOM_PER_PIXEL = 0.003;
// A hand that clicks also moves a little.
const DRAG_THRESHOLD = 3;

/** The app's own handler comes first, and by `preventDefault()` keeps the plot from acting. */
function after<Event extends UIEvent>(
  theirs: ((event: Event) => unknown) | undefined,
  ours: (event: Event) => unknown,
): (event: Event) => unknown {
  return (event) => {
    const result = theirs?.(event);
    // Either may be async, and whoever calls this reports a rejection.
    return Promise.all([result, event.defaultPrevented || ours(event)]);
  };
}

/** `frameFor` lays the user's view, or else the fitted one, on the area as it was last painted. */
export function useGestures(
  frameFor: (userView: PlotView | null) => CoordinateFrame | undefined,
  scales: Scales,
  { panZoom = true, onHover, onViewChange }: Options,
  given: CommonProps,
): Gestures {
  const kinds = `${scales.x.kind} ${scales.y.kind}`;
  const [stored, setUserView] = useState<(PlotView & { kinds?: string }) | null>(null);
  // Its positions mean something else on other axes. A saved session may hold a view without kinds, which is linear.
  const userView = stored && (stored.kinds ?? "linear linear") === kinds ? stored : null;
  const [pointer, setPointer] = useState<Pixel | null>(null);
  const drag = useRef<{ from: Pixel; frame: CoordinateFrame; moved: boolean }>();

  const changeView = (view: PlotView | null): unknown => {
    setUserView(view && { ...view, kinds });
    return onViewChange?.(view && viewInValues(view, scales));
  };

  const point = (at: Pixel | null): unknown => {
    const frame = frameFor(userView);
    const inside = at && frame?.holds(at.x, at.y) ? { x: at.x, y: at.y } : null;
    setPointer(inside);
    return (inside || pointer) && onHover?.(inside && frame ? frame.hoverAt(inside) : null);
  };

  const press = ({ x, y, button }: MouseEvent): void => {
    const frame = panZoom && button === "left" ? frameFor(userView) : undefined;
    drag.current = frame?.holds(x, y) ? { from: { x, y }, frame, moved: false } : undefined;
  };

  const move = (event: MouseEvent): unknown => {
    if (!event.buttons.includes("left")) drag.current = undefined;
    if (!drag.current) return point(event);
    const { from, frame } = drag.current;
    drag.current.moved ||= Math.hypot(event.x - from.x, event.y - from.y) >= DRAG_THRESHOLD;
    if (!drag.current.moved) return;
    const [start, now] = [frame.shareAt(from), frame.shareAt(event)];
    const view = { x: pan(frame.view.x, scales.x, start.x - now.x), y: pan(frame.view.y, scales.y, start.y - now.y) };
    return Promise.all([point(null), changeView(view)]);
  };

  const turn = (event: WheelEvent): unknown => {
    const frame = panZoom && event.deltaY !== 0 && !drag.current?.moved ? frameFor(userView) : undefined;
    if (!frame) return;
    const share = frame.shareAt(event);
    if (share.x > 1 || share.y > 1 || (share.x < 0 && share.y < 0)) return;
    event.preventDefault();
    const factor = Math.exp(clamp(event.deltaY * ZOOM_PER_PIXEL, -2, 2));
    const along = (axis: "x" | "y"): PlotView["x"] =>
      share[axis] < 0 ? frame.view[axis] : zoom(frame.view[axis], scales[axis], share[axis], factor);
    return changeView({ x: along("x"), y: along("y") });
  };

  const handlers = {
    onMouseDown: after(given.onMouseDown, press),
    onMouseUp: after(given.onMouseUp, () => (drag.current = undefined)),
    onMouseMove: after(given.onMouseMove, move),
    onMouseLeave: after(given.onMouseLeave, () => point(null)),
    onMouseWheel: after(given.onMouseWheel, turn),
    onDoubleClick: after(given.onDoubleClick, () => panZoom && userView && changeView(null)),
  };
  return { userView: panZoom ? userView : null, pointer, handlers };
}
