// One mounted Table, Tree or List: where it is scrolled to, which row is current, and the page that Qt shows of it.

import type { Key } from "../../reconciler/element";
import { isEqual } from "../../reconciler/equality";
import { native } from "../addon";
import type { NativeRow, Page, RawViewport } from "../addon/data-view-types";
import type { Id } from "../addon/types";
import type { InstanceWith } from "../instance";
import { reportAtEnd, type ScrollTarget } from "../scrolling";
import { setBar } from "../scrolling/bars";
import { afterTravel, noteViewChange } from "../view-state";
import type { Problems } from "./problems";
import { type CellEdit, clamp, findKey, follow, type Place, placeAt, ROW_FLAGS, type Rows } from "./rows";
import { Selection } from "./selection";
import type { DataViewProps } from "./types";

/** Qt's SelectionMode, which screen readers announce. */
const QT_SELECTION_MODES = { none: 0, single: 1, multiple: 3 };
/** App code that runs during a draw may change the props, and so ask for another. */
const MAX_DRAWS_IN_A_ROW = 20;

export interface OpenEditor {
  field: Id;
  readonly columnKey: string | undefined;
  readonly firstText: string;
  place: Place;
  edit: CellEdit;
}

/** How a move of the current row changes the selection. */
export type Selecting = "replace" | "extend" | "add range" | "toggle" | "keep";

/** What follows the rows' keys when they change. */
export interface Marks {
  top: number;
  /** The `top` at which the end was in view, at the last draw. */
  lastTop: number;
  inView: readonly Place[];
  current?: Place;
  /** Where a range starts. */
  anchor?: Place;
  /** The count of rows that the positions belong to. */
  count: number;
}

export class Controller {
  readonly selection: Selection;
  marks: Marks = { top: 0, lastTop: 0, inView: [], count: 0 };
  column = 0;
  editor: OpenEditor | undefined;
  /** The row that the left button went down on, and the gap into which it would be dropped. */
  drag: { place: Place; gap?: number } | undefined;
  /** The user's last input was a click beside the rows, so a context menu is for no row. */
  isBesideRows = false;
  /** The row that the user has just moved, which is kept in view once the app has moved it. */
  moved: Place | undefined;
  /** What has been typed to find a row. */
  typed = { text: "", time: 0 };
  private size = { rows: 0, width: 0, isFinal: false, rowHeight: 0 };
  private isAwaitingPresent = false;
  /** The `top` that time travel or a session has asked for. A size that the view only passes through must not cut it. */
  private wantedTop: number | undefined;
  /** A row that was to be shown before the view had its size. */
  private wanted: number | undefined;
  /** The same for a position that `scrollTo` was given. */
  private wantedTarget: ScrollTarget | undefined;
  /** The user moved to a row that was still loading, so it is selected once it has a key. */
  private awaited: Selecting | undefined;
  private shownSort: unknown;
  private serials = new Map<unknown, number>();
  private lastSerial = 0;
  private isDrawing = false;
  private due: "draw" | "update" | "refresh" | undefined;

  constructor(
    readonly element: InstanceWith<DataViewProps<Key>>,
    readonly rows: Rows,
    readonly problems: Problems,
  ) {
    this.selection = new Selection(element, rows);
  }

  /** How many rows are wholly in view. */
  get pageSize(): number {
    return Math.max(1, Math.floor(this.size.rows));
  }

  get columnCount(): number {
    return this.rows.columns?.keys.length ?? 1;
  }

  get editedColumn(): number {
    return this.editor ? (this.rows.columns?.keys.indexOf(this.editor.columnKey ?? "") ?? 0) : -1;
  }

  /** Takes in the props and shows them. With `afresh`, the rows may have been changed in place. */
  update(afresh = false): void {
    if (this.due !== "refresh") this.due = afresh ? "refresh" : "update";
    this.show();
  }

  show(): void {
    this.due ??= "draw";
    if (this.isDrawing) return;
    this.isDrawing = true;
    try {
      for (let draws = 0; this.due && draws < MAX_DRAWS_IN_A_ROW && !this.element.destroyed; draws++) {
        const due: string = this.due;
        this.due = undefined;
        if (due !== "draw") this.takeProps(due === "refresh");
        this.draw();
      }
    } finally {
      this.isDrawing = false;
    }
  }

  setViewport([top, rows, width, isFinal, rowHeight]: RawViewport): void {
    const isResized = rows !== this.size.rows || width !== this.size.width;
    const isScrolled = !isResized && top !== this.marks.top;
    this.size = { rows, width, isFinal, rowHeight };
    if (isResized) this.marks = { ...this.marks, top: this.followEnd(this.marks) ?? this.wantedTop ?? this.marks.top };
    if (isScrolled || isFinal) this.wantedTop = undefined;
    if (isScrolled) this.marks = { ...this.marks, top };
    if (isScrolled || isFinal) this.wanted = undefined;
    if (this.wanted !== undefined) this.reveal(this.wanted);
    const target = this.wantedTarget;
    this.wantedTarget = undefined;
    if (target && isResized && !isFinal) this.scrollTo(target);
    else if (isResized || isScrolled) this.show();
    else this.wantedTarget = target;
  }

  /** The view scrolls by whole rows, so the row at `top` becomes the first. */
  scrollTo(target: ScrollTarget): void {
    const { top = this.wantedTarget?.top, left = this.wantedTarget?.left } = target;
    this.wantedTarget = this.size.isFinal ? undefined : { top, left };
    if (top !== undefined && this.size.rowHeight > 0) {
      this.wanted = this.wantedTop = undefined;
      this.marks = { ...this.marks, top: Math.floor(top / this.size.rowHeight) };
    }
    this.show();
    if (left === undefined) return;
    // Qt would work out the range of the bar only later.
    native.call(this.element.id, "updateGeometries");
    setBar(native.part(this.element.id, "horizontalScrollBar"), left);
  }

  /** Goes to marks that were read earlier, and follows their keys if the rows have changed since. */
  restore(marks: Marks, column: number): void {
    this.wanted = this.wantedTarget = undefined;
    this.column = column;
    this.marks = marks;
    this.update();
    const isCut = this.marks.top === this.marks.lastTop && marks.count === this.rows.count;
    if (!this.size.isFinal) this.wantedTop = isCut ? marks.top : this.marks.top;
  }

  /** Notes that the user has acted, so the view must no longer scroll by itself. */
  onInput(): void {
    this.moved = undefined;
    this.wanted = this.wantedTop = undefined;
    this.wantedTarget = undefined;
    this.size.isFinal = true;
  }

  /** Scrolls as little as brings a position into view, at the next draw. */
  reveal(position: number): void {
    this.wantedTop = undefined;
    this.wantedTarget &&= { left: this.wantedTarget.left };
    const from = this.wanted === undefined ? this.marks.top : 0;
    if (!this.size.isFinal && (from === 0 || this.size.rows === 0)) this.wanted = position;
    this.marks = { ...this.marks, top: clamp(from, position - this.pageSize + 1, position) };
  }

  moveTo(position: number, selecting: Selecting): void {
    const current = placeAt(this.rows, clamp(position, 0, this.rows.count - 1));
    const isRange = this.selection.mode === "multiple" && (selecting === "extend" || selecting === "add range");
    const anchor = isRange || selecting === "keep" ? (this.marks.anchor ?? this.marks.current ?? current) : current;
    this.marks = { ...this.marks, current, anchor };
    this.awaited = current.key === undefined && this.rows.isPaged ? selecting : undefined;
    if (isRange) this.selection.setRange(anchor.position, current.position, selecting === "add range");
    else if (current.key === undefined || selecting === "keep") return;
    else if (selecting === "toggle") this.selection.toggle(current.key);
    else this.selection.set([current.key]);
  }

  closeEditor(): void {
    if (!this.editor) return;
    this.editor = undefined;
    native.closeCellEditor(this.element.id);
  }

  private takeProps(afresh: boolean): void {
    const { rows } = this;
    const [marks, sortBefore] = [this.marks, this.shownSort];
    const { travelling } = this.element.node.root;
    // The last step of time travel may already show the present's props, and then its end updates no element.
    if (travelling && !this.isAwaitingPresent) afterTravel(this.element, () => this.update());
    this.isAwaitingPresent = travelling;
    rows.update(afresh);
    this.selection.update();
    this.shownSort = rows.columns?.sort;
    const shift = rows.count - marks.count;
    const stay = (place: Place | undefined): Place | undefined =>
      place && rows.count > 0
        ? (follow(rows, place, shift) ?? placeAt(rows, Math.min(place.position, rows.count - 1)))
        : undefined;
    const top =
      this.followEnd(marks) ?? (isEqual(sortBefore, this.shownSort) ? this.followTop(marks, shift) : marks.top);
    const current = stay(marks.current);
    const anchor = marks.anchor === marks.current ? current : stay(marks.anchor);
    this.marks = { top, lastTop: marks.lastTop, inView: [], current, anchor, count: rows.count };
    this.column = clamp(this.column, 0, this.columnCount - 1);
    if (travelling) return;
    if (this.moved && current && current.key === this.moved.key && current.position !== this.moved.position) {
      this.moved = undefined;
      this.reveal(current.position);
    }
    const dragged = this.drag && follow(rows, this.drag.place, shift);
    this.drag = dragged && { ...this.drag, place: dragged };
    this.followEditor(shift);
    if (this.awaited && current?.key !== undefined) this.moveTo(current.position, this.awaited);
  }

  /** The new `top`, if the view sticks to its end and was there. */
  private followEnd({ top, lastTop }: Marks): number | undefined {
    return this.element.props.stickToEnd && top >= lastTop ? Math.max(0, this.rows.count - this.pageSize) : undefined;
  }

  /** A view that is at the top stays there, so that rows which are added at the top show. */
  private followTop({ top, inView }: Marks, shift: number): number {
    // One row alone may have moved far. Two that are still neighbours are taken to stand for the whole view.
    for (const offset of top > 0 ? new Set([0, 1, inView.length >> 1, inView.length - 2]) : []) {
      const [row, next] = [inView[offset], inView[offset + 1]];
      if (row?.key === undefined || (this.rows.isPaged && this.rows.keyAt(row.position) === undefined)) continue;
      const found = findKey(this.rows, row.key, row.position, shift);
      if (found >= 0 && (!next || this.rows.keyAt(found + 1) === next.key)) return found - offset;
    }
    return top;
  }

  private followEditor(shift: number): void {
    const { editor, rows } = this;
    if (!editor) return;
    const place = follow(rows, editor.place, shift);
    const isLoading = place && !rows.argumentsAt(place.position) && this.editedColumn >= 0;
    const edit = isLoading ? editor.edit : place && rows.editAt(place.position, this.editedColumn);
    if (place && edit) Object.assign(editor, { place, edit });
    else this.closeEditor();
  }

  private drawRows(inView: readonly Place[]): NativeRow[] {
    const [before, selected] = [this.serials, this.selection.keys];
    this.serials = new Map();
    return inView.map(({ key, position }) => {
      const isTwice = this.serials.has(key);
      if (isTwice) this.problems.duplicate(key as Key);
      const identity = key === undefined || isTwice ? `\0${position}` : key;
      const serial = before.get(identity) ?? ++this.lastSerial;
      this.serials.set(identity, serial);
      const { flags, depth, cells } = this.rows.draw(position);
      return [serial, key !== undefined && selected.has(key) ? flags | ROW_FLAGS.selected : flags, depth, cells];
    });
  }

  private draw(): void {
    const { rows, element } = this;
    const lastTop = Math.max(0, rows.count - this.pageSize);
    const top = clamp(this.marks.top, 0, lastTop);
    const end = Math.min(rows.count, top + Math.ceil(this.size.rows));
    const inView = Array.from({ length: end - top }, (_, row) => placeAt(rows, top + row));
    this.marks = { ...this.marks, top, lastTop, inView };
    const rowOf = (position = -1): number => (position >= top && position <= end ? position - top : -1);
    const sort = rows.columns?.sort;
    const page: Page = {
      rows: this.drawRows(inView),
      columns: rows.columns?.layOut(this.size.width) ?? [["", 1, 0, false]],
      top,
      lastTop,
      rowHeight: element.props.rowHeight ?? 0,
      selectionMode: QT_SELECTION_MODES[this.selection.mode],
      sortColumn: sort ? (rows.columns?.keys.indexOf(sort.key) ?? -1) : -1,
      descending: sort?.direction === "descending",
      currentRow: rowOf(this.marks.current?.position ?? 0),
      currentColumn: this.column,
      editedRow: element.node.root.travelling ? -1 : rowOf(this.editor?.place.position),
      editedColumn: this.editedColumn,
      dropRow: rowOf(this.drag?.gap),
    };
    this.problems.endDraw();
    if (element.destroyed) return;
    native.showPage(element.id, page);
    noteViewChange(element);
    // Qt answers with another size if a scroll bar has come or gone.
    if (!this.due) rows.afterDraw?.(top, end, this.selection.keys);
    if (!this.due && this.size.rows > 0) reportAtEnd(element, top === lastTop);
  }
}
