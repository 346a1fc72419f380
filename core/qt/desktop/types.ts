import type { ImageSource } from "../elements/picture-source";
import type { UIEvent } from "../events/types";
import type { Menu } from "../menu";

/** Props of `Tray`. */
export interface TrayProps {
  /** Sets the picture in the tray, from any source that `Image` takes. Without it, a plain icon of Qt's shows. */
  icon?: ImageSource;
  /** This plain text appears when the pointer rests on the icon. @default "" */
  toolTip?: string;
  /** Lists the entries of the icon's menu. @default [] */
  menu?: Menu;
  /**
   * Fires when the user clicks the icon. The app's window then comes to the front, and opens again if the user had
   * closed it, unless you call `event.preventDefault()`.
   */
  onClick?: (event: UIEvent) => unknown;
  /** Gives the tray icon a name that the inspector shows. */
  testId?: string;
}

/** Options of `notify`. */
export interface NotifyOptions {
  /** The first line, as plain text. */
  title: string;
  /** Plain text below the title. @default "" */
  body?: string;
  /** Called when the user clicks the notification. The app's window then comes to the front. */
  onClick?: () => unknown;
}

/** Options of `toast`. */
export interface ToastOptions {
  /** Adds a button, such as Undo, which also dismisses the toast. */
  action?: { label: string; onClick: () => unknown };
  /** Milliseconds until it goes, or `Infinity`. Without it, a toast stays 5 seconds, and 10 if it has an action. */
  duration?: number;
}

/** The type of `clipboard`. */
export interface Clipboard {
  /** Returns the copied text, which is empty if the clipboard holds none. */
  readText(): string;
  /** Replaces what the clipboard holds with plain text. */
  writeText(text: string): void;
  /** Returns the copied picture as PNG bytes, which `Image` takes as its `src`, or null if there is none. */
  readImage(): Uint8Array | null;
  /** Replaces what the clipboard holds with a picture. It takes any source of `Image` that need not be downloaded. */
  writeImage(src: ImageSource): void;
}
