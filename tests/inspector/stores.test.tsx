import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { Button, inspectStore, Label, useState, useSyncExternalStore } from "edifice";
import { settle } from "../../core/qt/input";
import { connect } from "../../inspector/stores/connection";
import { CLI_TIMEOUT, until } from "../support/cli";
import { inspect, stopAll } from "./harness";
import { createStore } from "./plain-store";

setDefaultTimeout(CLI_TIMEOUT);
const undos: (() => void)[] = [];
afterEach(async () => {
  await stopAll();
  for (const undo of undos.splice(0)) undo();
});

function connected<State>(name: string, initial: State) {
  const store = createStore(initial);
  undos.push(inspectStore(name, store));
  return store;
}

function Reader({ store }) {
  const value = useSyncExternalStore(store.subscribe, store.getState);
  return <Label>{`${value}`}</Label>;
}

async function change(store, ...values) {
  for (const value of values) {
    store.setState(value);
    await settle();
  }
}

const STRANDED = ["Reader: value comes from a store that keeps its present state"];

test("a store that is not connected is named before Resume, by Resume and by an import", async () => {
  const [loose, kept] = [createStore(0), connected("kept", 0)];
  const Kept = () => useSyncExternalStore(kept.subscribe, kept.getState);
  const { api } = await inspect([<Reader key="loose" store={loose} />, <Kept key="kept" />]);
  await change(loose, 1);
  const session = await api.exported();
  await change(loose, 2);
  await change(kept, 1, 2);
  const ids = await api.ids();
  const notSetBackAt = async (id) => {
    await api.travel(id);
    return (await api.json("/api/stores")).notSetBack;
  };
  expect([await notSetBackAt(null), await notSetBackAt(ids[2]), await notSetBackAt(ids[1])]).toEqual([
    [],
    [],
    STRANDED,
  ]);
  expect((await api.json("/api/resume", "POST")).notSetBack).toEqual(STRANDED);
  expect(await api.texts()).toEqual(["2", "0"]);
  expect((await (await api.importSession(session)).json()).notSetBack).toEqual(STRANDED);
});

test("an action that renders nothing has an entry, and muting the store ends that", async () => {
  const [seen, unseen] = [connected("seen", 0), connected("unseen", 0)];
  const { api } = await inspect(<Reader store={seen} />);
  await change(unseen, 1);
  await until(async () => (await api.ids()).length === 2);
  await change(seen, 1);
  for (const component of ["seen", "unseen"]) await api.json("/api/mute", "POST", { component, muted: true });
  await change(seen, 2);
  await change(unseen, 2);
  const { entries } = await api.history();
  expect(entries.slice(1).map(({ cause }) => cause)).toMatchObject([
    { kind: "store", name: "unseen" },
    { kind: "store", name: "seen", target: "Reader" },
  ]);
  await api.travel(entries[1].id);
  await api.json("/api/resume", "POST");
  expect([seen.getState(), unseen.getState(), await api.ids()]).toEqual([0, 1, [entries[0].id, entries[1].id]]);
});

test("a store that a component makes is saved, and set when that component mounts in a replay", async () => {
  function Editor() {
    const [store] = useState(() => connected("editor", 0));
    const value = useSyncExternalStore(store.subscribe, store.getState);
    return <Button testId="more" title={value} onClick={() => store.setState(store.getState() + 1)} />;
  }
  function App() {
    const [isOpen, setOpen] = useState(false);
    return isOpen ? <Editor /> : <Button title="Open" onClick={() => setOpen(true)} />;
  }
  const first = await inspect(<App />);
  for (const label of ["Open", "more", "more"]) await first.api.click(label);
  const session = await first.api.exported();
  await first.stop();
  const { api } = await inspect(<App />);
  expect((await (await api.importSession(session)).json()).notSetBack).toBeUndefined();
  await api.click("more");
  expect((await api.json("/api/stores")).stores).toEqual([{ name: "editor", state: 3 }]);
});

test("a store that knows only the slider's message is set back, and one that does not listen is named", async () => {
  const store = createStore({ count: 0 });
  const [listening, deaf] = [connect({ name: "counter" }), connect({ name: "counter" })];
  undos.push(listening.unsubscribe, deaf.unsubscribe);
  listening.subscribe(({ payload, state }) => payload.type === "JUMP_TO_STATE" && store.setState(JSON.parse(state)));
  for (const { init } of [listening, deaf]) init(store.getState());
  const { api } = await inspect(<Reader store={store} />);
  store.setState({ count: 1 });
  for (const { send } of [listening, deaf]) send("increment", store.getState());
  await settle();
  await api.travel((await api.ids())[0]);
  const { notSetBack } = await api.json("/api/resume", "POST");
  expect([store.getState(), notSetBack]).toEqual([{ count: 0 }, ["counter 2 does not listen to Redux DevTools"]]);
});

test("a refused session leaves the store as it was, and a missing store is named", async () => {
  const store = connected("count", 0);
  const { api } = await inspect(<Reader store={store} />);
  await change(store, 1);
  const session = await api.exported();
  await change(store, 2);
  const refusalOf = async (text: string) => (await (await api.importSession(text)).json()).error;
  expect(await refusalOf(session.replace('["count",1', '["count",[99]'))).toContain("refers to a missing value");
  expect(await refusalOf(session.replace('["count",1', "[7,1"))).toContain("its list of entries");
  const stop = store.subscribe(() => {
    if (store.getState() === 1) throw new Error("Not odd");
  });
  expect(await refusalOf(session)).toBe('The store "count" refused the session\'s state: Not odd');
  expect([store.getState(), await api.texts()]).toEqual([2, ["2"]]);
  stop();
  const { notSetBack } = await (await api.importSession(session.replaceAll('["count"', '["total"'))).json();
  expect(notSetBack).toEqual(["total is not connected in this app", ...STRANDED]);
});

test("inspectStore says what it lacks", () => {
  expect(() => inspectStore(createStore(0))).toThrow("takes a name");
  expect(() => inspectStore("cart", { ...createStore(0), setState: 1 })).toThrow('"cart" needs a setState function');
});
