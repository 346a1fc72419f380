// What must cost the same however large the app is.
import assert from "node:assert/strict";
import { type JSX, Label, type SetState, useState, VBoxView, VirtualList, VScrollView, Window } from "edifice";
import { native } from "../core/qt/addon";
import { createApp, rootOf } from "../core/qt/app";
import { drain, wheel } from "../core/qt/input";
import { instanceAt, textOf, windowsOf } from "../core/qt/probe";
import type { Root } from "../core/reconciler/root";
import { alternate, elapsed, type Result } from "./measure";

const UPDATES = 2000;
const NOTCHES = 50;
const LEAVES_IN_A_GROUP = 100;

export function mount(element: JSX.Element): Root {
  const root = rootOf(createApp(null));
  assert(root.render(element));
  drain();
  return root;
}

/** Returns a function that times the reconciler's share of an update to one leaf, in microseconds. */
function prepareLeaves(count: number): [time: () => number, root: Root] {
  let setOne: SetState<number>;
  let [renders, hostTime] = [0, 0];
  function Leaf({ index }: { index: number }): JSX.Element {
    const [value, setValue] = useState(0);
    if (index === count / 2) setOne = setValue;
    renders++;
    return <Label text={value} />;
  }
  const groups = Map.groupBy(Array(count).keys(), (index) => Math.floor(index / LEAVES_IN_A_GROUP));
  const root = mount(
    <VScrollView>
      {[...groups].map(([group, indexes]) => (
        <VBoxView key={group}>
          {indexes.map((index) => (
            <Leaf key={index} index={index} />
          ))}
        </VBoxView>
      ))}
    </VScrollView>,
  );
  root.observe({
    onCommit: (commit) => {
      hostTime += commit.hostTime;
    },
  });
  const time = (): number => {
    renders = hostTime = 0;
    const total = elapsed(() => {
      for (let update = 0; update < UPDATES; update++) {
        setOne((value) => value + 1);
        root.flush();
      }
    });
    assert.equal(renders, UPDATES);
    return ((total - hostTime) / UPDATES) * 1000;
  };
  return [time, root];
}

export async function measureLeaf(): Promise<Result[]> {
  const [[ours, large], [base, small]] = [prepareLeaves(10_000), prepareLeaves(100)];
  const times = await alternate({ ours, base }, 11);
  for (const root of [large, small]) root.unmount();
  return [
    { what: "one leaf's state among 10,000 components", ...times, against: "among 100", unit: "µs", target: 1.5 },
  ];
}

function timeVirtualList(count: number, step: "mount" | "scroll"): number {
  const list = (
    <Window sizeOpen={[600, 800]}>
      <VirtualList
        count={count}
        rowHeight={20}
        renderRow={(index) => <Label text={`Row ${String(index).padStart(7, "0")}`} />}
      />
    </Window>
  );
  let root!: Root;
  const mounting = elapsed(() => {
    root = mount(list);
  });
  const window = windowsOf(root)[0];
  assert(window && native.widgetCount() < 100);
  const scrolling = elapsed(() => {
    for (let notch = 0; notch < NOTCHES; notch++) wheel({ window: window.id, x: 100, y: 100 }, 0, 60);
  });
  assert.equal(textOf(instanceAt(window, 10, 10) ?? window), `Row 0000${NOTCHES * 3}`);
  root.unmount();
  drain();
  return step === "mount" ? mounting : scrolling / NOTCHES;
}

export async function measureVirtualList(): Promise<Result[]> {
  const results: Result[] = [];
  for (const step of ["mount", "scroll"] as const) {
    const times = await alternate(
      { ours: () => timeVirtualList(1_000_000, step), base: () => timeVirtualList(1000, step) },
      11,
    );
    results.push({ what: `VirtualList of 1,000,000: ${step}`, ...times, against: "of 1,000", unit: "ms", target: 1.2 });
  }
  return results;
}
