// What an app shares with the desktop around it. The other files in this folder load when they are first used.
import { aString, aText } from "../checks";
import { defineElement } from "../define-element";
import { anImageSource } from "../elements/picture-source";
import type { Instance } from "../instance";
import { aMenu, type Menu } from "../menu";
import { handlers, qtProperty } from "../prop-table";
import type { Clipboard, NotifyOptions, ToastOptions, TrayProps } from "./types";

const trays = (): typeof import("./tray") => require("./tray") as typeof import("./tray");
const copied = (): Clipboard => (require("./clipboard") as typeof import("./clipboard")).systemClipboard;

/** An icon in the desktop's tray. If the desktop has a tray, the app keeps running after its last Window has closed. */
export const Tray = defineElement<TrayProps>({
  name: "Tray",
  placement: "outsideLayout",
  widget: () => trays().createTray(),
  props: {
    icon: { check: anImageSource, write: (tray) => trays().writeIcon(tray) },
    toolTip: qtProperty("toolTip", aText, "", String),
    menu: { check: aMenu, default: [], write: (tray: Instance, menu: Menu) => trays().writeMenu(tray, menu) },
    testId: { check: aString },
    ...handlers("onClick"),
  },
  events: {
    trayClick: (tray) => trays().clickTray(tray),
    trayMenuItem: (tray, path: number[]) => trays().chooseItem(tray, path),
    trayChange: () => trays().updateTrays(),
    trayQuit: ({ host }) => host.onLastWindowClosed?.(),
  },
  setUp: (tray) => trays().setUp(tray),
  tearDown: (tray) => trays().tearDown(tray),
});

/** Shows a notification of the desktop's, or a toast if the desktop has none. It resolves once either is shown. */
export function notify(options: NotifyOptions): Promise<void> {
  return (require("./notifications") as typeof import("./notifications")).sendNotification(options);
}

/** Shows a passing message at the bottom of the app's window. Returns a function that dismisses it early. */
export function toast(text: string, options: ToastOptions = {}): () => void {
  return (require("./toasts") as typeof import("./toasts")).showToast(text, options);
}

/** Reads and writes the desktop's clipboard. */
export const clipboard: Clipboard = {
  readText: () => copied().readText(),
  writeText: (text) => copied().writeText(text),
  readImage: () => copied().readImage(),
  writeImage: (src) => copied().writeImage(src),
};

/** Opens an address, a file or a folder in the program that the desktop has for it. It rejects if there is none. */
export function openExternal(url: string | URL): Promise<void> {
  return (require("./open-external") as typeof import("./open-external")).handToDesktop(url);
}
