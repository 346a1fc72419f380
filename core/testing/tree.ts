import { native } from "../qt/addon";
import type { DataItem } from "../qt/addon/data-view-types";
import type { Id } from "../qt/addon/types";
import { isOpen } from "../qt/elements/window";
import { hosts, instances } from "../qt/instance";
import { checkedAt, enabledAt, expandedAt, type Place, roleAt, selectedAt, textAt, valueAt } from "./match";

/** A widget as `toJSON` describes it. A field is left out if it is empty or has its usual value. */
export interface WidgetJSON {
  /** The element's name, or the role of a widget that Qt made itself. */
  type: string;
  /** The element's `testId` prop. */
  testId?: string;
  /** The text that it shows. */
  text?: string;
  /** Its value, as in `Match`. */
  value?: string | number;
  /** Present if it is checked. */
  checked?: true;
  /** Present if it is a selected row, option or tree item of a Table, a List or a Tree. */
  selected?: true;
  /** Present if it is an open tree item. */
  expanded?: true;
  /** Present if it is disabled. */
  enabled?: false;
  /** Present if it is hidden while its parent is visible. */
  visible?: false;
  /** What it contains, in the order in which Qt shows it. */
  children?: WidgetJSON[];
}

export interface Branch extends Place {
  readonly children: Branch[];
}

const is = (id: Id, ...classNames: string[]): boolean => classNames.some((name) => native.inherits(id, name));

/** The headers and rows that a Table, a Tree or a List has in view, and its editor if one is open. */
function dataItemsOf(id: Id): Branch[] {
  const toBranch = ({ item, children }: DataItem): Branch => ({ id, item, children: children.map(toBranch) });
  const editor = native.part(id, "lineEdit");
  return [...native.dataItems(id).map(toBranch), ...(editor ? [{ id: editor, children: [] }] : [])];
}

function itemsOf(id: Id): Branch[] {
  const isMarkdown = instances.get(id)?.definition.name === "Markdown";
  if (!isMarkdown && !is(id, "QTabBar", "QMenuBar", "QMenu", "QAbstractItemView")) return [];
  if (native.isDataView(id)) return dataItemsOf(id);
  return native.accessibleItems(id).flatMap(({ name }, item) => (name ? [{ id, item, children: [] }] : []));
}

/** `foreign` is set inside dialogs, menus and custom widgets, where every widget counts and not only elements. */
function branchesAt(id: Id, foreign: boolean): Branch[] {
  const instance = instances.get(id);
  const isOpaque = is(
    id,
    "QComboBox",
    "QAbstractSpinBox",
    "QLineEdit",
    "QTextEdit",
    "QTabBar",
    "QMenuBar",
    "QAbstractItemView",
  );
  const isToast = !instance && native.get(id, "edificeToast") === true;
  const inner = instance ? instance.definition.openProps === true : foreign || isToast;
  const isHidden = !instance && !native.get(id, "visible") && native.get(native.windowOf(id), "visible");
  const children = [
    ...(isHidden && foreign ? [] : itemsOf(id)),
    ...(isOpaque ? [] : native.childWidgets(id).flatMap((child) => branchesAt(child, inner))),
  ];
  if (instance) return [{ id, children }];
  const counts =
    inner || is(id, "QTabBar", "QMenuBar", "QSplitterHandle") || native.get(id, "objectName") === "edificeMore";
  return counts && !isHidden ? [{ id, children }] : children;
}

/** The tree under a widget or a window, in the order in which Qt shows it. */
export function branchOf({ id, item }: Place): Branch {
  if (item === undefined) return branchesAt(id, true)[0] ?? { id, children: [] };
  const items = native.isDataView(id) ? dataItemsOf(id).flatMap(flatten) : [];
  return items.find((branch) => branch.item === item) ?? { id, item, children: [] };
}

/** The apps' windows in the order of their making, and then dialogs, menus and pop-up lists. */
export function openWindows(): Id[] {
  const own = [...hosts].flatMap((host) => [...host.windows].filter(isOpen).map(({ id }) => id));
  const others = native.visibleWindows().filter((id) => !own.includes(id));
  return [...own, ...others.sort((a, b) => a - b)];
}

export function flatten(branch: Branch): Branch[] {
  return [branch, ...branch.children.flatMap(flatten)];
}

export function describeBranch(branch: Branch, parentIsVisible = true): WidgetJSON {
  const instance = branch.item === undefined ? instances.get(branch.id) : undefined;
  const [text, value] = [textAt(branch), valueAt(branch)];
  const visible = native.get(branch.id, "visible") === true;
  const testId = instance?.props.testId as string | undefined;
  return {
    type: instance?.definition.name ?? roleAt(branch),
    ...(testId !== undefined && { testId }),
    ...(text && { text }),
    ...(typeof value === "number" && { value }),
    ...(checkedAt(branch) && { checked: true }),
    ...(native.isDataView(branch.id) && selectedAt(branch) && roleAt(branch) !== "cell" && { selected: true }),
    ...(expandedAt(branch) && { expanded: true }),
    ...(!enabledAt(branch) && { enabled: false }),
    ...(parentIsVisible && !visible && { visible: false }),
    ...(branch.children.length > 0 && { children: branch.children.map((child) => describeBranch(child, visible)) }),
  };
}

const MAX_PRINTED_LINES = 200;

function linesOf({ type, text, children = [], ...rest }: WidgetJSON, indent: string): string[] {
  const attributes = Object.entries(rest).map(([name, value]) => ` ${name}=${JSON.stringify(value)}`);
  const line = `${indent}<${type}${attributes.join("")}>${text ? ` ${JSON.stringify(text)}` : ""}`;
  return [line, ...children.flatMap((child) => linesOf(child, `${indent}  `))];
}

export function printBranches(branches: Branch[]): string {
  const lines = branches.flatMap((branch) => linesOf(describeBranch(branch), "  "));
  const more = lines.length - MAX_PRINTED_LINES;
  if (more > 0) lines.splice(MAX_PRINTED_LINES, more, `  … and ${more} more`);
  return lines.join("\n") || "  (no window is open)";
}
