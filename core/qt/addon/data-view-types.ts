// What passes between core/qt/data-views and the item views in core/native. A row number here counts from the top of
// the view.

/** A cell that has more than text. Colours are #aarrggbb, and an icon is a name that `defineCellIcon` was given. */
export interface DecoratedCell {
  text: string;
  color?: string;
  background?: string;
  icon?: string;
  iconColor?: string;
  checked?: boolean;
}

export type NativeCell = string | DecoratedCell;

/** A row keeps its serial, which is never 0, for as long as it is in view. The flags are those of data_model.h. */
export type NativeRow = [serial: number, flags: number, depth: number, cells: NativeCell[]];

export type NativeColumn = [title: string, alignment: number, width: number, resizable: boolean];

/** All that a data view shows. A row or a column of -1 is none. */
export interface Page {
  rows: NativeRow[];
  columns: NativeColumn[];
  /** The value of the scroll bar and its maximum, in rows. */
  top: number;
  lastTop: number;
  /** 0 leaves it to the style. */
  rowHeight: number;
  selectionMode: number;
  sortColumn: number;
  descending: boolean;
  currentRow: number;
  currentColumn: number;
  editedRow: number;
  editedColumn: number;
  dropRow: number;
}

/** `rows` is how many fit, with the fraction of the last. Until the first paint, the size may still change. */
export type RawViewport = [top: number, rows: number, width: number, hasPainted: boolean, rowHeight: number];

export interface RawRowPointer {
  /** "again" is the second press of a double click. */
  action: "press" | "again" | "drag" | "release";
  /** It has a fraction, which says how far down in the row the pointer is. */
  row: number;
  column: number;
  part: "cell" | "check" | "arrow";
  button: number;
  modifiers: number;
}

/** A header, a row, a cell or a check box in view. Its number stays the same while its row stays in view. */
export interface DataItem {
  item: number;
  children: DataItem[];
}

/** What the items of a data view have beyond what any accessible item has. */
export interface DataItemInfo {
  /** False for a row and a check box, which are named after the text of other items. */
  showsName?: boolean;
  /** The keyboard is at this item. */
  current?: boolean;
  column?: number;
  expanded?: boolean;
  /** A tree's top nodes have level 1. */
  level?: number;
}
