import { expect, test } from "bun:test";
import {
  Label,
  useAsync,
  useCallback,
  useEffect,
  useEffectFinal,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from "edifice";
import { render, renderHook } from "edifice/testing";
import { labels, remote } from "../reconciler/support";

function useLogged(log, name, deps) {
  useEffect(() => {
    log.push(`+${name}`);
    return () => log.push(`-${name}`);
  }, deps);
}

test("an effect runs after every render, once, or when its dependencies change", () => {
  const log = [];
  const useAll = (n) => [useLogged(log, "always"), useLogged(log, "once", []), useLogged(log, `n${n}`, [n])];
  const { rerender, unmount } = renderHook(useAll, { initialProps: 1 });
  expect(log.splice(0)).toEqual(["+always", "+once", "+n1"]);
  rerender(1);
  expect(log.splice(0)).toEqual(["-always", "+always"]);
  rerender(2);
  expect(log.splice(0)).toEqual(["-always", "-n1", "+always", "+n2"]);
  unmount();
  expect(log).toEqual(["-always", "-once", "-n2"]);
});

test("children's effects come before their parent's, all cleanups before all setups, and parents unmount first", () => {
  const log = [];
  function Box({ name, step, children }) {
    useLogged(log, name, [step]);
    return children;
  }
  const tree = (step) => (
    <Box name="parent" step={step}>
      <Box name="a" step={step} />
      <Box name="b" step={step} />
    </Box>
  );
  const view = render(tree(1));
  view.rerender(tree(2));
  view.unmount();
  expect(log.join(" ")).toBe("+a +b +parent -a -b -parent +a +b +parent -parent -a -b");
});

test("an effect sees the widgets of its own render, and state that it sets is rendered before anything is painted", () => {
  const seen = [];
  function Steps() {
    const [step, setStep] = useState(0);
    const label = useRef(null);
    useEffect(() => {
      seen.push(label.current.text());
      if (step < 2) setStep(step + 1);
    });
    return <Label ref={label}>{step}</Label>;
  }
  render(<Steps />);
  expect(seen).toEqual(["0", "1", "2"]);
});

test("useEffectFinal calls the latest function when its dependencies change and at the unmount", () => {
  const log = [];
  const useBoth = ([word, n]) => [
    useEffectFinal(() => log.push(`end ${word}`)),
    useEffectFinal(() => log.push(word), [n]),
  ];
  const { rerender, unmount } = renderHook(useBoth, { initialProps: ["a", 1] });
  rerender(["b", 1]);
  expect(log).toEqual([]);
  rerender(["c", 2]);
  rerender(["d", 2]);
  unmount();
  expect(log).toEqual(["c", "end d", "d"]);
});

function createStore(value) {
  const listeners = new Set();
  const store = {
    listeners,
    value,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    set(next) {
      store.value = next;
      for (const listener of listeners) listener();
    },
  };
  return store;
}

test("useSyncExternalStore renders for a snapshot that differs, which need not be cached", () => {
  const store = createStore({ a: 1, b: 1 });
  const renders = [];
  renderHook(() => renders.push(useSyncExternalStore(store.subscribe, () => [store.value.a])));
  for (const value of [
    { a: 1, b: 2 },
    { a: 2, b: 2 },
  ]) {
    store.set(value);
    labels();
  }
  expect(renders).toEqual([[1], [2]]);
});

test("useSyncExternalStore moves to another store, and unsubscribes at the unmount", () => {
  const stores = [createStore("a"), createStore("b")];
  const counts = () => stores.map(({ listeners }) => listeners.size);
  const useStore = (store) => useSyncExternalStore(store.subscribe, () => store.value);
  const { result, rerender, unmount } = renderHook(useStore, { initialProps: stores[0] });
  rerender(stores[1]);
  stores[1].set("c");
  expect([result.current, counts()]).toEqual(["c", [0, 1]]);
  unmount();
  expect(counts()).toEqual([0, 0]);
});

test("useSyncExternalStore sees a change that came before it could subscribe", () => {
  const store = createStore("old");
  const Writer = () => useEffect(() => store.set("new"), []);
  const Reader = () => [useSyncExternalStore(store.subscribe, () => store.value), <Writer key="" />];
  render(<Reader />);
  expect(labels()).toEqual(["new"]);
});

test("a row that the store has dropped is not asked for its snapshot", () => {
  const store = createStore({ a: { text: "A" }, b: { text: "B" } });
  const Row = ({ id }) => useSyncExternalStore(store.subscribe, () => store.value[id].text);
  const Rows = () =>
    useSyncExternalStore(store.subscribe, () => Object.keys(store.value)).map((id) => <Row key={id} id={id} />);
  render(<Rows />);
  store.set({ b: { text: "B2" } });
  expect(labels()).toEqual(["B2"]);
});

test("a cleanup can set the state of a component that stays", () => {
  const [shown, note] = [remote(true), remote("here")];
  const Guest = () => useEffectFinal(() => note.set("gone"));
  const Host = () => [note.use(), shown.use() && <Guest key="" />];
  render(<Host />);
  shown.set(false);
  expect(labels()).toEqual(["gone"]);
});

test.each([0, "", false, Number.NaN, 0n, 1])(
  "%p in place of the list is one dependency, for every hook",
  async (value) => {
    const runs = { effect: 0, final: 0, task: 0, memo: 0 };
    const callbacks = new Set();
    const hook = renderHook(
      (dependency) => {
        useEffect(() => void runs.effect++, dependency);
        useEffectFinal(() => runs.final++, dependency);
        useAsync(async () => runs.task++, dependency);
        useMemo(() => runs.memo++, dependency);
        callbacks.add(useCallback(() => {}, dependency));
      },
      { initialProps: value },
    );
    for (const next of [value, value, "another"]) {
      hook.rerender(next);
      await Bun.sleep(0);
    }
    expect([runs, callbacks.size]).toEqual([{ effect: 2, final: 1, task: 2, memo: 2 }, 2]);
  },
);
