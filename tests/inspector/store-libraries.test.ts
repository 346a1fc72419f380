import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { CLI_TIMEOUT, cleanUp, createProject, runCommand, startDev, until } from "../support/cli";
import { clientOf } from "./harness";
import { filesOf, installLibraries, STORE_APPS } from "./store-apps";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

async function develop(files: Record<string, string>) {
  const project = installLibraries(createProject(files));
  const { cli, inspector } = await startDev(project);
  const api = clientOf(inspector);
  const resumeFrom = async (id) => {
    await api.travel(id);
    const before = (await api.json("/api/stores")).notSetBack;
    return { before, after: (await api.json("/api/resume", "POST")).notSetBack ?? [] };
  };
  return { project, cli, api, resumeFrom };
}

const ALL_SET_BACK = { before: [], after: [] };

test.each(Object.keys(STORE_APPS))("%s names entries, and is set back by Resume, imports and tests", async (name) => {
  const { project, cli, api, resumeFrom } = await develop(filesOf(name));
  const shows = async (note: string, count: number) => {
    const expected = [note, ...Array.from({ length: count }, (_, index) => `Item ${index + 1} of 1970`)];
    const read = async () => (await api.nodes()).filter(({ testId }) => testId).map(({ text }) => text ?? "");
    await until(
      async () => Bun.deepEquals(await read(), expected),
      () => `${expected}\n${cli.output}`,
    );
  };
  await api.click("Add");
  await api.type("note", "ab");
  for (let i = 0; i < 2; i++) await api.click("Add");
  await shows("ab", 3);
  const { entries } = await api.history();
  expect(entries.map(({ stores }) => stores?.length)).toEqual([undefined, 1, 1, 1, 1, 1]);
  expect(entries[1]).toMatchObject({
    cause: { name: "onClick" },
    stores: [{ store: "cart", actions: [STORE_APPS[name].action], differences: [{ path: "cart.items[0]" }] }],
  });
  const session = await api.exported();
  expect(JSON.parse(session).unsaved).toEqual([]);

  await api.travel(entries[2].id);
  expect((await api.json("/api/stores")).stores).toMatchObject([{ name: "cart", state: { note: "a", items: [{}] } }]);
  expect(await resumeFrom(entries[2].id)).toEqual(ALL_SET_BACK);
  await api.click("Add");
  await shows("a", 2);
  expect(await api.ids()).toHaveLength(4);

  // The store's module runs again, and the new store takes the place of the old one in history.
  project.edit("cart.ts", "const next", "/* Edited */ const next");
  await shows("", 0);
  expect(await resumeFrom(entries[1].id)).toEqual(ALL_SET_BACK);
  await api.click("Add");
  await shows("", 2);

  expect(await resumeFrom(entries[0].id)).toEqual(ALL_SET_BACK);
  expect(await (await api.importSession(session)).json()).toEqual({ entries: 6, unsaved: [] });
  await api.click("Add");
  await shows("ab", 4);
  expect(JSON.parse(await api.exported()).unsaved).toEqual([]);
  const imported = (await api.history()).entries;
  expect(imported.slice(0, 6).map(({ stores }) => stores)).toEqual(entries.map(({ stores }) => stores));
  expect(imported[3].run).toMatchObject({ activity: "typing", position: 2 });

  project.write("recorded.test.ts", await (await api.fetch("/api/test")).text());
  expect(project.read("recorded.test.ts")).toContain("Item 4 of 1970");
  expect(await resumeFrom(imported[4].id)).toEqual(ALL_SET_BACK);
  await api.click("Add");
  await shows("ab", 3);
  expect(cli.stderr).toBe("");
  const { code, output } = await runCommand([process.execPath, "test"], { cwd: project.folder });
  expect([code, output]).toEqual([0, expect.stringContaining(" 1 pass")]);
});

test("with react-redux, a late notification is one entry, and a failed save or a new slice loses nothing", async () => {
  const { project, cli, api, resumeFrom } = await develop({
    "store.ts": `import { configureStore, SHOULD_AUTOBATCH } from "@reduxjs/toolkit";
const count = (state = 0, { type }) => (type === "more" ? state + 1 : state);
export const store = configureStore({ reducer: { count }, devTools: { name: "counter" } });
export const more = { type: "more", meta: { [SHOULD_AUTOBATCH]: true } };`,
    "app.tsx": `import { Button } from "edifice";
import { Provider, useDispatch, useSelector } from "react-redux";
import { more, store } from "./store";
function Count() {
  const dispatch = useDispatch();
  return <Button testId="more" title={"Count " + useSelector((state) => state.count)} onClick={() => dispatch(more)} />;
}
export default () => <Provider store={store}><Count /></Provider>;`,
  });
  const stores = async () => (await api.json("/api/stores")).stores;
  for (const count of [1, 2]) {
    await api.click("more");
    await api.find(`Count ${count}`);
  }
  const [, first] = await api.ids();
  project.edit("store.ts", "export const more", 'throw new Error("Broken");\nexport const more');
  await cli.waitFor("Broken");
  await until(async () => Bun.deepEquals(await stores(), [{ name: "counter", state: { count: 2 } }]));
  project.write(
    "store.ts",
    project
      .read("store.ts")
      .replace(/throw.*/, "")
      .replace("{ count }", '{ count, user: () => "Ada" }'),
  );
  await api.find("Count 0");
  expect(await resumeFrom(first)).toEqual(ALL_SET_BACK);
  expect([await stores(), await api.texts()]).toEqual([
    [{ name: "counter", state: { count: 1, user: "Ada" } }],
    ["Count 1"],
  ]);
});

test("what a library cannot take back is named before and after resuming, and the rest is set back", async () => {
  const { api, resumeFrom } = await develop({
    "app.tsx": `import { Button } from "edifice";
import { proxy, useSnapshot } from "valtio";
import { devtools as watch, proxyMap } from "valtio/utils";
import { create } from "zustand";
import { devtools } from "zustand/middleware";
const useTags = create(devtools(() => ({ tags: new Set() }), { name: "tags" }));
const useLoose = create(() => ({ count: 0 }));
const prices = proxy({ byName: proxyMap(), edits: 0 });
watch(prices, { name: "prices" });
globalThis.__REDUX_DEVTOOLS_EXTENSION__.connect({ name: "silent" });
const tag = () => useTags.setState({ tags: new Set(["new"]), extra: 1 });
const price = () => { prices.byName.set("tea", 2); prices.edits++; };
export default function App() {
  const tags = useTags((state) => state.tags);
  const count = useLoose((state) => state.count);
  const { byName, edits } = useSnapshot(prices);
  return <>
    <Button title="Tag" onClick={tag} /><Button title="Price" onClick={price} />
    <Button title="Count" onClick={() => useLoose.setState({ count: count + 1 })} />
    {[tags.size, byName.size, edits, count].join(" ")}
  </>;
}`,
  });
  for (const label of ["Tag", "Price", "Count"]) await api.click(label);
  await api.find("1 1 1 1");
  const expected = [
    "tags.extra cannot be removed, and becomes undefined",
    "prices.byName is a proxyMap or a proxySet",
    "App: count comes from a store that keeps its present state",
  ];
  expect(await resumeFrom((await api.ids())[0])).toEqual({ before: expected, after: expected });
  await api.find("0 1 0 1");
});
