import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { native } from "../qt/addon";
import type { Id, Size } from "../qt/addon/types";
import { endDragOutside, isDragging } from "../qt/desktop/drag";
import { dismissToasts } from "../qt/desktop/toasts";
import { setDraggedData } from "../qt/events/drop";
import { countUnanswered } from "../qt/events/edits";
import type { DragEndEvent, Modifiers } from "../qt/events/types";
import * as input from "../qt/input";
import { instances } from "../qt/instance";
import { pickDay } from "./calendar";
import { exists, infoOf, type Match, type Place, placeOf, rectAt } from "./match";
import { focusAfterAction, settled } from "./settled";
import { branchOf, flatten, openWindows } from "./tree";

/** Where the pointer is within the element, and which modifier keys are held. */
export interface PointerOptions extends Partial<Modifiers> {
  /** Pixels from the element's left edge. Without it, the pointer goes where a person would aim. */
  x?: number;
  /** Pixels from the element's top edge. */
  y?: number;
}

/** Options of `user.drag`. */
export interface DragOptions extends PointerOptions {
  /** Where the drag ends, in pixels from the top left corner of the match that it goes to. Without it, in the middle. */
  at?: { x?: number; y?: number };
}

/** The content that `user.drop` drops on an element. */
export interface DropContent {
  /** Plain text. */
  text?: string;
  /** The paths of files. */
  files?: readonly string[];
  /** URLs, such as those of links dragged from a browser. */
  urls?: readonly string[];
  /** What a `draggable` element would carry as its `data`. */
  data?: unknown;
}

/**
 * The actions of `user`. Each sends real Qt events, so a disabled or covered widget receives nothing. Await each
 * action: it resolves once the UI has settled, but does not wait for what a handler awaits.
 */
export interface User {
  /** Clicks with the left button. */
  click(match: Match, options?: PointerOptions): Promise<void>;
  /** Double-clicks with the left button. */
  doubleClick(match: Match, options?: PointerOptions): Promise<void>;
  /** Clicks with the right button, which opens a context menu if there is one. */
  rightClick(match: Match, options?: PointerOptions): Promise<void>;
  /** Moves the pointer onto the match. */
  hover(match: Match, options?: PointerOptions): Promise<void>;
  /** Moves the pointer out of the match's window. */
  unhover(match: Match): Promise<void>;
  /** Drags onto another match, or by `x` and `y` pixels. A slider is dragged by its handle. */
  drag(match: Match, to: Match | { x?: number; y?: number }, options?: DragOptions): Promise<void>;
  /**
   * Drags a `draggable` element to another program, which takes it with `effect`, "copy" by default. Resolves to what
   * that program gets, or to null if the drag carried nothing for it.
   */
  dragOut(
    match: Match,
    options?: PointerOptions & { effect?: DragEndEvent["effect"] },
  ): Promise<{ text: string; files: string[] } | null>;
  /** Turns the mouse wheel. The deltas are pixels, positive downwards and to the right, and one notch is 60. */
  wheel(match: Match, options: PointerOptions & { deltaX?: number; deltaY?: number }): Promise<void>;
  /**
   * Types text key by key, with `"\n"` for Enter. It types at the caret if the last action left the focus in this
   * field, and otherwise at the end of the text.
   */
  type(match: Match, text: string): Promise<void>;
  /** Selects all of a field's text and deletes it. */
  clear(match: Match): Promise<void>;
  /** Presses keys such as "Enter", "ArrowDown" or "Ctrl+S", wherever the focus is. */
  press(keys: string): Promise<void>;
  /** Presses Tab to move the focus on, or with `shift` to move it back. */
  tab(options?: { shift?: boolean }): Promise<void>;
  /** Picks an option of a Dropdown or a page of a TabView, by its text or its index, or a DateInput's day. */
  select(match: Match, option: string | number): Promise<void>;
  /** Drops text, files or URLs on the match. */
  drop(match: Match, content: DropContent, options?: PointerOptions): Promise<void>;
  /** Resizes the window that contains the match. Without a match, it resizes the active window. */
  resize(...args: [size: Size] | [match: Match, size: Size]): Promise<void>;
  /** Closes the match's window, as its close button would. Without a match, it closes the active window. */
  close(match?: Match): Promise<void>;
}

const DRAG_STEPS = 5;
const OUTSIDE_PIXELS = 100;

function livePlace(match: Match): Place {
  const place = placeOf(match);
  if (!exists(place)) throw new Error("That widget has gone since it was found. Query for it again.");
  return place;
}

/** A person waits for a toast that is in the way to go. A test is too quick for that, so it dismisses the toast. */
function covers(toast: Id, { window, x, y }: input.Point): boolean {
  if (native.windowOf(toast) !== window) return false;
  const rect = native.rectInWindow(toast);
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

function pointIn(place: Place, { x, y }: PointerOptions = {}): input.Point {
  if (!native.get(place.id, "visible")) throw new Error("That widget is not visible, so no one could point at it.");
  if (place.item !== undefined && native.isDataView(place.id))
    native.revealColumn(place.id, infoOf(place)?.column ?? -1);
  const aim = input.clickPointOf(place);
  const rect = rectAt(place) ?? { ...aim, width: 0, height: 0 };
  const middle = place.item === undefined ? aim : { x: rect.x + (rect.width >> 1), y: rect.y + (rect.height >> 1) };
  const point = { ...aim, x: x === undefined ? middle.x : rect.x + x, y: y === undefined ? middle.y : rect.y + y };
  dismissToasts((toast) => covers(toast, point) && !flatten(branchOf({ id: toast })).some(({ id }) => id === place.id));
  return point;
}

function pointAt(match: Match, options?: PointerOptions): input.Point {
  return pointIn(livePlace(match), options);
}

function windowFor(match?: Match): Id {
  const window = match ? native.windowOf(livePlace(match).id) : native.activeWindow() || openWindows()[0];
  if (!window) throw new Error("No window is open.");
  return window;
}

function press(keys: string): void {
  input.activate(windowFor());
  input.press(keys);
}

/** Returns whether it then has the focus, which a disabled or covered widget has not. */
function focusByClick(match: Match): boolean {
  input.activate(windowFor(match));
  if (match.focused && native.focusWidget() === focusAfterAction()) return true;
  if (!match.focused) input.click(pointAt(match));
  if (!match.focused) return false;
  native.moveCaretToEnd(placeOf(match).id);
  return true;
}

/** A person types more slowly than promises resolve, so an edit that is not answered at once gets that long. */
async function typeKeys(text: string): Promise<void> {
  for (const character of text.replace(/\r\n?/g, "\n")) {
    const before = countUnanswered();
    input.typeText(character);
    if (countUnanswered() !== before) await input.settle();
  }
}

function pressOn(match: Match, options?: PointerOptions): input.Point {
  const point = pointAt(match, options);
  input.mouse("move", point, options);
  input.mouse("down", point, options);
  return point;
}

function dragOut(match: Match, options: Parameters<User["dragOut"]>[1] = {}): Awaited<ReturnType<User["dragOut"]>> {
  const outside = { ...pressOn(match, options), x: -OUTSIDE_PIXELS, y: -OUTSIDE_PIXELS };
  input.mouse("move", outside, options);
  const content = endDragOutside(options.effect ?? "copy");
  input.mouse("up", outside, options);
  return content ? { text: content.text ?? "", files: (content.files ?? []).map((path) => resolve(path)) } : null;
}

function drag(match: Match, to: Parameters<User["drag"]>[1], options?: DragOptions): void {
  const start = pressOn(match, options);
  const end =
    "rect" in to ? pointAt(to, options?.at) : { ...start, x: start.x + (to.x ?? 0), y: start.y + (to.y ?? 0) };
  for (let step = 1; step <= DRAG_STEPS; step++) {
    const along = (axis: "x" | "y"): number => start[axis] + ((end[axis] - start[axis]) * step) / DRAG_STEPS;
    input.mouse("move", { ...start, x: along("x"), y: along("y") }, options);
  }
  // The drag of an element can go on into another window. Any other stays with the window that had the press.
  const window = isDragging() ? end.window : start.window;
  input.mouse("up", { ...end, window }, options);
}

function indexIn(options: string[], option: string | number): number {
  const index = typeof option === "number" ? option : options.indexOf(option);
  if (options[index] === undefined)
    throw new Error(`There is no option ${JSON.stringify(option)} in ${JSON.stringify(options)}.`);
  return index;
}

function select(match: Match, option: string | number): void {
  const { id } = livePlace(match);
  if (native.inherits(id, "QTabWidget")) {
    const [bar = 0] = native.childWidgets(id);
    const labels = native.accessibleItems(bar).map(({ name }) => name);
    input.click(pointIn({ id: bar, item: indexIn(labels, option) }));
    return;
  }
  if (instances.get(id)?.definition.name === "DateInput") {
    pickDay(id, option, () => focusByClick(match) && press("F4"));
    return;
  }
  if (!native.inherits(id, "QComboBox"))
    throw new Error(`select takes a Dropdown or a TabView, or a DateInput, not a ${match.role}.`);
  const index = indexIn(native.optionsOf(id), option);
  const isOpen = (): boolean => native.isPopup(native.activeWindow());
  if (!isOpen()) input.click(pointAt(match, { x: match.rect.width - 6 }));
  if (!isOpen()) return;
  // By keys, as the option may be scrolled out of the list.
  press("Home");
  for (let step = 0; step < index; step++) press("ArrowDown");
  press("Enter");
}

/** Simulates a person's mouse and keyboard, as in `await user.click(screen.getByText("Save"))`. */
export const user: User = {
  click: settled((match, options) => input.click(pointAt(match, options), options)),
  doubleClick: settled((match, options) => input.click(pointAt(match, options), { ...options, count: 2 })),
  rightClick: settled((match, options) => input.click(pointAt(match, options), { ...options, button: "right" })),
  hover: settled((match, options) => input.mouse("move", pointAt(match, options), options)),
  unhover: settled((match) => input.leave(windowFor(match))),
  drag: settled(drag),
  dragOut: settled(dragOut),
  wheel: settled((match, options) =>
    input.wheel(pointAt(match, options), options.deltaX ?? 0, options.deltaY ?? 0, options),
  ),
  type: settled((match, text) => (focusByClick(match) ? typeKeys(text) : undefined)),
  clear: settled((match) => {
    if (focusByClick(match)) for (const keys of ["Ctrl+A", "Delete"]) press(keys);
  }),
  press: settled(press),
  tab: settled((options) => press(options?.shift ? "Shift+Tab" : "Tab")),
  select: settled(select),
  drop: settled((match, { text = "", files = [], urls = [], data }, options) => {
    const { window, x, y } = pointAt(match, options);
    setDraggedData(data);
    native.sendDrop(window, x, y, text, [...files.map((file) => pathToFileURL(file).href), ...urls]);
    setDraggedData(undefined);
  }),
  resize: settled((...args) => {
    const [match, { width, height }] = args.length === 2 ? args : [undefined, args[0]];
    native.set(windowFor(match), "size", [width, height]);
  }),
  close: settled((match) => native.call(windowFor(match), "close")),
};
