// Reads back a list in which each row is a widget.
import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { native } from "../../core/qt/addon";
import type { Id } from "../../core/qt/addon/types";
import type { Item, State } from "./steps";

export const theWindow = (): Id => native.visibleWindows()[0] as Id;

function descendant(id: Id, className: string): Id | undefined {
  if (native.inherits(id, className)) return id;
  for (const child of native.childWidgets(id)) {
    const found = descendant(child, className);
    if (found) return found;
  }
  return undefined;
}

/** The colour of one pixel of a widget. */
export function colorAt(widget: Id, x: number, y: number): string {
  const { data, width } = PNG.sync.read(native.grab(widget, false));
  return `#${data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3).toString("hex")}`;
}

const scrollArea = (): Id => descendant(theWindow(), "QScrollArea") as Id;

function rowWidgets(): Id[] {
  const viewport = native.childWidgets(scrollArea())[0] as Id;
  return native.childWidgets(native.childWidgets(viewport)[0] as Id);
}

/** Reads every row back from Qt. It makes little garbage, which would be collected in the next step's time. */
function verify({ items }: State): void {
  const rows = rowWidgets();
  assert.equal(rows.length, items.length);
  let bottom = 0;
  rows.forEach((row, index) => {
    const { id, text } = items[index] as Item;
    const [first = 0, second = 0, button = 0, ...more] = native.childWidgets(row);
    const reads = (cell: Id, expected: string): boolean => native.get(cell, "text") === expected;
    const height = native.get<number>(row, "height");
    const isRight = reads(first, String(id)) && reads(second, text) && reads(button, "Remove") && more.length === 0;
    const isInPlace = native.get(row, "visible") && height >= 15 && native.get(row, "y") === bottom;
    if (!isRight || !isInPlace) assert.fail(`Row ${index} is wrong, or out of place.`);
    bottom += height;
  });
}

function settleIn(): () => void {
  const button = native.childWidgets(rowWidgets()[20] as Id)[2] as Id;
  const bar = native.part(scrollArea(), "verticalScrollBar");
  native.call(button, "setFocus");
  native.set(bar, "value", 300);
  return () => assert.deepEqual([native.get(button, "focus"), native.get(bar, "value")], [true, 300]);
}

export const widgetRows = {
  verify,
  settleIn,
  colorOf: (index: number): string => colorAt(rowWidgets()[index] as Id, 100, 0),
};
