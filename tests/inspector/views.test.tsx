// What the property in view-property.test.tsx cannot reach: secrets, memory, and an app that goes on during travel.
import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import * as edifice from "edifice";
import {
  Button,
  CheckBox,
  createApp,
  Label,
  Markdown,
  TabView,
  TextInput,
  TextInputMultiline,
  Tree,
  useEffect,
  useRef,
  useState,
  VirtualList,
  VScrollView,
  Window,
} from "edifice";
import { screen, user } from "edifice/testing";
import { native } from "../../core/qt/addon";
import { settle } from "../../core/qt/input";
import { attach } from "../../core/tooling";
import { Inspection } from "../../inspector/inspection";
import { names } from "../data-views/support";
import { CLI_TIMEOUT } from "../support/cli";
import { inspect, stopAll } from "./harness";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);

const byId = (id: string) => screen.getByTestId(id);
const barOf = (id: string) => byId(id).widget.verticalScrollBar();
const lines = (count: number) => Array.from({ length: count }, (_, n) => <Label key={n} text={`Line ${n}`} />);

function Counter() {
  const [count, setCount] = useState(0);
  return <Button testId="count" title={count} onClick={() => setCount(count + 1)} />;
}
const commit = () => user.click(byId("count"));

test("a password travels and resumes, but reaches neither a session nor the tree of the past", async () => {
  function Login() {
    const [isShown, setShown] = useState(false);
    return (
      <Window>
        <TextInput testId="name" />
        <TextInput testId="secret" password={!isShown} />
        <CheckBox text="Show" checked={isShown} onChange={setShown} />
        <Counter />
      </Window>
    );
  }
  const { api } = await inspect(<Login />);
  await user.type(byId("name"), "ada");
  await user.type(byId("secret"), "hunter2");
  await commit();
  await user.click(screen.getByText("Show"));
  await user.clear(byId("secret"));
  await user.type(byId("secret"), "swordfish");
  await commit();
  const session = await api.exported();
  expect(session).toContain("ada");
  expect(session).not.toMatch(/hunter2|swordfish/);

  await api.travel((await api.ids())[1]);
  expect((await api.find("secret")).text).toMatch(/^\W{7}$/);
  const told = [await api.json("/api/tree"), await api.json("/api/history"), await api.exported()];
  expect(JSON.stringify(told)).not.toMatch(/hunter2|swordfish/);
  await api.json("/api/resume", "POST");
  expect(byId("secret").value).toBe("hunter2");
});

test("what the app does during travel leaves the past alone, and is there in the present", async () => {
  const feed = { set: (_: number) => {} };
  const heard: unknown[] = [];
  function Chat() {
    const [count, setCount] = useState(30);
    const view = useRef(null);
    feed.set = setCount;
    useEffect(() => view.current.scrollTo({ top: Infinity }), [count]);
    return (
      <Window sizeOpen={[200, 300]}>
        <VScrollView testId="scrolled" ref={view}>
          {lines(count)}
        </VScrollView>
        <VScrollView testId="stuck" stickToEnd>
          {lines(count)}
        </VScrollView>
        <TextInput testId="draft" onChange={(text) => heard.push(text)} onEditFinish={() => heard.push("finished")} />
        {count > 30 && <CheckBox testId="late" />}
        <Counter />
      </Window>
    );
  }
  const { api } = await inspect(<Chat />);
  const tops = () => [barOf("scrolled").value(), barOf("stuck").value()];
  const ends = () => [barOf("scrolled").maximum(), barOf("stuck").maximum()];
  for (const id of ["scrolled", "stuck"]) await user.wheel(byId(id), { deltaY: -60 });
  await commit();
  const past = tops();
  await user.wheel(byId("stuck"), { deltaY: 600 });
  await user.type(byId("draft"), "a");

  await api.travel((await api.ids()).at(-1));
  feed.set(60);
  await settle();
  expect([tops(), byId("draft").value]).toEqual([past, ""]);
  await api.travel(null);
  await settle();
  expect([tops(), byId("draft").value, heard]).toEqual([ends(), "a", ["a"]]);

  await user.click(byId("late"));
  expect(heard).toEqual(["a", "finished"]);
  await api.travel((await api.ids()).at(-1));
  expect([byId("late").checked, byId("draft").value]).toEqual([false, "a"]);
  await api.travel((await api.ids())[1]);
  await api.json("/api/resume", "POST");
  await settle();
  expect(tops()).toEqual(past);
});

test("a log that grew while the past hid it does not jump to its end", async () => {
  function Log() {
    const [step, setStep] = useState(0);
    const text = Array.from({ length: step === 1 ? 30 : 2 }, (_, n) => `Line ${n}\n`).join("");
    return (
      <Window sizeOpen={[200, 150]}>
        <Button testId="count" onClick={() => setStep(step + 1)} />
        {step > 0 && <TextInputMultiline testId="log" readOnly text={text} />}
      </Window>
    );
  }
  const { api } = await inspect(<Log />);
  await commit();
  await commit();
  const [empty, long, short] = await api.ids();
  for (const id of [short, empty, long]) await api.travel(id);
  await settle();
  expect([barOf("log").value(), barOf("log").maximum() > 0]).toEqual([0, true]);
});

test("a code block in Markdown is scrolled sideways as it was", async () => {
  const code = Array.from({ length: 40 }, (_, n) => `word${n}`).join(" ");
  const { api } = await inspect(
    <Window sizeOpen={[240, 160]}>
      <Markdown testId="text" text={`~~~\n${code}\n~~~`} />
      <Counter />
    </Window>,
  );
  const look = async () => {
    await user.unhover(byId("text"));
    return Bun.hash(byId("text").screenshot());
  };
  const looks = [await look()];
  for (const deltaX of [120, 180]) {
    await user.wheel(byId("text"), { deltaX, x: 50, y: 35 });
    await commit();
    looks.push(await look());
  }
  const past = [];
  for (const id of await api.ids()) {
    await api.travel(id);
    past.push(await look());
  }
  expect([past, new Set(looks).size]).toEqual([looks, 3]);
});

test("every prop that the user can change too is view state while the app leaves it out", () => {
  const definitions = Object.values(edifice).flatMap((value) => (value?.definition?.signals ? value.definition : []));
  const controlled = definitions.flatMap(({ name, props = {}, viewState = {} }) =>
    Object.keys(props).flatMap((prop) => (props[prop].controlled ? [[`${name} ${prop}`, prop in viewState]] : [])),
  );
  expect(controlled).toContainEqual(["Switch checked", true]);
  expect(controlled.filter(([, travels]) => !travels)).toEqual([]);
});

test("a scroll that comes later than its entry belongs to the next one", async () => {
  const { api } = await inspect(
    <Window sizeOpen={[200, 150]}>
      <VScrollView testId="view">{lines(50)}</VScrollView>
      <Counter />
    </Window>,
  );
  for (const top of [100, 200, 300]) {
    barOf("view").setValue(top);
    await commit();
  }
  const tops = [];
  for (const id of await api.ids()) {
    await api.travel(id);
    tops.push(barOf("view").value());
  }
  expect(tops).toEqual([0, 100, 200, 300]);
});

test("a tree that has gone shows the children that it had loaded, and loads nothing in the past", async () => {
  let loads = 0;
  function Files() {
    const [step, setStep] = useState(0);
    const loadChildren = async () => [{ key: "a", label: `Load ${++loads}` }];
    return (
      <Window sizeOpen={[200, 200]}>
        <Button testId="count" onClick={() => setStep(step + 1)} />
        {step < 2 && <Tree nodes={[{ key: "home", label: "Home", children: true }]} loadChildren={loadChildren} />}
      </Window>
    );
  }
  const { api } = await inspect(<Files />);
  await user.doubleClick(screen.getByText("Home"));
  await screen.findByText("Load 1");
  await commit();
  await commit();
  const [mount, opened] = await api.ids();
  await api.travel(mount);
  expect(names("treeitem")).toEqual(["Home"]);
  await api.travel(opened);
  expect(names("treeitem")).toEqual(["Home", "Load 1"]);
  await api.json("/api/resume", "POST");
  await settle();
  expect([names("treeitem"), loads]).toEqual([["Home", "Load 1"], 1]);
});

test("a VirtualList's measuring adds no entries, and resuming does not obey scrollToIndex again", async () => {
  function Feed() {
    const [step, setStep] = useState(0);
    const renderRow = (index: number) => <Label text={`Row ${index}`} style={{ height: 30 }} />;
    return (
      <Window sizeOpen={[200, 200]}>
        <Button testId="count" onClick={() => setStep(step + 1)} />
        {step === 1 && (
          <VirtualList testId="feed" count={99} estimatedRowHeight={10} scrollToIndex={50} renderRow={renderRow} />
        )}
      </Window>
    );
  }
  const { api } = await inspect(<Feed />);
  const rows = () => screen.getAllByText(/^Row/).map(({ text, rect }) => [text, rect.y]);
  await commit();
  const count = (await api.ids()).length;
  await user.wheel(byId("feed"), { deltaY: 300 });
  const [ids, scrolled] = [await api.ids(), rows()];
  expect(ids).toHaveLength(count + 1);
  await commit();
  await api.travel(ids.at(-1));
  await api.json("/api/resume", "POST");
  await settle();
  expect(rows()).toEqual(scrolled);
});

test("view state counts towards the history's memory, and outlives the entries that are dropped", async () => {
  const app = createApp(
    <Window>
      <TabView testId="tabs" labels={["One", "Two"]}>
        <Label />
        <TextInputMultiline testId="notes" />
      </TabView>
      <Counter />
    </Window>,
  );
  const inspection = new Inspection(attach(app));
  const { history } = inspection;
  history.limits.bytes = 100_000;
  const stopped = app.start();
  try {
    await settle();
    await user.select(byId("tabs"), "Two");
    for (const letter of "abcdefgh") {
      byId("notes").widget.setPlainText(`${letter.repeat(99)}\n`.repeat(300));
      await commit();
    }
    expect([history.entries.length, history.dropped]).toEqual([4, 5]);
    expect(history.bytes).toBeWithin(90_000, 100_001);
    await user.select(byId("tabs"), "One");
    inspection.travel(history.entries[1].id);
    expect([byId("tabs").value, byId("notes").value[0]]).toEqual([1, "f"]);
  } finally {
    inspection.stop();
    app.stop();
    await stopped;
  }
});

test("a commit reads only the widgets that have changed, and none without an inspector", async () => {
  const element = (
    <Window>
      <VScrollView>
        {Array.from({ length: 50 }, (_, n) => (
          <CheckBox key={n} testId={`box ${n}`} />
        ))}
      </VScrollView>
      <Counter />
    </Window>
  );
  const { inspector } = await inspect(element);
  const readsOfClick = async () => {
    const [box, button, get] = [byId("box 0"), byId("count"), native.get];
    let reads = 0;
    native.get = (id, property) => {
      if (property === "checked") reads++;
      return get(id, property);
    };
    try {
      for (const match of [box, button]) await user.click(match);
    } finally {
      native.get = get;
    }
    return reads;
  };
  const inspected = await readsOfClick();
  inspector.stop();
  expect([inspected > 0 && inspected < 5, await readsOfClick()]).toEqual([true, 0]);
});
