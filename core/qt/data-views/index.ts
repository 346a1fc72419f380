// The definitions of Table, Tree and List. All else in this folder loads when the first of them mounts.
import type { Children, Key } from "../../reconciler/element";
import { aFunction, anInteger, type Check, check, oneOf, show } from "../checks";
import { type Behavior, defineElement } from "../define-element";
import type { Instance } from "../instance";
import { aMenu, type Menu } from "../menu";
import { handlers } from "../prop-table";
import { scrollProps } from "../scrolling";
import type { AnyColumn, AnyRow, AnyTableProps, TableProps, TableSort } from "./table-types";
import type { ListItem, ListProps, TreeNode, TreeProps } from "./types";

const load = (): typeof import("./mount") => require("./mount") as typeof import("./mount");

/** A scroll bar counts in 32 bits, and adds its page to its maximum. */
const MAX_ROWS = 2_000_000_000;

/** The rows themselves are checked as they come into view, so that a render costs nothing for each. */
const aList = <Item>(): Check<readonly Item[]> => check<readonly Item[]>("a list", Array.isArray);

const someKeys = check<readonly Key[]>(
  "a list of keys, which are strings or numbers",
  (value) => Array.isArray(value) && value.every(load().isKey),
);

const someColumns: Check<readonly AnyColumn[]> = {
  ...check<readonly AnyColumn[]>("a list of columns", (value) => !load().faultOfColumns(value)),
  fault: (value) => load().faultOfColumns(value),
};

const aSort = check<TableSort>('{ key, direction: "ascending" or "descending" }', (value) => {
  const { key, direction }: Record<string, unknown> = Object(value);
  return typeof key === "string" && (direction === "ascending" || direction === "descending");
});

function aRowMenu<ForRow>(): Check<Menu | ForRow> {
  const accepts = (value: unknown): boolean => typeof value === "function" || aMenu.accepts(value);
  return {
    ...check<Menu | ForRow>(`${aMenu.expected}, or a function that returns one`, accepts),
    fault: (value) => aMenu.fault?.(value) ?? `is ${show(value)}`,
  };
}

const sharedProps = {
  ...scrollProps,
  selectionMode: { check: oneOf(["none", "single", "multiple"]), default: "single" as const },
  selection: { check: someKeys },
  rowHeight: { check: anInteger(8, 1000) },
  onSelect: { check: aFunction },
  onActivate: { check: aFunction },
  contextMenu: { check: aRowMenu<never>() },
};

type ViewPartsModule = typeof import("./view-parts");

let loadedParts: ReturnType<ViewPartsModule["defineViewParts"]> | undefined;

/** Only tools ask for them. */
function viewParts(): NonNullable<typeof loadedParts> {
  loadedParts ??= (require("./view-parts") as ViewPartsModule).defineViewParts(someKeys, aSort);
  return loadedParts;
}

const behavior = {
  styling: { box: "sheet" },
  events: {
    dataView: (instance: Instance, [name, detail]: [string, never]) => load().hear(instance, name, detail),
    palette: (instance: Instance) => load().viewOf(instance).show(),
  },
  finish: (instance: Instance) => load().viewOf(instance).update(),
  contextMenu: (instance: Instance, isOpening: boolean) => load().contextMenuOf(instance, isOpening),
  methods: (instance: Instance) => load().methodsOf(instance),
  tearDown: (instance: Instance) => load().viewOf(instance).rows.dispose?.(),
} satisfies Partial<Behavior<unknown>>;

/** Rows and columns of text, which the user can select, sort and edit. It stays quick with millions of rows. */
export const Table = defineElement<AnyTableProps>({
  ...behavior,
  name: "Table",
  widget: "TableView",
  get viewState() {
    return viewParts().table;
  },
  props: {
    ...sharedProps,
    columns: { check: someColumns, default: [] },
    rows: { check: aList<AnyRow>() },
    rowCount: { check: anInteger(0, MAX_ROWS), default: 0 },
    sort: { check: aSort },
    defaultSort: { check: aSort },
    ...handlers("getRow", "rowKey", "indexOfKey", "onVisibleRangeChange"),
    ...handlers("onSort", "onEdit", "onReorder", "onColumnResize"),
  },
}) as <Row extends object = AnyRow, RowKey extends Key = number>(props: TableProps<Row, RowKey>) => Children;

/** Nodes that open to show other nodes, which can be loaded on demand. */
export const Tree = defineElement<TreeProps>({
  ...behavior,
  name: "Tree",
  widget: "TreeView",
  get viewState() {
    return viewParts().tree;
  },
  props: {
    ...sharedProps,
    nodes: { check: aList<TreeNode>(), default: [] },
    expanded: { check: someKeys },
    defaultExpanded: { check: someKeys },
    ...handlers("loadChildren", "onExpand", "onCheck", "onRename"),
  },
}) as <Node extends TreeNode>(props: TreeProps<Node>) => Children;

/** A list of items, which the user can select and reorder. */
export const List = defineElement<ListProps>({
  ...behavior,
  name: "List",
  widget: "ListView",
  get viewState() {
    return viewParts().list;
  },
  props: {
    ...sharedProps,
    items: { check: aList<string | ListItem>(), default: [] },
    ...handlers("onReorder", "onCheck", "onRename"),
  },
}) as <Item extends string | ListItem>(props: ListProps<Item>) => Children;
