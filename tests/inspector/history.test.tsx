import { heapStats } from "bun:jsc";
import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { Button, type Children, Label, type SetState, useState, VScrollView, Window } from "edifice";
import { screen, user } from "edifice/testing";
import { native } from "../../core/qt/addon";
import { settle } from "../../core/qt/input";
import { present, walk } from "../../core/tooling";
import { HISTORY_BYTES, HISTORY_ENTRIES } from "../../inspector/limits";
import { CLI_TIMEOUT, cleanUp, createProject, startDev, until } from "../support/cli";
import { clientOf, connect, inspect, stopAll } from "./harness";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);
afterEach(cleanUp);

/** An app of one state, which the test sets as a timer would. */
async function holding<State>(initial: State, describe: (state: State) => string) {
  let setter: SetState<State>;
  function Ticker() {
    const [state, setState] = useState(initial);
    setter = setState;
    return <Label testId="shown">{describe(state)}</Label>;
  }
  function Clicks() {
    const [clicks, setClicks] = useState(0);
    return <Button testId="clicks" title={clicks} onClick={() => setClicks(clicks + 1)} />;
  }
  const app = await inspect([<Ticker key="ticker" />, <Clicks key="clicks" />]);
  const update = async (times: number, next: (state: State) => State) => {
    for (let i = 0; i < times; i++) {
      setter(next);
      app.root.flush();
      if (i % 100 === 0) await settle();
    }
  };
  const shownAt = async (id: number | null | undefined) => {
    await app.api.travel(id);
    return (await app.api.texts()).join(" ");
  };
  return { ...app, update, shownAt };
}

function memoryInUse() {
  Bun.gc(true);
  return heapStats().heapSize;
}

test("history keeps the mount, a click and the newest entries, and each is still right", async () => {
  const { api, update, shownAt } = await holding(0, String);
  await api.click("clicks");
  await update(2500, (n) => n + 1);
  const { entries, dropped } = await api.history();
  expect([entries.length, dropped]).toEqual([HISTORY_ENTRIES, 2502 - HISTORY_ENTRIES]);
  const shown = [];
  for (const id of [entries[0]?.id, entries[2]?.id, entries[1]?.id, entries[0]?.id, entries.at(-2)?.id, null])
    shown.push(await shownAt(id));
  expect(shown).toEqual(["0 0", "1503 1", "0 1", "0 0", "2499 1", "2500 1"]);
  expect(await api.refusal("/api/travel", "POST", { to: 3 })).toBe("404 The history has no entry 3.");
});

test("with no run to shorten, the oldest entries go", async () => {
  const { api, root, shownAt } = await holding(0, String);
  const { id } = await api.find("Ticker");
  const ticker = walk(root.top, present).find(([node]) => node.id === id)[0];
  for (let value = 1; value <= 1200; value++) {
    root.run({ kind: "event", name: "onClick" }, () => ticker.current.hooks[0].set(value));
    root.flush();
  }
  const ids = await api.ids();
  expect([ids.length, await shownAt(ids[1]), await shownAt(ids[0])]).toEqual([HISTORY_ENTRIES, "202 0", "0 0"]);
});

test("10,000 updates to a part of 1 MB of state share the rest, and a page is sent little", async () => {
  const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, text: `${id}`.padEnd(100, "x") }));
  const { api, update, inspector } = await holding({ rows, count: 0 }, ({ count }) => `${count}`);
  const page = await connect(inspector);
  await page.look({ selected: (await api.find("Ticker")).id, open: { "hook:0": 100 } });
  const before = memoryInUse();
  await update(10_000, (state) => ({ ...state, count: state.count + 1 }));
  await until(() => page.of("update").findLast(({ tree }) => tree)?.tree?.rows[0]?.text === "10000");
  const sizes = page.messages.splice(0).map((message) => JSON.stringify(message).length);
  expect(Math.max(...sizes)).toBeLessThan(200_000);
  expect(memoryInUse() - before).toBeLessThan(15 * 2 ** 20);
  expect(await api.ids()).toHaveLength(HISTORY_ENTRIES);
});

test.each<[string, (n: number) => unknown]>([
  ["bytes", (n) => new Uint8Array(2 ** 20).fill(n)],
  ["text", (n) => Buffer.alloc(2 ** 20, `${n}`).toString()],
  ["rows", (n) => Array.from({ length: 20_000 }, (_, id) => ({ id, n }))],
])("when each update brings a new megabyte of %s, history is bounded by memory", async (_, make) => {
  const { api, update, shownAt } = await holding({ n: 0, data: make(0) }, ({ n }) => `${n}`);
  const before = memoryInUse();
  await update(300, ({ n }) => ({ n: n + 1, data: make(n + 1) }));
  const { entries, bytes } = await api.history();
  expect(bytes).toBeWithin(HISTORY_BYTES * 0.9, HISTORY_BYTES + 1);
  expect(memoryInUse() - before).toBeLessThan(HISTORY_BYTES * 1.5);
  expect(await shownAt(entries[1]?.id)).toBe(`${302 - entries.length} 0`);
});

test.each(["an element", "a component"])(
  "a long list in %s that renders again and again stays in bounds",
  async (holder) => {
    const Row = (_: { index: number; chosen: boolean }) => null;
    const Card = ({ children }: { children: Children }) => children;
    const Holder = holder === "an element" ? VScrollView : Card;
    let choose: SetState<number>;
    function List() {
      const [chosen, setChosen] = useState(0);
      choose = setChosen;
      return (
        <Holder>
          {Array.from({ length: 3000 }, (_, i) => (
            <Row key={i} index={i} chosen={i === chosen} />
          ))}
        </Holder>
      );
    }
    const { api, root } = await inspect(<List />);
    const before = memoryInUse();
    for (let i = 1; i <= HISTORY_ENTRIES; i++) {
      choose(i);
      root.flush();
    }
    expect(memoryInUse() - before).toBeLessThan(holder === "an element" ? 10 * 2 ** 20 : HISTORY_BYTES * 1.5);
    expect((await api.ids()).length).toBeGreaterThan(50);
  },
);

test("the entry on show is never dropped, history stays bounded meanwhile, and no update is lost", async () => {
  const { api, update, shownAt } = await holding(0, String);
  await update(5, (n) => n + 1);
  const id = (await api.ids())[2];
  await api.travel(id);
  await update(3000, (n) => n + 1);
  expect(await api.history()).toMatchObject({ current: id, entries: { length: HISTORY_ENTRIES } });
  expect([await shownAt(id), await shownAt(null)]).toEqual(["2 0", "3005 0"]);
});

test("rows that come and go while the window stays in the past are not kept", async () => {
  const Row = () => null;
  let setRound: SetState<number>;
  function Churn() {
    const [round, set] = useState(0);
    setRound = set;
    return Array.from({ length: 200 }, (_, i) => <Row key={`${round} ${i}`} />);
  }
  const { api, root } = await inspect(<Churn />);
  await api.travel((await api.ids())[0]);
  const churn = () => {
    for (let i = 0; i < 1000; i++) {
      setRound((round) => round + 1);
      root.flush();
    }
    return memoryInUse();
  };
  const full = churn();
  expect(churn() - full).toBeLessThan(5 * 2 ** 20);
});

test("a muted component makes no entries, and still travels with those of others", async () => {
  const { api, update, shownAt } = await holding(0, String);
  await api.json("/api/mute", "POST", { component: "Ticker", muted: true });
  for (let round = 0; round < 2; round++) {
    await update(1500, (n) => n + 1);
    await api.click("clicks");
  }
  await update(7, (n) => n + 1);
  const [mount, first, second, ...others] = await api.ids();
  expect([await shownAt(first), await shownAt(mount), await shownAt(second), await shownAt(null), others]).toEqual([
    "1500 1",
    "0 0",
    "3000 2",
    "3007 2",
    [],
  ]);
  await api.json("/api/mute", "POST", { component: "Ticker", muted: false });
  await update(1, (n) => n + 1);
  expect(await api.ids()).toHaveLength(4);
});

test("a list is scrolled as it was after a visit to a time when it was short", async () => {
  function List() {
    const [count, setCount] = useState(1);
    return (
      <Window sizeOpen={[200, 200]}>
        <Button title="Fill" onClick={() => setCount(100)} />
        <VScrollView testId="list">{Array.from({ length: count }, (_, i) => `Row ${i}`)}</VScrollView>
      </Window>
    );
  }
  const { api, widgets } = await inspect(<List />);
  await api.click("Fill");
  await user.wheel(screen.getByTestId("list"), { deltaY: 600 });
  expect(screen.getByText("Row 0").rect.y).toBeLessThan(-100);
  const [scrolled, count] = [widgets(), native.widgetCount()];
  await api.travel((await api.ids())[0]);
  await settle();
  await api.travel(null);
  await settle();
  expect([widgets(), native.widgetCount()]).toEqual([scrolled, count]);
});

const COUNTER = `import { Button, Window, useState } from "edifice";
export default function Counter() {
  const [count, setCount] = useState(0);
  return <Window title="Counter"><Button testId="add" title={"Old " + count} onClick={() => setCount(count + 1)} /></Window>;
}`;

test("history survives a reload, and resuming an entry of the old code runs the new", async () => {
  const project = createProject({ "app.tsx": COUNTER });
  const api = clientOf((await startDev(project)).inspector);
  for (let i = 0; i < 2; i++) await api.click("add");
  const ids = await api.ids();
  project.edit("app.tsx", "Old", "New");
  await api.find("New 2");
  expect(await api.ids()).toEqual(ids);
  await api.travel(ids[1]);
  expect((await api.find("add")).text).toBe("Old 1");
  await api.json("/api/resume", "POST");
  await api.click("New 1");
  expect((await api.find("add")).text).toBe("New 2");
  expect(JSON.parse(await api.exported()).entries).toHaveLength(3);
});

test("after a reload that changes the hooks, names are the new ones, and a session has what still opens", async () => {
  const project = createProject({ "app.tsx": COUNTER });
  const api = clientOf((await startDev(project)).inspector);
  for (let i = 0; i < 3; i++) await api.click("add");
  project.edit("app.tsx", "  const [count", '  const [mood] = useState("fine");\n\n\n  const [count');
  await api.click("Old 0");
  const { hooks } = await api.json<{ hooks: { name: string }[] }>(`/api/nodes/${(await api.nodes())[0]?.id}`);
  expect(hooks.map(({ name }) => name)).toEqual(["mood", "count"]);
  expect((await api.history()).entries.slice(1).map(({ changes }) => changes[0]?.name)).toEqual(Array(4).fill("count"));
  const session = await api.exported();
  expect(JSON.parse(session)).toMatchObject({ omitted: 4, entries: { length: 1 } });
  const fresh = clientOf((await startDev(project)).inspector);
  expect((await fresh.importSession(session)).status).toBe(200);
  expect((await fresh.find("add")).text).toBe("Old 1");
});
