import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { render, screen, user } from "edifice/testing";
import { settingsStore } from "../../core/settings";
import { seedSettings } from "../../core/testing/settings";
import { inspect, stopAll } from "../inspector/harness";
import { recorded, run } from "../inspector/replay";
import { CLI_TIMEOUT, cleanUp, until } from "../support/cli";
import Tally from "./tally";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);
afterEach(cleanUp);

const add = () => user.click(screen.getByTestId("add"));
const shown = () => [screen.getByTestId("add").text, screen.getByTestId("echo").text];

/** The history is the mount and two clicks, which are saved. */
async function usedTally() {
  const app = await inspect(<Tally />);
  const store = settingsStore(app.root.top);
  const saved = () => store.savedValues().count;
  await add();
  await add();
  await until(() => saved() === 2);
  return { ...app, store, saved, ids: await app.api.ids() };
}

/** A save that is due comes before a timer that was set later, and for longer. */
const pastTheNextSave = () => Bun.sleep(250);

test("time travel writes nothing, and resuming stores the value on show", async () => {
  const { api, root, store, saved, ids, errors } = await usedTally();
  await api.travel(ids[1]);
  store.set("count", 50, root.top);
  await pastTheNextSave();
  expect([shown(), saved()]).toEqual([["Count 1", "1"], 2]);
  await api.json("/api/resume", "POST", {});
  await until(() => saved() !== 2);
  expect([shown(), saved()]).toEqual([["Count 1", "1"], 1]);
  await add();
  expect([shown(), errors]).toEqual([["Count 2", "2"], []]);
});

test("what the app did during time travel is stored on the return to the present", async () => {
  const { api, root, store, saved, ids } = await usedTally();
  await api.travel(ids[0]);
  store.set("count", 50, root.top);
  await api.travel(null);
  await until(() => saved() === 50);
  expect(shown()).toEqual(["Count 50", "50"]);
});

test("the inspector shows the value under its variable's name, and can edit it", async () => {
  const { api, saved } = await usedTally();
  const { id } = await api.find("Tally");
  expect((await api.json(`/api/nodes/${id}`)).hooks).toMatchObject([
    { kind: "usePersistentState", name: "count", value: 2 },
  ]);
  expect((await api.history()).entries.at(-1).changes).toContainEqual(expect.objectContaining({ before: 1, after: 2 }));
  await api.json(`/api/nodes/${id}/state`, "POST", { hook: 0, value: 9 });
  await until(() => saved() === 9);
  expect(shown()).toEqual(["Count 9", "9"]);
});

test("opening a session shows its values, and stores none until the app changes one", async () => {
  const { api, stop } = await usedTally();
  const session = JSON.parse(await api.exported());
  await stop();
  const view = render(<Tally />, { session, settings: { count: 70 } });
  expect([shown(), view.settings()]).toEqual([["Count 2", "2"], { count: 70 }]);
  await add();
  expect([shown(), view.settings()]).toEqual([["Count 3", "3"], { count: 3 }]);
});

test("a test that was recorded with stored settings passes without them", async () => {
  seedSettings({ count: 40 });
  const { api } = await inspect(<Tally />);
  await add();
  const source = await recorded(api);
  expect(source).toContain("Count 41");
  expect(await run(source, `${import.meta.dir}/tally.tsx`)).toBe("passed");
});
