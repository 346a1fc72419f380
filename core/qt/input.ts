// Input as from the window system, for tests and the inspector. Qt itself decides which widget gets it.
import { setImmediate } from "node:timers/promises";
import { hasQtStarted, native } from "./addon";
import type { Id, MouseAction } from "./addon/types";
import { BUTTON_FLAGS, MODIFIER_FLAGS, PIXELS_PER_ANGLE } from "./events/convert";
import { flushAll } from "./events/edits";
import type { Modifiers, MouseButton } from "./events/types";
import { hosts, type Instance } from "./instance";
import { aKeySequence, toQtKeys } from "./keys";

/** A point in any of Qt's windows, menus and dialogs too. */
export interface Point {
  window: Id;
  x: number;
  y: number;
}

export interface MouseOptions extends Partial<Modifiers> {
  /** @default "left" */
  button?: MouseButton;
}

// An animation never comes to rest, so waiting for rest needs an end.
const MAX_PUMPS = 200;
const MAX_ROUNDS = 20;

const [KEY_TAB, KEY_BACKTAB, KEY_RETURN] = [0x1000001, 0x1000002, 0x1000004];
const FIRST_SPECIAL_KEY = 0x1000000;
const CONTROL_TEXTS: Record<number, string> = { [KEY_TAB]: "\t", [KEY_RETURN]: "\r" };

/** Renders what is waiting, and lets Qt lay out, paint and delete, all at once. */
export function drain(): void {
  flushAll();
  for (let pumps = 0; pumps < MAX_PUMPS && hasQtStarted() && native.pump(); pumps++) flushAll();
  flushAll();
}

/** Drains until promises that are already resolved bring no more updates. */
export async function settle(): Promise<void> {
  const countUpdates = (): number => [...hosts].reduce((sum, host) => sum + (host.top?.root.updates ?? 0), 0);
  for (let round = 0, before = -1; round < MAX_ROUNDS && before !== countUpdates(); round++) {
    drain();
    before = countUpdates();
    await setImmediate();
  }
  drain();
}

function flagsOf({ shiftKey, ctrlKey, altKey, metaKey }: Partial<Modifiers>): number {
  const { Shift, Ctrl, Alt, Meta } = MODIFIER_FLAGS;
  return (shiftKey ? Shift : 0) | (ctrlKey ? Ctrl : 0) | (altKey ? Alt : 0) | (metaKey ? Meta : 0);
}

/** Makes keys and shortcuts go to a window, unless a menu or a dialog has them. */
export function activate(window: Id): void {
  const active = native.activeWindow();
  const isHeld = active && (native.get(active, "modal") || native.isPopup(active));
  if (active === window || isHeld || native.isPopup(window)) return;
  native.activate(window);
  drain();
}

export function mouse(action: MouseAction, { window, x, y }: Point, options: MouseOptions = {}): void {
  if (action === "down") activate(window);
  native.sendMouse(
    window,
    action,
    Math.round(x),
    Math.round(y),
    BUTTON_FLAGS[options.button ?? "left"],
    flagsOf(options),
  );
  drain();
}

export function leave(window: Id): void {
  native.sendLeave(window);
  drain();
}

/** The middle of the part of an element that its scroll views let show, after scrolling it into view. */
export function centreOf({ id }: Pick<Instance, "id">): Point {
  native.scrollIntoView(id);
  drain();
  const { x, y, width, height } = native.visibleRect(id) ?? { x: 0, y: 0, width: 0, height: 0 };
  return { window: native.windowOf(id) ?? 0, x: x + (width >> 1), y: y + (height >> 1) };
}

/** Where a person would click it: on the mark of a check box or the handle of a slider, which may be far from its middle. */
export function clickPointOf(target: Pick<Instance, "id">): Point {
  const centre = centreOf(target);
  const mark = native.markRect(target.id);
  return mark ? { ...centre, x: mark.x + (mark.width >> 1), y: mark.y + (mark.height >> 1) } : centre;
}

export function click(
  target: Instance | Point,
  { count = 1, ...options }: MouseOptions & { count?: number } = {},
): void {
  const point = "window" in target ? target : clickPointOf(target);
  mouse("move", point, options);
  for (let press = 0; press < count; press++) {
    mouse(press === 0 ? "down" : "again", point, options);
    mouse("up", point, options);
  }
}

/** The deltas are pixels, positive to the right and downwards. A notch is 60. */
export function wheel(point: Point, deltaX: number, deltaY: number, modifiers: Partial<Modifiers> = {}): void {
  const [angleX, angleY] = [deltaX, deltaY].map((delta) => Math.round(-delta / PIXELS_PER_ANGLE)) as [number, number];
  native.sendWheel(point.window, Math.round(point.x), Math.round(point.y), angleX, angleY, flagsOf(modifiers));
  drain();
}

function tap(code: number, modifiers: number, text: string): void {
  for (const down of [true, false]) {
    // The press may have opened or closed a window.
    native.sendKey(native.activeWindow(), down, code, modifiers, text);
    drain();
  }
}

/** Types into whatever has the focus in the active window, key by key. */
export function typeText(text: string): void {
  for (const character of text.replace(/\r\n?/g, "\n")) {
    const upper = character.toUpperCase();
    if (character === "\n") tap(KEY_RETURN, 0, "\r");
    else if (character === "\t") tap(KEY_TAB, 0, "\t");
    // Qt's text fields take joiners and the like only from an input method.
    else if (/\p{C}/u.test(character)) native.sendComposition(native.focusWidget(), "", character);
    else {
      const code = ([...upper].length === 1 ? upper : character).codePointAt(0) as number;
      tap(code, character !== character.toLowerCase() ? MODIFIER_FLAGS.Shift : 0, character);
    }
  }
  drain();
}

/** Presses keys such as "Enter", "Ctrl+S" or "Ctrl+K, Ctrl+C" in the active window. Throws if they name no key. */
export function press(keys: string): void {
  if (typeof keys === "string" && /^\P{C}$/u.test(keys)) {
    typeText(keys);
    return;
  }
  if (!aKeySequence.accepts(keys))
    throw new Error(`Expected ${aKeySequence.expected}, but got ${JSON.stringify(keys)}.`);
  for (const { code, modifiers } of native.parseKeys(toQtKeys(keys)) ?? []) {
    const shifted = (modifiers & MODIFIER_FLAGS.Shift) !== 0;
    const character = code < FIRST_SPECIAL_KEY ? String.fromCodePoint(code) : (CONTROL_TEXTS[code] ?? "");
    const types = (modifiers & ~MODIFIER_FLAGS.Shift) === 0;
    if (code === KEY_TAB && shifted) tap(KEY_BACKTAB, modifiers, "");
    else tap(code, modifiers, types ? (shifted ? character : character.toLowerCase()) : "");
  }
}
