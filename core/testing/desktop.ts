import { onTestFinished } from "bun:test";
import { native, startQt } from "../qt/addon";
import { simulateDesktop } from "../qt/desktop/simulation";
import { dismissToasts } from "../qt/desktop/toasts";
import { clickTray, shownTrays, updateTrays } from "../qt/desktop/tray";
import { drain } from "../qt/input";
import { settled } from "./settled";

/** The icon of a `Tray`, as `desktop.trays` lists it. */
export interface TrayIcon {
  /** The text that appears when the pointer rests on it. */
  readonly toolTip: string;
  /** Clicks it with the left button. */
  click(): Promise<void>;
  /** Opens its menu, whose items `screen` then finds. */
  openMenu(): Promise<void>;
}

/** What `notify` has sent, as `desktop.notifications` lists it. */
export interface SentNotification {
  /** Its first line. */
  readonly title: string;
  /** The text below its title. */
  readonly body: string;
  /** Clicks it. */
  click(): Promise<void>;
}

/** The type of `desktop`. */
export interface Desktop {
  /** Set it to false to see what the app does on a desktop that has no tray. @default true */
  hasTray: boolean;
  /** Set it to false to see what the app does on a desktop that shows no notifications. @default true */
  hasNotifications: boolean;
  /** The icons in the tray. */
  readonly trays: readonly TrayIcon[];
  /** The notifications that have been sent, oldest first. */
  readonly notifications: readonly SentNotification[];
  /** The URLs that `openExternal` has opened, oldest first. A path appears as a `file:` URL. */
  readonly opened: readonly string[];
}

interface State {
  hasTray: boolean;
  hasNotifications: boolean;
  notifications: SentNotification[];
  opened: string[];
}

const initialState = (): State => ({
  hasTray: true,
  hasNotifications: true,
  notifications: [],
  opened: [],
});

let state = initialState();

/** Leaves nothing of one test for the next. */
export function resetDesktop(): void {
  state = initialState();
  dismissToasts();
  if (startQt() === "offscreen") native.clearClipboard();
}

/** A test that renders nothing has no other cleanup. */
function stateToChange(): State {
  try {
    onTestFinished(resetDesktop);
  } catch {
    // Outside a test, whoever has changed it calls cleanup.
  }
  return state;
}

/** The desktop around the app in a test, which starts afresh after each. Nothing reaches the real one. */
export const desktop: Desktop = {
  get hasTray() {
    return state.hasTray;
  },
  set hasTray(has) {
    stateToChange().hasTray = has;
    updateTrays();
  },
  get hasNotifications() {
    return state.hasNotifications;
  },
  set hasNotifications(has) {
    stateToChange().hasNotifications = has;
  },
  get trays() {
    drain();
    return shownTrays().map((tray) => {
      const whileShown = (action: () => void): (() => Promise<void>) =>
        settled(() => {
          if (!shownTrays().includes(tray)) throw new Error("That icon has left the tray since it was found.");
          action();
        });
      return {
        get toolTip() {
          drain();
          return native.get<string>(tray.id, "toolTip");
        },
        click: whileShown(() => clickTray(tray)),
        openMenu: whileShown(() => native.popUpTrayMenu(tray.id)),
      };
    });
  },
  get notifications() {
    drain();
    return [...state.notifications];
  },
  get opened() {
    drain();
    return [...state.opened];
  },
};

simulateDesktop({
  get hasTray() {
    return state.hasTray;
  },
  notify(title, body, click) {
    if (state.hasNotifications) stateToChange().notifications.push({ title, body, click: settled(click) });
    return state.hasNotifications;
  },
  open: (url) => void stateToChange().opened.push(url),
});
