import { describe, expect, spyOn, test } from "bun:test";
import * as E from "edifice";
import { Button, ErrorBoundary, Label, useEffect, useState, VBoxView } from "edifice";
import { cleanup, liveWidgets, render, screen, user, waitFor } from "edifice/testing";
import { native } from "../../core/qt/addon";
import { rootOf } from "../../core/qt/app";
import { fail, labels, remote, renderWithErrors } from "./support";

const Bomb = ({ when, text = "fine" }) => (when ? fail("boom") : text);
const showError = (error) => `caught ${error.message}`;

describe("a render that throws", () => {
  test("commits nothing, is reported with its component stack, and the next update works", () => {
    const step = remote(0);
    const effects = [];
    function App() {
      const n = step.use();
      useEffect(() => void effects.push(n));
      return (
        <VBoxView>
          <Label>step {n}</Label>
          {n === 1 && <Button title="New" />}
          <Bomb when={n === 1} />
        </VBoxView>
      );
    }
    const { errors } = renderWithErrors(<App />);
    const widgets = liveWidgets();
    step.set(1);
    expect([labels(), liveWidgets()]).toEqual([["step 0", "fine"], widgets]);
    const componentStack = expect.stringMatching(/in <Bomb> \(.*errors.test.tsx:\d+\)\n +in <VBoxView>\n +in <App> \(/);
    expect(errors).toEqual([{ message: "boom", phase: "render", componentStack }]);
    step.set((n) => n + 1);
    expect([labels(), effects, errors.length]).toEqual([["step 2", "fine"], [0, 2], 1]);
  });

  test("blocks no later update, however many components failed, and loses none of another component", () => {
    const [first, second, other, later] = [remote(false), remote(false), remote("old"), remote("old")];
    const Fragile = ({ use }) => <Bomb when={use()} />;
    const Text = ({ use }) => use();
    const { messages } = renderWithErrors(
      [first, second, other, later].map(({ use }, i) => E.createElement(i < 2 ? Fragile : Text, { use })),
    );
    first.set(true);
    second.set(true);
    other.set("new");
    expect(labels()).toEqual(["fine", "fine", "old", "old"]);
    later.set("new");
    expect([labels(), messages()]).toEqual([["fine", "fine", "new", "new"], ["boom"]]);
  });

  test("leaves no state that it set while rendering", () => {
    const tick = remote(0);
    function Changes({ value }) {
      const [[last, count], setSeen] = useState([value, 0]);
      if (last !== value) setSeen([value, count + 1]);
      return [`${count} changes at ${tick.use()}`, <Bomb key="" when={value === "bad"} />];
    }
    const { view } = renderWithErrors(<Changes value="good" />);
    view.rerender(<Changes value="bad" />);
    tick.set(1);
    expect(labels()[0]).toBe("0 changes at 1");
  });

  test("leaves selectors as they were", () => {
    const Shared = E.createContext({});
    const [shared, listeners] = [remote({ a: 1, b: 1 }), new Set()];
    const store = { a: 1, b: 1 };
    const subscribe = (listener) => listeners.add(listener) && (() => listeners.delete(listener));
    const FromContext = ({ name }) => `context ${E.useContextSelect(Shared, (value) => value[name])}`;
    const FromStore = ({ name }) => `store ${E.useSyncExternalStore(subscribe, () => store[name])}`;
    const Provider = ({ children }) => <Shared value={shared.use()}>{children}</Shared>;
    const app = (name) => (
      <Provider>
        <FromContext name={name} />
        <FromStore name={name} />
        <Bomb when={name === "b"} text="" />
      </Provider>
    );
    renderWithErrors(app("a")).view.rerender(app("b"));
    shared.set({ a: 2, b: 1 });
    store.a = 2;
    for (const listener of listeners) listener();
    expect(labels()).toEqual(["context 2", "store 2"]);
  });

  test("may be an updater", () => {
    const count = remote(0);
    const Count = () => `${count.use()}`;
    const { messages } = renderWithErrors(<Count />);
    count.set(() => fail("in an updater"));
    expect(labels()).toEqual(["0"]);
    count.set((n) => n + 1);
    expect([labels(), messages()]).toEqual([["1"], ["in an updater"]]);
  });

  test.each([
    ["text", "text"],
    [null, "null"],
    [{ code: 7 }, "{ code: 7 }"],
  ])("may throw %p", (thrown, message) => {
    function Odd() {
      throw thrown;
    }
    expect(renderWithErrors(<Odd />).messages()).toEqual([message]);
  });
});

describe("hooks out of order", () => {
  test.each([
    ["more", (late) => late && useState(0), "called useState as hook 2, but had only 1 before"],
    ["fewer", (late) => late || useState(0), "called 1 of its 2 hooks"],
    ["others", (late) => (late ? E.useRef() : useState(0)), "called useRef as hook 2, where it called useState before"],
  ])("%s are an error that names the component and its line", (_name, useMore, expected) => {
    function Fickle({ late }) {
      useState(0);
      useMore(late);
      return "kept";
    }
    const { view, messages } = renderWithErrors(<Fickle late={false} />);
    view.rerender(<Fickle late />);
    expect(messages()).toEqual([expect.stringMatching(`^<Fickle> \\(.*errors.test.tsx:\\d+\\) ${expected}`)]);
    expect(labels()).toEqual(["kept"]);
  });

  test("a hook outside a render is an error", () => {
    expect(() => useState(0)).toThrow("useState was called outside a component");
  });
});

describe("ErrorBoundary", () => {
  test("the nearest one takes the error, its children clean up, and the rest of the batch commits", () => {
    const broken = remote(false);
    const log = [];
    function Sibling() {
      E.useEffectFinal(() => log.push("cleanup"));
      return "sibling";
    }
    function App() {
      const when = broken.use();
      return (
        <ErrorBoundary fallback={() => "outer"}>
          <Label text={`broken: ${when}`} />
          <ErrorBoundary fallback={showError}>
            <Sibling />
            <Bomb when={when} />
          </ErrorBoundary>
        </ErrorBoundary>
      );
    }
    render(<App />);
    broken.set(true);
    expect([labels(), log]).toEqual([["broken: true", "caught boom"], ["cleanup"]]);
  });

  test("takes an error at the mount, and runs no effect of the children", () => {
    const Effectful = () => useEffect(() => fail("it ran"));
    render(<ErrorBoundary fallback={showError}>{[<Effectful key="a" />, <Bomb key="b" when />]}</ErrorBoundary>);
    expect(labels()).toEqual(["caught boom"]);
  });

  test("keeps its fallback until reset, which mounts the children afresh", async () => {
    function Counter() {
      const [count, setCount] = useState(0);
      return count === 2 ? fail("two") : <Button title={`At ${count}`} onClick={() => setCount(count + 1)} />;
    }
    const app = (title) => (
      <ErrorBoundary fallback={(_error, reset) => <Button title={title} onClick={reset} />}>
        <Counter />
      </ErrorBoundary>
    );
    const view = render(app("Retry"));
    for (const title of ["At 0", "At 1"]) await user.click(screen.getByText(title));
    view.rerender(app("Again"));
    await user.click(screen.getByText("Again"));
    expect(screen.getByRole("button").text).toBe("At 0");
  });

  test("shows the new error if a reset fails too", async () => {
    let message = "first";
    const Always = () => fail(message);
    render(
      <ErrorBoundary
        fallback={(error, reset) => <Button title={error.message} onClick={reset} />}
        children={<Always />}
      />,
    );
    message = "second";
    await user.click(screen.getByText("first"));
    expect(screen.getByRole("button").text).toBe("second");
  });

  test.each([
    ["the fallback", () => fail("boom")],
    ["a component in the fallback", () => <Bomb when />],
  ])("passes on what %s throws", (_name, fallback) => {
    const First = () => fail("first");
    render(
      <ErrorBoundary fallback={showError} children={<ErrorBoundary fallback={fallback} children={<First />} />} />,
    );
    expect(labels()).toEqual(["caught boom"]);
  });

  test("forgets an error that it took in a render which was dropped", () => {
    const app = (when) => [
      <ErrorBoundary key="a" fallback={showError} children={<Bomb when={when} />} />,
      <Bomb key="b" when={when} />,
    ];
    const { view } = renderWithErrors(app(false));
    view.rerender(app(true));
    view.rerender([<ErrorBoundary key="a" fallback={showError} children={<Bomb text="new" />} />]);
    expect(labels()).toEqual(["new"]);
  });
});

describe("other errors are reported, and the app goes on", () => {
  const later = async () => {
    await E.sleep(0);
    fail("boom");
  };
  const now = () => fail("boom");

  test.each([
    ["a handler", "handler", () => now],
    ["an async handler", "handler", () => later],
    ["an effect", "effect", (step) => useEffect(() => void (step === 1 && now()), [step])],
    ["an async effect", "effect", (step) => useEffect(() => step === 1 && later(), [step])],
    ["a cleanup", "effect", (step) => useEffect(() => () => step === 0 && now(), [step])],
    ["a final effect", "effect", (step) => E.useEffectFinal(() => step === 1 && later(), [step])],
    ["a task", "task", (step) => void E.useAsync(() => step === 1 && later(), [step])],
    ["a task that is not async", "task", (step) => void E.useAsync(() => step === 1 && now(), [step])],
    ["a called task", "task", () => E.useAsyncCall(later)[0]],
  ])("in %s", async (_name, phase, useFault) => {
    const effects = [];
    function Faulty() {
      const [step, setStep] = useState(0);
      const act = useFault(step);
      useEffect(() => void effects.push(step), [step]);
      const next = () => {
        setStep(step + 1);
        return step === 0 ? act?.() : undefined;
      };
      return <Button title={`Step ${step}`} onClick={next} />;
    }
    const { errors } = renderWithErrors(<ErrorBoundary fallback={showError} children={<Faulty />} />);
    await user.click(screen.getByText("Step 0"));
    await waitFor(() => expect(errors).not.toBeEmpty());
    await user.click(screen.getByText("Step 1"));
    expect(effects).toEqual([0, 1, 2]);
    expect(errors).toEqual([{ message: "boom", phase, componentStack: expect.stringContaining("in <Faulty>") }]);
  });

  test.each(["create", "set", "moveChildren"])("in a commit, when Qt's %s throws", async (name) => {
    const widgets = liveWidgets();
    const app = (...texts) => (
      <VBoxView>
        {texts.map((text, i) => (
          <Label key={i} text={text} />
        ))}
      </VBoxView>
    );
    const { view, errors } = renderWithErrors(app("a"));
    const spy = spyOn(native, name).mockImplementationOnce(now);
    view.rerender(app("b", "c"));
    spy.mockRestore();
    expect(errors).toMatchObject([{ message: expect.stringContaining("boom"), phase: "commit" }]);
    view.rerender(app("d", "e", "f"));
    expect(labels()).toEqual(["d", "e", "f"]);
    await cleanup();
    expect(liveWidgets()).toBe(widgets);
  });

  test("in onError, and in a tool that watches", async () => {
    const printed = spyOn(console, "error").mockImplementation(() => {});
    const ran = [];
    function App() {
      useEffect(now, []);
      useEffect(() => void ran.push("next effect"), []);
      return null;
    }
    const app = E.createApp(<App />, { onError: () => fail("in onError") });
    rootOf(app).observe({ onCommit: () => fail("in a tool") });
    const stopped = app.start();
    app.stop();
    await stopped;
    const output = printed.mock.calls.join();
    printed.mockRestore();
    for (const message of ["boom", "in onError", "in a tool"]) expect(output).toContain(message);
    expect(ran).toEqual(["next effect"]);
  });

  test("onError can show a render's error through state", () => {
    const [broken, notice] = [remote(false), remote("no error")];
    const App = () => [notice.use(), <Bomb key="" when={broken.use()} />];
    render(<App />, { onError: ({ message }) => notice.set(message) });
    broken.set(true);
    expect(labels()).toEqual(["boom", "fine"]);
  });
});
