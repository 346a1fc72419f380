import { pathToFileURL } from "node:url";
import { native } from "../qt/addon";
import type { Id, Size } from "../qt/addon/types";
import { countUnanswered } from "../qt/events/edits";
import type { Modifiers } from "../qt/events/types";
import * as input from "../qt/input";
import { instances } from "../qt/instance";
import { throwAppErrors } from "./app-errors";
import { pickDay } from "./calendar";
import { exists, infoOf, type Match, type Place, placeOf, rectAt } from "./match";
import { openWindows } from "./tree";

/** Where the pointer is within the element, and which modifier keys are held. */
export interface PointerOptions extends Partial<Modifiers> {
  /** Pixels from the element's left edge. Without it, the pointer goes where a person would aim. */
  x?: number;
  /** Pixels from the element's top edge. */
  y?: number;
}

/** The content that `user.drop` drops on an element. */
export interface DropContent {
  /** Plain text. */
  text?: string;
  /** The paths of files. */
  files?: readonly string[];
  /** URLs, such as those of links dragged from a browser. */
  urls?: readonly string[];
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
  drag(match: Match, to: Match | { x?: number; y?: number }, options?: PointerOptions): Promise<void>;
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

/** A field that has the focus only because its window opened has no caret that the test put there. */
let focusAfterAction: Id = 0;

function livePlace(match: Match): Place {
  const place = placeOf(match);
  if (!exists(place)) throw new Error("That widget has gone since it was found. Query for it again.");
  return place;
}

function pointIn(place: Place, { x, y }: PointerOptions = {}): input.Point {
  if (!native.get(place.id, "visible")) throw new Error("That widget is not visible, so no one could point at it.");
  if (place.item !== undefined && native.isDataView(place.id))
    native.revealColumn(place.id, infoOf(place)?.column ?? -1);
  const aim = input.clickPointOf(place);
  const rect = rectAt(place) ?? { ...aim, width: 0, height: 0 };
  const middle = place.item === undefined ? aim : { x: rect.x + (rect.width >> 1), y: rect.y + (rect.height >> 1) };
  return { window: aim.window, x: x === undefined ? middle.x : rect.x + x, y: y === undefined ? middle.y : rect.y + y };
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
  if (match.focused && native.focusWidget() === focusAfterAction) return true;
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

function drag(match: Match, to: Parameters<User["drag"]>[1], options?: PointerOptions): void {
  const start = pointAt(match, options);
  input.mouse("move", start, options);
  input.mouse("down", start, options);
  const end = "rect" in to ? pointAt(to) : { ...start, x: start.x + (to.x ?? 0), y: start.y + (to.y ?? 0) };
  for (let step = 1; step <= DRAG_STEPS; step++) {
    const along = (axis: "x" | "y"): number => start[axis] + ((end[axis] - start[axis]) * step) / DRAG_STEPS;
    input.mouse("move", { ...start, x: along("x"), y: along("y") }, options);
  }
  input.mouse("up", { ...end, window: start.window }, options);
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
    throw new Error(`select takes a DateInput, a Dropdown or a TabView, not a ${match.role}.`);
  const index = indexIn(native.optionsOf(id), option);
  const isOpen = (): boolean => native.isPopup(native.activeWindow());
  if (!isOpen()) input.click(pointAt(match, { x: match.rect.width - 6 }));
  if (!isOpen()) return;
  // By keys, as the option may be scrolled out of the list.
  press("Home");
  for (let step = 0; step < index; step++) press("ArrowDown");
  press("Enter");
}

/** Makes an action wait for the UI before and after, and fail if the app has. */
function settled<Args extends unknown[]>(
  action: (...args: Args) => void | Promise<void>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    input.drain();
    const acting = action(...args);
    if (acting) await acting;
    await input.settle();
    focusAfterAction = native.focusWidget();
    throwAppErrors();
  };
}

/** Simulates a person's mouse and keyboard, as in `await user.click(screen.getByText("Save"))`. */
export const user: User = {
  click: settled((match, options) => input.click(pointAt(match, options), options)),
  doubleClick: settled((match, options) => input.click(pointAt(match, options), { ...options, count: 2 })),
  rightClick: settled((match, options) => input.click(pointAt(match, options), { ...options, button: "right" })),
  hover: settled((match, options) => input.mouse("move", pointAt(match, options), options)),
  unhover: settled((match) => input.leave(windowFor(match))),
  drag: settled(drag),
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
  drop: settled((match, { text = "", files = [], urls = [] }, options) => {
    const { window, x, y } = pointAt(match, options);
    native.sendDrop(window, x, y, text, [...files.map((file) => pathToFileURL(file).href), ...urls]);
  }),
  resize: settled((...args) => {
    const [match, { width, height }] = args.length === 2 ? args : [undefined, args[0]];
    native.set(windowFor(match), "size", [width, height]);
  }),
  close: settled((match) => native.call(windowFor(match), "close")),
};
