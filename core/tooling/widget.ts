import { native } from "../qt/addon";
import type { Rect, Size } from "../qt/addon/types";
import { pathFrom } from "../qt/events/bubble";
import { type Instance, instances } from "../qt/instance";
import { showBanner, showPanel } from "../qt/overlay";
import { stripMnemonics } from "../qt/text";
import {
  checkedAt,
  enabledAt,
  expandedAt,
  infoOf,
  nameAt,
  rectAt,
  roleAt,
  selectedAt,
  textAt,
  valueAt,
} from "../testing/match";
import { branchOf, flatten } from "../testing/tree";
import type { Node, Props } from "./tree-types";

/** The element that a widget belongs to. */
export interface WidgetElement {
  readonly node: Node;
  /** Such as "Button". The window that Edifice supplies is a "Window" too. */
  readonly name: string;
  /** Those that passed their checks. */
  readonly props: Props;
  readonly isWindow: boolean;
  readonly isPushButton: boolean;
}

/**
 * A Qt widget, or with `item` a thing that it draws, such as a tab or an entry of a menu. Every field is read from Qt
 * afresh. Two of these may stand for one widget, so compare their ids.
 */
export class Widget {
  constructor(
    readonly id: number,
    readonly item?: number,
  ) {}

  /** Undefined for what Qt or a NodeGui program made, and once the element has gone. */
  get element(): WidgetElement | undefined {
    const instance = this.instance;
    if (!instance) return undefined;
    const { name, placement, button } = instance.definition;
    const { node, props } = instance;
    return { node, name, props, isWindow: placement === "window", isPushButton: button === "push" };
  }

  /** The text that it shows, or a window's title. */
  get text(): string | undefined {
    const { instance } = this;
    // What was once typed into a password field is kept for time travel alone.
    const isHidden = instance?.props.password && !instance.controls("text") && instance.node.root.travelling;
    return isHidden ? native.get(this.id, "displayText") : textAt(this);
  }

  /** As the queries of `edifice/testing` see it, like `name` and `value`. */
  get role(): string {
    return roleAt(this);
  }

  get name(): string {
    return nameAt(this);
  }

  get value(): string | number | undefined {
    return valueAt(this);
  }

  get placeholder(): string | undefined {
    return native.get(this.id, "placeholderText");
  }

  get checked(): boolean {
    return checkedAt(this);
  }

  get selected(): boolean {
    return selectedAt(this);
  }

  get expanded(): boolean | undefined {
    return expandedAt(this);
  }

  /** Of a tree's item: how deep it is, from 1. */
  get level(): number | undefined {
    return infoOf(this)?.level;
  }

  get enabled(): boolean {
    return enabledAt(this);
  }

  get visible(): boolean {
    return native.get(this.id, "visible") === true;
  }

  get takesFocus(): boolean {
    return native.get(this.id, "focusPolicy") !== "NoFocus";
  }

  get caret(): { position: number; anchor: number } | undefined {
    return native.caretOf(this.id);
  }

  /** Its place in its window. */
  get rect(): Rect | undefined {
    return rectAt(this);
  }

  /** The part of `rect` that no scroll view cuts off. */
  get visibleRect(): Rect | undefined {
    return native.visibleRect(this.id);
  }

  get size(): Size {
    return native.get(this.id, "size");
  }

  get window(): Widget {
    return new Widget(native.windowOf(this.id));
  }

  /** Of a window: its place on the screen. */
  get screenRect(): Rect {
    return native.get(this.id, "geometry");
  }

  /** Of a menu or a dialog: the window that it belongs to. */
  get owner(): Widget | undefined {
    return widgetWithId(native.ownerWindow(this.id));
  }

  /** Of a window: the widget that has the focus, or gets it once the window is active. */
  get focusedChild(): Widget | undefined {
    return widgetWithId(native.focusChild(this.id));
  }

  /** Whether it is a menu or a pop-up list. */
  get isPopup(): boolean {
    return native.isPopup(this.id);
  }

  get isModal(): boolean {
    return native.get(this.id, "modal") === true;
  }

  /** Of a menu: the titles of the menus that lead to it, and then its own. */
  get menuPath(): string[] {
    if (!this.inherits("QMenu")) return [];
    return [...(this.owner?.menuPath ?? []), stripMnemonics(native.get(this.id, "title"))].filter(Boolean);
  }

  /** Whether it is of a Qt class, such as "QMenuBar". */
  inherits(className: string): boolean {
    return native.inherits(this.id, className);
  }

  /** An element's widget and those of the elements around it, up to its window. */
  withAncestors(): Widget[] {
    const instance = this.instance;
    return instance ? Array.from(pathFrom(instance), ({ id }) => new Widget(id)) : [];
  }

  /** The innermost element that scrolls, of this one and those around it. */
  get scroller(): Widget | undefined {
    const scrolls = (widget: Widget): boolean =>
      widget.inherits("QAbstractScrollArea") || widget.element?.name === "VirtualList";
    return new Widget(this.id).withAncestors().find(scrolls);
  }

  /** Of a window: the innermost element at a point. */
  elementAt(x: number, y: number): Widget | undefined {
    return widgetWithId(native.elementAt(this.id, Math.round(x), Math.round(y)));
  }

  /** The innermost widget or item in this one that is at a point of the window. */
  partAt(x: number, y: number): Widget | undefined {
    return flatten(branchOf({ id: this.id }))
      .map(({ id, item }) => new Widget(id, item))
      .findLast((part) => {
        const rect = part.visible && part.rect;
        return rect && x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
      });
  }

  /** Whether it is a Table, a Tree or a List, or one of the items in it. */
  get isDataView(): boolean {
    return native.isDataView(this.id) === true;
  }

  /** The tab bar of a tab view, or the menu bar of a window. */
  get bar(): Widget | undefined {
    const { children = [], props } = this.instance ?? {};
    // A bar comes first among the children.
    const first = children.length > 0 || props?.menu ? widgetWithId(native.childWidgets(this.id)[0]) : undefined;
    return first?.inherits("QTabBar") || first?.inherits("QMenuBar") ? first : undefined;
  }

  /** A PNG, by default without the outline, the banner and the panel. */
  screenshot({ overlays = false } = {}): Buffer {
    return native.grab(this.id, overlays);
  }

  /** Of a window element: shows a strip of text along its top, or with undefined takes that away. */
  showBanner(text: string | undefined): void {
    if (this.instance) showBanner(this.instance, text);
  }

  /** Of a window element: shows an error along its bottom, or with undefined takes that away. */
  showPanel(text: string | undefined): void {
    if (this.instance) showPanel(this.instance, text);
  }

  /** Writes a prop of its element to Qt again, which makes Qt read a picture's file again. */
  rewriteProp(name: string): void {
    this.instance?.write(name);
  }

  private get instance(): Instance | undefined {
    return this.item === undefined ? instances.get(this.id) : undefined;
  }
}

/** The C++ layer says "none" with 0, and with undefined for a widget that has gone. */
export function widgetWithId(id: number | undefined): Widget | undefined {
  return id ? new Widget(id) : undefined;
}
