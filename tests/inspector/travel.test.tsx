import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import {
  Button,
  Label,
  Shortcut,
  sleep,
  TextInput,
  themeIsLight,
  useAsync,
  useEffect,
  usePalette,
  useRef,
  useState,
  useSyncExternalStore,
  Window,
  WindowPopView,
} from "edifice";
import { native } from "../../core/qt/addon";
import { click, press, settle, typeText } from "../../core/qt/input";
import { instances } from "../../core/qt/instance";
import { textOf } from "../../core/qt/probe";
import { CLI_TIMEOUT } from "../support/cli";
import { inspect, stopAll } from "./harness";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);

function Panel({ log }: { log: string[] }) {
  const [likes, setLikes] = useState(0);
  useEffect(() => {
    log.push(`subscribe ${likes}`);
    return () => void log.push(`unsubscribe ${likes}`);
  }, [likes]);
  useAsync((signal) => {
    log.push("fetch");
    signal.addEventListener("abort", () => log.push("abort"));
    return sleep(1e6, signal);
  });
  return <Button testId="like" title={`${likes} likes`} onClick={() => setLikes(likes + 1)} />;
}

/** The history is: the mount, the panel opened, one like, two likes, the panel closed. */
async function usedApp() {
  const log: string[] = [];
  const feed = { push: (_: string) => {} };
  function App() {
    const [open, setOpen] = useState(false);
    const [news, setNews] = useState("no news");
    feed.push = setNews;
    return (
      <Window title="Feed" sizeOpen={[260, 200]}>
        <Shortcut keys="Ctrl+O" onTrigger={() => setOpen(!open)} />
        <Button title="Toggle" onClick={() => setOpen(!open)} />
        <TextInput testId="news" text={news} onChange={setNews} />
        {open && <Panel log={log} />}
      </Window>
    );
  }
  const app = await inspect(<App />);
  const seen = [app.widgets()];
  for (const label of ["Toggle", "like", "like", "Toggle"]) {
    await app.api.click(label);
    seen.push(app.widgets());
  }
  log.length = 0;
  return { ...app, log, feed, seen, ids: await app.api.ids() };
}

const widgetWithText = (text: string) => [...instances.values()].find((instance) => textOf(instance) === text) as never;

test("travel shows what the window showed, unmounted components too, and runs and records nothing", async () => {
  const { api, widgets, log, seen, ids } = await usedApp();
  const count = native.widgetCount();
  for (const index of [3, 0, 2, 4, 1, 3]) {
    await api.travel(ids[index]);
    await settle();
    expect(widgets()).toEqual(seen[index] as never);
    expect((await api.history()).current).toBe(ids[index] as number);
  }
  expect(await api.json(`/api/nodes/${(await api.find("Panel")).id}`)).toMatchObject({
    hooks: [{ name: "likes", value: 2 }, {}, {}],
  });
  await api.travel(null);
  await settle();
  expect([widgets(), log, await api.ids(), native.widgetCount()]).toEqual([seen[4], [], ids, count] as never);
});

test("the past has the very pixels that it had, under a banner", async () => {
  function Traffic() {
    const [step, setStep] = useState(0);
    const style = { backgroundColor: ["red", "yellow", "green"][step], height: 30 + step * 20 };
    return <Label testId="light" text={`Step ${step}`} style={style} onClick={() => setStep(step + 1)} />;
  }
  const { api } = await inspect(
    <Window sizeOpen={[240, 120]}>
      <Traffic />
    </Window>,
  );
  const asSeen = async () => Buffer.from(await (await api.fetch("/api/screenshot?overlays")).arrayBuffer());
  await api.click("light");
  const yellow = await api.screenshot();
  await api.click("light");
  const green = await api.screenshot();
  await api.travel((await api.ids())[1]);
  expect([(await api.screenshot()).equals(yellow), (await asSeen()).equals(yellow)]).toEqual([true, false]);
  await api.travel(null);
  expect([green.equals(yellow), (await asSeen()).equals(green)]).toEqual([false, true]);
});

test("the past ignores clicks, keys and shortcuts, and refuses the inspector's own", async () => {
  const { api, widgets, seen, ids } = await usedApp();
  await api.click("news");
  await api.travel(ids[2]);
  click(widgetWithText("1 likes"));
  typeText("x");
  press("Ctrl+O");
  await settle();
  expect(await api.refusal("/api/input", "POST", { type: "press", key: "A" })).toMatch(/^409 .* in the past/);
  expect(await api.refusal(`/api/nodes/${(await api.find("App")).id}/state`, "POST", { hook: 0, value: 1 })).toMatch(
    /^409/,
  );
  expect(widgets()).toEqual(seen[2] as never);
  await api.travel(null);
  await settle();
  expect([widgets(), await api.ids()]).toEqual([seen[4], ids] as never);
});

test("what a socket brings while the window shows the past is there in the present", async () => {
  const { api, feed, ids } = await usedApp();
  await api.travel(ids[1]);
  feed.push("rain");
  await settle();
  expect((await api.find("news")).text).toBe("no news");
  expect(await api.ids()).toHaveLength(ids.length + 1);
  await api.travel(null);
  expect((await api.find("news")).text).toBe("rain");
});

test("resuming drops the later entries, starts the effects of that moment once, and the app goes on from it", async () => {
  const { api, widgets, log, seen, ids, errors, stop } = await usedApp();
  await api.travel(ids[2]);
  await api.json("/api/resume", "POST");
  await settle();
  expect([widgets(), log]).toEqual([seen[2], ["subscribe 1", "fetch"]] as never);
  expect(await api.history()).toMatchObject({ current: null, entries: ids.slice(0, 3).map((id) => ({ id })) });
  await api.click("like");
  expect((await api.find("like")).text).toBe("2 likes");
  await api.travel(ids[0]);
  await api.json("/api/resume", "POST");
  await stop();
  expect([log.slice(2), errors]).toEqual([["unsubscribe 1", "subscribe 2", "unsubscribe 2", "abort"], []]);
});

test("resuming leaves alone the effects that are the same at both moments", async () => {
  const { api, log, ids } = await usedApp();
  await api.travel(ids[3]);
  await api.json("/api/resume", "POST");
  log.length = 0;
  await api.travel(ids[1]);
  await api.json("/api/resume", "POST");
  expect(log).toEqual(["unsubscribe 2", "subscribe 0"]);
});

test("a widget that was not yet there in the past comes back the same, with its ref and its caret", async () => {
  const refs: unknown[] = [];
  function Late() {
    const [text, setText] = useState<string>();
    const field = useRef(null);
    useEffect(() => void refs.push(field.current));
    if (text === undefined) return <Button title="Write" onClick={() => setText("")} />;
    return <TextInput testId="field" ref={field} text={text} onChange={setText} />;
  }
  const { api } = await inspect(<Late />);
  await api.click("Write");
  await api.type("field", "ac");
  await api.press("Left");
  await api.travel((await api.ids())[0]);
  expect(await api.texts()).toEqual(["Write"]);
  await api.travel(null);
  await api.press("b");
  expect(await api.texts()).toEqual(["abc"]);
  expect(new Set(refs.slice(1)).size).toBe(1);
});

test("windows, the palette and an outside store travel too, and the app does not stop", async () => {
  const store = { value: 0, notify: () => {} };
  const subscribe = (notify: () => void) => {
    store.notify = notify;
    return () => {};
  };
  function App() {
    const value = useSyncExternalStore(subscribe, () => store.value);
    usePalette(value === 1 ? "dark" : "light");
    return (
      <Window key={value >> 1} title={`Main ${value}`}>
        {value === 1 && <WindowPopView title="Pop" />}
      </Window>
    );
  }
  const { api, widgets } = await inspect(<App />);
  for (store.value of [1, 2]) {
    store.notify();
    await settle();
  }
  const look = async (to: number | null | undefined) => {
    await api.travel(to);
    await settle();
    return [themeIsLight(), ...widgets().map((window) => (window as string[])[1])];
  };
  const ids = await api.ids();
  expect(await look(ids[1])).toEqual([false, "Main 1", "Pop"]);
  expect(await look(ids[0])).toEqual([true, "Main 0"]);
  expect(await look(null)).toEqual([true, "Main 2"]);
});
