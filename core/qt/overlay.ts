// What tools show over a window. The mouse passes through all of it.

import { native } from "./addon";
import type { Id, Size } from "./addon/types";
import type { Instance } from "./instance";
import { defineMemory } from "./memory";
import { rectOf, windowOf } from "./probe";

interface Overlays {
  banner?: Id;
  panel?: Id;
  /** The window's size before it grew to hold the panel, and after. */
  grown?: [before: Size, after: Size];
}

const OUTLINE = "background:rgba(95,78,230,45);border:2px solid #5f4ee6";
const BANNER = "background:rgba(95,78,230,235);color:white;font-size:11px;font-weight:600;padding:2px 6px";
const PANEL =
  'background:rgba(38,14,18,244);color:#ffe3e3;border-top:3px solid #f0525d;padding:10px;font-size:12px;font-family:"DejaVu Sans Mono",Menlo,Consolas,monospace';
const PANEL_ROOM: Size = { width: 560, height: 320 };

const overlayMemory = defineMemory<Overlays>({});

let outlined: Id = 0;

/** Outlines an element in its window, in place of the one before. */
export function outline(instance: Instance | undefined): void {
  if (outlined) native.destroy(outlined);
  outlined = 0;
  const window = instance && windowOf(instance);
  const rect = instance && rectOf(instance);
  if (!window?.id || !rect) return;
  outlined = native.createOverlay(window.id, "");
  native.set(outlined, "styleSheet", OUTLINE);
  native.set(outlined, "geometry", [rect.x, rect.y, rect.width, rect.height]);
  native.call(outlined, "show");
}

function showText(window: Instance, kind: "banner" | "panel", text: string | undefined): void {
  const overlays = window.memory(overlayMemory);
  if (text === undefined || !window.id) {
    if (overlays[kind]) native.destroy(overlays[kind]);
    overlays[kind] = undefined;
    return;
  }
  if (!overlays[kind]) {
    const id = native.createOverlay(window.id, kind === "banner" ? "top" : "bottom");
    overlays[kind] = id;
    native.set(id, "styleSheet", kind === "banner" ? BANNER : PANEL);
    native.set(id, "alignment", kind === "banner" ? "AlignCenter" : "AlignLeft|AlignTop");
    native.set(id, "wordWrap", kind === "panel");
  }
  native.set(overlays[kind], "text", text);
  native.call(overlays[kind], "show");
}

/** A strip along the top of a window. Undefined takes it away. */
export function showBanner(window: Instance, text: string | undefined): void {
  showText(window, "banner", text);
}

/** An error along the bottom of a window. A window that is too small to read it in grows for as long. */
export function showPanel(window: Instance, text: string | undefined): void {
  if (!window.id) return;
  const overlays = window.memory(overlayMemory);
  const sizeNow = (): Size => native.get(window.id, "size");
  const size = sizeNow();
  if (text !== undefined && !overlays.grown) {
    native.set(window.id, "size", [Math.max(size.width, PANEL_ROOM.width), Math.max(size.height, PANEL_ROOM.height)]);
    overlays.grown = [size, sizeNow()];
  } else if (text === undefined && overlays.grown) {
    const [before, after] = overlays.grown;
    const userResized = size.width !== after.width || size.height !== after.height;
    if (!userResized) native.set(window.id, "size", [before.width, before.height]);
    overlays.grown = undefined;
  }
  showText(window, "panel", text);
}

/** The widget of a window's error panel, while it shows one. */
export function panelOf(window: Instance): Id | undefined {
  return window.recall(overlayMemory)?.panel;
}
