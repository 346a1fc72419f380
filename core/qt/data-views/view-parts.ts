// The view state of Table, Tree and List: all that they keep for the user when no prop decides it.
import type { Key } from "../../reconciler/element";
import { native } from "../addon";
import { aNull, anInteger, aString, type Check, check, either } from "../checks";
import type { ViewPart } from "../definition";
import { listenToPart } from "../events/dispatch";
import type { Instance } from "../instance";
import { noteViewChange } from "../view-state";
import type { Settled } from "./child-loader";
import type { DraggedWidth, TableColumns } from "./columns";
import type { Marks } from "./controller";
import { viewOf } from "./mount";
import { isKey } from "./rows";
import type { TableSort } from "./table-types";
import type { TreeRows } from "./tree-rows";

type Part = ViewPart<Instance>;

const columnsOf = (table: Instance): TableColumns => viewOf(table).rows.columns as TableColumns;
const treeOf = (tree: Instance): TreeRows => viewOf(tree).rows as TreeRows;
const sidewaysBarOf = ({ id }: Instance): number => native.part(id, "horizontalScrollBar");

const aCount = anInteger(0);

function isPlace(value: unknown): boolean {
  const { key, position } = Object(value);
  return aCount.accepts(position) && (key === undefined || isKey(key));
}

type Position = Marks & { column: number };

const aPosition = check<Position>("the rows in view and the current row", (value) => {
  const { top, lastTop, count, column, inView, current, anchor } = Object(value);
  return (
    [top, lastTop, count, column].every(aCount.accepts) &&
    Array.isArray(inView) &&
    [...inView, current ?? { position: 0 }, anchor ?? { position: 0 }].every(isPlace)
  );
});

const position: Part = {
  check: aPosition,
  needsLayout: true,
  read: (element): Position => {
    const { marks, column } = viewOf(element);
    // Two neighbours are enough to find the place again.
    return { ...marks, inView: marks.inView.slice(0, 2), column };
  },
  write: (element, { column, ...marks }: Position) => viewOf(element).restore(marks, column),
};

const left: Part = {
  check: aCount,
  needsLayout: true,
  read: (table) => native.get(sidewaysBarOf(table), "value"),
  write: (table, left: number) => viewOf(table).scrollTo({ left }),
  watch: (table) => listenToPart(table, sidewaysBarOf(table), { "valueChanged(int)": () => noteViewChange(table) }),
};

type Widths = ReadonlyMap<string, DraggedWidth>;

const widths: Part = {
  check: check<Widths>(
    "a Map from the keys of columns to their widths",
    (value) =>
      value instanceof Map && [...value].every(([key, own]) => aString.accepts(key) && aCount.accepts(own?.width)),
  ),
  read: (table): Widths => new Map(columnsOf(table).dragged),
  write: (table, widths: Widths) => {
    columnsOf(table).dragged = new Map(widths);
  },
};

/** It is not in sessions, as `loadChildren` can load it again. */
const loaded: Part = {
  read: (tree) => treeOf(tree).loader.snapshot(),
  write: (tree, settled: Settled) => treeOf(tree).loader.restore(settled),
};

/** Takes the checks of the props that these parts stand in for. */
export function defineViewParts(
  someKeys: Check<readonly Key[]>,
  aSort: Check<TableSort>,
): Record<"table" | "tree" | "list", Record<string, Part>> {
  const selection: Part = {
    check: someKeys,
    applies: ({ props }) => !props.selection,
    read: (element) => viewOf(element).selection.own,
    write: (element, keys: readonly Key[]) => {
      viewOf(element).selection.own = keys;
    },
  };
  const sort: Part = {
    check: either(aSort, aNull),
    applies: ({ props }) => props.sort === undefined,
    read: (table) => columnsOf(table).ownSort ?? null,
    write: (table, sort: TableSort | null) => {
      columnsOf(table).ownSort = sort ?? undefined;
    },
  };
  const expanded: Part = {
    check: someKeys,
    applies: ({ props }) => !props.expanded,
    read: (tree) => treeOf(tree).ownExpanded,
    write: (tree, keys: readonly Key[]) => {
      treeOf(tree).ownExpanded = keys;
    },
  };
  return {
    table: { selection, sort, widths, position, left },
    tree: { selection, expanded, loaded, position },
    list: { selection, position },
  };
}
