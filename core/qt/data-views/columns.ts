// A table's columns: their checks, their widths, and which of them the table is sorted by.
import { isDev } from "../../reconciler/mode";
import type { NativeColumn } from "../addon/data-view-types";
import {
  type AnyCheck,
  aBoolean,
  aFunction,
  anInteger,
  anything,
  aString,
  aText,
  either,
  oneOf,
  show,
  suggest,
  warnOnce,
} from "../checks";
import { emitEdit } from "../events/edits";
import type { InstanceWith } from "../instance";
import { ALIGN } from "../style/values";
import { shownText } from "./cells";
import { type Columns, clamp } from "./rows";
import type { AnyColumn, AnyTableProps, TableSort } from "./table-types";

/** data_view_probe.cpp has the same. */
const MAX_COLUMNS = 4096;
const [MIN_WIDTH, MIN_SHARED_WIDTH, MAX_WIDTH] = [16, 80, 10_000];
const ALIGNMENTS = { left: ALIGN.left, center: ALIGN.hcenter, right: ALIGN.right };

const FIELDS: Record<keyof AnyColumn, AnyCheck> = {
  key: aString,
  title: aText,
  width: anInteger(0, MAX_WIDTH),
  resizable: aBoolean,
  align: oneOf(ALIGNMENTS),
  format: aFunction,
  sortable: aBoolean,
  compare: aFunction,
  editable: either(aBoolean, aFunction),
  parse: aFunction,
  checkBox: aBoolean,
  color: either(aString, aFunction),
  background: either(aString, aFunction),
  icon: anything(),
};

function faultOfColumn(column: AnyColumn): string | undefined {
  if (typeof column?.key !== "string") return `has a column with no key: ${show(column)}`;
  for (const [name, value] of Object.entries(column)) {
    const check = Object.hasOwn(FIELDS, name) ? FIELDS[name as keyof AnyColumn] : undefined;
    if (!check && isDev()) {
      warnOnce(`The column ${show(column.key)} has no field "${name}".${suggest(name, Object.keys(FIELDS))}`);
    }
    if (check && value != null && !check.accepts(value)) {
      return `the ${name} of the column ${show(column.key)} is ${show(value)}, not ${check.expected}`;
    }
  }
  return undefined;
}

export function faultOfColumns(columns: unknown): string | undefined {
  if (!Array.isArray(columns)) return `is ${show(columns)}`;
  if (columns.length > MAX_COLUMNS) return `has ${columns.length}, which is over the limit of ${MAX_COLUMNS}`;
  const keys = new Set<string>();
  for (const column of columns) {
    const fault = faultOfColumn(column);
    if (fault) return fault;
    if (keys.has(column.key)) return `has the key ${show(column.key)} more than once`;
    keys.add(column.key);
  }
  return undefined;
}

export interface DraggedWidth {
  readonly width: number;
  readonly given: number | undefined;
}

export class TableColumns implements Columns {
  list: readonly AnyColumn[] = [];
  keys: readonly string[] = [];
  /** The user's, which counts while the app gives none. */
  ownSort: TableSort | undefined;
  /** The widths that the user has set. Each holds until the app gives that column another `width`. */
  dragged = new Map<string, DraggedWidth>();
  private widths: number[] = [];

  constructor(
    private readonly table: InstanceWith<AnyTableProps>,
    private readonly onChange: () => void,
  ) {
    this.ownSort = table.props.defaultSort;
  }

  get isSortControlled(): boolean {
    return this.table.props.sort !== undefined;
  }

  get sort(): TableSort | undefined {
    return this.isSortControlled ? (this.table.props.sort ?? undefined) : this.ownSort;
  }

  update(): void {
    this.list = this.table.prop("columns");
    this.keys = this.list.map(({ key }) => key);
    if (this.table.node.root.travelling) return;
    if (this.isSortControlled) this.ownSort = undefined;
    for (const { key, width } of this.list) if (this.dragged.get(key)?.given !== width) this.dragged.delete(key);
  }

  layOut(viewWidth: number): NativeColumn[] {
    const fixed = this.list.map(({ key, width }) => this.dragged.get(key)?.width ?? width ?? undefined);
    let sharing = fixed.filter((width) => width === undefined).length;
    let room = fixed.reduce(
      (left: number, width) => left - (width === undefined ? 0 : Math.max(MIN_WIDTH, width)),
      viewWidth,
    );
    this.widths = fixed.map((width) => {
      if (width !== undefined) return Math.max(MIN_WIDTH, width);
      const share = Math.max(MIN_SHARED_WIDTH, Math.floor(room / sharing--));
      room -= share;
      return share;
    });
    return this.list.map(({ key, title, align, resizable }, column) => [
      shownText(String(title ?? key)),
      ALIGNMENTS[align ?? "left"],
      this.widths[column] as number,
      resizable !== false,
    ]);
  }

  sortBy(column: number): void {
    const { key, sortable } = this.list[column] ?? {};
    if (key !== undefined && sortable) {
      const turnsRound = this.sort?.key === key && this.sort.direction === "ascending";
      const sort: TableSort = { key, direction: turnsRound ? "descending" : "ascending" };
      if (!this.isSortControlled) this.ownSort = sort;
      emitEdit(this.table, "onSort", sort);
    }
    // Qt has moved the header's arrow, even for a column that does not sort.
    this.onChange();
  }

  resize(column: number, wanted: number): void {
    const resized = this.list[column];
    if (!resized || resized.resizable === false) return;
    const width = clamp(wanted, MIN_WIDTH, MAX_WIDTH);
    // The columns before it stop sharing room, or the edge would move away from the pointer.
    this.list.slice(0, column + 1).forEach(({ key, width: given }, each) => {
      this.dragged.set(key, { width: each === column ? width : (this.widths[each] ?? MIN_SHARED_WIDTH), given });
    });
    this.onChange();
    this.table.emit("onColumnResize", resized.key, width);
  }

  resizeBy(column: number, pixels: number): void {
    this.resize(column, (this.widths[column] ?? 0) + pixels);
  }
}
