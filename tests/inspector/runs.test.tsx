import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import {
  Button,
  CheckBox,
  Label,
  TextInput,
  useAsyncCall,
  useEffect,
  useState,
  useSyncExternalStore,
  VirtualList,
  Window,
} from "edifice";
import { screen, user } from "edifice/testing";
import { settle } from "../../core/qt/input";
import { HISTORY_ENTRIES } from "../../inspector/limits";
import { CLI_TIMEOUT, until } from "../support/cli";
import { connect, inspect, stopAll } from "./harness";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);

/** Each run as its activity, and each other entry as its cause. */
async function rowsOf(api) {
  const runs = Map.groupBy((await api.history()).entries.slice(1), ({ id, run }) => run?.id ?? id);
  return [...runs.values()].map(([{ run, cause }]) => run?.activity ?? cause.name);
}

test.each(["handler", "task"])("the click that began a %s's 10,000 updates stays in history", async (kind) => {
  function Reply() {
    const [count, setCount] = useState(0);
    const stream = async () => {
      for (let i = 0; i < 10_000; i++) {
        setCount((n) => n + 1);
        await (i % 50 === 0 ? Bun.sleep(0) : undefined);
      }
    };
    const [start] = useAsyncCall(stream);
    return [
      <Label key="count">{count}</Label>,
      <Button key="send" title="Send" onClick={() => (kind === "task" ? start() : stream())} />,
    ];
  }
  const { api, inspector } = await inspect(<Reply />);
  const page = await connect(inspector);
  for (const count of ["10000", "20000"]) {
    await api.click("Send");
    await api.find(count);
  }
  const { entries } = await api.history();
  expect([entries.length, await rowsOf(api)]).toEqual([HISTORY_ENTRIES, ["onClick", "updates", "onClick", "updates"]]);
  const second = entries.findLastIndex(({ run }) => !run);
  const shown = [];
  for (const index of [1, second, second - 1, 1]) {
    await api.travel(entries[index].id);
    shown.push((await api.texts())[0]);
  }
  expect(shown).toEqual(["1", "10001", "10000", "1"]);

  const idsOnPage = () =>
    page.of("update").reduce((ids, { history }) => {
      if (!history) return ids;
      const { keep, removed, added } = history;
      const kept = ids.filter((id) => id === keep.first || (id >= keep.from && id <= keep.to && !removed.includes(id)));
      return [...kept, ...added.map(({ id }) => id)];
    }, []);
  await until(() => idsOnPage().at(-1) === entries.at(-1).id);
  expect(idsOnPage()).toEqual(entries.map(({ id }) => id));
});

test("typing in a field and scrolling are one run each, with their effects, and acts are none", async () => {
  function Form() {
    const [name, setName] = useState("");
    const [town, setTown] = useState("");
    const [length, setLength] = useState(0);
    const [agreed, setAgreed] = useState(false);
    useEffect(() => setLength(name.length), [name]);
    return (
      <Window sizeOpen={[300, 300]}>
        <TextInput testId="name" text={name} onChange={setName} />
        <TextInput testId="town" text={town} onChange={setTown} onSubmit={() => setTown("")} />
        <CheckBox testId="agreed" text={`${length}`} checked={agreed} onChange={setAgreed} />
        <VirtualList testId="list" count={1000} rowHeight={20} renderRow={(index) => <Label>{index}</Label>} />
      </Window>
    );
  }
  const { api } = await inspect(<Form />);
  const atStart = (await rowsOf(api)).length;
  await api.type("name", "Ada L");
  await api.type("town", "London\n");
  await api.click("agreed");
  await api.press("Space");
  for (let i = 0; i < 5; i++) await user.wheel(screen.getByTestId("list"), { deltaY: 120 });
  expect((await rowsOf(api)).slice(atStart)).toEqual([
    "typing",
    "typing",
    "onSubmit",
    "onChange",
    "onChange",
    "scrolling",
  ]);
});

test("a store's update is named for the component whose value changed, and muting that one works", async () => {
  const listeners = new Set<() => void>();
  const subscribe = (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  const values = { title: 0, clock: 0 };
  const Title = () => useSyncExternalStore(subscribe, () => values.title);
  const Clock = () => useSyncExternalStore(subscribe, () => values.clock);
  const { api } = await inspect([<Title key="title" />, <Clock key="clock" />]);
  const change = async (...keys) => {
    for (const key of keys) {
      values[key]++;
      for (const listener of listeners) listener();
      await settle();
    }
  };
  await change("clock");
  await api.json("/api/mute", "POST", { component: "Clock", muted: true });
  await change("clock", "title", "clock");
  expect((await api.history()).entries.slice(1).map(({ cause }) => cause)).toMatchObject([
    { kind: "store", target: "Clock" },
    { kind: "store", target: "Title" },
  ]);
});

test("something new is not hidden among the ticks of two clocks", async () => {
  const setters = {};
  const counter = (name) =>
    Object.defineProperty(
      () => {
        const [count, setCount] = useState(0);
        setters[name] = setCount;
        return count;
      },
      "name",
      { value: name },
    );
  const { api, root } = await inspect(["A", "B", "News"].map(counter).map((Each) => <Each key={Each.name} />));
  for (const name of "A B A B A B News A B A".split(" ")) {
    setters[name]((count) => count + 1);
    root.flush();
  }
  const runs = Map.groupBy((await api.history()).entries.slice(1), ({ run }) => run.id);
  const names = [...runs.values()].map((run) => run.map(({ changes }) => changes[0].component).join(" "));
  expect(names).toEqual(["A", "B", "A B A B", "News", "A B A"]);
});
