// The same random programs run on React and on Edifice, and must log the same.
import { expect, setDefaultTimeout, test } from "bun:test";
import * as Edifice from "edifice";
import { cleanup, render } from "edifice/testing";
import * as fc from "fast-check";
import React from "react";
import createReconciler from "react-reconciler";
import { drain } from "../../core/qt/input";
import { createReactRoot } from "../support/react-root";
import { check, PROPERTY_TIMEOUT } from "./settings";

setDefaultTimeout(PROPERTY_TIMEOUT);

const KINDS = ["A", "A", "B", "Reader", "Provider", "Host", "Fragment", "Array", "nothing"];

const specOf = (depth: number) =>
  fc.record({
    kind: fc.constantFrom(...KINDS),
    key: fc.constantFrom(..."abcd"),
    keyed: fc.boolean(),
    value: fc.nat(1),
    /** Its children show only while its state is even. */
    folds: fc.constantFrom(false, false, true),
    children:
      depth === 0 ? fc.constant([]) : fc.uniqueArray(specOf(depth - 1), { selector: (s) => s.key, maxLength: 3 }),
  });

const change = fc.oneof(
  fc.record({ kind: fc.constantFrom(...KINDS) }),
  fc.record({ value: fc.nat(1) }),
  fc.record({ keyed: fc.boolean() }),
  fc.record({ rearrange: fc.shuffledSubarray([0, 1, 2]) }),
  fc.record({ children: specOf(1).map((spec) => spec.children) }),
);
const step = fc.record({
  edits: fc.array(fc.record({ path: fc.array(fc.nat(2), { maxLength: 3 }), change }), { maxLength: 3 }),
  sets: fc.array(fc.nat(20), { maxLength: 3 }),
});

function applyEdit(spec, { path: [index, ...path], change }) {
  const { children } = spec;
  if (children[index]) return { ...spec, children: children.with(index, applyEdit(children[index], { path, change })) };
  return change.rearrange
    ? { ...spec, children: change.rearrange.flatMap((i) => children[i] ?? []) }
    : { ...spec, ...change };
}

/** Each component takes a number as it mounts, so the log shows which state went where. */
function createProgram({ createElement, createContext, Fragment, useContext, useEffect, useState }, Host) {
  const log = [];
  const setters = [];
  const Shared = createContext("none");

  function useLogged({ value, folds, children }, shared = "") {
    const [id] = useState(() => setters.push(undefined) - 1);
    const [count, setCount] = useState(0);
    setters[id] = setCount;
    const effect = (name) => () => {
      log.push(`+${id} ${name}`);
      return () => log.push(`-${id} ${name}`);
    };
    useEffect(effect("mount"), []);
    useEffect(effect(`value ${value} count ${count} shared ${shared}`), [value, count, shared]);
    return folds && count % 2 ? null : children;
  }
  const components = {
    A: (props) => useLogged(props),
    B: (props) => useLogged(props),
    Reader: (props) => useLogged(props, useContext(Shared)),
  };

  function toElement({ kind, keyed, key: name, value, folds, children: specs }) {
    const key = keyed ? name : undefined;
    const list = specs.map(toElement);
    // An only child stands alone, as in JSX, except where the last test shows a difference.
    const bare = list.length === 1 && specs[0].keyed && specs[0].kind !== "Array" ? list[0] : list;
    const children = value === 1 ? createElement(Fragment, { children: bare }) : bare;
    if (kind === "nothing") return null;
    if (kind === "Array") return list;
    if (kind === "Provider") return createElement(Shared, { key, value, children });
    if (kind in components) return createElement(components[kind], { key, value, folds, children });
    return createElement(kind === "Host" ? Host : Fragment, { key, children });
  }
  return { log, toElement, set: (index) => setters[index % setters.length]?.((count) => count + 1) };
}

function createEdificeRoot() {
  const view = render(null);
  return (work) => {
    work(view.rerender);
    drain();
  };
}

function play(program, inBatch, spec, steps) {
  const commit = (element, sets = []) => {
    inBatch((show) => {
      sets.forEach(program.set);
      if (element !== undefined) show(element);
    });
    program.log.push("commit");
  };
  commit([program.toElement(spec)]);
  for (const { edits, sets } of steps) {
    spec = edits.reduce(applyEdit, spec);
    commit(edits.length > 0 ? [program.toElement(spec)] : undefined, sets);
  }
  commit(null);
  return program.log;
}

test("state is kept, and effects run, exactly as in React", async () => {
  const inReact = createReactRoot(createReconciler).inBatch;
  const warn = console.error;
  let logged = 0;
  // React asks for a key on every item of a list.
  console.error = (...args) => /unique "key"/.test(args[0]) || warn(...args);
  const property = fc.asyncProperty(specOf(3), fc.array(step, { minLength: 1, maxLength: 8 }), async (spec, steps) => {
    const expected = play(createProgram(React, "view"), inReact, spec, steps);
    const actual = play(createProgram(Edifice, Edifice.ExportList), createEdificeRoot(), spec, steps);
    await cleanup();
    logged += expected.filter((line) => line !== "commit").length;
    expect(actual).toEqual(expected);
  });
  try {
    await check(1000, property);
  } finally {
    console.error = warn;
  }
  expect(logged).toBeGreaterThan(5000);
});

test("React alone keeps the state of a child with no key that becomes an only child at another position", () => {
  const mounts = ({ createElement, Fragment, useEffect }, inBatch) => {
    let count = 0;
    const Child = () => useEffect(() => void count++, []);
    for (const children of [[null, createElement(Child)], [createElement(Child)]]) {
      inBatch((show) => show(createElement(Fragment, null, ...children)));
    }
    return count;
  };
  expect([mounts(React, createReactRoot(createReconciler).inBatch), mounts(Edifice, createEdificeRoot())]).toEqual([
    1, 2,
  ]);
});
