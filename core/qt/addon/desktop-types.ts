/** The same as `Id` in types.ts, which imports this file. */
type Id = number;

/** The detail of a drag's "end". */
export interface DragEnd {
  effect: "copy" | "move" | "none";
  /** Set if it was released in the window where it began, and nothing has scrolled meanwhile. */
  releasedAt?: { windowX: number; windowY: number };
}

/** The functions of the files in core/native that desktop.h declares. */
export interface DesktopFunctions {
  // element_drag.cpp
  /** Whether a point of the window is on a part of `source` that has its own use for a drag, such as a slider. */
  takesDragsAt(source: Id, x: number, y: number): boolean | undefined;
  /** The drag follows the mouse by itself. The point is where the user has gripped the widget, in its window. */
  beginDrag(source: Id, text: string, urls: string[], x: number, y: number): Id;
  /** Makes a drag ignore the mouse, for the keyboard to move it. */
  holdDrag(drag: Id): void;
  moveDrag(drag: Id, window: Id, x: number, y: number): void;
  /** Drops where the drag is, or ends it with an effect and no drop. */
  endDrag(drag: Id, how: "drop" | DragEnd["effect"]): void;
  /** While this is on, the widget has a ring around it when the keyboard has given it the focus. */
  showFocusRing(id: Id, on: boolean): void;

  // notifications.cpp
  /** Returns 0 where Qt has no D-Bus. */
  sendNotification(title: string, body: string): Id;

  // sharing.cpp
  readClipboardText(): string;
  writeClipboardText(text: string): void;
  /** As PNG. */
  readClipboardImage(): Buffer | undefined;
  /** Takes a `PictureFile` or raw pixels. */
  writeClipboardImage(source: unknown): void;
  clearClipboard(): void;
  /** Each variable as "NAME=value". Unlike `process.env`, this lacks what Bun has read from `.env` files. */
  inheritedEnvironment(): string[];
  openUrl(url: string): boolean;

  // toast.cpp
  /** With a window of 0 it stands in a corner of the screen, and with a duration of 0 it never expires. */
  showToast(window: Id, title: string, text: string, actionLabel: string, duration: number): Id;
  removeToast(toast: Id): void;

  // tray.cpp
  /** Returns a hidden widget, whose icon and tool tip are those of the icon in the tray. */
  createTray(): Id;
  hasTray(tray: Id): boolean;
  trayMenu(tray: Id): Id;
  popUpTrayMenu(tray: Id): void;
  showTrayIcon(tray: Id, shown: boolean): void;
  /** Shows a small window that offers what the icon would. */
  showTrayStandIn(tray: Id, shown: boolean, canOpen: boolean): void;
  raiseWindow(window: Id): void;
}
