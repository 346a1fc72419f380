import type { Children } from "../../reconciler/element";
import { isEqual, isPlainObject } from "../../reconciler/equality";
import type { Node } from "../../reconciler/node";
import { native } from "../addon";
import { recordPlaced } from "../arrange";
import { anInteger, aString, check, listOf } from "../checks";
import { type Behavior, defineElement, definitionOf } from "../define-element";
import type { Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import type { PropTable } from "../prop-table";
import type { ViewProps } from "./common-types";
import { type Area, parseGridPicture } from "./grid-picture";

/** How the rows and columns of a grid share its room. Each list starts at the first row or column. */
export interface GridTracks {
  /** Gives each row its share of the spare height, starting at the first row. @default [] */
  rowStretch?: readonly number[];
  /** Gives each column its share of the spare width, starting at the first column. @default [] */
  columnStretch?: readonly number[];
  /** Gives each row a minimum height in pixels, starting at the first row. @default [] */
  rowMinHeight?: readonly number[];
  /** Gives each column a minimum width in pixels, starting at the first column. @default [] */
  columnMinWidth?: readonly number[];
  /** @deprecated Use `rowMinHeight` instead. */
  rowMinheight?: readonly number[];
  /** @deprecated Use `columnMinWidth` instead. */
  columnMinwidth?: readonly number[];
}

/** Props of `GridView`. */
export interface GridViewProps extends ViewProps, GridTracks {
  /**
   * Draws the grid as text, with one character for each cell and a line break or ";" after each row. A child covers the
   * rectangle of cells that hold its key, and "_" is an empty cell. A child whose key is not in the layout is not
   * shown.
   * @default ""
   */
  layout?: string;
  /** Maps keys that are longer than one character to the characters that stand for them in `layout`. @default {} */
  keyToCode?: Readonly<Record<string, string>>;
}

/** Props of `TableGridView`. */
export interface TableGridViewProps extends ViewProps, GridTracks {}

const track = { check: listOf(anInteger(0, 10_000)), default: [] };

const trackProps: PropTable<GridTracks> = {
  rowStretch: track,
  columnStretch: track,
  rowMinHeight: track,
  columnMinWidth: track,
  rowMinheight: { renamedTo: "rowMinHeight" },
  columnMinwidth: { renamedTo: "columnMinWidth" },
};

const gridMemory = defineMemory<{ arrangement?: unknown }>({});

const takingRoom = (children: readonly Instance[]): Instance[] =>
  children.filter((child) => !child.definition.placement);

function place(grid: InstanceWith<GridTracks>, areas: Map<Instance, Area>): void {
  const cells = [...areas].flatMap(([child, area]) => [child.id, ...area]);
  // The keys are spelled as children.cpp reads them.
  const tracks = {
    rowStretch: grid.prop("rowStretch"),
    columnStretch: grid.prop("columnStretch"),
    rowMinheight: grid.prop("rowMinHeight"),
    columnMinwidth: grid.prop("columnMinWidth"),
  };
  const memory = grid.memory(gridMemory);
  if (isEqual(memory.arrangement, [cells, tracks])) return;
  memory.arrangement = [cells, tracks];
  recordPlaced(grid, [...areas.keys()]);
  native.setGrid(grid.id, cells, tracks);
}

/** The key may be on the element, or on a component that renders it. */
function keysOf(child: Instance, grid: Instance): string[] {
  const keys: string[] = [];
  for (let node: Node | null = child.node; node && node !== grid.node; node = node.parent) {
    if (node.key !== null) keys.unshift(node.key);
  }
  return keys;
}

function findAreas(grid: InstanceWith<GridViewProps>, children: Instance[]): Map<Instance, Area> {
  const free = parseGridPicture(grid.prop("layout"));
  const keyToCode = new Map(Object.entries(grid.prop("keyToCode")));
  const areas = new Map<Instance, Area>();
  for (const child of children) {
    const codes = keysOf(child, grid).map((key) => keyToCode.get(key) ?? key);
    if (codes.length === 0) throw new Error("layout places children by their keys, and one child has none.");
    const code = codes.find((candidate) => free.has(candidate));
    const area = code !== undefined && free.get(code);
    if (!area) continue;
    areas.set(child, area);
    free.delete(code);
  }
  const [missing] = free.keys();
  if (missing !== undefined) throw new Error(`layout has "${missing}", but no child has that key or code.`);
  return areas;
}

function placeByPicture(grid: InstanceWith<GridViewProps>): void {
  const children = takingRoom(grid.children);
  try {
    place(grid, findAreas(grid, children));
  } catch (error) {
    // In a column they can at least be reached.
    place(grid, new Map(children.map((child, row) => [child, [row, 0, 1, 1]])));
    throw error;
  }
}

const anyGrid = {
  widget: "Grid",
  styling: { box: "painted", aligns: "layout" },
  // The places depend on props and children alike, so they are worked out in `finish`.
  arrange: () => {},
} satisfies Partial<Behavior<ViewProps>>;

const codeTable = check<Readonly<Record<string, string>>>(
  "an object from keys to single characters",
  (value) =>
    isPlainObject(value) && Object.values(value).every((code) => typeof code === "string" && [...code].length === 1),
);

/** A grid that is drawn as a picture. */
export const GridView = defineElement<GridViewProps>({
  ...anyGrid,
  name: "GridView",
  props: { ...trackProps, layout: { check: aString, default: "" }, keyToCode: { check: codeTable, default: {} } },
  finish: placeByPicture,
});

/** Props of `TableGridRow`. */
export interface TableGridRowProps {
  /** These are the row's cells, one for each column. */
  children?: Children;
}

/** A row of a TableGridView, with a child for each column. It has no widget of its own. */
export const TableGridRow = defineElement<TableGridRowProps>({
  name: "TableGridRow",
  placement: "outsideLayout",
  parent: "TableGridView",
  arrange: ({ host, parent }) => parent && host.requestFinish(parent),
});

function placeByRows(table: InstanceWith<TableGridViewProps>): void {
  const areas = new Map<Instance, Area>();
  table.children
    .filter((child) => child.definition === definitionOf(TableGridRow))
    .forEach(({ children }, row) => {
      for (const [column, cell] of takingRoom(children).entries()) areas.set(cell, [row, column, 1, 1]);
    });
  place(table, areas);
  const [stray] = takingRoom(table.children);
  if (stray) throw new Error(`children must be TableGridRows, but one is a <${stray.definition.name}>.`);
}

/** Rows whose cells line up in columns. */
export const TableGridView = defineElement<TableGridViewProps>({
  ...anyGrid,
  name: "TableGridView",
  props: trackProps,
  finish: placeByRows,
});
