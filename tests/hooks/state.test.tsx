import { describe, expect, mock, test } from "bun:test";
import { Button, useCallback, useMemo, useReducer, useRef, useState } from "edifice";
import { render, renderHook, screen, user } from "edifice/testing";
import { setDev } from "../../core/reconciler/mode";
import { labels, remote, renderWithErrors } from "../reconciler/support";

describe("useState", () => {
  test("calls its initialiser once, and its setter never changes", () => {
    const initialise = mock(() => 1);
    const { result } = renderHook(() => useState(initialise));
    const [, set] = result.current;
    set(2);
    expect(result.current).toEqual([2, set]);
    expect(initialise).toHaveBeenCalledTimes(1);
  });

  test("makes one render of a batch, in order, and calls each updater once", async () => {
    const renders = [];
    const double = mock((n) => n * 2);
    function Counter() {
      const [count, setCount] = useState(0);
      const [word, setWord] = useState("a");
      renders.push(`${count}${word}`);
      const click = () => {
        setCount(3);
        setWord("b");
        setCount(double);
        setCount((n) => n + 1);
      };
      return <Button title="Go" onClick={click} />;
    }
    render(<Counter />);
    await user.click(screen.getByText("Go"));
    expect(renders).toEqual(["0a", "7b"]);
    expect(double).toHaveBeenCalledTimes(1);
  });

  test("renders a parent and its child once when both change, the parent first", () => {
    const [outer, inner, renders] = [remote(0), remote(0), []];
    const Child = ({ given }) => void renders.push(`child ${given} ${inner.use()}`);
    function Parent() {
      renders.push("parent");
      return <Child given={outer.use()} />;
    }
    render(<Parent />);
    inner.set(1);
    outer.set(1);
    labels();
    expect(renders.slice(2)).toEqual(["parent", "child 1 1"]);
  });

  test("has rendered by the next microtask, however many batches came before", async () => {
    const count = remote(0);
    let rendered = 0;
    function Counter() {
      rendered = count.use();
      return null;
    }
    render(<Counter />);
    for (let n = 1; n <= 1000; n++) {
      count.set(n);
      await null;
      expect(rendered).toBe(n);
      if (n % 30 === 0) await new Promise(setImmediate);
    }
  });

  test("renders nothing for an equal value, or for changes that cancel out, and keeps the old object", () => {
    const useIt = mock(() => useState({ list: [1] }));
    const { result, rerender } = renderHook(useIt);
    const [first, set] = result.current;
    set({ list: [2] });
    set({ list: [1] });
    expect(result.current[0]).toBe(first);
    expect(useIt).toHaveBeenCalledTimes(1);
    rerender();
    expect(result.current[0]).toBe(first);
  });

  test("holds a function or undefined", () => {
    const { result } = renderHook(() => useState(() => Math.abs));
    expect(result.current[0]).toBe(Math.abs);
    result.current[1](undefined);
    expect(result.current[0]).toBeUndefined();
  });

  test("does nothing after the unmount", async () => {
    const { result, unmount } = renderHook(() => useState(0));
    const [, set] = result.current;
    const updater = mock();
    set(1);
    unmount();
    set(updater);
    await null;
    expect(updater).not.toHaveBeenCalled();
  });

  test("set while its component renders, it renders again before the children do", () => {
    const shown = [];
    const Show = ({ text }) => void shown.push(text);
    function Trend({ value }) {
      const [[last, trend], setSeen] = useState([value, "flat"]);
      if (value !== last) setSeen([value, value > last ? "up" : "down"]);
      return <Show text={`${value} ${trend}`} />;
    }
    const view = render(<Trend value={1} />);
    for (const value of [2, 0]) view.rerender(<Trend value={value} />);
    expect(shown).toEqual(["1 flat", "2 up", "0 down"]);
  });

  test("set while a child renders, even at the mount, it brings one more render", () => {
    const Child = ({ onSeen }) => void onSeen("seen");
    function Parent() {
      const [text, setText] = useState("unseen");
      return [text, <Child key="" onSeen={setText} />];
    }
    render(<Parent />);
    expect(labels()).toEqual(["seen"]);
  });
});

describe("state that is changed in place and then set", () => {
  const thenCopy = (change) => (state, set) => {
    change(state);
    set({ ...state });
  };
  const fresh = () => ({ items: [1], map: new Map(), date: new Date(0), bytes: new Uint8Array(1), deep: { n: 0 } });

  function mount() {
    const control = remote(fresh());
    const seen = { renders: 0, state: undefined };
    function Basket() {
      seen.state = control.use();
      return `render ${++seen.renders}`;
    }
    return { control, seen, ...renderWithErrors(<Basket />) };
  }

  test.each([
    ["an array", thenCopy((state) => state.items.push(2))],
    ["a Map", thenCopy((state) => state.map.set(1, 1))],
    ["a Date", thenCopy((state) => state.date.setTime(1))],
    ["a typed array", thenCopy((state) => state.bytes.fill(1))],
    ["a nested field", thenCopy((state) => state.deep.n++)],
    ["the same object", (state, set) => set(Object.assign(state, { items: [] }))],
    ["inside an updater", (_state, set) => set((state) => state.items.push(2) && { ...state })],
  ])("%s is reported in dev with the component's name, and rendered", (_name, change) => {
    const { control, seen, messages } = mount();
    change(seen.state, control.set);
    expect(labels()).toEqual(["render 2"]);
    control.set({ ...seen.state, more: true });
    expect(labels()).toEqual(["render 3"]);
    expect(messages()).toEqual([expect.stringMatching(/^<Basket> \(.*\) changed its state in place/)]);
  });

  test("counts as equal outside dev", () => {
    setDev(false);
    try {
      const { control, seen, messages } = mount();
      thenCopy((state) => state.items.push(2))(seen.state, control.set);
      expect([labels(), messages()]).toEqual([["render 1"], []]);
    } finally {
      setDev(true);
    }
  });
});

describe("useReducer", () => {
  test("starts from init(argument), and its dispatch never changes", () => {
    const { result } = renderHook(() => useReducer((sum, n) => sum + n, "4", Number));
    const [, dispatch] = result.current;
    dispatch(1);
    dispatch(2);
    expect(result.current).toEqual([7, dispatch]);
  });

  test("an action meets the reducer of the render that it causes", () => {
    const { result } = renderHook(() => {
      const [step, setStep] = useState(0);
      const [count, add] = useReducer((sum) => sum + step, 0);
      return { count, add, setStep };
    });
    result.current.add();
    const { count, add, setStep } = result.current;
    add();
    setStep(5);
    expect([count, result.current.count]).toEqual([0, 5]);
  });
});

test("useMemo and useCallback keep their result while the dependencies are equal", () => {
  const { result, rerender } = renderHook(
    (ids) => ({
      memo: useMemo(() => [ids], [ids]),
      callback: useCallback(() => ids, [ids]),
      always: useMemo(() => []),
    }),
    { initialProps: [1] },
  );
  const changed = (ids) => {
    const before = result.current;
    rerender(ids);
    return Object.keys(before).filter((name) => before[name] !== result.current[name]);
  };
  expect(changed([1])).toEqual(["always"]);
  expect(changed([2])).toEqual(["memo", "callback", "always"]);
});

test("useRef is one box for the component's life", () => {
  const { result, rerender } = renderHook(() => useRef(1));
  const box = result.current;
  box.current = 2;
  rerender();
  expect(result.current).toBe(box);
  expect(box.current).toBe(2);
});
