import { afterEach, expect, setDefaultTimeout, spyOn, test } from "bun:test";
import { Button, Label, useState, Window } from "edifice";
import * as fc from "fast-check";
import { native } from "../../core/qt/addon";
import { click, mouse, press, settle } from "../../core/qt/input";
import { instances } from "../../core/qt/instance";
import { MESSAGE_BYTES, PAGES } from "../../inspector/limits";
import { check, PROPERTY_TIMEOUT } from "../properties/settings";
import { until } from "../support/cli";
import { Board, Journal } from "./board";
import { connect, inspect, stopAll } from "./harness";

setDefaultTimeout(PROPERTY_TIMEOUT);
afterEach(stopAll);

function Counter() {
  const [count, setCount] = useState(0);
  return (
    <Window sizeOpen={[200, 160]}>
      <Label testId="count">Count {count}</Label>
      <Label>Still</Label>
      <Button testId="add" title="Add" onClick={() => setCount(count + 1)} />
    </Window>
  );
}

type Page = Awaited<ReturnType<typeof connect>>;
const rowsSentTo = (page: Page) => page.of("update").flatMap(({ tree }) => tree?.rows ?? []);
const widget = (testId: string) => [...instances.values()].find(({ props }) => props.testId === testId) as never;

/** Waits for a stretch with no pump and no message. Anything that polls would never leave one. */
function untilIdle(page: Page) {
  return until(async () => {
    const [pumps, messages] = [native.pumpCount(), page.messages.length];
    await Bun.sleep(1200);
    return native.pumpCount() === pumps && page.messages.length === messages;
  });
}

test("a page gets the whole tree once, and then only what changes", async () => {
  const { api, inspector } = await inspect(<Counter />);
  const page = await connect(inspector);
  await until(() => rowsSentTo(page).length === 6);
  page.messages.length = 0;
  await api.click("add");
  await until(() => rowsSentTo(page).length > 0);
  expect(rowsSentTo(page)).toMatchObject([{ name: "Label", text: "Count 1" }]);
  expect(page.of("update").flatMap(({ history }) => history?.added ?? [])).toMatchObject([
    { headline: "count: 0 → 1" },
  ]);
});

test("pictures go only to a page that looks, only on a change, and at idle Qt is not woken", async () => {
  const { api, inspector } = await inspect(<Counter />);
  const [looking, away] = [await connect(inspector), await connect(inspector)];
  await looking.look({ pictures: true, selected: (await api.find("add")).id });
  await until(() => looking.of("pictures").length > 0);
  await untilIdle(looking);
  expect(looking.of("pictures")).toHaveLength(1);
  await api.click("add");
  const latest = (await api.screenshot()).toBase64();
  await until(() => looking.of("pictures").at(-1)?.pictures[0]?.png === latest);
  await untilIdle(looking);
  expect(away.of("pictures")).toEqual([]);
});

test("a page that stalls is sent nothing more and holds up nobody, and catches up in one message", async () => {
  const { api, inspector } = await inspect(<Counter />);
  const [stalled, lively] = [await connect(inspector, { stalls: true }), await connect(inspector)];
  await stalled.look({ pictures: true });
  await until(() => stalled.of("update").length > 0 && stalled.of("pictures").length > 0);
  for (let i = 0; i < 50; i++) await api.click("add");
  await until(() => rowsSentTo(lively).at(-1)?.text === "Count 50");
  expect([stalled.of("update").length, stalled.of("pictures").length]).toEqual([1, 1]);
  stalled.send({ type: "ack", channel: "update" });
  const { tree, history } = await until(() => stalled.of("update")[1]);
  expect([tree?.rows.map(({ text }) => text), history?.added.length]).toEqual([["Count 50"], 50]);
});

test("a page too many, and one that sends too much, are closed, and the others go on", async () => {
  const { inspector } = await inspect(<Counter />);
  const pages: Page[] = [];
  for (let i = 0; i <= PAGES; i++) pages.push(await connect(inspector));
  expect(await pages[PAGES]?.closed).toMatchObject({ code: 1013, reason: "No more than 16 pages can be open." });
  pages[0]?.send({ type: "mute", component: "x".repeat(MESSAGE_BYTES) });
  await pages[0]?.closed;
  expect(await pages[1]?.ask({ type: "travel", to: null })).toMatchObject({ result: null });
  await until(async () => (await (await connect(inspector)).ask({ type: "resume" })).result === null);
});

test("hovering outlines the widget in the native window, until the page goes", async () => {
  const { api, inspector } = await inspect(<Counter />);
  const asSeen = async () => Buffer.from(await (await api.fetch("/api/screenshot?overlays")).arrayBuffer());
  const plain = await asSeen();
  const page = await connect(inspector);
  const { id } = await api.find("add");
  await page.look({ hovered: id });
  const { geometry } = await api.json<{ geometry: object }>(`/api/nodes/${id}`);
  const outlines = await until(() => page.of("update").find((update) => update.outlines?.length)?.outlines);
  expect(outlines).toMatchObject([{ kind: "hovered", name: "Button", rect: geometry }]);
  expect([(await asSeen()).equals(plain), (await api.screenshot()).equals(plain)]).toEqual([false, true]);
  page.socket.close();
  await until(async () => (await asSeen()).equals(plain));
});

test("picking in the native window selects the node and keeps the click from the app, and Escape ends it", async () => {
  const { api, inspector } = await inspect(<Counter />);
  const page = await connect(inspector);
  await page.ask({ type: "pick", on: true });
  click(widget("add"));
  expect(await until(() => page.of("picked")[0])).toMatchObject({ node: (await api.find("add")).id });
  await page.ask({ type: "pick", on: true });
  press("Escape");
  click(widget("add"));
  await settle();
  expect([page.of("picked").length, (await api.find("count")).text]).toEqual([1, "Count 1"]);
});

test("whatever a page sends is obeyed or refused with a reason, and the app is none the worse", async () => {
  const logged = spyOn(console, "error");
  const { api, inspector, root, stop } = await inspect(<Board journal={new Journal()} />);
  const page = await connect(inspector);
  await page.look({ pictures: true });
  const [{ window }] = (await until(() => page.of("pictures")[0])).pictures as [{ window: number }] & never[];
  const first = root.top.id;

  const junk = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(-1, 0.5, 2 ** 53, "__proto__", ""));
  const mostly = <T,>(likely: fc.Arbitrary<T>) =>
    fc.oneof({ arbitrary: likely, weight: 12 }, { arbitrary: junk, weight: 1 });
  const one = (...choices: unknown[]) => mostly(fc.constantFrom(...choices));
  const [node, small] = [mostly(fc.integer({ min: first, max: first + 60 })), mostly(fc.nat(12))];
  const pixels = mostly(fc.integer({ min: -50, max: 400 }));
  const point = { window: mostly(fc.oneof(fc.constant(window), fc.nat(window + 80))), x: pixels, y: pixels };
  const text = mostly(fc.oneof(fc.string({ unit: "binary", maxLength: 4 }), fc.json({ maxDepth: 1 })));
  const input = fc.record({
    type: one("click", "type", "press", "mouse", "wheel"),
    key: one("Tab", "Space", "Enter", "Escape", "Ctrl+A", "Menu", "No+Such", "\0"),
    action: one("down", "up", "move", "double"),
    button: one("left", "right", "middle"),
    modifiers: one([], ["Shift"]),
    ...{ node, text, deltaX: pixels, deltaY: pixels, ...point },
  });
  const open = one({}, { "hook:0": 100, "hook:0/0": 2 ** 40 }, { "prop:journal": 5, constructor: 1 });
  const command = fc.record({
    type: one("view", "travel", "resume", "mute", "edit", "input", "input", "input", "pick", "nodeAt", "test", "ack"),
    view: mostly(fc.record({ selected: node, hovered: node, open, entry: small, pictures: one(true, false) })),
    to: fc.oneof(small, fc.constant(null)),
    component: one("Card", "Board"),
    ...{ muted: one(true, false), on: one(false, false, true), channel: one("update", "pictures") },
    ...{
      node,
      hook: one(0, 1, 2),
      path: mostly(fc.array(fc.nat(2), { maxLength: 3 })),
      text,
      input: mostly(input),
      ...point,
    },
  });

  const outcomes = { obeyed: 0, refused: 0 };
  const property = fc.asyncProperty(
    command,
    fc.oneof(fc.string(), fc.json(), fc.uint8Array()),
    async (message, noise) => {
      page.socket.send(noise);
      const { error } = await page.ask(message);
      outcomes[error === undefined ? "obeyed" : "refused"]++;
      expect(error ?? "").not.toStartWith("The inspector failed");
      page.messages.length = 0;
    },
  );
  await check(600, property);
  expect(Math.min(outcomes.obeyed, outcomes.refused)).toBeGreaterThan(100);

  // A button that the last message left down would stay so for the next test.
  for (const button of ["left", "right", "middle"] as const) mouse("up", { window, x: -1, y: -1 }, { button });
  await api.travel(null);
  expect((await api.nodes())[0]?.name).toBe("Board");
  await stop();
  expect(logged.mock.calls).toEqual([]);
  logged.mockRestore();
});
