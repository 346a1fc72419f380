// What the mouse does to the rows of a data view.
import type { RawRowPointer } from "../addon/data-view-types";
import { BUTTON_FLAGS, MODIFIER_FLAGS } from "../events/convert";
import type { Instance } from "../instance";
import type { Controller, Selecting } from "./controller";
import { leaveEditor, startEditing } from "./editing";
import { clamp, placeAt } from "./rows";

/** Calls `onActivate` for a row. */
export function activate({ rows, element }: Controller, position: number): void {
  if (rows.branches?.retry(position)) return;
  const args = rows.argumentsAt(position);
  if (args) (element as Instance).emit("onActivate", ...args);
}

export function reorder(view: Controller, from: number, to: number): void {
  if (!view.rows.canReorder || to === from || to >= view.rows.count) return;
  view.moved = placeAt(view.rows, from);
  (view.element as Instance).emit("onReorder", from, to);
}

function selectingWith(modifiers: number): Selecting {
  const ctrl = (modifiers & MODIFIER_FLAGS.Ctrl) !== 0;
  if (modifiers & MODIFIER_FLAGS.Shift) return ctrl ? "add range" : "extend";
  return ctrl ? "toggle" : "replace";
}

function doubleClick(view: Controller, position: number): void {
  const { rows } = view;
  // A label is edited only with F2, as a double click on an item opens it.
  if (rows.columns && startEditing(view, position, view.column)) return;
  rows.branches?.setExpanded(position, !rows.branches.isExpanded(position));
  activate(view, position);
}

function press(view: Controller, { action, row, column, part, button, modifiers }: RawRowPointer): void {
  const { rows, selection } = view;
  const position = view.marks.top + Math.floor(row);
  const selecting = selectingWith(modifiers);
  leaveEditor(view);
  view.drag = undefined;
  view.isBesideRows = position >= rows.count;
  if (view.isBesideRows) {
    if (selection.mode === "multiple" && selecting === "replace") selection.set([]);
    return;
  }
  if (column >= 0) view.column = column;
  const place = placeAt(rows, position);
  const toggle = part === "check" ? rows.toggleAt(position, column) : undefined;
  if (button !== BUTTON_FLAGS.left) {
    // A menu that opens on one of several selected rows is for them all.
    view.moveTo(position, place.key !== undefined && selection.keys.has(place.key) ? "keep" : "replace");
  } else if (part === "arrow" || toggle) {
    view.moveTo(position, "keep");
    if (toggle) toggle();
    else rows.branches?.setExpanded(position, !rows.branches.isExpanded(position));
  } else if (action === "again" && selecting === "replace" && view.marks.current?.position === position) {
    doubleClick(view, position);
  } else {
    view.moveTo(position, selecting);
    if (selecting === "replace") view.drag = { place };
  }
}

function drag(view: Controller, { row }: RawRowPointer): void {
  const { rows, marks, drag } = view;
  if (!drag) return;
  const position = clamp(marks.top + Math.floor(row), 0, rows.count - 1);
  // The row takes the place of the one under the pointer.
  if (rows.canReorder)
    drag.gap = position === drag.place.position ? undefined : position + +(position > drag.place.position);
  else if (position !== marks.current?.position) view.moveTo(position, "extend");
}

function release(view: Controller): void {
  const { place, gap } = view.drag ?? {};
  view.drag = undefined;
  if (place && gap !== undefined) reorder(view, place.position, gap > place.position ? gap - 1 : gap);
}

export function onPointer(view: Controller, pointer: RawRowPointer): void {
  if (pointer.action === "drag") drag(view, pointer);
  else if (pointer.action === "release") release(view);
  else press(view, pointer);
  view.show();
}
