import type { Size } from "../addon/types";

/** What every event has. Events are plain objects, and stay valid after the handler. */
export interface UIEvent {
  /** The handler's name without "on", such as "click" or "keyDown". */
  readonly type: string;
  /** Keeps the event from the elements around this one. */
  stopPropagation(): void;
  /** Keeps Qt from doing what it would. Call it before any `await`. */
  preventDefault(): void;
  readonly defaultPrevented: boolean;
}

/** The modifier keys that were held. */
export interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly metaKey: boolean;
}

/** Where the pointer was. */
export interface PointerPosition {
  /** From the left of the element whose handler this is. */
  readonly x: number;
  /** From the top of that element. */
  readonly y: number;
  readonly windowX: number;
  readonly windowY: number;
  readonly screenX: number;
  readonly screenY: number;
}

/** A button of the mouse. */
export type MouseButton = "left" | "right" | "middle" | "back" | "forward";

/** A press, release, move or click. */
export interface MouseEvent extends UIEvent, Modifiers, PointerPosition {
  /** The one that changed. Null for a move, and for a click made by keyboard. */
  readonly button: MouseButton | null;
  /** Those that are held. */
  readonly buttons: readonly MouseButton[];
}

/** A turn of the wheel, or a swipe on a touchpad. */
export interface WheelEvent extends MouseEvent {
  /** Pixels to scroll by, positive to the right. */
  readonly deltaX: number;
  /** Pixels to scroll by, positive downwards. */
  readonly deltaY: number;
  /** As Qt reports it: 120 for each notch, positive upwards. */
  readonly angleDelta: { readonly x: number; readonly y: number };
  /** As Qt reports it. Zero unless the device scrolls by pixels. */
  readonly pixelDelta: { readonly x: number; readonly y: number };
}

/** A key going down or up. */
export interface KeyEvent extends UIEvent, Modifiers {
  /** Named as on the web: "a", "A", " ", "Enter", "Escape", "ArrowUp", "F5". */
  readonly key: string;
  /** What the key types, if anything. */
  readonly text: string;
  /** The key is being held. */
  readonly autoRepeat: boolean;
}

/** The focus coming or going. */
export interface FocusEvent extends UIEvent {
  readonly gotFocus: boolean;
  readonly lostFocus: boolean;
  readonly reason: "mouse" | "tab" | "backtab" | "window" | "popup" | "shortcut" | "menuBar" | "other";
}

/** Something dragged over an element, or dropped on it. */
export interface DropEvent extends UIEvent, Modifiers, PointerPosition {
  readonly text: string;
  readonly urls: readonly string[];
  /** The paths of those `urls` that are local files. */
  readonly files: readonly string[];
  /** The MIME types on offer. */
  readonly formats: readonly string[];
}

/** An element's change of size. */
export interface ResizeEvent extends UIEvent {
  readonly size: Size;
  /** -1 by -1 when the element is first shown. */
  readonly oldSize: Size;
}
