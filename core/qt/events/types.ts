import type { Size } from "../addon/types";

/** The fields that every event has. An event is a plain object, so you can keep it after the handler has returned. */
export interface UIEvent {
  /** The handler's name without "on", such as "click" or "keyDown". */
  readonly type: string;
  /** Stops the event from bubbling up to the elements around this one. */
  stopPropagation(): void;
  /** Stops Qt from acting on the event, for example from typing the key. Call it before any `await`. */
  preventDefault(): void;
  /** Whether a handler has called `preventDefault`. */
  readonly defaultPrevented: boolean;
}

/** The modifier keys that were held. */
export interface Modifiers {
  /** Whether Shift was held. */
  readonly shiftKey: boolean;
  /** Whether Ctrl was held. */
  readonly ctrlKey: boolean;
  /** Whether Alt was held. */
  readonly altKey: boolean;
  /** Whether the Meta key, also called Super or Windows, was held. */
  readonly metaKey: boolean;
}

/** Where the pointer was. */
export interface PointerPosition {
  /** The distance in pixels from the left edge of the element that has the handler. */
  readonly x: number;
  /** The distance in pixels from the top edge of the element that has the handler. */
  readonly y: number;
  /** The distance in pixels from the left edge of the window's content. */
  readonly windowX: number;
  /** The distance in pixels from the top edge of the window's content. */
  readonly windowY: number;
  /** The horizontal position on the screen. */
  readonly screenX: number;
  /** The vertical position on the screen. */
  readonly screenY: number;
}

/** A button of the mouse. */
export type MouseButton = "left" | "right" | "middle" | "back" | "forward";

/** A press, release, move or click. */
export interface MouseEvent extends UIEvent, Modifiers, PointerPosition {
  /** The button that was pressed or released. It is null for a move, and for a click made with the keyboard. */
  readonly button: MouseButton | null;
  /** All the buttons that are held down. */
  readonly buttons: readonly MouseButton[];
}

/** A turn of the wheel, or a swipe on a touchpad. */
export interface WheelEvent extends MouseEvent {
  /** Pixels to scroll by, positive to the right. */
  readonly deltaX: number;
  /** Pixels to scroll by, positive downwards. */
  readonly deltaY: number;
  /** How far the wheel turned, as Qt reports it: 120 for each notch, and positive upwards. */
  readonly angleDelta: { readonly x: number; readonly y: number };
  /** The pixels that a touchpad scrolled, as Qt reports them. It is zero for an ordinary wheel. */
  readonly pixelDelta: { readonly x: number; readonly y: number };
}

/** A key going down or up. */
export interface KeyEvent extends UIEvent, Modifiers {
  /** The name of the key as on the web, such as "a", "A", " ", "Enter", "Escape", "ArrowUp", "F5". */
  readonly key: string;
  /** The text that the key types. It is empty for a key such as F5. */
  readonly text: string;
  /** Whether the event repeats because the key is being held down. */
  readonly autoRepeat: boolean;
}

/** An element getting or losing the keyboard focus. */
export interface FocusEvent extends UIEvent {
  /** Whether the element has just got the focus. */
  readonly gotFocus: boolean;
  /** Whether the element has just lost the focus. */
  readonly lostFocus: boolean;
  /** What made the focus move. */
  readonly reason: "mouse" | "tab" | "backtab" | "window" | "popup" | "shortcut" | "menuBar" | "other";
}

/** Something dragged over an element, or dropped on it. */
export interface DropEvent extends UIEvent, Modifiers, PointerPosition {
  readonly text: string;
  readonly urls: readonly string[];
  /** The paths of those `urls` that are local files. */
  readonly files: readonly string[];
  /** The `data` of the `draggable` element, as it was given. It is undefined for a drag from another program. */
  readonly data: unknown;
  /** The MIME types on offer. */
  readonly formats: readonly string[];
  /**
   * What a drop does to the dragged data at its source. It is "copy" until a handler sets it to "move", which lets the
   * source delete the data. Set it in `onDragEnter`, before any `await`. It then holds until the drag leaves or drops.
   */
  effect: "copy" | "move";
}

/** What a `draggable` element carries. */
export interface DragContent {
  /** Plain text, which other programs can take too. */
  text?: string;
  /** The paths of files, which other programs can take too. */
  files?: readonly string[];
  /** Any value. Only the drop handlers of this app get it. */
  data?: unknown;
}

/** The end of a `draggable` element's drag. */
export interface DragEndEvent extends UIEvent {
  /** What the receiver did with it. It is "none" if the drag was cancelled or refused. */
  readonly effect: "copy" | "move" | "none";
}

/** An element's change of size. */
export interface ResizeEvent extends UIEvent {
  /** The new size. */
  readonly size: Size;
  /** The size before the change. It is -1 by -1 when the element is first shown. */
  readonly oldSize: Size;
}
