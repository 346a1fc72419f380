// What the theme adds to the time that it takes to create rows.
import assert from "node:assert/strict";
import { type JSX, type SetState, useTheme } from "edifice";
import { native } from "../core/qt/addon";
import { drain } from "../core/qt/input";
import { isThemed } from "../core/qt/palette";
import { alternate, elapsed, type Result } from "./measure";
import { Rows } from "./rows/app";
import { makeItems, type State } from "./rows/steps";
import { mount } from "./scaling";

const ROWS = 1000;
const WIDGETS_IN_A_ROW = 4;
const ROUNDS = 21;

function Theme(): null {
  useTheme();
  return null;
}

function timeRows(themed: boolean): number {
  let setState: SetState<State>;
  const control = (set: SetState<State>): void => {
    setState = set;
  };
  const app: JSX.Element = (
    <>
      {themed && <Theme />}
      <Rows styled={false} control={control} />
    </>
  );
  const root = mount(app);
  const before = native.widgetCount();
  const time = elapsed(() => {
    setState({ items: makeItems(1, ROWS) });
    root.flush();
    drain();
  });
  assert.deepEqual([isThemed(), native.widgetCount() - before], [themed, ROWS * WIDGETS_IN_A_ROW]);
  root.unmount();
  drain();
  return time;
}

export async function measureTheme(): Promise<Result[]> {
  const { ours, base } = await alternate({ ours: () => timeRows(true), base: () => timeRows(false) }, ROUNDS);
  return [{ what: "1,000 rows: create, with the theme", ours, base, against: "without", unit: "ms", target: 1.15 }];
}
