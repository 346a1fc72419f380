import type { Children } from "../../reconciler/element";
import { isEqual, isPlainObject } from "../../reconciler/equality";
import type { Node } from "../../reconciler/node";
import { native } from "../addon";
import { recordPlaced } from "../arrange";
import { anInteger, aString, check, listOf } from "../checks";
import { type Definition, defineElement } from "../definition";
import type { Instance } from "../instance";
import type { ViewProps } from "./common-types";
import { type Area, parseGridPicture } from "./grid-picture";

/** How the rows and columns of a grid share its room. Each list starts at the first row or column. */
export interface GridTracks {
  rowStretch?: readonly number[];
  columnStretch?: readonly number[];
  rowMinheight?: readonly number[];
  columnMinwidth?: readonly number[];
}

/** Props of `GridView`. */
export interface GridViewProps extends ViewProps, GridTracks {
  /**
   * A picture, with a character for each cell and a line break or ";" after each row. A child covers the
   * rectangle that its key fills, and "_" is empty. A child that is not in the picture is not shown.
   */
  layout?: string;
  /** The characters of children whose keys are longer than one. */
  keyToCode?: Readonly<Record<string, string>>;
}

/** Props of `TableGridView`. */
export interface TableGridViewProps extends ViewProps, GridTracks {}

const TRACKS = ["rowStretch", "columnStretch", "rowMinheight", "columnMinwidth"];
const trackProps = Object.fromEntries(
  TRACKS.map((name) => [name, { check: listOf(anInteger(0, 10_000)), default: [] }]),
);

const takingRoom = (children: readonly Instance[]): Instance[] =>
  children.filter((child) => !child.definition.placement);

function place(grid: Instance, areas: Map<Instance, Area>): void {
  const cells = [...areas].flatMap(([child, area]) => [child.id, ...area]);
  const tracks = Object.fromEntries(TRACKS.map((name) => [name, grid.prop(name)]));
  const memory = grid.memory<{ arrangement: unknown }>();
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

function findAreas(grid: Instance, children: Instance[]): Map<Instance, Area> {
  const free = parseGridPicture(grid.prop("layout"));
  const keyToCode = new Map(Object.entries(grid.prop<Record<string, string>>("keyToCode")));
  const areas = new Map<Instance, Area>();
  for (const child of children) {
    const codes = keysOf(child, grid).map((key) => keyToCode.get(key) ?? key);
    if (codes.length === 0) throw new Error("layout places children by their keys, and one child has none.");
    const code = codes.find((candidate) => free.has(candidate));
    if (code === undefined) continue;
    areas.set(child, free.get(code) as Area);
    free.delete(code);
  }
  const [missing] = free.keys();
  if (missing !== undefined) throw new Error(`layout has "${missing}", but no child has that key or code.`);
  return areas;
}

function placeByPicture(grid: Instance): void {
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
  styling: { box: "stamp", aligns: "layout" },
  // The places depend on props and children alike, so they are worked out in `finish`.
  arrange: () => {},
} satisfies Partial<Definition>;

const codeTable = check(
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

const tableRow: Definition = {
  name: "TableGridRow",
  placement: "apart",
  parent: "TableGridView",
  arrange: ({ host, parent }) => parent && host.requestFinish(parent),
};

/** A row of a TableGridView, with a child for each column. It has no widget of its own. */
export const TableGridRow = defineElement<{ children?: Children }>(tableRow);

function placeByRows(table: Instance): void {
  const areas = new Map<Instance, Area>();
  table.children
    .filter((child) => child.definition === tableRow)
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
