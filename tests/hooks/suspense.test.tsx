import { expect, test } from "bun:test";
import {
  Button,
  createContext,
  ErrorBoundary,
  Label,
  lazy,
  Shortcut,
  Suspense,
  TextInput,
  use,
  useEffect,
  useState,
  VBoxView,
  Window,
} from "edifice";
import { liveWidgets, render, screen, user } from "edifice/testing";
import { settle } from "../../core/qt/input";
import { labels, remote, renderWithErrors } from "../reconciler/support";

const Answer = ({ promise }) => <Label text={use(promise)} />;
const later = () => Promise.withResolvers();

test("the fallback shows until every promise inside has resolved, and no effect runs before that", async () => {
  const [first, second, effects] = [later(), later(), []];
  const Sibling = () => useEffect(() => void effects.push("mounted"), []);
  render(
    <VBoxView>
      Above
      <Suspense fallback="Loading">
        <Sibling />
        <Answer promise={first.promise} />
        <Answer promise={second.promise} />
      </Suspense>
      Below
    </VBoxView>,
  );
  first.resolve("One");
  await settle();
  expect([labels(), effects]).toEqual([["Above", "Loading", "Below"], []]);
  second.resolve("Two");
  await settle();
  expect([labels(), effects]).toEqual([["Above", "One", "Two", "Below"], ["mounted"]]);
});

test("content that suspends again is hidden, takes no shortcut, and comes back with its state and widgets", async () => {
  const [source, next] = [remote(Promise.resolve("Old")), later()];
  function Content() {
    const [count, setCount] = useState(0);
    return (
      <>
        <TextInput placeholderText="Note" />
        <Shortcut keys="Ctrl+K" onTrigger={() => setCount(count + 1)} />
        <Label text={`Count ${count}`} />
      </>
    );
  }
  function App() {
    return (
      <VBoxView>
        <Button title="Outside" />
        <Suspense fallback="Loading">
          <Content />
          <Answer promise={source.use()} />
        </Suspense>
      </VBoxView>
    );
  }
  const widgets = liveWidgets();
  const view = render(<App />);
  await user.type(await screen.findByPlaceholder("Note"), "draft");
  await user.press("Ctrl+K");
  source.set(next.promise);
  await settle();
  await user.press("Ctrl+K");
  expect([labels(), screen.queryByPlaceholder("Note")]).toEqual([["Loading"], null]);
  next.resolve("New");
  await settle();
  expect([labels(), screen.getByPlaceholder("Note").text]).toEqual([["Count 1", "New"], "draft"]);
  source.set(later().promise);
  await settle();
  view.unmount();
  expect(liveWidgets()).toBe(widgets);
});

test("a window that waits gives way to the fallback's, and the app goes on", async () => {
  const [source, next] = [remote(Promise.resolve("Old")), later()];
  const Holder = () => {
    const promise = source.use();
    return (
      <Suspense fallback={<Window title="Splash" />}>
        <Titled promise={promise} />
      </Suspense>
    );
  };
  const Titled = ({ promise }) => <Window title={use(promise)} />;
  const view = render(<Holder />);
  const titles = () => view.toJSON().map(({ text }) => text);
  expect(titles()).toEqual(["Splash"]);
  await settle();
  expect(titles()).toEqual(["Old"]);
  source.set(next.promise);
  expect(titles()).toEqual(["Splash"]);
  next.resolve("New");
  await settle();
  expect([titles(), view.stopped]).toEqual([["New"], false]);
});

test("without a Suspense, the screen stays as it is until the promise has resolved", async () => {
  const [first, second] = [later(), later()];
  const view = render(<Answer promise={first.promise} />);
  expect(labels()).toEqual([]);
  first.resolve("One");
  await settle();
  view.rerender(<Answer promise={second.promise} />);
  expect(labels()).toEqual(["One"]);
  second.resolve("Two");
  await settle();
  expect(labels()).toEqual(["Two"]);
});

test.each(["outside", "inside"])(
  "a rejection goes to an ErrorBoundary %s the Suspense, which can try again",
  async (where) => {
    const first = later();
    const source = remote(first.promise);
    const fallback = (error, reset) => (
      <Button title={error.message} onClick={() => [source.set(Promise.resolve("Back")), reset()]} />
    );
    const Guard = ({ children }) => <ErrorBoundary fallback={fallback}>{children}</ErrorBoundary>;
    const Wait = ({ children }) => <Suspense fallback="Loading">{children}</Suspense>;
    const [Outer, Inner] = where === "outside" ? [Guard, Wait] : [Wait, Guard];
    const App = () => (
      <Outer>
        <Inner>
          <Answer promise={source.use()} />
        </Inner>
      </Outer>
    );
    render(<App />);
    expect(labels()).toEqual(["Loading"]);
    first.reject(new Error("Offline"));
    await user.click(await screen.findByText("Offline"));
    expect(labels()).toEqual(["Back"]);
  },
);

test("use reads a context in a condition", () => {
  const [Shared, value] = [createContext("none"), remote("one")];
  const Reader = ({ reads }) => <Label text={reads ? use(Shared) : "deaf"} />;
  const App = () => (
    <Shared value={value.use()}>
      <Reader reads />
      <Reader />
    </Shared>
  );
  render(<App />);
  value.set("two");
  expect(labels()).toEqual(["two", "deaf"]);
});

test("lazy loads once, when it first renders, and passes its props on", async () => {
  let loads = 0;
  const Page = lazy(async () => ++loads && { default: ({ name }) => <Label text={`Page ${name}`} /> });
  expect(loads).toBe(0);
  render(
    <Suspense fallback="Loading">
      <Page name="a" />
      <Page name="b" />
    </Suspense>,
  );
  expect(labels()).toEqual(["Loading"]);
  await settle();
  expect([labels(), loads]).toEqual([["Page a", "Page b"], 1]);
});

test.each([
  ["a module without a component", lazy(async () => ({})), /default export is not a component/],
  ["an import that fails", lazy(() => Promise.reject(new Error("No such module"))), /No such module/],
  ["use of a number", () => use(7), /use needs a promise or a context, and got number/],
  ["a new promise on each render", () => use(Promise.resolve("x")), /waits for a new promise on every render/],
])("%s is reported", async (_, Faulty, message) => {
  const { messages } = renderWithErrors(
    <Suspense fallback="Loading">
      <Faulty />
    </Suspense>,
  );
  await settle();
  expect(messages()).toEqual([expect.stringMatching(message)]);
});
