// Keeps an app running behind its tray icon, and sees to it that the user can always reach an app that runs.
import { setImmediate } from "node:timers";
import { isDev } from "../../reconciler/mode";
import { native, startQt } from "../addon";
import type { Id } from "../addon/types";
import { warnOnce } from "../checks";
import { type PictureProp, stopLoading, writePicture } from "../elements/picture-prop";
import { bringToFront, canReopen, isOpen } from "../elements/window";
import { deliver } from "../events/bubble";
import { showToWatchers } from "../events/dispatch";
import { flushAll } from "../events/edits";
import type { Instance, InstanceHost, InstanceWith } from "../instance";
import { chooseMenuItem, labelsOnPath, type Menu, toNativeMenu } from "../menu";
import { simulatedDesktop } from "./simulation";
import type { TrayProps } from "./types";

type Tray = InstanceWith<TrayProps>;

const ICON: PictureProp = { name: "icon", show: ({ id }, content) => void native.setWindowIcon(id, content) };

/** Each with the function that stops it from following its host. `isLive` is false for one that only the past has. */
const mounted = new Map<Tray, { isLive: boolean; stopFollowing: () => void }>();

const hasTray = ({ id }: Tray): boolean => simulatedDesktop()?.hasTray ?? native.hasTray(id);
/** Suspense parks elements too, but an icon that keeps the app running must stay in sight. */
const isInFuture = ({ parked, node }: Tray): boolean => parked && node.root.travelling;
const showsWindow = (host: InstanceHost): boolean => [...host.windows].some(isOpen);

/** Those whose icon the user can see, in the order of their making. */
export function shownTrays(): Tray[] {
  return [...mounted.keys()].filter((tray) => hasTray(tray) && !isInFuture(tray));
}

function needsStandIn(tray: Tray): boolean {
  return mounted.get(tray)?.isLive === true && !hasTray(tray) && !showsWindow(tray.host);
}

function showStandIn(tray: Tray): void {
  if (needsStandIn(tray)) native.showTrayStandIn(tray.id, true, !!tray.props.onClick || canReopen(tray.host));
}

function update(tray: Tray): void {
  const state = mounted.get(tray);
  if (!state) return;
  state.isLive = tray.node.current !== null;
  if (state.isLive && hasTray(tray)) tray.host.keptOpenBy.add(tray);
  else tray.host.keptOpenBy.delete(tray);
  native.showTrayIcon(tray.id, !isInFuture(tray));
  // It waits a moment, because an app whose last window has just been closed is about to stop.
  if (needsStandIn(tray)) setImmediate(showStandIn, tray);
  else native.showTrayStandIn(tray.id, false, false);
}

/** For when the desktop's tray has come or gone. */
export function updateTrays(): void {
  for (const tray of mounted.keys()) update(tray);
}

export function createTray(): Id {
  return native.createTray();
}

export function setUp(tray: Tray): void {
  mounted.set(tray, { isLive: false, stopFollowing: tray.host.onFinish(() => update(tray)) });
  if (isDev() && !hasTray(tray) && startQt() !== "offscreen") {
    warnOnce("This desktop has no tray, so <Tray> shows no icon, and the app stops when its last window is closed.");
  }
}

export function tearDown(tray: Tray): void {
  const { host } = tray;
  const state = mounted.get(tray);
  state?.stopFollowing();
  mounted.delete(tray);
  host.keptOpenBy.delete(tray);
  stopLoading(tray);
  if (!state?.isLive) return;
  // An effect of this commit may yet put a window or another icon in its place.
  queueMicrotask(() => {
    const hasWindow = [...host.windows].some((window) => isOpen(window) || window.parked);
    if (!hasWindow && ![...mounted.keys()].some((other) => other.host === host)) host.onLastWindowClosed?.();
  });
}

export function writeIcon(tray: Tray): void {
  writePicture(tray, ICON);
}

export function writeMenu({ id }: Instance, menu: Menu): void {
  native.setTrayMenu(native.trayMenu(id), toNativeMenu(menu), id);
}

/** Returns whether the app may hear of it. A click on the icon has no labels. */
function takesInput(tray: Tray, labels: string[]): boolean {
  const detail = { index: shownTrays().indexOf(tray), labels };
  return !showToWatchers({ name: "tray", target: undefined, detail }) && !tray.node.root.travelling;
}

export function clickTray(tray: Tray): void {
  if (!takesInput(tray, []) || deliver([tray], "onClick", {})) return;
  // The handler may have mounted the window, or taken it away.
  flushAll();
  bringToFront(tray.host);
}

export function chooseItem(tray: Tray, path: number[]): void {
  const menu = tray.prop("menu");
  if (takesInput(tray, labelsOnPath(menu, path))) chooseMenuItem(tray, menu, menu, path);
}
