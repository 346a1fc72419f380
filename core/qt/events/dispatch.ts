import { isEqual } from "../../reconciler/equality";
import { listenTo, native, stopListeningTo } from "../addon";
import type { Id } from "../addon/types";
import { type Instance, instances, registerInstance, unregisterInstance } from "../instance";
import { defineMemory } from "../memory";
import { restyleAll } from "../style/apply";
import { noteViewChange } from "../view-state";
import { bubble, deliver } from "./bubble";
import { type Fields, type RawMouse, toFocus, toMouse } from "./convert";
import { flushAfterInput } from "./edits";
import { chooseContextMenuItem, endInput, inputEvents } from "./input-events";
import type { ResizeEvent } from "./types";

/** A mouse, key, wheel or drop event on its way to the app. */
export interface InputRecord {
  /** A key of `inputEvents`, such as "mouseDown" or "keyDown"; or "shortcut", "closeButton" or "popUpKey". */
  name: string;
  /** Undefined in a menu, a pop-up list or a dialog. */
  target: Instance | undefined;
  /** One of the Raw types in convert.ts, a shortcut's keys, or the id of the window to close. */
  detail: unknown;
}

const partsMemory = defineMemory<{ parts: readonly Id[] }>({ parts: [] });
const inputWatchers = new Set<(input: InputRecord) => unknown>();
const repaintWatchers = new Set<(window: Instance | undefined) => void>();

/** A watcher sees input before the app does, and by returning true keeps it from the app and Qt. Returns the undo. */
export function watchInput(watcher: (input: InputRecord) => unknown): () => void {
  inputWatchers.add(watcher);
  return () => void inputWatchers.delete(watcher);
}

/** Calls `watcher` just before Qt repaints a window, which is undefined for a menu or a dialog. Returns the undo. */
export function watchRepaints(watcher: (window: Instance | undefined) => void): () => void {
  repaintWatchers.add(watcher);
  native.reportRepaints(true);
  return () => {
    repaintWatchers.delete(watcher);
    native.reportRepaints(repaintWatchers.size > 0);
  };
}

const elementEvents: Record<string, (instance: Instance, detail: never) => unknown> = {
  mouseEnter: (instance, raw: RawMouse) => deliver([instance], "onMouseEnter", toMouse(raw)),
  mouseLeave: (instance) => deliver([instance], "onMouseLeave", {}),
  // Qt also sends one when only the margins change.
  resize: (instance, sizes: Fields<ResizeEvent>) =>
    !isEqual(sizes.size, sizes.oldSize) && deliver([instance], "onResize", sizes),
  focus: (instance, raw: Parameters<typeof toFocus>[0]) => {
    const fields = toFocus(raw);
    bubble(instance, "onFocus", fields);
    // A field selects its text as it gets the focus, and deselects it as it loses that.
    noteViewChange(instance);
    if (fields.gotFocus) instance.host.viewWatcher?.onFocus(instance);
    if (!fields.lostFocus) return;
    // Time travel moves the focus, which must not end an edit.
    if (!instance.node.root.travelling) instance.definition.events?.blur?.(instance, undefined as never);
    bubble(instance, "onBlur", fields);
  },
  contextMenuItem: chooseContextMenuItem,
};

/** Returns whether a watcher took it. */
export function showToWatchers(input: InputRecord): boolean {
  let taken = false;
  for (const watch of inputWatchers) if (watch(input) === true) taken = true;
  return taken;
}

function onInput(name: string, detail: unknown, target: Instance | undefined): unknown {
  if (showToWatchers({ name, target, detail }) || target?.node.root.travelling) return true;
  // Not all changes have a signal, such as an edit of a label, or the scrolling of a code block.
  if (target && name !== "mouseMove") noteViewChange(target);
  return target && native.get(target.id, "enabled") ? inputEvents[name]?.(target, detail as never) : undefined;
}

function onNative(name: string, detail: unknown, id: Id): unknown {
  const instance = instances.get(id);
  if (name in inputEvents) return onInput(name, detail, instance);
  if (instance) {
    const { signals, events } = instance.definition;
    const signal = signals?.[name];
    if (!signal) return (events?.[name] ?? elementEvents[name])?.(instance, detail as never);
    noteViewChange(instance);
    if (!instance.writing) signal(instance, ...(detail as never[]));
  } else if (name === "inputDone") {
    endInput();
    flushAfterInput();
  } else if (name === "shortcut" || name === "closeButton" || name === "popUpKey") {
    return showToWatchers({ name, target: undefined, detail });
  } else if (name === "repaint") {
    for (const watcher of repaintWatchers) watcher(instances.get(detail as Id));
  } else if (name === "palette") {
    restyleAll();
    for (const each of instances.values()) each.definition.events?.palette?.(each, undefined as never);
  }
  return undefined;
}

export function listen(instance: Instance): void {
  if (instances.size === 0) listenTo(0, onNative);
  registerInstance(instance);
}

/** Hears signals of a widget that Qt made inside an element's, such as a scroll bar. */
export function listenToPart(instance: Instance, part: Id, signals: Record<string, (...args: never[]) => void>): void {
  const memory = instance.memory(partsMemory);
  if (memory.parts.includes(part)) return;
  memory.parts = [...memory.parts, part];
  listenTo(part, (name, args) => signals[name]?.(...(args as never[])));
  for (const signature in signals) native.connect(part, signature);
}

export function unlisten(instance: Instance): void {
  unregisterInstance(instance);
  for (const part of instance.recall(partsMemory)?.parts ?? []) stopListeningTo(part);
}
