// What the keys do in a data view. Each function returns whether it took the key.
import { native } from "../addon";
import { type Fields, type RawKey, toKey } from "../events/convert";
import type { KeyEvent } from "../events/types";
import type { Instance } from "../instance";
import type { Controller, Selecting } from "./controller";
import { toTabSeparated } from "./copy";
import { commitEdit, editNext, startEditing } from "./editing";
import { activate, reorder } from "./pointer";
import { clamp } from "./rows";

type Press = Fields<KeyEvent>;

/** Milliseconds after which typing starts a new search. */
const TYPING_PAUSE = 1000;
const RESIZE_STEP = 10;

const currentOf = (view: Controller): number => view.marks.current?.position ?? 0;

function goTo(view: Controller, position: number, selecting: Selecting = "replace"): true {
  view.moveTo(position, selecting);
  view.reveal(currentOf(view));
  return true;
}

function goToColumn(view: Controller, column: number): true {
  view.column = clamp(column, 0, view.columnCount - 1);
  native.revealColumn(view.element.id, view.column);
  return true;
}

function inEditor(view: Controller, { key, shiftKey }: Press): boolean {
  if (key === "Escape") view.closeEditor();
  else if (key === "Enter") commitEdit(view);
  else if (key === "Tab") editNext(view, shiftKey ? -1 : 1);
  else if (key !== "ArrowUp" && key !== "ArrowDown") return false;
  else if (commitEdit(view)) goTo(view, currentOf(view) + (key === "ArrowUp" ? -1 : 1));
  return true;
}

function moveVertically(view: Controller, { key, shiftKey, ctrlKey }: Press): boolean {
  const { pageSize, rows, selection, marks } = view;
  const steps = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -pageSize,
    PageDown: pageSize,
    Home: -rows.count,
    End: rows.count,
  };
  if (!Object.hasOwn(steps, key)) return false;
  const step = steps[key as keyof typeof steps];
  // The first press selects the first row, which so far has only had the focus.
  const isFirst = !marks.current && key === "ArrowDown" && selection.mode !== "none" && !shiftKey;
  const leavesSelection = ctrlKey && key !== "Home" && key !== "End";
  const selecting = shiftKey ? "extend" : leavesSelection ? "keep" : "replace";
  if (!marks.current) view.moveTo(0, "keep");
  return goTo(view, isFirst ? 0 : currentOf(view) + step, selecting);
}

function moveSideways(view: Controller, { key }: Press): boolean {
  if (key !== "ArrowLeft" && key !== "ArrowRight") return false;
  const { branches, columns } = view.rows;
  const [position, inwards] = [currentOf(view), key === "ArrowRight"];
  if (columns) return goToColumn(view, view.column + (inwards ? 1 : -1));
  if (!branches) return false;
  if (branches.isExpanded(position) === !inwards) branches.setExpanded(position, inwards);
  else if (inwards && branches.parentOf(position + 1) === position) goTo(view, position + 1);
  else if (!inwards && branches.parentOf(position) >= 0) goTo(view, branches.parentOf(position));
  return true;
}

function withAlt(view: Controller, { key }: Press): boolean {
  const { rows } = view;
  if ((key === "ArrowLeft" || key === "ArrowRight") && rows.columns) {
    rows.columns.resizeBy(view.column, key === "ArrowLeft" ? -RESIZE_STEP : RESIZE_STEP);
    return true;
  }
  if ((key !== "ArrowUp" && key !== "ArrowDown") || !rows.canReorder) return false;
  const from = currentOf(view);
  const to = clamp(from + (key === "ArrowUp" ? -1 : 1), 0, rows.count - 1);
  view.moveTo(from, "keep");
  view.reveal(to);
  reorder(view, from, to);
  return true;
}

function withCtrl(view: Controller, { key }: Press): boolean {
  const { rows, selection } = view;
  if (key === "a" && selection.mode === "multiple") selection.setRange(0, rows.count - 1, false);
  else if (key === " ") goTo(view, currentOf(view), "toggle");
  else if (key === "Enter" && rows.columns) rows.columns.sortBy(view.column);
  else if (key !== "c" && key !== "Insert") return false;
  else {
    const copied = rows.copy(selection.keys);
    if (copied.length > 0) native.copyRows(toTabSeparated(copied));
  }
  return true;
}

/** Goes to the next row whose text starts with what has been typed. Paged rows are searched only within the view. */
function findByTyping(view: Controller, character: string): true {
  const { rows, marks } = view;
  const time = performance.now();
  const text = (time - view.typed.time < TYPING_PAUSE ? view.typed.text : "") + character.toLowerCase();
  view.typed = { text, time };
  // The same letter again goes on to the next row that starts with it.
  const isOneLetter = [...text].every((each) => each === character.toLowerCase());
  const sought = isOneLetter ? character.toLowerCase() : text;
  const [first, count] = rows.isPaged ? [marks.top, marks.inView.length] : [0, rows.count];
  const start = clamp(currentOf(view) - first, 0, count) + (isOneLetter && marks.current ? 1 : 0);
  for (let step = 0; step < count; step++) {
    const position = first + ((start + step) % count);
    if (rows.textAt(position, view.column).slice(0, sought.length).toLowerCase() === sought)
      return goTo(view, position);
  }
  return true;
}

function pressSpace(view: Controller, { shiftKey }: Press): true {
  if (view.typed.text && performance.now() - view.typed.time < TYPING_PAUSE) return findByTyping(view, " ");
  const toggle = view.rows.toggleAt(currentOf(view), view.column);
  goTo(view, currentOf(view), toggle ? "keep" : shiftKey ? "extend" : "replace");
  toggle?.();
  return true;
}

function edit(view: Controller, typed?: string): boolean {
  if (!view.marks.current) view.moveTo(0, "keep");
  return startEditing(view, currentOf(view), view.column, typed);
}

function act(view: Controller, press: Press): boolean {
  const { key, text } = press;
  const isTable = view.rows.columns !== undefined;
  if (key === " ") return pressSpace(view, press);
  if (key === "F2") return edit(view);
  if (text)
    return (isTable && view.rows.editAt(currentOf(view), view.column) && edit(view, text)) || findByTyping(view, text);
  if (key === "Escape" && view.drag) {
    view.drag = undefined;
    return true;
  }
  if (key !== "Enter") return false;
  if (!isTable || (view.element as Instance).props.onActivate || !edit(view)) activate(view, currentOf(view));
  return true;
}

function outsideEditor(view: Controller, press: Press): boolean {
  if (view.rows.count === 0 || press.metaKey) return false;
  if (!press.text) view.typed = { text: "", time: 0 };
  // Windows reports AltGr as Ctrl and Alt.
  if (press.altKey) return press.ctrlKey ? press.text !== "" && act(view, press) : withAlt(view, press);
  return moveVertically(view, press) || moveSideways(view, press) || (press.ctrlKey ? withCtrl : act)(view, press);
}

export function onKey(view: Controller, raw: RawKey): boolean {
  view.isBesideRows = false;
  const taken = (view.editor ? inEditor : outsideEditor)(view, toKey(raw));
  if (taken) view.show();
  return taken;
}
