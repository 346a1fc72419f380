// What the inspector costs the app, with its page open in Chromium.
import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import type { SetState } from "edifice";
import { attachInspector } from "edifice/inspector";
import { native } from "../core/qt/addon";
import { type App, createApp, rootOf } from "../core/qt/app";
import { drain } from "../core/qt/input";
import { attach } from "../core/tooling";
import { Inspection } from "../inspector/inspection";
import { openInspector, startBrowser } from "../tests/support/browser";
import { alternate, elapsed, type Result } from "./measure";
import { Rows } from "./rows/app";
import { makeItems, type State } from "./rows/steps";

const UPDATES = 300;
const IDLE_MS = 3000;

/** The rows workload at 1,000 rows, and a function that changes every tenth text. */
function openRows(): { app: App; update(): void } {
  const app = createApp(null);
  const items = makeItems(1, 1000);
  let setState: SetState<State>;
  let edition = 0;
  const control = (set: SetState<State>): void => {
    setState = set;
  };
  rootOf(app).render(<Rows styled={false} control={control} />);
  const update = (): void => {
    edition++;
    setState({
      items: items.map((item, index) => (index % 10 ? item : { ...item, text: `${item.text} ${edition % 10}` })),
    });
    drain();
  };
  update();
  return { app, update };
}

async function countIdleWakeUps(): Promise<number> {
  await Bun.sleep(IDLE_MS);
  const before = native.pumpCount();
  await Bun.sleep(IDLE_MS);
  return native.pumpCount() - before;
}

export async function measureRecording(): Promise<Result[]> {
  await using browser = await startBrowser();
  const { app, update } = openRows();
  const timeUpdates = async (): Promise<number> => {
    const start = performance.now();
    for (let count = 0; count < UPDATES; count++) {
      update();
      // The turn in which the server talks to the page.
      await setImmediate();
    }
    return (performance.now() - start) / UPDATES;
  };
  const inspected = async (work: () => Promise<number>): Promise<number> => {
    const inspector = attachInspector(app, { port: 0 });
    const { page, problems } = await openInspector(browser, inspector.url);
    await Bun.sleep(1000);
    const result = await work();
    assert.deepEqual(problems, []);
    await page.context().close();
    inspector.stop();
    await Bun.sleep(500);
    return result;
  };
  const times = await alternate({ ours: () => inspected(timeUpdates), base: timeUpdates }, 11);
  const idle = { base: await countIdleWakeUps(), ours: await inspected(countIdleWakeUps) };
  rootOf(app).unmount();
  return [
    { what: "an update, recorded with the page open", ...times, against: "no inspector", unit: "ms", target: 1.25 },
    {
      what: `${IDLE_MS / 1000} s idle, with the page open`,
      ...idle,
      against: "no inspector",
      unit: "wake-ups",
      target: 0,
    },
  ];
}

export async function measureTravel(): Promise<Result[]> {
  const { app, update } = openRows();
  const inspection = new Inspection(attach(app));
  const stepBack = (): number => {
    const before = native.grab(native.visibleWindows()[0] as number, false);
    update();
    const time = elapsed(() => {
      inspection.travel(inspection.history.entries.at(-2)?.id as number);
      drain();
    });
    assert(before.equals(native.grab(native.visibleWindows()[0] as number, false)), "The past looks different.");
    inspection.travel(null);
    drain();
    return time;
  };
  const times = await alternate({ ours: stepBack, base: () => elapsed(update) }, 21);
  inspection.stop();
  rootOf(app).unmount();
  return [{ what: "one step of time travel", ...times, against: "the commit it undoes", unit: "ms", target: 2 }];
}
