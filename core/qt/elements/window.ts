import type { QApplication } from "@nodegui/nodegui";
import { native } from "../addon";
import type { Size } from "../addon/types";
import { aBoolean, anInteger, aText, check, either, oneOf, pairOf } from "../checks";
import { type Behavior, defineElement, definitionOf } from "../define-element";
import { createEvent, pathFrom } from "../events/bubble";
import { flushAll } from "../events/edits";
import type { UIEvent } from "../events/types";
import type { Instance, InstanceHost, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { aMenu, chooseMenuItem, type Menu, writeMenuBar } from "../menu";
import { loadNodeGui } from "../nodegui";
import { handlers, type PropTable, qtProperty } from "../prop-table";
import { arrangeWithBars, hasBars } from "./bars";
import type { ViewProps } from "./common-types";
import { type PictureProp, stopLoading, writePicture } from "./picture-prop";
import { anImageSource, type ImageSource } from "./picture-source";
import type { PlaceReport } from "./window-place";

/** How a window stands on the screen. */
export type WindowState = "normal" | "maximized" | "minimized" | "fullScreen";

interface AnyWindowProps extends ViewProps {
  /** Sets the text in the title bar. @default "" */
  title?: string;
  /** Sets the window's icon, from any source that `Image` takes. */
  icon?: ImageSource;
  /** When true, the window fills the screen. Turning it off returns the window to its earlier state. @default false */
  fullScreen?: boolean;
  /**
   * Sets the size at which the window opens, as `[width, height]` or "maximized". Later changes have no effect. Without
   * it, the window fits its content.
   */
  sizeOpen?: readonly [width: number, height: number] | "maximized";
  /**
   * Stores the window's size, its place and whether it is maximized under this name. The next time it opens, these take
   * the place of `sizeOpen`.
   */
  rememberAs?: string;
  /** Fires when the user closes the window. To keep it open, call `event.preventDefault()` before any `await`. */
  onClose?: (event: UIEvent) => unknown;
  /** Fires with the old and the new state when the window is minimized, maximized, made full screen or restored. */
  onWindowStateChange?: (oldState: WindowState, newState: WindowState) => unknown;
}

/** Props of `WindowPopView`. */
export interface WindowPopViewProps extends AnyWindowProps {
  /**
   * When true, the window acts as a dialog. It opens over the middle of its parent window and stays above it, and the
   * other windows take no input. Escape closes it.
   * @default false
   */
  modal?: boolean;
}

/** Props of `Window`. */
export interface WindowProps extends AnyWindowProps {
  /** Sets the text in the title bar. @default "Edifice Application" */
  title?: string;
  /** Lists the entries of the window's menu bar. @default [] */
  menu?: Menu;
  /** Fires with the QApplication just before the window is created. */
  onOpen?: (application: QApplication) => unknown;
}

const windowMemory = defineMemory({
  sized: false,
  visible: false,
  closed: false,
  modal: false,
  /** Qt's WindowStates. */
  flags: 0,
});

const [MINIMIZED, MAXIMIZED, FULL_SCREEN] = [1, 2, 4];
const aSide = anInteger(1, 16_384);
const aName = check<string>("a name that is not empty", (value) => typeof value === "string" && value !== "");
const EMPTY_SIZE = [320, 240];
const DEFAULT_TITLE = "Edifice Application";
const ICON: PictureProp = { name: "icon", show: ({ id }, content) => void native.setWindowIcon(id, content) };

function stateOf(flags: number): WindowState {
  if (flags & MINIMIZED) return "minimized";
  if (flags & FULL_SCREEN) return "fullScreen";
  return flags & MAXIMIZED ? "maximized" : "normal";
}

function setFlag(window: Instance, flag: number, on: boolean): void {
  const flags = window.memory(windowMemory).flags;
  window.withoutSignals(() => native.setWindowState(window.id, on ? flags | flag : flags & ~flag));
}

/** A window that has yet to open gets its size first, so that it has one to return to. */
function writeFullScreen(window: Instance, on: boolean): void {
  if (window.memory(windowMemory).sized) setFlag(window, FULL_SCREEN, on);
}

const places = (): typeof import("./window-place") => require("./window-place");

function setOpeningSize(window: InstanceWith<WindowPopViewProps>): void {
  const { sizeOpen, fullScreen, rememberAs } = window.props;
  window.memory(windowMemory).sized = true;
  const place = rememberAs ? places().openingPlace(window, rememberAs) : undefined;
  if (place) native.set(window.id, "geometry", [place.x, place.y, place.width, place.height]);
  else if (sizeOpen && sizeOpen !== "maximized") native.set(window.id, "size", sizeOpen);
  // Qt would open it with no area, where nobody could see it or close it.
  else if (Object.values(native.get<Size>(window.id, "sizeHint")).some((side) => side <= 0)) {
    native.set(window.id, "size", EMPTY_SIZE);
  }
  if (place ? place.maximized : sizeOpen === "maximized") setFlag(window, MAXIMIZED, true);
  if (fullScreen) setFlag(window, FULL_SCREEN, true);
}

function windowProps(title: string): PropTable<AnyWindowProps> {
  return {
    // Qt would take "[*]" for the place of its own mark of unsaved changes.
    title: {
      ...qtProperty("windowTitle", aText, title, (text) => String(text).replaceAll("[*]", "[*][*]")),
      differsFromQt: true,
    },
    icon: { check: anImageSource, write: (window) => writePicture(window, ICON) },
    fullScreen: { check: aBoolean, default: false, write: writeFullScreen },
    sizeOpen: { check: either(pairOf(aSide, aSide), oneOf(["maximized"])) },
    rememberAs: { check: aName, write: ({ id }) => native.reportPlaces(id) },
    ...handlers("onClose", "onWindowStateChange"),
  };
}

/** Whether the user can see this window. The app may have deleted it through a ref. */
export function isOpen(window: Instance): boolean {
  return (
    !window.destroyed && window.recall(windowMemory)?.visible === true && native.className(window.id) !== undefined
  );
}

/** Every kind of window is defined in this file, and has these props or a part of them. */
function isWindow(instance: Instance): instance is InstanceWith<WindowPopViewProps> {
  return instance.definition.placement === "window";
}

function makeModal(window: Instance, modal: boolean): void {
  const around = window.parent && [...pathFrom(window.parent)].find(isWindow);
  // Its owner may be opening in this very commit.
  if (around?.id) showOrHide(around);
  window.withoutSignals(() => native.setModal(window.id, modal, around?.id || native.activeWindow()));
  window.memory(windowMemory).modal = modal;
}

function showOrHide(window: InstanceWith<WindowPopViewProps>): void {
  const memory = window.memory(windowMemory);
  const isEmptyImplicit =
    window.definition === definitionOf(ImplicitWindow) && window.placed.length === 0 && !hasBars(window);
  const visible = !window.parked && !memory.closed && !isEmptyImplicit;
  const changesModality = visible && (window.props.modal ?? false) !== memory.modal;
  if (visible === memory.visible && !changesModality) return;
  if (visible && !memory.sized) setOpeningSize(window);
  if (changesModality) makeModal(window, window.props.modal ?? false);
  memory.visible = visible;
  window.withoutSignals(() => native.set(window.id, "visible", visible));
}

const isPopView = ({ definition }: Instance): boolean => definition === definitionOf(WindowPopView);

function endIfLast(closed: Instance): void {
  const keepsAppOpen = (window: Instance): boolean =>
    (isOpen(window) || window.parked) && (!isPopView(window) || isPopView(closed));
  // The handler may have asked for another window in its place.
  flushAll();
  // What watches the windows has no commit to learn of this from.
  if (closed.host.keptOpenBy.size > 0 || [...closed.host.windows].some(keepsAppOpen)) closed.host.finish();
  else closed.host.onLastWindowClosed?.();
}

const mainWindows = (host: InstanceHost): Instance[] => [...host.windows].filter((window) => !isPopView(window));
const wasClosed = (window: Instance): boolean => window.recall(windowMemory)?.closed === true;

/** Whether the app has a Window that is still mounted, though the user has closed it. */
export function canReopen(host: InstanceHost): boolean {
  return mainWindows(host).some(wasClosed);
}

/** Raises the app's first Window that is open. If the user has closed them all, the first opens again. */
export function bringToFront(host: InstanceHost): void {
  const windows = mainWindows(host);
  const window = windows.find(isOpen) ?? windows.find(wasClosed);
  if (!window) return;
  window.memory(windowMemory).closed = false;
  host.requestFinish(window);
  host.finish();
  native.raiseWindow(window.id);
}

/** Returns whether the app vetoed it. The running app decides, even while the window shows the past. */
function close(window: Instance): boolean {
  const live = window.node.current;
  if (!live) return true;
  const state = { stopped: false, prevented: false };
  window.call("onClose", live.props.onClose, [createEvent(window, "onClose", {}, state)]);
  if (state.prevented) return true;
  Object.assign(window.memory(windowMemory), { closed: true, visible: false });
  queueMicrotask(() => endIfLast(window));
  return false;
}

function changeState(window: InstanceWith<WindowPopViewProps>, flags: number): void {
  const memory = window.memory(windowMemory);
  const [before, after] = [stateOf(memory.flags), stateOf(flags)];
  memory.flags = flags;
  if (before !== after && !window.writing) window.emit("onWindowStateChange", before, after);
}

function notePlace(window: InstanceWith<WindowPopViewProps>, report: PlaceReport): void {
  if (window.props.rememberAs) places().rememberPlace(window, window.props.rememberAs, report);
}

const anyWindow = {
  widget: "Window",
  styling: { box: "painted", aligns: "layout" },
  placement: "window",
  events: { close, windowState: changeState, place: notePlace },
  setUp: (window) => void window.host.windows.add(window),
  arrange: arrangeWithBars,
  finish: showOrHide,
  tearDown: (window) => {
    stopLoading(window);
    window.host.windows.delete(window);
  },
} satisfies Partial<Behavior<WindowPopViewProps>>;

/** The window that elements get which stand outside any. It shows only while it holds some. */
export const ImplicitWindow = defineElement<AnyWindowProps>({
  ...anyWindow,
  name: "Window",
  props: windowProps(DEFAULT_TITLE),
});

/** A second window, from anywhere in the tree. It takes no room there, and closing it does not stop the app. */
export const WindowPopView = defineElement<WindowPopViewProps>({
  ...anyWindow,
  name: "WindowPopView",
  props: { ...windowProps(""), modal: { check: aBoolean, default: false } },
});

/** A main window, with its children in a column. The app stops when the user has closed the last one. */
export const Window = defineElement<WindowProps>({
  ...anyWindow,
  name: "Window",
  widget: (window, { onOpen }) => {
    if (onOpen && !window.node.root.travelling) window.call("onOpen", onOpen, [loadNodeGui().QApplication.instance()]);
    return native.create("Window", 0);
  },
  props: {
    ...windowProps(DEFAULT_TITLE),
    menu: { check: aMenu, default: [], write: writeMenuBar },
    ...handlers("onOpen"),
  },
  events: {
    ...anyWindow.events,
    menuBarItem: (window, path: number[]) => chooseMenuItem(window, window.prop("menu"), window.prop("menu"), path),
  },
});
