// Starts and ends the drags of `draggable` elements. core/native/element_drag.cpp carries them in between.
import { pathToFileURL } from "node:url";
import { isEqual } from "../../reconciler/equality";
import { listenTo, native, stopListeningTo } from "../addon";
import type { DragEnd } from "../addon/desktop-types";
import type { Id } from "../addon/types";
import { takesFocusOnlyForDrags } from "../elements/own-focus";
import { createEvent, deliver, pathFrom } from "../events/bubble";
import type { Fields } from "../events/convert";
import { showToWatchers } from "../events/dispatch";
import { setDraggedData } from "../events/drop";
import { setDragGestures } from "../events/input-events";
import type { DragContent, KeyEvent, MouseEvent } from "../events/types";
import { type Instance, instances } from "../instance";
import { ARROWS, nextDraggable, nextStop, type Point, reveal } from "./drag-stops";

/** How far the pointer must move before a press becomes a drag, and no longer a click. */
const DRAG_START_PIXELS = 8;
/** The keyboard carries the picture this far to the side, where it leaves the app's mark of the drop in view. */
const KEYBOARD_SHIFT_PIXELS = 32;

interface Drag {
  readonly id: Id;
  readonly source: Instance;
  readonly window: Id;
  readonly content: DragContent;
  readonly hadFocus: boolean;
  /** Set if the keyboard moves it. */
  at: Point | undefined;
  readonly stopFollowing: () => void;
}

let drag: Drag | undefined;
/** The press that may become a drag. */
let grip: (Point & { source: Instance; pressed: Instance }) | undefined;

const contentOf = ({ props }: Instance): DragContent | undefined => (props.draggable || undefined) as DragContent;

/** A card that has moved to another column is a new element, and the user expects to be on it still, and to see it. */
function refocus({ source, content, at }: Drag): void {
  const stopWaiting = source.host.onFinish(() => {
    stopWaiting();
    const same = (other: Instance): boolean => other.host === source.host && isEqual(contentOf(other), content);
    const moved = source.destroyed ? instances.values().find(same) : source;
    if (!moved) return;
    if (moved !== source) native.call(moved.id, "setFocus");
    if (!at || !native.get(moved.id, "focus")) return;
    native.finishLayouts(moved.id);
    native.scrollIntoView(moved.id);
  });
}

function end(ended: Drag, { effect, releasedAt }: DragEnd): void {
  const { id, source, at, stopFollowing } = ended;
  drag = undefined;
  stopListeningTo(id);
  stopFollowing();
  setDraggedData(undefined);
  showToWatchers({ name: "dragEnd", target: undefined, detail: { releasedAt, byKeys: at !== undefined } });
  if (ended.hadFocus && effect !== "none") refocus(ended);
  // The app must hear of the end even if the element has gone or the window shows the past, or it would wait for ever.
  const { node } = source;
  const handler = (node.current?.props ?? source.props).onDragEnd;
  if (typeof handler !== "function" || !source.host.top?.instance) return;
  const event = createEvent(source, "onDragEnd", { effect }, { stopped: false, prevented: false });
  node.root.run({ kind: "event", name: "onDragEnd", node, detail: event }, () => handler(event));
}

function begin(source: Instance, { x, y }: Point): Drag | undefined {
  const content = contentOf(source);
  if (!content || source.destroyed || deliver([source], "onDragStart", {})) return undefined;
  const urls = (content.files ?? []).map((path) => pathToFileURL(path).href);
  const id = native.beginDrag(source.id, content.text ?? "", urls, x, y);
  if (!id) return undefined;
  const stopFollowing = source.host.onFinish(() => {
    // A handler must not run in the middle of a commit.
    if (source.node.root.travelling) queueMicrotask(() => drag?.id === id && native.endDrag(id, "none"));
  });
  const [window, hadFocus] = [native.windowOf(source.id), native.get<boolean>(source.id, "focus")];
  const begun: Drag = { id, source, window, content, hadFocus, at: undefined, stopFollowing };
  drag = begun;
  setDraggedData(content.data);
  listenTo(id, (_name, detail) => end(begun, detail as DragEnd));
  return begun;
}

function mouseDown(pressed: Instance | undefined, { windowX: x, windowY: y }: Fields<MouseEvent>): void {
  const source = pressed && [...pathFrom(pressed)].find(contentOf);
  grip = source && !native.takesDragsAt(source.id, x, y) ? { source, pressed, x, y } : undefined;
}

function mouseMove({ windowX, windowY, buttons }: Fields<MouseEvent>): boolean {
  if (!buttons.includes("left")) grip = undefined;
  if (!grip || drag || Math.hypot(windowX - grip.x, windowY - grip.y) < DRAG_START_PIXELS) return false;
  const { source, pressed, ...point } = grip;
  grip = undefined;
  const begun = begin(source, point);
  if (!begun) return false;
  // A button that stayed down would take the release for a click.
  if (native.get(pressed.id, "down")) native.set(pressed.id, "down", false);
  native.moveDrag(begun.id, begun.window, windowX, windowY);
  return true;
}

function keyDuringDrag(current: Drag, { key, autoRepeat }: Fields<KeyEvent>): void {
  const { id, window, at } = current;
  const direction = ARROWS[key];
  if (key === "Escape") native.endDrag(id, "none");
  else if (at && (key === " " || key === "Enter") && !autoRepeat) native.endDrag(id, "drop");
  else if (at && direction) {
    current.at = nextStop(current.source, window, at, direction) ?? at;
    native.moveDrag(id, window, current.at.x, current.at.y);
  }
}

/** Space presses a button, so there it takes Shift too. In a text field it only types. */
function picksUp(target: Instance, { key, shiftKey, autoRepeat }: Fields<KeyEvent>): boolean {
  if (key !== " " || autoRepeat || !contentOf(target)) return false;
  return native.accessible(target.id)?.role !== "EditableText" && (shiftKey || !target.definition.button);
}

function pickUp(target: Instance, key: Fields<KeyEvent>): boolean {
  if (!picksUp(target, key)) return false;
  const at = reveal(target);
  const begun = begin(target, { ...at, x: at.x - KEYBOARD_SHIFT_PIXELS });
  if (!begun) return false;
  begun.at = at;
  native.holdDrag(begun.id);
  return true;
}

/** Tab alone would be a long way across a board. A control, such as a slider, keeps its own use for the arrows. */
function moveFocus(target: Instance, { key, shiftKey, ctrlKey, altKey, metaKey }: Fields<KeyEvent>): boolean {
  const direction = ARROWS[key];
  if (!direction || shiftKey || ctrlKey || altKey || metaKey || !takesFocusOnlyForDrags(target)) return false;
  const next = nextDraggable(target, direction);
  if (next) native.call(next.id, "setFocus");
  return next !== undefined;
}

/** Has input start drags from now on. The first `draggable` prop calls it. */
export function enableDrags(): void {
  setDragGestures(gestures);
}

const gestures = {
  mouseDown,
  mouseMove,
  keyOnElement: (target: Instance, key: Fields<KeyEvent>): boolean => pickUp(target, key) || moveFocus(target, key),
  takesKey(key: Fields<KeyEvent>): boolean {
    if (!drag) return false;
    keyDuringDrag(drag, key);
    return true;
  },
};

export function isDragging(): boolean {
  return drag !== undefined;
}

/** Ends the drag as another program would that took it with this effect. Returns what it carried. */
export function endDragOutside(effect: DragEnd["effect"]): DragContent | undefined {
  if (!drag) return undefined;
  const { id, content } = drag;
  const canLeave = !!content.text || !!content.files?.length;
  native.endDrag(id, canLeave ? effect : "none");
  return canLeave ? content : undefined;
}
