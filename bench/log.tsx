// A line added to a log must cost the same however long the log is.
import assert from "node:assert/strict";
import { type JSX, type SetState, TextInputMultiline, useState, Window } from "edifice";
import { native } from "../core/qt/addon";
import { watchRepaints } from "../core/qt/events/dispatch";
import { drain } from "../core/qt/input";
import { windowsOf } from "../core/qt/probe";
import { alternate, elapsed, type Result } from "./measure";
import { mount } from "./scaling";

const LINES_IN_A_ROUND = 20;

const lineAt = (index: number): string => `${String(index).padStart(7, "0")} copied a file to the target folder\n`;

/** Milliseconds from the update to the painted window, for each line added to a log whose reader is at its end. */
function timeLog(length: number, dropsOldest: boolean): number {
  const initial = Array.from({ length }, (_, index) => lineAt(index)).join("");
  let setText: SetState<string>;
  function Log(): JSX.Element {
    const [text, set] = useState(initial);
    setText = set;
    return <TextInputMultiline readOnly text={text} />;
  }
  const root = mount(
    <Window sizeOpen={[600, 400]}>
      <Log />
    </Window>,
  );
  const log = windowsOf(root)[0]?.placed[0]?.id ?? 0;
  native.moveCaretToEnd(log);
  let [next, paints] = [length, 0];
  const addLine = (): void => {
    const line = lineAt(next++);
    setText((text) => (dropsOldest ? text.slice(text.indexOf("\n") + 1) : text) + line);
    drain();
  };
  // The first line ends Qt's layout of the initial text.
  addLine();
  const stopCounting = watchRepaints(() => paints++);
  const time = elapsed(() => {
    for (let line = 0; line < LINES_IN_A_ROUND; line++) addLine();
  });
  stopCounting();
  const bar = native.part(log, "verticalScrollBar");
  assert(paints >= LINES_IN_A_ROUND && native.get(bar, "value") === native.get(bar, "maximum"));
  const shown = native.editedText(log) ?? "";
  assert(shown.startsWith(lineAt(dropsOldest ? next - length : 0)) && shown.endsWith(lineAt(next - 1)));
  root.unmount();
  drain();
  return time / LINES_IN_A_ROUND;
}

export async function measureLog(): Promise<Result[]> {
  const results: Result[] = [];
  for (const dropsOldest of [false, true]) {
    const times = await alternate({ ours: () => timeLog(20_000, dropsOldest), base: () => timeLog(200, dropsOldest) });
    const what = `log of 20,000 lines: ${dropsOldest ? "add one, drop one" : "add one"}`;
    results.push({ what, ...times, against: "of 200", unit: "ms", target: 2 });
  }
  return results;
}
