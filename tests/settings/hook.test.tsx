import { expect, test } from "bun:test";
import { Button, Label, TextInput, useEffect, useEffectFinal, usePersistentState, useState } from "edifice";
import { render, renderHook, screen, user } from "edifice/testing";
import { renderWithErrors } from "../qt/elements/support";

function Counter({ name = "count", testId = "count", initial = 0 }) {
  const [count, setCount] = usePersistentState(name, initial);
  return <Button testId={testId} title={String(count)} onClick={() => setCount((latest) => latest + 1)} />;
}

const shown = (testId = "count") => screen.getByTestId(testId).text;
const click = (testId = "count") => user.click(screen.getByTestId(testId));

test.each([1, 2])("test %i starts with nothing stored, and a restart keeps only what is stored", async () => {
  function Form() {
    const [name, setName] = usePersistentState("name", () => "");
    const [draft, setDraft] = useState("");
    return [
      <TextInput key="name" testId="name" text={name} onChange={setName} />,
      <TextInput key="draft" testId="draft" text={draft} onChange={setDraft} />,
    ];
  }
  const view = render(<Form />);
  expect(view.settings()).toEqual({});
  await user.type(screen.getByTestId("name"), "Ada");
  await user.type(screen.getByTestId("draft"), "Dear");
  await view.restart();
  expect([shown("name"), shown("draft"), view.stopped]).toEqual(["Ada", "", false]);
  expect(view.settings()).toEqual({ name: "Ada" });
});

test("a test can seed the settings, and keys that nothing uses stay", async () => {
  const view = render(<Counter />, { settings: { count: 4, due: new Date(5) } });
  await click();
  expect(view.settings()).toEqual({ count: 5, due: new Date(5) });
  expect(() => render(null, { settings: { bad: [() => {}] } })).toThrow('"bad", because value[0] is a function');
});

test("components share the value of a key, also one that mounts later", async () => {
  const view = render([<Counter key="a" />, <Counter key="b" testId="b" initial={7} />]);
  expect([shown(), shown("b")]).toEqual(["0", "7"]);
  await click();
  await click("b");
  expect([shown(), shown("b")]).toEqual(["2", "2"]);
  view.rerender(<Counter key="c" />);
  expect(shown()).toBe("2");
});

test("a new key brings its own value, and a late answer goes to the key that it was meant for", () => {
  const options = { initialProps: "a", settings: { b: 20 } };
  const { result, rerender } = renderHook((key) => usePersistentState(key, 1), options);
  const [, setA] = result.current;
  setA((latest) => latest + 1);
  setA((latest) => latest * 3);
  expect(result.current).toEqual([6, setA]);
  rerender("b");
  setA((latest) => latest + 1);
  expect(result.current[0]).toBe(20);
  rerender("a");
  expect(result.current[0]).toBe(7);
});

test("an equal value causes no render, but is stored, as a later release may have another default", () => {
  let renders = 0;
  function App() {
    const [, setSize] = usePersistentState("size", { width: 1 });
    renders++;
    useEffect(() => setSize({ width: 1 }));
    return null;
  }
  expect([render(<App />).settings(), renders]).toEqual([{ size: { width: 1 } }, 1]);
});

test("a value that is set while the app stops is kept", async () => {
  function App() {
    const [runs, setRuns] = usePersistentState("runs", 0);
    useEffectFinal(() => setRuns(runs + 1));
    return <Label testId="count">{runs}</Label>;
  }
  const view = render(<App />);
  await view.restart();
  await view.restart();
  expect(shown()).toBe("2");
});

function holder() {
  const held = { value: undefined, set: undefined, setOther: undefined };
  function App() {
    [held.value, held.set] = usePersistentState("it", []);
    [, held.setOther] = usePersistentState("other", 0);
    return <Label testId="count">{held.value.length}</Label>;
  }
  return { held, ...renderWithErrors(<App />) };
}

const circle = { next: [] };
circle.next.push(circle);

test.each([
  [{ on: { click() {} } }, "value.on.click is a function"],
  [[new URL("file:///")], "value[0] is an instance of URL"],
  [new (class Bag extends Set {})(), "value is an instance of Bag"],
  [circle, "value.next[0] is a circular reference"],
  [Array.from({ length: 300 }).reduce((inner) => [inner], []), "it is nested more than 200 levels deep"],
])("a value that cannot be stored is reported, and costs no other (%#)", (value, reason) => {
  const { held, view, errors } = holder();
  held.set(["good"]);
  view.settings();
  held.set(value);
  held.setOther(1);
  expect(view.settings()).toEqual({ it: ["good"], other: 1 });
  expect(held.value).toBe(value);
  expect(errors).toEqual([`The setting "it" cannot be stored, because ${reason}. Store plain data instead.`]);
});

test("a change in place is reported, and is shown and stored all the same", () => {
  const { held, view, errors } = holder();
  held.value.push("milk");
  held.set([...held.value]);
  expect([shown(), view.settings()]).toEqual(["1", { it: ["milk"] }]);
  expect(errors).toEqual([expect.stringContaining("changed its state in place")]);
});

test("a value that the app cannot render is taken back when the app is updated again", () => {
  function Other() {
    const [count, setCount] = useState(0);
    other.set = setCount;
    return <Label testId="other">{count}</Label>;
  }
  function Picky() {
    const [value, set] = usePersistentState("it", "fine");
    other.poison = () => set("poison");
    if (value === "poison") throw new Error("cannot show that");
    return null;
  }
  const other = { set: undefined, poison: undefined };
  const { view, errors } = renderWithErrors([<Picky key="a" />, <Other key="b" />]);
  other.poison();
  expect(shown("other")).toBe("0");
  other.set(1);
  expect([shown("other"), view.settings(), errors]).toEqual(["1", { it: "fine" }, ["cannot show that"]]);
});

test("a key that is not a string is refused", () => {
  expect(() => renderHook(() => usePersistentState(0))).toThrow(/takes a key.*of type number/);
});
