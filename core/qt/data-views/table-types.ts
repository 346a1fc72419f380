import type { Key } from "../../reconciler/element";
import type { Menu } from "../menu";
import type { Color } from "../style/types";
import type { DataViewProps, ItemIcon } from "./types";

/** The name of a field of `Row`. */
type FieldOf<Row> = keyof Row & string;

/** A column that shows the field `Field` of each row. */
export interface FieldColumn<Row, Field extends keyof Row> {
  /** Names the field of the row that the column shows. No two columns may have the same. */
  key: Field;
  /** Sets the text of the header. Without it, the header shows the key. */
  title?: string;
  /** Sets the width in pixels. The columns that have none share the room that is left. */
  width?: number;
  /** When false, the user cannot change the width. @default true */
  resizable?: boolean;
  /** Aligns the header and the cells. @default "left" */
  align?: "left" | "center" | "right";
  /** Returns the text of a cell. Sorting and editing still use the value. */
  format?: (value: Row[Field], row: Row) => string | number | null | undefined;
  /** When true, a click on the header sorts by this column. @default false */
  sortable?: boolean;
  /** Orders two values when the table sorts by itself, as the argument of `Array.prototype.sort` does. */
  compare?: (a: Row[Field], b: Row[Field]) => number;
  /** Lets the user edit the cells, or those for which the function returns true. @default false */
  editable?: boolean | ((value: Row[Field], row: Row) => boolean);
  /** Turns the text that the user typed into a value, or returns `undefined` to refuse it. */
  parse?: (text: string, row: Row) => Row[Field] | undefined;
  /** Shows the value as a check box. Without it, a cell has one if its value is a boolean and there is no `format`. */
  checkBox?: boolean;
  /** Sets the colour of the text, for all cells or for each. */
  color?: Color | ((value: Row[Field], row: Row) => Color | false | null | undefined);
  /** Sets the colour behind the text, for all cells or for each. */
  background?: Color | ((value: Row[Field], row: Row) => Color | false | null | undefined);
  /** Puts an icon before the text, for all cells or for each. */
  icon?: ItemIcon | ((value: Row[Field], row: Row) => ItemIcon | false | null | undefined);
}

/** A column of a Table. Its `key` names a field of `Row`, and its functions get that field's type. */
export type TableColumn<Row> = { [Field in FieldOf<Row>]: FieldColumn<Row, Field> }[FieldOf<Row>];

/** The column that a Table is sorted by, and the direction. */
export interface TableSort<Row = Record<string, unknown>> {
  /** This is the column's key. */
  key: FieldOf<Row>;
  /** "ascending" puts the smallest value first. */
  direction: "ascending" | "descending";
}

/** What `onEdit` gets: the row as it was, its index in `rows`, the key of the column, and the new value. */
export type TableEdit<Row> = {
  [Field in FieldOf<Row>]: { row: Row; index: number; key: Field; value: Row[Field] };
}[FieldOf<Row>];

/** The rows that a Table has in view. */
export interface RowRange {
  /** This is the index of the first row in view. */
  start: number;
  /** This is the index after the last row in view. */
  end: number;
}

/** Props of `Table`. */
export interface TableProps<Row = Record<string, unknown>, RowKey extends Key = number> extends DataViewProps<RowKey> {
  /** Lists the columns, from left to right. */
  columns: readonly TableColumn<Row>[];
  /** Lists all rows. For rows that are not all in memory, give `rowCount` and `getRow` instead. */
  rows?: readonly Row[];
  /** Says how many rows `getRow` has. It may be `undefined` until you know. @default 0 */
  rowCount?: number;
  /**
   * Returns the row at an index, or `undefined` while that row is still loading. The rows in view are asked for again
   * whenever the table renders or scrolls.
   */
  getRow?: (index: number) => Row | undefined;
  /** Returns what identifies a row while rows come, go and move. Without it, a row's key is its index. */
  rowKey?: (row: Row, index: number) => RowKey;
  /**
   * With `getRow`, this returns the index of the row that has a key, or -1. Without it, the table looks for a row only
   * near where it last saw it.
   */
  indexOfKey?: (key: RowKey) => number;
  /** Fires with the rows in view, at first and whenever they change. It tells an app with `getRow` what to load. */
  onVisibleRangeChange?: (range: RowRange) => unknown;
  /**
   * Says how the app has sorted the rows, or with `null` that it has not. Without it, a table that has `rows` sorts
   * them by itself.
   */
  sort?: TableSort<NoInfer<Row>> | null;
  /** Says how a table without `sort` is sorted at first. */
  defaultSort?: TableSort<NoInfer<Row>>;
  /** Fires when the user clicks the header of a sortable column, with the sort that the user wants. */
  onSort?: (sort: TableSort<NoInfer<Row>>) => unknown;
  /** Fires on Enter, and on a double click on a cell that is not editable. */
  onActivate?: (row: NoInfer<Row>, index: number) => unknown;
  /** Fires when the user has changed a cell. The cell shows the new value only once the rows have it. */
  onEdit?: (edit: TableEdit<NoInfer<Row>>) => unknown;
  /**
   * Lets the user drag a row to another place, or move it with Alt and an arrow key, unless the table has sorted itself.
   * `to` is the row's index after the move.
   */
  onReorder?: (from: number, to: number) => unknown;
  /** Fires while the user resizes a column, with the column's key and its width in pixels. */
  onColumnResize?: (key: FieldOf<NoInfer<Row>>, width: number) => unknown;
  /**
   * This menu opens on a right click. A function gets the row that was clicked and the key of the column, and returns
   * the menu for that cell.
   */
  contextMenu?: Menu | ((row: NoInfer<Row>, index: number, key: FieldOf<NoInfer<Row>>) => Menu | undefined);
}

/** The implementation sees rows and keys of any type. */
export type AnyRow = Record<string, unknown>;
export type AnyColumn = FieldColumn<AnyRow, string>;
export type AnyTableProps = TableProps<AnyRow, Key>;
