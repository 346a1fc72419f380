// The rows workload for anything declarative. A subject is a process: for each row count on its input it runs one
// round, and prints a line of "step milliseconds" for each step and then "done".
import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { native } from "../../core/qt/addon";
import type { Id } from "../../core/qt/addon/types";
import { drain } from "../../core/qt/input";

export interface Item {
  readonly id: number;
  readonly text: string;
}

export interface State {
  readonly items: readonly Item[];
  readonly selected?: number;
}

/** A window with an empty list. */
export interface List {
  setState(state: State): void;
  unmount(): void;
}

export const SELECTED_COLOR = "#ffd54f";
export const STYLED_COLOR = "#eef2ff";

function descendant(id: Id, className: string): Id | undefined {
  if (native.inherits(id, className)) return id;
  for (const child of native.childWidgets(id)) {
    const found = descendant(child, className);
    if (found) return found;
  }
  return undefined;
}

const theWindow = (): Id => native.visibleWindows()[0] as Id;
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

function colorOf(index: number): string {
  const { data } = PNG.sync.read(native.grab(rowWidgets()[index] as Id, false));
  return `#${data.subarray(400, 403).toString("hex")}`;
}

export const makeItems = (first: number, count: number): Item[] =>
  Array.from({ length: count }, (_, index) => ({ id: first + index, text: `Row ${first + index}` }));

/** Times a change, from working out the new state until Qt has laid out, painted and deleted. */
function time(step: string, list: List, next: () => State): State {
  const start = performance.now();
  const state = next();
  list.setState(state);
  drain();
  const elapsed = performance.now() - start;
  verify(state);
  console.log(step, elapsed);
  return state;
}

export function runFirstSteps(list: List, count: number): State {
  const created = time("create", list, () => ({ items: makeItems(1, count) }));
  const { items } = time("update", list, () => ({
    items: created.items.map((item, index) => (index % 10 ? item : { ...item, text: `${item.text} !!!` })),
  }));
  const state = time("select", list, () => ({ items, selected: items[5]?.id }));
  assert.equal(colorOf(5), SELECTED_COLOR);
  return state;
}

function runPlainSteps(list: List, count: number): void {
  const { items, selected } = runFirstSteps(list, count);
  const swapped = time("swap", list, () => ({
    selected,
    items: items.with(1, items.at(-2) as Item).with(-2, items[1] as Item),
  }));
  time("remove", list, () => ({ selected, items: swapped.items.toSpliced(3, 1) }));
  time("clear", list, () => ({ items: [] }));
}

function runAppend(list: List, count: number): void {
  const items = makeItems(1, count);
  list.setState({ items });
  drain();
  const button = native.childWidgets(rowWidgets()[20] as Id)[2] as Id;
  const bar = native.part(scrollArea(), "verticalScrollBar");
  native.call(button, "setFocus");
  native.set(bar, "value", 300);
  drain();
  time("append", list, () => ({ items: [...items, ...makeItems(count + 1, count)] }));
  assert.deepEqual([native.get(button, "focus"), native.get(bar, "value")], [true, 300]);
}

function runStyled(list: List, count: number): void {
  time("styled", list, () => ({ items: makeItems(1, count) }));
  assert.equal(colorOf(5), STYLED_COLOR);
}

export async function serveRounds(
  open: (styled: boolean) => List,
  parts: ((list: List, count: number) => unknown)[] = [runPlainSteps, runAppend, runStyled],
): Promise<void> {
  for await (const line of console) {
    if (!line) break;
    for (const run of parts) {
      const list = open(run === runStyled);
      drain();
      native.activate(theWindow());
      drain();
      run(list, Number(line));
      list.unmount();
      drain();
    }
    console.log("done");
  }
  process.exit(0);
}
