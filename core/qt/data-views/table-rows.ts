// The rows of a Table, from `rows` or from `getRow`.
import type { Key } from "../../reconciler/element";
import { show } from "../checks";
import { emitEdit } from "../events/edits";
import type { InstanceWith } from "../instance";
import { TableColumns } from "./columns";
import type { Problems } from "./problems";
import { type CellEdit, type DrawnRow, isKey, positionsOf, ROW_FLAGS, type Rows } from "./rows";
import { type Sorted, sortRows } from "./sort";
import * as cells from "./table-cells";
import type { AnyRow, AnyTableProps } from "./table-types";

/** How many rows to either side are read to learn the type of an empty cell. */
const TYPE_SEARCH_DISTANCE = 50;

export class TableRows implements Rows {
  count = 0;
  readonly columns: TableColumns;
  private given: readonly AnyRow[] | undefined;
  private sorted: Sorted | undefined;
  /** What `getRow` has answered since the last draw, so that it is asked once for each row. */
  private readonly fetched = new Map<number, AnyRow | undefined>();
  /** The selected rows from `getRow` as they were last seen, since they cannot be searched for to be copied. */
  private readonly selectedRows = new Map<Key, { row: AnyRow; index: number }>();
  private reportedRange = "";

  constructor(
    private readonly table: InstanceWith<AnyTableProps>,
    private readonly problems: Problems,
    onChange: () => void,
  ) {
    this.columns = new TableColumns(table, onChange);
  }

  get isPaged(): boolean {
    return this.given === undefined;
  }

  get canReorder(): boolean {
    return this.table.props.onReorder != null && !this.sorted;
  }

  update(afresh: boolean): void {
    const { rows, rowKey, getRow } = this.table.props;
    const areNew = afresh || rows !== this.given;
    this.given = rows ?? undefined;
    this.count = rows?.length ?? (getRow ? this.table.prop("rowCount") : 0);
    this.fetched.clear();
    this.columns.update();
    this.sort(afresh);
    // A count that is still loading is undefined, which is no mistake.
    const lacksCount = !rows && getRow && !("rowCount" in this.table.props);
    if (rows && getRow) this.problems.reportProps("has both rows and getRow. Give only one of them.");
    else this.problems.reportProps(lacksCount ? "getRow needs a rowCount." : undefined);
    if (rows && rowKey && areNew) this.problems.checkKeys(this.count, (position) => this.keyAt(position));
  }

  private sort(afresh: boolean): void {
    const { sort, list, isSortControlled } = this.columns;
    const [rows, before, column] = [this.given, this.sorted, list.find(({ key }) => key === sort?.key)];
    this.sorted = undefined;
    if (!rows || !column || isSortControlled) return;
    const sign = sort?.direction === "descending" ? -1 : 1;
    try {
      this.sorted = sortRows({ rows, key: column.key, sign, compare: column.compare }, afresh ? undefined : before);
    } catch (error) {
      this.problems.threw(`compare of the column ${show(column.key)}`, undefined, error);
    }
  }

  private indexAt(position: number): number {
    return this.sorted?.order[position] ?? position;
  }

  positionOfIndex(index: number): number {
    return this.sorted ? this.sorted.order.indexOf(index) : index;
  }

  private fetch(index: number): AnyRow | undefined {
    if (this.fetched.has(index) || this.table.destroyed) return this.fetched.get(index);
    let row: AnyRow | undefined;
    try {
      row = this.table.props.getRow?.(index) ?? undefined;
      if (row instanceof Promise) throw new Error("it returned a promise. Return undefined until the row has arrived.");
    } catch (error) {
      row = undefined;
      this.problems.threw("getRow", index, error);
    }
    this.fetched.set(index, row);
    return row;
  }

  private rowAt(position: number): AnyRow | undefined {
    if (position < 0 || position >= this.count) return undefined;
    const index = this.indexAt(position);
    const row = this.given ? this.given[index] : this.fetch(index);
    // An array serves only if the columns' keys are its indexes.
    const isRow = Array.isArray(row)
      ? (this.columns.keys[0] ?? "length") in row
      : typeof row === "object" && row !== null;
    if (isRow || (row === undefined && this.isPaged)) return row;
    const advice = "but a row must be an object whose fields are the columns' keys";
    this.problems.report("row", `${this.isPaged ? "getRow" : "rows"} has ${show(row)} as row ${index}, ${advice}.`);
    return undefined;
  }

  keyAt(position: number): Key | undefined {
    const { rowKey } = this.table.props;
    const index = this.indexAt(position);
    if (!rowKey) return position >= 0 && position < this.count ? index : undefined;
    const row = this.rowAt(position);
    try {
      const key: unknown = row && rowKey(row, index);
      if (!row || isKey(key)) return key as Key | undefined;
      throw new Error(`it returned ${show(key)}, but a key is a string or a number.`);
    } catch (error) {
      this.problems.threw("rowKey", index, error);
      return undefined;
    }
  }

  lookUp(key: Key): number | undefined {
    const { rowKey, indexOfKey } = this.table.props;
    if (rowKey && !(indexOfKey && this.isPaged)) return undefined;
    const index = rowKey ? this.table.compute("indexOfKey", key) : key;
    const isRow = typeof index === "number" && Number.isInteger(index) && index >= 0 && index < this.count;
    return isRow ? this.positionOfIndex(index) : -1;
  }

  private cellAt(position: number, columnNumber: number): cells.TableCell | undefined {
    const [row, column] = [this.rowAt(position), this.columns.list[columnNumber]];
    return row && column && { column, row, index: this.indexAt(position) };
  }

  draw(position: number): DrawnRow {
    const [row, index] = [this.rowAt(position), this.indexAt(position)];
    if (!row) return { flags: ROW_FLAGS.placeholder, depth: 0, cells: ["…"] };
    const drawn = this.columns.list.map((column) => cells.drawCell(this.problems, { column, row, index }));
    return { flags: 0, depth: 0, cells: drawn };
  }

  textAt(position: number, column: number): string {
    const cell = this.cellAt(position, column);
    return cell ? cells.cellText(this.problems, cell) : "";
  }

  argumentsAt(position: number): unknown[] | undefined {
    const row = this.rowAt(position);
    return row && [row, this.indexAt(position)];
  }

  private emitEdit({ column, row, index }: cells.TableCell, value: unknown): void {
    emitEdit(this.table, "onEdit", { row, index, key: column.key, value });
  }

  /** An empty cell has no type of its own, so it takes that of the nearest value in its column. */
  private valueNear(position: number, key: string): unknown {
    for (let distance = 0; distance <= TYPE_SEARCH_DISTANCE; distance++) {
      const value = this.rowAt(position - distance)?.[key] ?? this.rowAt(position + distance)?.[key];
      if (value != null) return value;
    }
    return undefined;
  }

  editAt(position: number, column: number): CellEdit | undefined {
    const cell = this.cellAt(position, column);
    if (!cell || cells.hasCheckBox(cell) || !cells.canParse(cell) || !cells.isEditable(this.problems, cell))
      return undefined;
    const { key, title, parse } = cell.column;
    return {
      text: cells.editorText(cell),
      name: String(title ?? key),
      read: (text) => {
        const like = parse ? undefined : (cell.row[key] ?? this.valueNear(position, key));
        const value = cells.parseCell(this.problems, cell, text, like);
        return value === undefined ? undefined : () => this.emitEdit(cell, value);
      },
    };
  }

  toggleAt(position: number, column: number): (() => void) | undefined {
    const cell = this.cellAt(position, column);
    if (!cell || !cells.hasCheckBox(cell) || !cells.isEditable(this.problems, cell)) return undefined;
    return () => this.emitEdit(cell, cells.toggledValue(cell));
  }

  private rowsToCopy(keys: ReadonlySet<Key>): { row: AnyRow | undefined; index: number }[] {
    const at = (position: number): { row: AnyRow | undefined; index: number } => ({
      row: this.rowAt(position),
      index: this.indexAt(position),
    });
    if (!this.isPaged) return positionsOf(this, keys).map(at);
    const found = Array.from(keys, (key) => {
      const seen = this.selectedRows.get(key);
      if (seen && this.keyAt(seen.index) === key) return { ...seen, row: this.rowAt(seen.index) ?? seen.row };
      const position = this.lookUp(key);
      if (position === undefined) return seen ?? at(-1);
      return position < 0 ? at(-1) : { index: position, row: this.rowAt(position) ?? seen?.row };
    });
    return found.sort((a, b) => a.index - b.index);
  }

  copy(keys: ReadonlySet<Key>): string[][] {
    return this.rowsToCopy(keys).flatMap(({ row, index }) =>
      row ? [this.columns.list.map((column) => cells.cellText(this.problems, { column, row, index }))] : [],
    );
  }

  afterDraw(start: number, end: number, selected: ReadonlySet<Key>): void {
    for (const [index, row] of selected.size > 0 ? this.fetched : []) {
      const key = this.keyAt(index);
      if (row && key !== undefined && selected.has(key)) this.selectedRows.set(key, { row, index });
    }
    if (this.selectedRows.size > selected.size) {
      for (const key of this.selectedRows.keys()) if (!selected.has(key)) this.selectedRows.delete(key);
    }
    this.fetched.clear();
    // A view that has not been laid out yet has room for no row.
    if (this.table.node.root.travelling || (start === end && this.reportedRange === "")) return;
    const range = this.table.props.onVisibleRangeChange ? `${start} ${end}` : "";
    if (range === this.reportedRange) return;
    this.reportedRange = range;
    this.table.emit("onVisibleRangeChange", { start, end });
  }
}
