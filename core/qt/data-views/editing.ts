// The editor of a cell or a label.
import { native } from "../addon";
import { show } from "../checks";
import { flushAll } from "../events/edits";
import type { Controller } from "./controller";
import { placeAt } from "./rows";

/** A one-line field holds no more, and would cut off the rest. */
const MAX_EDITED_LENGTH = 32_767;
/** How many rows Tab passes over in search of an editable cell. */
const MAX_SKIPPED_ROWS = 100;

/** Opens the editor on a cell, and returns whether that cell is editable. `typed` replaces its text. */
export function startEditing(view: Controller, position: number, column: number, typed?: string): boolean {
  const { rows, element } = view;
  const [edit, place] = [rows.editAt(position, column), placeAt(rows, position)];
  if (!edit || place.key === undefined) return false;
  const columnKey = rows.columns?.keys[column];
  if (edit.text.length > MAX_EDITED_LENGTH) {
    const cell = `${columnKey === undefined ? "" : `the column ${show(columnKey)} of `}the key ${show(place.key)}`;
    element.report(
      `cannot edit ${cell}: it has ${edit.text.length} characters, and the editor holds ${MAX_EDITED_LENGTH}.`,
    );
    return true;
  }
  const editor = { field: 0, columnKey, firstText: edit.text, place, edit };
  view.editor = editor;
  view.reveal(position);
  view.show();
  if (view.editor !== editor) return true;
  native.revealColumn(element.id, column);
  editor.field = native.openCellEditor(element.id, typed ?? edit.text, typed === undefined, edit.name);
  return true;
}

/** Tells the app of the edit and closes the editor. If the text is no valid value, it stays open and this is false. */
export function commitEdit(view: Controller): boolean {
  const { editor } = view;
  if (!editor) return true;
  const text = native.get<string | undefined>(editor.field, "text") ?? editor.firstText;
  const tellApp = text === editor.firstText ? () => {} : editor.edit.read(text);
  if (!tellApp) {
    native.refuseCellEdit(view.element.id);
    return false;
  }
  view.closeEditor();
  tellApp();
  return true;
}

/** For when the user turns to something else, which an invalid text must not prevent. */
export function leaveEditor(view: Controller): void {
  if (!commitEdit(view)) view.closeEditor();
}

/** Commits, and edits the next editable cell to the right, or with a step of -1 to the left. */
export function editNext(view: Controller, step: 1 | -1): void {
  if (!commitEdit(view)) return;
  // The edit may move its row, or change the next cell.
  flushAll();
  const { columnCount, rows } = view;
  const start = view.marks.current?.position ?? 0;
  for (let cell = start * columnCount + view.column + step; !view.element.destroyed; cell += step) {
    const [position, column] = [Math.floor(cell / columnCount), cell % columnCount];
    if (!(position >= 0 && position < rows.count) || Math.abs(position - start) > MAX_SKIPPED_ROWS) return;
    if (!rows.editAt(position, column)) continue;
    view.column = column;
    if (position !== start) view.moveTo(position, "replace");
    startEditing(view, position, column);
    return;
  }
}
