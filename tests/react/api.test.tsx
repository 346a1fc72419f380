// What tests/properties/react-api.test.tsx and the libraries' scenarios do not reach.
import { expect, test } from "bun:test";
import * as Edifice from "edifice";
import { Button, Dropdown, Label, TextInput, VBoxView } from "edifice";
import OurReact, * as named from "edifice/react";
import { render, screen, user } from "edifice/testing";
import React from "react";
import { settle } from "../../core/qt/input";
import * as dom from "../../core/react/dom";
import { fail, labels, remote, renderWithErrors } from "../reconciler/support";

const { useState } = named;

test("every public name of React is there, by name and on the default export", () => {
  const missing = Object.keys(React).filter((name) => !name.startsWith("__") && !(name in named && name in OurReact));
  expect(missing).toEqual([]);
  expect(named.version.split(".", 2)).toEqual(React.version.split(".", 2));
});

test.each(["Activity", "Profiler", "ViewTransition"])("<%s> throws by name", (name) => {
  const Tag = named[name];
  expect(renderWithErrors(<Tag>Text</Tag>).messages()).toEqual([
    expect.stringContaining(`React's ${name}, which Edifice does not support`),
  ]);
});

test.each(["act", "addTransitionType", "captureOwnerStack", "unstable_useCacheRefresh"])(
  "%s throws by name",
  (name) => {
    expect(named[name]).toThrow(`React's ${name}, which Edifice does not support`);
  },
);

test("a lifecycle method that Edifice would not call is refused by name", () => {
  class Old extends named.Component {
    getSnapshotBeforeUpdate() {}
    render() {}
  }
  expect(renderWithErrors(<Old />).messages()).toEqual([
    expect.stringContaining("<Old> has the method getSnapshotBeforeUpdate"),
  ]);
});

test("Children and cloneElement give what React's give", () => {
  const run = ({ Children, cloneElement, createElement: h, isValidElement }) => {
    const tag = (key) => h(Label, { key, text: "old" });
    const children = ["a", null, [tag("x:y"), [tag(), 0]], false, tag("z")];
    const describe = (child) => (isValidElement(child) ? [child.key, { ...child.props }] : child);
    const mapped = Children.map(children, (child) =>
      isValidElement(child) ? cloneElement(child, { text: "new" }) : child,
    );
    const clone = cloneElement(tag("k"), { key: "other", id: 1 }, "first", "second");
    return [
      Children.count(children),
      Children.map(null, describe),
      [...Children.toArray(children), ...mapped, clone].map(describe),
    ];
  };
  expect(run(named)).toEqual(run(React));
});

test("state that was changed in place shows once a copy of it is set, also in an element's list", async () => {
  function Fruit() {
    const [options, setOptions] = useState(["Apple"]);
    const add = () => {
      options.unshift("Pear");
      setOptions([...options]);
    };
    return (
      <>
        <Dropdown options={options} selection={0} />
        <Button title="Add" onClick={add} />
      </>
    );
  }
  render(<Fruit />);
  await user.click(screen.getByText("Add"));
  expect(screen.getByRole("combobox").text).toBe("Pear");
});

test("a context of Edifice's hands on an object that is changed in place, below a hook of React's", () => {
  const [Shared, row, tick] = [Edifice.createContext(null), { name: "old" }, remote(0)];
  const Cell = () => <Label text={Edifice.useContext(Shared).row.name} />;
  function Provider({ children }) {
    named.useId();
    tick.use();
    return <Shared value={{ row }}>{children}</Shared>;
  }
  render(
    <Provider>
      <Cell />
    </Provider>,
  );
  row.name = "new";
  tick.set(1);
  expect(labels()).toEqual(["new"]);
});

test("a component beside one that uses React is still skipped for equal props", () => {
  const [tick, renders] = [remote(0), []];
  const Plain = ({ name }) => void renders.push(name);
  const WithReact = ({ count }) => <Plain name={named.useId() && "below"} list={[count > 9]} />;
  const App = () => (
    <>
      <Plain name="beside" list={[1]} />
      <WithReact count={tick.use()} />
    </>
  );
  render(<App />);
  tick.set(1);
  labels();
  expect(renders).toEqual(["beside", "below", "below"]);
});

test("forwardRef and useImperativeHandle fill a ref before the parent's layout effect", () => {
  const Field = named.forwardRef((_, ref) => {
    const input = named.useRef(null);
    named.useImperativeHandle(ref, () => ({ read: () => input.current.text() }), []);
    return <TextInput ref={input} text="typed" />;
  });
  const [ref, seen] = [named.createRef(), []];
  function App() {
    named.useLayoutEffect(() => void seen.push(ref.current.read()), []);
    return (
      <named.StrictMode>
        <Field ref={ref} />
      </named.StrictMode>
    );
  }
  render(<App />).unmount();
  expect([seen, ref.current]).toEqual([["typed"], null]);
});

test("Provider, Consumer and contextType read the same context", () => {
  const Shared = named.createContext("none");
  class Reader extends named.Component {
    static contextType = Shared;
    render() {
      return this.context;
    }
  }
  const readers = (
    <>
      <Shared.Consumer>{(value) => value}</Shared.Consumer>
      <Reader />
    </>
  );
  const view = render(<Shared.Provider value="one">{readers}</Shared.Provider>);
  view.rerender(<Shared.Provider value="two">{readers}</Shared.Provider>);
  expect(labels()).toEqual(["two", "two"]);
});

test("a class is an error boundary, hears where the error came from, and can reset itself", async () => {
  const caught = [];
  let isBroken = true;
  class Boundary extends named.Component {
    state = { error: null };
    static getDerivedStateFromError = (error) => ({ error });
    componentDidCatch(error, { componentStack }) {
      caught.push([error.message, componentStack.includes("<Faulty>")]);
    }
    render() {
      const { error } = this.state;
      return error ? (
        <Button title={error.message} onClick={() => this.setState({ error: null })} />
      ) : (
        this.props.children
      );
    }
  }
  const Faulty = () => (isBroken ? fail("Broken") : "Mended");
  render(
    <Boundary>
      <Faulty />
    </Boundary>,
  );
  await user.click(screen.getByText("Broken"));
  isBroken = false;
  await user.click(screen.getByText("Broken"));
  expect([labels(), caught]).toEqual([["Mended"], Array(2).fill(["Broken", true])]);
});

test("useTransition keeps the old content on screen, and says that it waits", async () => {
  const next = Promise.withResolvers();
  const Page = ({ promise }) => named.use(promise);
  function App() {
    const [promise, setPromise] = useState(() => Promise.resolve("Old"));
    const [isPending, start] = named.useTransition();
    return (
      <VBoxView>
        <Button title="Go" onClick={() => start(() => setPromise(next.promise))} />
        <Label text={isPending ? "Pending" : "Idle"} />
        <named.Suspense fallback="Loading">
          <Page promise={promise} />
        </named.Suspense>
      </VBoxView>
    );
  }
  render(<App />);
  await screen.findByText("Old");
  await user.click(screen.getByText("Go"));
  expect(labels()).toEqual(["Pending", "Old"]);
  next.resolve("New");
  await settle();
  expect(labels()).toEqual(["Idle", "New"]);
});

test("useOptimistic shows what an action of useActionState expects, until its result replaces that", async () => {
  const saved = Promise.withResolvers();
  function App() {
    const [name, save, isPending] = named.useActionState(() => saved.promise, "Old");
    const [shown, expectName] = named.useOptimistic(name);
    const onClick = () => named.startTransition(() => void [expectName("Hoped"), save()]);
    return (
      <>
        <Button title="Save" onClick={onClick} />
        <Label text={`${shown} ${isPending}`} />
      </>
    );
  }
  render(<App />);
  await user.click(screen.getByText("Save"));
  expect(labels()).toEqual(["Hoped true"]);
  saved.resolve("Saved");
  await settle();
  expect(labels()).toEqual(["Saved false"]);
});

test("useEffectEvent calls the handler of the latest render", () => {
  const calls = [];
  function App({ name }) {
    const read = named.useEffectEvent(() => name);
    named.useEffect(() => void calls.push(read), []);
  }
  render(<App name="old" />).rerender(<App name="new" />);
  expect(calls.map((call) => call())).toEqual(["new"]);
});

test("a snapshot that is new each time is reported, and does not render for ever", () => {
  const App = () =>
    named.useSyncExternalStore(
      () => () => {},
      () => ({}),
    ) && null;
  expect(renderWithErrors(<App />).messages()).toEqual([expect.stringContaining("a new object each time")]);
});

test("flushSync updates the widgets before it returns, and unstable_batchedUpdates renders once", () => {
  const [count, ref, renders] = [remote(0), named.createRef(), []];
  const App = () => <Label ref={ref} text={`${renders[renders.push(count.use()) - 1]}`} />;
  render(<App />);
  const add = () => count.set((n) => n + 1);
  expect(dom.flushSync(() => dom.unstable_batchedUpdates(() => [add(), add()].length))).toBe(2);
  expect([ref.current.text(), renders]).toEqual(["2", [0, 2]]);
});
