import {
  type AttachedApp,
  field,
  type Node,
  nodeName,
  visibleChildren,
  type Widget,
  type WidgetBranch,
} from "../../core/tooling";
import { shorten } from "../values/preview";
import { counted, quote } from "./paging";

/**
 * A thing that an agent can name: a node of the app's tree, or a part that only Qt knows of, such as a cell, a tab, a
 * menu item or the button of a dialog.
 */
export interface Item {
  /** A node's id, or for a part one such as "w12" or "w12.3". */
  readonly id: string;
  readonly name: string;
  readonly parent: Item | undefined;
  readonly children: Item[];
  readonly node?: Node;
  readonly widget?: Widget;
}

/** Parts that are left out unless they show a text. */
const FILLERS = [
  "generic",
  "text",
  "img",
  "group",
  "separator",
  "scrollbar",
  "border",
  "pane",
  "layeredpane",
  "splitter",
  "",
];
const HAS_NUMBER = ["slider", "progressbar", "scrollbar", "dial"];
const WRAPPERS = ["VBoxView", "HBoxView", "Viewport"];
const LISTS = ["Table", "List", "VirtualList"];
const LONGEST_ROW = 200;

/** The app's tree and Qt's parts as one tree. Menus and dialogs come first, since they hold the input. */
export function outlineOf(app: AttachedApp): Item[] {
  app.widgets.update();
  const windows = app.widgets.tree();
  const partsOfElements = new Map<number, WidgetBranch[]>();
  const index = ({ widget, children }: WidgetBranch): void => {
    if (widget.element && children.length > 0) partsOfElements.set(widget.id, children);
    children.forEach(index);
  };
  windows.forEach(index);
  // The window that Edifice supplies to an app which has none.
  const supplied = windows.find(({ widget }) => widget.element?.node === app.top)?.widget;

  const ofPart = ({ widget, children }: WidgetBranch, parent: Item | undefined): Item[] => {
    if (widget.element) return [];
    const { role } = widget;
    if (FILLERS.includes(role) && !widget.text) return children.flatMap((child) => ofPart(child, parent));
    const id = `w${widget.id}${widget.item === undefined ? "" : `.${widget.item}`}`;
    const item: Item = { id, name: role, parent, children: [], widget };
    for (const child of children) item.children.push(...ofPart(child, item));
    return [item];
  };
  const ofNode = (node: Node, parent: Item | undefined): Item[] => {
    const inside = node.shown ? visibleChildren(node, node.shown) : [];
    const widget = node === app.top ? supplied : app.widgets.of(node);
    const isSilent = node === app.top ? !widget : node.role === "fragment" || !node.shown;
    if (isSilent) return inside.flatMap((child) => ofNode(child, parent));
    const name = shorten(widget?.element?.name ?? nodeName(node), 60);
    const item: Item = { id: String(node.id), name, parent, children: [], node, widget };
    for (const part of partsOfElements.get(widget?.id ?? 0) ?? []) item.children.push(...ofPart(part, item));
    for (const child of inside) for (const each of ofNode(child, item)) item.children.push(each);
    return [item];
  };
  return [...windows.flatMap((window) => ofPart(window, undefined)), ...ofNode(app.top, undefined)];
}

/** Some items and all that is in them, parents first. */
export function* everything(items: readonly Item[]): Generator<Item> {
  const waiting = items.toReversed();
  for (let item = waiting.pop(); item; item = waiting.pop()) {
    yield item;
    for (const child of item.children.toReversed()) waiting.push(child);
  }
}

export function ancestorsOf({ parent }: Item): Item[] {
  const ancestors: Item[] = [];
  for (let item = parent; item; item = item.parent) ancestors.push(item);
  return ancestors;
}

export interface Row {
  item: Item;
  depth: number;
  /** How many children are not listed. */
  unlisted: number;
}

/** A view that only holds one child, or the component behind one of Edifice's elements, which has the same name. */
function isWrapper(item: Item): boolean {
  const { node, widget, children, name } = item;
  if (!node || node.key !== null || children.length !== 1) return false;
  if (!widget) return children[0]?.name === name && children[0].widget !== undefined;
  const hasHandler = Object.keys(widget.element?.props ?? {}).some((prop) => /^on[A-Z]/.test(prop));
  return WRAPPERS.includes(name) && !hasHandler && contentOf(item) === "";
}

/** The items to print. What is hidden takes one line, and so does a row with its cells, unless it was asked for. */
export function rowsOf(items: readonly Item[], deepest = Infinity): Row[] {
  const rows: Row[] = [];
  const add = (item: Item, depth: number, inHidden: boolean): void => {
    const { children, widget, name } = item;
    if (depth > 0 && isWrapper(item)) {
      add(children[0] as Item, depth, inHidden);
      return;
    }
    const isHidden = !inHidden && children.length > 0 && widget?.visible === false;
    const isRow = depth > 0 && name === "row";
    const isClosed = isRow || depth >= deepest || (depth > 0 && isHidden);
    const level = name === "treeitem" ? (widget?.level ?? 1) - 1 : 0;
    rows.push({ item, depth: depth + level, unlisted: isClosed && !isRow ? children.length : 0 });
    if (!isClosed) for (const child of children) add(child, depth + 1, inHidden || isHidden);
  };
  for (const item of items) add(item, 0, false);
  return rows;
}

export function testIdOf({ widget }: Item): string | undefined {
  const testId = widget?.element?.props.testId;
  return typeof testId === "string" ? testId : undefined;
}

/** The text that a person sees in it. */
export function textOf({ widget, node, name }: Item): string {
  // The label of a dialog has "&" in its text, and not in its name.
  const text = (!node && name === "text" && widget?.name) || (widget?.text ?? "");
  return widget?.element?.props.password ? "•".repeat(text.length) : text;
}

/** What else a person would call it: its name for a screen reader, its placeholder and its tooltip. */
export function labelsOf({ widget, name }: Item): string[] {
  // Qt names these after what is in them.
  if (!widget || name === "row" || name === "tablist") return [];
  const { element } = widget;
  const { accessibleName, placeholderText, toolTip } = element?.props ?? {};
  const labels = [!element || element.name === "ButtonView" ? widget.name : accessibleName, placeholderText, toolTip];
  return labels.filter((label): label is string => typeof label === "string" && label !== "");
}

function rowText({ children }: Item): string {
  const cellText = (cell: Item): string => {
    const box = everything([cell]).find(({ name }) => name === "checkbox");
    return `${box ? (box.widget?.checked ? "[x] " : "[ ] ") : ""}${box === cell ? "" : shorten(textOf(cell), 60)}`;
  };
  return children.map(cellText).join(" | ");
}

/** These show only some of their rows. */
function rowCountOf({ node, name, parent }: Item): string {
  if (!LISTS.includes(name)) return "";
  const {
    count: total,
    rowCount = total,
    rows,
    items,
  } = (parent?.name === name ? parent.node : node)?.shown?.props ?? {};
  const list = rows ?? items;
  const count = rowCount ?? (Array.isArray(list) ? field(list, "length") : undefined);
  return typeof count === "number" ? counted(count, "row") : "";
}

function statesOf(item: Item, widget: Widget): (string | false)[] {
  const { expanded, selected } = widget;
  const role = item.node ? widget.role : item.name;
  return [
    HAS_NUMBER.includes(role) && `value=${widget.value}`,
    role === "columnheader" && String(widget.value ?? ""),
    role === "link" && quote(String(widget.value ?? "")),
    rowCountOf(item),
    selected ? "selected" : widget.checked && "checked",
    expanded !== undefined && (expanded ? "expanded" : "collapsed"),
    !widget.enabled && "disabled",
    !widget.visible && "hidden",
  ];
}

/** What an item shows, as read from Qt. It is empty for a component, and for a view that only holds others. */
export function contentOf(item: Item): string {
  const { widget } = item;
  if (!widget) return "";
  const isRow = item.name === "row";
  const [text, label, testId] = [isRow ? rowText(item) : textOf(item), labelsOf(item)[0], testIdOf(item)];
  const words = [
    text && quote(text, isRow ? LONGEST_ROW : undefined),
    label && label !== text && !(text && label === widget.element?.props.toolTip) && `label=${quote(label, 60)}`,
    testId && `testId=${quote(testId)}`,
    ...statesOf(item, widget),
  ];
  return words.filter(Boolean).join(" ");
}

export const titleOf = ({ name, id }: Item): string => `${name} #${id}`;

export function describe(item: Item, content = contentOf(item)): string {
  const key = item.node?.key;
  const isTelling = key != null && !content.startsWith(quote(key));
  return [titleOf(item), content, isTelling && `key=${quote(key, 40)}`].filter(Boolean).join(" ");
}

/** With where it is, for a list in which several may look alike. */
export function describeInPlace(item: Item): string {
  const ancestors = ancestorsOf(item);
  const holder = item.node ? ancestors.find(({ node }) => node?.isComponent) : ancestors[0];
  if (!holder) return describe(item);
  return `${describe(item)} in ${describe(holder, holder.name === "row" ? quote(rowText(holder), 60) : "")}`;
}
