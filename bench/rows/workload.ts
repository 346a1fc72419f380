// The rows workload for anything declarative on Qt. A subject is a process: for each row count on its input it runs one
// round, and prints a line of "step milliseconds" for each step and then "done".
import assert from "node:assert/strict";
import { native } from "../../core/qt/addon";
import { drain } from "../../core/qt/input";
import { append, PLAIN_STEPS, SELECTED_COLOR, SELECTED_ROW, STYLED_COLOR, type State, type Step } from "./steps";
import { theWindow, widgetRows } from "./widget-rows";

/** A window with an empty list. */
export interface List {
  setState(state: State): void;
  unmount(): void;
}

/** How to read a list back from Qt. */
export interface Reader {
  verify(state: State): void;
  /** The colour behind a row that is in view. */
  colorOf(index: number): string;
  /** Scrolls, and gives something the focus. Returns a check that both are still so. */
  settleIn(): () => void;
}

interface Round {
  list: List;
  reader: Reader;
  count: number;
}

const EMPTY: State = { items: [] };

/** Times a change, from working out the new state until Qt has laid out, painted and deleted. */
function time({ list, reader, count }: Round, name: string, step: Step, before: State): State {
  const start = performance.now();
  const state = step(before, count);
  list.setState(state);
  drain();
  const elapsed = performance.now() - start;
  reader.verify(state);
  console.log(name, elapsed);
  return state;
}

/** Runs the first `length` of the plain steps. */
export function runPlainSteps(round: Round, length?: number): void {
  let state = EMPTY;
  for (const [name, step] of Object.entries(PLAIN_STEPS).slice(0, length)) {
    state = time(round, name, step, state);
    if (name === "select") assert.equal(round.reader.colorOf(SELECTED_ROW), SELECTED_COLOR);
  }
}

function runAppend(round: Round): void {
  const state = PLAIN_STEPS.create(EMPTY, round.count);
  round.list.setState(state);
  drain();
  const checkPlace = round.reader.settleIn();
  drain();
  time(round, "append", append, state);
  checkPlace();
}

function runStyled(round: Round): void {
  time(round, "styled", PLAIN_STEPS.create, EMPTY);
  assert.equal(round.reader.colorOf(SELECTED_ROW), STYLED_COLOR);
}

export async function serveRounds(
  open: (styled: boolean) => List,
  { reader = widgetRows, parts = [runPlainSteps, runAppend, runStyled] } = {},
): Promise<void> {
  for await (const line of console) {
    if (!line) break;
    for (const run of parts) {
      const list = open(run === runStyled);
      drain();
      native.activate(theWindow());
      drain();
      run({ list, reader, count: Number(line) });
      list.unmount();
      drain();
    }
    console.log("done");
  }
  process.exit(0);
}
