import type { DataItem, DataItemInfo, Page } from "./data-view-types";
import type { DesktopFunctions } from "./desktop-types";
import type { Notation } from "./field-types";
import type { NativeClass, NodeGuiFunctions } from "./nodegui-types";

/** The number by which the C++ layer knows a Qt object. 0 is none. */
export type Id = number;

/** A rectangle in pixels. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A width and a height in pixels. */
export interface Size {
  width: number;
  height: number;
}

/** A picture's file, in memory or at an absolute path. Its key differs whenever its content does. */
export type PictureFile =
  { key: string; bytes: Uint8Array; path?: undefined } | { key: string; path: string; bytes?: undefined };

/** Top, right, bottom, left. */
export type Sides = readonly [number, number, number, number];

export interface AccessibleInfo extends DataItemInfo {
  /** A name of QAccessible::Role, such as "Button" or "EditableText". */
  role: string;
  name: string;
  value: string;
  rect: Rect;
  enabled: boolean;
  checked: boolean;
  selected: boolean;
}

export interface NativeMenuItem {
  /** A separator has none. */
  label?: string;
  shortcut?: string;
  enabled?: boolean;
  checked?: boolean;
  items?: NativeMenuItem[];
  /** Comes back with the event when the item is chosen. */
  path?: number[];
}

/** A code block or a table of a Markdown, by its index among the blocks. */
export type ScrolledBox = readonly [block: number, distance: number];

export type Listener = (id: Id, name: string, detail: unknown) => unknown;

/**
 * The functions of core/native, file by file. Given the id of an object that is gone, each does nothing and
 * returns undefined. Enums and flags are Qt's own numbers.
 */
export interface Addon extends DesktopFunctions, NodeGuiFunctions {
  // application.cpp
  /** Has Qt look for its plugins only here, and not among the system's. Call it before `start`. */
  setPluginFolder(folder: string): void;
  /** Returns the one of `platforms`, a list with semicolons, that started. */
  start(listener: Listener, name: string, platforms: string): string;
  /** Names the app's desktop entry, and the file of the icon for windows that have none. That may be empty. */
  setIdentity(id: string, icon: string): void;
  shutDown(): void;
  /** Handles the events that are waiting, and returns whether there were any. */
  pump(): boolean;
  pumpCount(): number;
  reportRepaints(on: boolean): void;
  reportResizes(id: Id, on: boolean): void;

  // locales.cpp
  notationOf(id: Id): Notation;
  /** These take a name such as "de-DE", or "" for the user's locale. */
  setLocale(id: Id, name: string): void;
  setDefaultLocale(name: string): void;
  /** "" for the neutral locale that tests run in. */
  defaultLocale(): string;

  // window_bars.cpp
  setBars(window: Id, top: Id[], bottom: Id[]): void;

  // widgets.cpp
  /** With a container, the widget is made inside it, and `moveChildren` must then give it its place. */
  create(kind: string, container: Id): Id;
  destroy(id: Id): void;
  destroyAll(ids: Id[]): void;
  part(id: Id, name: "verticalScrollBar" | "horizontalScrollBar" | "lineEdit"): Id;
  createShortcut(owner: Id): Id;
  ignoreWheel(id: Id, ignore: boolean): void;
  setModal(window: Id, modal: boolean, owner: Id): void;
  setWindowState(id: Id, state: number): void;

  // window_places.cpp
  /** The part of each screen that panels leave free, with the primary screen first. Offscreen there are none. */
  screenAreas(): Rect[];
  /** From now on, the window gets the event "place" when it moves, or changes its size or its state. */
  reportPlaces(window: Id): void;

  // label.cpp
  setElision(id: Id, mode: number): void;

  // markdown_view.cpp
  /**
   * Keeps the first blocks, and puts `added` after them. The first of those begins with `keptCells` cells of the block
   * that it replaces. Unless `isAppend`, the selection goes.
   */
  spliceMarkdown(id: Id, keptBlocks: number, keptCells: number, added: readonly object[], isAppend: boolean): void;
  /** The boxes that are scrolled sideways. */
  markdownScrolls(id: Id): ScrolledBox[];
  /** All other boxes go back to their start. */
  setMarkdownScrolls(id: Id, scrolls: readonly ScrolledBox[]): void;

  // scrolling.cpp
  /** Runs every layout that is waiting, in all windows, and shows or hides this widget's scroll bars. */
  finishLayouts(id: Id): void;
  /** Lays out all the text of a multi-line editor. It does nothing to any other widget. */
  finishTextLayout(id: Id): void;
  /** From now on the element gets "beforePaint" whenever it is visible and its window is about to paint. Call it once. */
  reportPaints(id: Id): void;

  // reflection.cpp
  /**
   * Writes a Qt property. An enum may be given by name; a size or a rectangle as a list of numbers.
   * It throws if the object has no such property, or refuses the value. A name of our own starts with "edifice".
   */
  set(id: Id, property: string, value: unknown): void;
  /**
   * Reads a Qt property. An enum comes back by name.
   * A property that only other kinds of widget have is undefined, and a name that none has throws.
   */
  get<T = unknown>(id: Id, property: string): T;
  /** Calls a slot that takes no arguments, and throws if there is none. */
  call(id: Id, slot: string): void;
  /** The listener then gets the signal under its signature, such as "clicked(bool)". */
  connect(id: Id, signature: string): void;

  // children.cpp
  /** Both lists are pairs of child and index, applied in order. */
  moveChildren(container: Id, taken: number[], inserted: number[]): void;
  /** Swaps two children of a box without a new layout, if they take the same room. Returns whether it did. */
  swapAlike(container: Id, one: Id, firstIndex: number, other: Id, secondIndex: number): boolean | undefined;
  setPanes(splitter: Id, panes: Id[]): void;
  /** `cells` are fives: child, row, column, rows spanned, columns spanned. */
  setGrid(container: Id, cells: number[], tracks: Record<string, unknown>): void;
  setPlacement(id: Id, stretchAlignmentLeftTop: readonly number[]): void;
  showNewChildren(): void;
  setParent(id: Id, parent: Id): void;
  setContentLayout(id: Id, padding: Sides, gap: number, alignment: number): void;
  setTabLabels(id: Id, labels: string[]): void;
  setPaneSizes(id: Id, sizes: readonly number[]): void;
  paneSizes(id: Id): number[];

  // composition.cpp
  watchComposition(editor: Id): void;
  /** Whether an input method has unfinished text in an editor that `watchComposition` was called for. */
  isComposing(editor: Id): boolean;

  // log.cpp
  /** Drops characters from the start of a multi-line editor, and puts `added` in place of the last `replaced` ones. */
  appendText(editor: Id, dropped: number, replaced: number, added: string): void;

  // editors.cpp
  replaceText(editor: Id, text: string, reason: number): void;
  caretOf(editor: Id): { position: number; anchor: number; line: number; column: number } | undefined;
  setCaret(editor: Id, anchor: number, position: number): void;
  /** The text of a multi-line editor or an editable label. */
  editedText(id: Id): string | undefined;
  moveCaretToEnd(editor: Id): void;
  /** A mode of -1 removes it. */
  setCompleter(id: Id, mode: number, options: readonly string[]): void;
  setOptions(id: Id, options: readonly string[]): void;
  optionsOf(id: Id): string[];

  // code_editor.cpp
  showLineNumbers(editor: Id, shown: boolean): void;
  /** `indent` is one level: some spaces, or a tab. */
  setIndent(editor: Id, indent: string): void;
  /** `styles` are the bytes of a Uint32Array, which code_editor.h explains. */
  setHighlights(editor: Id, styles: Uint8Array, colors: readonly string[]): void;

  // pictures.cpp
  setIcon(id: Id, svg: Uint8Array | undefined, color: string, rotation: number, size: number): void;
  /** Returns the picture's natural size, as does `setImage`. */
  setSvg(id: Id, bytes: Uint8Array | undefined): Size | undefined;
  /** Takes a `PictureFile` or raw pixels. The scaling must be set first, as it decides how a file is decoded. */
  setImage(id: Id, source: unknown): Size | undefined;
  /** While this is on, painting waits for large pictures to be decoded. */
  waitForPictures(on: boolean): void;
  /** Decodes a picture, or throws. */
  decodedSize(file: PictureFile): Size;
  /** The formats that Qt has a reader for, such as "jpeg". */
  pictureFormats(): string[];
  setImageScaling(id: Id, mode: number): void;
  setWindowIcon(id: Id, source: unknown): void;

  // appearance.cpp
  /** Makes a hidden widget that holds a style sheet, and paints the background and border of other widgets. */
  createStamp(sheet: string, hasStates: boolean): Id;
  /** The same for a box that is one plain colour. */
  createFill(color: string): Id;
  /** Changes which of those two kinds of painter paints a widget's box. */
  setStamp(id: Id, oldPainter: Id, newPainter: Id): void;
  setFont(id: Id, font: object): void;
  setTextColor(id: Id, color: string): void;
  setPalette(colors: object, disabledColors: object): void;
  /** Returns the policies that the widget had. */
  setSizePolicy(id: Id, horizontal: number, vertical: number): [number, number];
  /** As #aarrggbb. */
  paletteColor(role: string): string;
  setInsets(id: Id, sides: Sides): void;
  setSizeLimits(id: Id, minimumThenMaximum: readonly number[]): void;
  setEffect(id: Id, kind: string, properties: object): void;
  /** A shape of -1 unsets it. */
  setCursor(id: Id, shape: number): void;
  repolish(id: Id): void;

  // theme.cpp
  /** Installs the theme's style, or gives it new colours. core/qt/theme/install.ts makes the argument. */
  setTheme(look: object): void;
  removeTheme(): void;
  /** Sets the room that the theme leaves around a group box or a progress bar. */
  setThemeMargins(id: Id, sides: Sides): void;
  /** Changes some colours for one of Qt's classes, until the next `setPalette`. */
  setClassPalette(className: string, colors: object): void;

  // theme_desktop.cpp
  /** The id that this returns gets the event "scheme" when the desktop's choice may have changed. */
  watchDesktopScheme(asksPortal: boolean): Id;
  /** Undefined if the desktop does not say. */
  desktopScheme(): "light" | "dark" | undefined;

  // menus.cpp
  setMenuBar(window: Id, items: NativeMenuItem[]): void;
  popUpMenu(owner: Id, items: NativeMenuItem[], screenX: number, screenY: number): void;
  setTrayMenu(menu: Id, items: NativeMenuItem[], tray: Id): void;

  // data_view.cpp
  showPage(view: Id, page: Page): void;
  revealColumn(view: Id, column: number): void;
  /** Returns the text field, which the next page places. */
  openCellEditor(view: Id, text: string, selectsAll: boolean, name: string): Id;
  /** Marks the editor's text as invalid, until the user changes it. */
  refuseCellEdit(view: Id): void;
  closeCellEditor(view: Id): void;
  defineCellIcon(name: string, svg: Uint8Array): void;
  copyRows(text: string): void;

  // data_view_probe.cpp
  isDataView(id: Id): boolean;
  dataItems(view: Id): DataItem[];
  /** Undefined once its row has left the view. */
  dataItem(view: Id, item: number): AccessibleInfo | undefined;

  // dialogs.cpp
  showAlert(title: string, message: string, choices: string[], defaultChoice: number): Id;
  showPrompt(title: string, message: string, text: string): Id;
  showFileDialog(kind: "open" | "files" | "save" | "folder", title: string, path: string, filters: string[]): Id;
  /** The colour and the answer are #aarrggbb. */
  showColorDialog(title: string, color: string, hasAlpha: boolean): Id;

  // input.cpp
  sendMouse(window: Id, action: MouseAction, x: number, y: number, button: number, modifiers: number): void;
  sendKey(window: Id, down: boolean, code: number, modifiers: number, text: string): void;
  sendWheel(window: Id, x: number, y: number, angleX: number, angleY: number, modifiers: number): void;
  /** Returns whether the drop was taken. */
  sendDrop(window: Id, x: number, y: number, text: string, urls: string[]): boolean;
  sendComposition(editor: Id, pending: string, committed: string): void;
  parseKeys(text: string): { code: number; modifiers: number }[] | undefined;
  sendLeave(window: Id): void;
  scrollIntoView(id: Id): void;
  activate(window: Id): void;

  // overlays.cpp
  /** A label over a window's content, which the mouse passes through. With an edge, it keeps to that edge. */
  createOverlay(window: Id, edge: "top" | "bottom" | ""): Id;
  grab(id: Id, withOverlays: boolean): Buffer;

  // probe.cpp
  className(id: Id): string | undefined;
  inherits(id: Id, className: string): boolean;
  rectInWindow(id: Id): Rect;
  /** The part of that which its ancestors do not clip. */
  visibleRect(id: Id): Rect | undefined;
  /** The mark of a check box or a radio button, or the handle of a slider or a scroll bar. */
  markRect(id: Id): Rect | undefined;
  isPopup(window: Id): boolean;
  /** In the order in which Qt shows them, its own parts included. */
  childWidgets(id: Id): Id[];
  /** The nearest descendants that are elements, in that order. */
  childElements(id: Id): Id[];
  elementAt(window: Id, x: number, y: number): Id;
  windowOf(id: Id): Id;
  /** The window that a menu or a dialog belongs to. */
  ownerWindow(window: Id): Id;
  /** Menus, pop-ups and dialogs too. */
  visibleWindows(): Id[];
  focusWidget(): Id;
  /** The widget that has the focus, or gets it once this window is active. */
  focusChild(window: Id): Id;
  /** The window that keys go to. */
  activeWindow(): Id;
  widgetCount(): number;
  accessible(id: Id): AccessibleInfo | undefined;
  /** What a widget holds that is not a widget: tabs, menu items, rows. */
  accessibleItems(id: Id): AccessibleInfo[];
  accessibleItem(id: Id, index: number): AccessibleInfo | undefined;

  // nodegui_bridge.cpp
  /**
   * Returns NodeGui's functions that belong to no class. Until a class is defined, C++ makes its objects with the
   * constructor that `standInFor` gives.
   */
  prepareNodeGui(standInFor: (name: string) => unknown): object;
  /** Call it once for each name. It returns undefined if there is no such class. */
  defineNodeGuiClass(name: string): NativeClass | undefined;
  /** The name of NodeGui's class for a widget. It works before `prepareNodeGui`. */
  wrapperClassOf(id: Id): string;
  /** Has the native half of a NodeGui QPainter begin on a widget, inside its insets. Returns the size that is left. */
  beginPainting(painter: unknown, id: Id): Size;
  /** The native half of a NodeGui wrapper. */
  wrap(id: Id): unknown;
  /** Takes what NodeGui's `__external_qobject__()` returns. */
  adopt(external: unknown): Id;
  /** Takes the same, and deletes that object as soon as Qt is handling no event. */
  dispose(external: unknown): void;
  /** Takes the same, and calls a slot that NodeGui has not bound. */
  invoke(external: unknown, slot: string): void;
  /** Takes the same, and finds the element that it is or is in. */
  elementAround(external: unknown): Id;
}

/** "again" is the second press of a double click. */
export type MouseAction = "down" | "again" | "up" | "move";
