import { expect, spyOn, test } from "bun:test";
import { readFileSync } from "node:fs";
import { Button, createElement, Fragment, HBoxView, Label, TextInput, useState, VBoxView } from "edifice";
import { render, screen, user } from "edifice/testing";
import React from "react";
import { native } from "../../core/qt/addon";
import { labels, remote, renderWithErrors } from "./support";

/** Shows its name, and the name that it was mounted with. */
function Item({ name }) {
  const [first] = useState(name);
  return <Label>{first === name ? name : `${name} (was ${first})`}</Label>;
}

const list = (names: string) => (
  <VBoxView>
    {[...names].map((name) => (
      <Item key={name} name={name} />
    ))}
  </VBoxView>
);

test("strings and numbers become labels, and null, booleans and empty strings nothing", () => {
  render(<VBoxView>{["text", 0, 5n, null, undefined, true, false, "", Number.NaN]}</VBoxView>);
  expect(labels()).toEqual(["text", "0", "5", "NaN"]);
});

test("text that is written side by side is one label, and what follows keeps its state", () => {
  const line = (count, name) => (
    <VBoxView>
      Count: {count}
      <Item name={name} />
    </VBoxView>
  );
  const view = render(line(1, "a"));
  expect(labels()).toEqual(["Count: 1", "a"]);
  view.rerender(line(null, "b"));
  expect(labels()).toEqual(["Count: ", "b (was a)"]);
});

test("fragments, nested arrays, sets and components that return lists are flattened in order", () => {
  const Pair = () => ["d", <Fragment key="k">{["e"]}</Fragment>];
  render(
    <VBoxView>
      {[["a"], new Set(["b", "c"])]}
      <Pair />
      <Label>f</Label>
    </VBoxView>,
  );
  expect(labels()).toEqual([..."abcdef"]);
});

test("an iterator as children lasts for more than one render", () => {
  const wide = remote(false);
  const Frame = ({ children }) => (wide.use() ? <HBoxView>{children}</HBoxView> : <VBoxView>{children}</VBoxView>);
  render(<Frame>{["a", "b"].values().map((text) => text.toUpperCase())}</Frame>);
  wide.set(true);
  expect(labels()).toEqual(["A", "B"]);
});

test("a child that comes and goes leaves its siblings' state alone", () => {
  const app = (shown, name) => (
    <VBoxView>
      {shown && <Item name="extra" />}
      <Item name={name} />
    </VBoxView>
  );
  render(app(false, "a")).rerender(app(true, "b"));
  expect(labels()).toEqual(["extra", "b (was a)"]);
});

test("another key, type or parent mounts afresh", () => {
  const Other = (props) => Item(props);
  const view = render(<Item key="1" name="a" />);
  const steps = [
    <Item key="2" name="b" />,
    <Other key="2" name="c" />,
    <VBoxView key="2" children={<Other key="2" name="d" />} />,
  ];
  const seen = steps.map((step) => {
    view.rerender(step);
    return labels()[0];
  });
  expect(seen).toEqual(["b", "c", "d"]);
});

test("keyed children keep their state and their widgets as they move, come and go", () => {
  const view = render(list("abcd"));
  const widget = screen.getByText("b").widget;
  for (const order of ["dcba", "bxd", "ydxb"]) {
    view.rerender(list(order));
    expect(labels()).toEqual([...order]);
    expect(screen.getByText("b").widget).toBe(widget);
  }
});

test("a keyed fragment moves as a whole, and a field in it keeps its text and the focus", async () => {
  const form = (order) =>
    [...order].map((key) => (
      <Fragment key={key}>
        <Label>{key}</Label>
        <TextInput testId={key} />
      </Fragment>
    ));
  const view = render(form("abc"));
  await user.type(screen.getByTestId("a"), "typed");
  view.rerender(form("bca"));
  expect(labels()).toEqual([..."bca"]);
  expect(
    screen
      .getAllByRole("textbox")
      .map(({ value, focused }) => [value, focused])
      .at(-1),
  ).toEqual(["typed", true]);
});

test("keys are apart from positions and from those of other lists, and may come from a spread", () => {
  const spread = { key: "s", name: "spread" };
  const view = render([
    <Item key={1} name="a" />,
    <Item name="b" />,
    [<Item key={1} name="c" />],
    <Item {...spread} />,
  ]);
  view.rerender([createElement(Item, { key: "s", name: "s" }), <Item name="y" />, null, <Item key="1" name="x" />]);
  expect(labels()).toEqual(["s (was spread)", "y (was b)", "x (was a)"]);
});

test("two children with one key are an error that names the component and its line", () => {
  function Twins({ names }) {
    return list(names);
  }
  const { view, messages } = renderWithErrors(<Twins names="ab" />);
  for (const names of ["aba", "bb", "cc"]) view.rerender(<Twins names={names} />);
  expect(messages()).toEqual([..."abc"].map((key) => expect.stringContaining(`two children the key "${key}"`)));
  const line = Number(/^<Twins> \(.*children\.test\.tsx:(\d+)\)/.exec(messages()[0])[1]);
  expect(readFileSync(import.meta.path, "utf8").split("\n")[line - 1]).toMatch(/function Twins|list\(names\)/);
  expect(labels()).toEqual(["a", "b"]);
});

test.each([
  ["an object with the keys {a,b}", { a: 1, b: 2 }],
  ["a function", () => {}],
  ["a symbol", Symbol()],
  ["a promise", Promise.resolve()],
  ["a React element", React.createElement("div")],
  ["<div>", createElement("div")],
  ["a tag that is undefined", createElement(undefined)],
])("rendering %s is an error that says so", (what, child) => {
  const Wrong = () => <VBoxView>{child}</VBoxView>;
  const { messages } = renderWithErrors(<Wrong />);
  expect(messages()).toEqual([expect.stringMatching(new RegExp(`^<Wrong>.* rendered ${RegExp.escape(what)}`))]);
});

test("a commit makes only the calls to Qt that it needs", () => {
  const app = (order, title) => (
    <VBoxView style={{ padding: 4 }}>
      {list(order)}
      <Button title={title} onClick={() => {}} />
    </VBoxView>
  );
  const view = render(app("abcdef", "Old"));
  const spies = ["create", "destroy", "set", "moveChildren", "setContentLayout"].map((name) => spyOn(native, name));
  const callsFor = (element) => {
    for (const spy of spies) spy.mockClear();
    view.rerender(element);
    return spies.flatMap((spy) => spy.mock.calls.map((call) => call.slice(1)));
  };
  try {
    expect(callsFor(app("abcdef", "Old"))).toEqual([]);
    expect(callsFor(app("abcdef", "New"))).toEqual([["text", "New"]]);
    const id = expect.any(Number);
    expect(callsFor(app("bcdefa", "New"))).toEqual([
      [
        [id, 0],
        [id, 5],
      ],
    ]);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
});
