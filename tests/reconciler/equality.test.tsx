import { describe, expect, test } from "bun:test";
import { equals, Label, useEffect, useMemo, useRef, useState } from "edifice";
import { render, screen } from "edifice/testing";
import { isEqual } from "../../core/reconciler/equality";
import { labels, remote } from "./support";

class Point {
  constructor(readonly x: number) {}
}

class Money {
  constructor(
    readonly cents: number,
    readonly note = "",
  ) {}
  [equals](other: Money) {
    return this.cents === other.cents;
  }
}

class Registry extends Map {
  constructor(readonly owner: string) {
    super();
  }
}

class Path extends Array {
  [equals](other: Path) {
    return this.at(-1) === other.at(-1);
  }
}

const symbol = Symbol("key");
const handler = () => {};

function ring(...values: number[]) {
  const links = values.map((value) => ({ value, next: {} }));
  for (const [i, link] of links.entries()) link.next = links[(i + 1) % links.length];
  return links[0];
}

function nest(depth: number, wrap: (inner: unknown) => unknown, core: unknown = 0) {
  let value = core;
  for (let i = 0; i < depth; i++) value = wrap(value);
  return value;
}

function selfHolding(text: string) {
  const model = { text, view: {} };
  model.view = <Label text={text} model={model} />;
  return model;
}

function transferred() {
  const bytes = new Uint8Array(4);
  bytes.buffer.transfer();
  return bytes;
}

describe("a value equals a copy of itself, and differs from a near copy", () => {
  test.each<[string, (variant: number) => unknown]>([
    ["an array", (n) => [1, [2, n]]],
    ["a longer array", (n) => Array(n + 1).fill(undefined)],
    ["an object", (n) => ({ a: { b: n } })],
    ["an object with a further key", (n) => (n ? { a: 1, b: undefined } : { a: 1 })],
    ["an object with another key", (n) => (n ? { a: undefined } : { b: undefined })],
    ["an object with a symbol as key", (n) => ({ [symbol]: [n] })],
    ["an object with no prototype", (n) => Object.assign(Object.create(null), { n })],
    ["a Map", (n) => new Map([["a", { n }]])],
    ["a Map with objects as keys", (n) => new Map([[{ id: 1 }, n]])],
    ["a Set", (n) => new Set([5, n])],
    ["a Set of objects", (n) => new Set([{ id: 0 }, { id: n }])],
    ["a Date", (n) => new Date(n)],
    ["an invalid Date", (n) => new Date(n || Number.NaN)],
    ["NaN", (n) => [n || Number.NaN]],
    ["a typed array", (n) => new Float64Array([Number.NaN, n])],
    ["a view of part of a buffer", (n) => new Uint8Array([Math.random() * 256, n]).subarray(1)],
    ["an ArrayBuffer", (n) => new Uint8Array([n]).buffer],
    ["a transferred buffer", (n) => (n ? new Uint8Array(1) : transferred())],
    ["an instance with [equals]", (n) => new Money(n, `${Math.random()}`)],
    ["a subclass of Array with [equals]", (n) => Path.of(Math.random(), n)],
    ["an element", (n) => <Label text="a" style={{ padding: n }} onClick={handler} />],
    ["an element with a key", (n) => <Label key={n} />],
    ["a cycle", (n) => ring(1, 2, n)],
    ["a cycle through an element", (n) => selfHolding(`${n}`)],
    ["100,000 nested arrays", (n) => nest(100_000, (inner) => [inner], n)],
    ["100,000 nested elements", (n) => nest(100_000, (inner) => <Label>{inner}</Label>, n)],
    ["a value that holds one part 2^100 times", (n) => [nest(100, (inner) => [inner, inner]), n]],
  ])("%s", (_name, make) => {
    expect(isEqual(make(0), make(0))).toBe(true);
    expect(isEqual(make(0), make(1))).toBe(false);
    expect(isEqual(make(1), make(0))).toBe(false);
  });
});

test.each<[string, () => unknown]>([
  ["functions", () => () => {}],
  ["class instances", () => new Point(1)],
  ["subclasses of Map, which may have fields", () => new Registry("a")],
  ["promises", () => Promise.resolve()],
  ["errors", () => new Error("a")],
  ["regular expressions", () => /a/],
])("%s compare by identity", (_name, make) => {
  const value = make();
  expect(isEqual([value], [value])).toBe(true);
  expect(isEqual([value], [make()])).toBe(false);
});

test("values of different kinds differ", () => {
  const kinds = [null, undefined, 0, "", false, [], {}, new Map(), new Set(), new Uint8Array(), new Int8Array()];
  for (const a of kinds) expect(kinds.filter((b) => isEqual(a, b))).toHaveLength(1);
});

test("order counts in a Map and a Set, and not among the fields of an object", () => {
  expect(isEqual({ a: 1, b: 2 }, { b: 2, a: 1 })).toBe(true);
  expect(isEqual(new Set([1, { a: 1 }, { a: 2 }]), new Set([{ a: 2 }, { a: 1 }, 1]))).toBe(false);
  expect(isEqual(new Map(Object.entries({ a: 1, b: 2 })), new Map(Object.entries({ b: 2, a: 1 })))).toBe(false);
});

test.each([
  [
    new Map([
      ["pear", 1],
      ["fig", 2],
    ]),
  ],
  [new Set(["pear", "fig"])],
])("%p shows in its new order once it is sorted, in a child and a memo too", (unsorted) => {
  const Names = ({ fruit }) => useMemo(() => [...fruit.keys()].join(" "), [fruit]);
  let sort = () => {};
  function Basket() {
    const [fruit, setFruit] = useState(unsorted);
    sort = () => setFruit(new fruit.constructor([...fruit].sort()));
    return <Names fruit={fruit} />;
  }
  render(<Basket />);
  sort();
  expect(screen.getByText(/fig/).text).toBe("fig pear");
});

test("a component is skipped while its props and children are equal, and renders for a new function", () => {
  let renders = 0;
  function Row({ item, children }) {
    renders++;
    return [item.tags.join(), children];
  }
  const row = (tag, onPick = handler) => (
    <Row item={{ tags: [tag], at: new Date(0) }} onPick={onPick}>
      <Label style={{ padding: 1 }}>child</Label>
    </Row>
  );
  const view = render(row("a"));
  view.rerender(row("a"));
  expect(renders).toBe(1);
  view.rerender(row("b"));
  expect([renders, labels()]).toEqual([2, ["b", "child"]]);
  view.rerender(row("b", () => {}));
  expect(renders).toBe(3);
});

test("a skipped component still passes on an update to its child", () => {
  const count = remote(0);
  const renders = [];
  const Leaf = () => `${count.use()}`;
  function Middle() {
    renders.push("middle");
    return <Leaf />;
  }
  const view = render(<Middle />);
  count.set(1);
  view.rerender(<Middle />);
  expect([labels(), renders]).toEqual([["1"], ["middle"]]);
});

test("dependencies are compared by value, and boxes from useRef by identity", () => {
  const runs = [];
  function Watcher({ step }) {
    const boxes = [useRef(null), useRef(null)];
    useEffect(() => void runs.push(`value ${step}`), [{ page: [step >> 1] }]);
    useEffect(() => void runs.push(`box ${step}`), [boxes[step % 2]]);
    return null;
  }
  const view = render(<Watcher step={0} />);
  for (const step of [1, 3]) view.rerender(<Watcher step={step} />);
  expect(runs).toEqual(["value 0", "box 0", "box 1", "value 3"]);
});
