import { hasQtStarted, native } from "../qt/addon";
import { toastWidgets } from "../qt/desktop/toasts";
import { drain } from "../qt/input";
import { instances } from "../qt/instance";
import { outline } from "../qt/overlay";
import { instanceOf, windowsOf } from "../qt/probe";
import type * as core from "../reconciler/node";
import type { Root } from "../reconciler/root";
import { type Match, placeOf } from "../testing/match";
import { screen } from "../testing/queries";
import { type Branch, branchOf, openWindows } from "../testing/tree";
import type { Node } from "./tree-types";
import { Widget, widgetWithId } from "./widget";

/** A query of `edifice/testing`: `{ by: "Role", args: ["button"] }` stands for `screen.queryAllByRole("button")`. */
export interface Query {
  by: "TestId" | "Placeholder" | "Role" | "Text";
  args: [sought: string, options?: { name: string }];
}

/** A widget or an item with what is in it, as the queries of `edifice/testing` see them. */
export interface WidgetBranch {
  widget: Widget;
  children: WidgetBranch[];
}

function toWidgetBranch({ id, item, children }: Branch): WidgetBranch {
  return { widget: new Widget(id, item), children: children.map(toWidgetBranch) };
}

/** Finds the widgets of one app. */
export class Widgets {
  constructor(private readonly root: Root) {}

  /** How many elements have a widget, in all apps of the process. A query's cost grows with it. */
  get count(): number {
    return instances.size;
  }

  /** The locale in which fields show numbers and dates. It is "" if that is the one which tests have. */
  get locale(): string {
    return hasQtStarted() ? native.defaultLocale() : "";
  }

  /** The window that keys go to. */
  get activeWindow(): Widget | undefined {
    return widgetWithId(native.activeWindow());
  }

  get focused(): Widget | undefined {
    return widgetWithId(native.focusWidget());
  }

  /** The app's open windows, in the order of their making. */
  windows(): Widget[] {
    return windowsOf(this.root).map(({ id }) => new Widget(id));
  }

  /** The visible windows that are no element's: dialogs, menus, tooltips, and a NodeGui program's own. */
  otherWindows(): Widget[] {
    // Qt starts with the first widget, which an app that failed to load never makes.
    const ids = hasQtStarted() ? native.visibleWindows().filter((id) => !instances.has(id)) : [];
    return ids.sort((a, b) => a - b).map((id) => new Widget(id));
  }

  /** The visible pop-up windows, the app's own among them. */
  popups(): Widget[] {
    return native
      .visibleWindows()
      .map((id) => new Widget(id))
      .filter(({ isPopup }) => isPopup);
  }

  toasts(): Widget[] {
    return toastWidgets().map((id) => new Widget(id));
  }

  /** The widgets of the elements of all apps in the process. */
  all(): Widget[] {
    return Array.from(instances.keys(), (id) => new Widget(id));
  }

  /** The widget of an element. Undefined for any other node, and for an element that is not seen, such as a Shortcut. */
  of(node: Node): Widget | undefined {
    const instance = node.role === "host" ? instanceOf(node as core.Node) : undefined;
    return instance?.definition.styling ? widgetWithId(instance.id) : undefined;
  }

  /** Whether a widget is that of one of this app's elements. */
  owns({ id }: Widget): boolean {
    return instances.get(id)?.node.root === this.root;
  }

  /** Every open window, dialog and menu, with all that is in it. */
  tree(): WidgetBranch[] {
    return openWindows().map((id) => toWidgetBranch(branchOf({ id })));
  }

  query({ by, args }: Query): Widget[] {
    const queryAll = screen[`queryAllBy${by}`] as (...args: Query["args"]) => Match[];
    return queryAll(...args)
      .map(placeOf)
      .map(({ id, item }) => new Widget(id, item));
  }

  /** Renders what is waiting and lets Qt lay out, so that what is read next is up to date. */
  update(): void {
    drain();
  }

  /** Draws an outline around an element's widget, in place of the one before. */
  outline(widget: Widget | undefined): void {
    outline(widget && instances.get(widget.id));
  }
}
