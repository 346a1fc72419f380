// The same random programs run on React and on edifice/react. After each step, both must show the same.
import { afterAll, beforeAll, expect, setDefaultTimeout, test } from "bun:test";
import { Label, VBoxView } from "edifice";
import * as OurReact from "edifice/react";
import { cleanup, render } from "edifice/testing";
import * as fc from "fast-check";
import React from "react";
import createReconciler from "react-reconciler";
import { drain } from "../../core/qt/input";
import { labels } from "../reconciler/support";
import { createReactRoot, visibleNodes } from "../support/react-root";
import { check, PROPERTY_TIMEOUT } from "./settings";

setDefaultTimeout(PROPERTY_TIMEOUT);
beforeAll(() => Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true }));
afterAll(() => Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: false }));

const PLAIN_KINDS = ["Counter", "Memo", "Class", "Reader", "User", "Subscriber", "Provider", "Provider", "View"];
const WAITING_KINDS = [...PLAIN_KINDS, "Deferrer", "Suspense", "Suspense", "Suspense", "Waiter", "Waiter", "Waiter"];
const CHANNELS = 3;
const RESOURCES = 4;

function programsOf(kinds: string[], waits: boolean) {
  const kind = fc.constantFrom(...kinds);
  const specOf = (depth: number) =>
    fc.record({
      kind,
      key: fc.constantFrom(..."abc"),
      value: fc.nat(2),
      channel: fc.nat(CHANNELS - 1),
      children:
        depth === 0 ? fc.constant([]) : fc.uniqueArray(specOf(depth - 1), { selector: (s) => s.key, maxLength: 2 }),
    });
  const change = fc.oneof(fc.record({ kind }), fc.record({ value: fc.nat(2) }), fc.constant({ reverse: true }));
  const set = fc.record({ set: fc.nat(CHANNELS - 1), inTransition: waits ? fc.boolean() : fc.constant(false) });
  const step = fc.oneof(
    fc.record({ path: fc.array(fc.nat(1), { maxLength: 3 }), change }),
    set,
    set,
    fc.record({ store: fc.nat(2) }),
    ...(waits ? Array(2).fill(fc.record({ resolve: fc.nat(RESOURCES - 1) })) : []),
  );
  return [specOf(3), fc.array(step, { minLength: 4, maxLength: 12, size: "max" })];
}

function applyEdit(spec, [index, ...path], change) {
  const { children } = spec;
  if (children[index]) return { ...spec, children: children.with(index, applyEdit(children[index], path, change)) };
  return change.reverse ? { ...spec, children: children.toReversed() } : { ...spec, ...change };
}

function createProgram(api, tags) {
  const { createElement: h, memo, use, useContext, useEffect, useLayoutEffect, useMemo, useReducer, useState } = api;
  const log = [];
  const running = new Map();
  const channels = Array.from({ length: CHANNELS }, () => new Set());
  const resources = Array.from({ length: RESOURCES }, () => Promise.withResolvers());
  const store = { state: { value: 0 }, listeners: new Set() };
  const subscribe = (listener) => store.listeners.add(listener) && (() => store.listeners.delete(listener));
  const Shared = api.createContext({ value: "none" });
  // Changed in place, as libraries do. What a component shows of it tells when it last rendered.
  const clock = { step: 0 };

  const note = (name, change) => {
    log.push(`${change} ${name}`);
    running.set(name, (running.get(name) ?? 0) + change);
  };
  const effect = (name) => () => {
    note(name, 1);
    return () => note(name, -1);
  };
  const listen = (channel, listener) => channels[channel].add(listener) && (() => channels[channel].delete(listener));
  const text = (words) => h(tags.text, { text: words });
  const Inner = ({ clock, half }) => text(`inner ${half} at ${clock.step}`);
  const MemoInner = memo(Inner);
  const body = ({ name, children }, count, extra) => [
    h(tags.text, { key: "own", text: `${name} ${count} ${extra}` }),
    h(Inner, { key: "inner", clock }),
    h(MemoInner, { key: "memo", clock, half: count >> 1 }),
    h(api.Fragment, { key: "children" }, children),
  ];

  function useCounted(props, read = () => "") {
    const { name, value, channel } = props;
    const [{ count }, setState] = useState({ count: 0 });
    // The order of urgent updates and transitions shows in the result.
    const [trail, extend] = useReducer((trail, letter) => trail + letter, "");
    const extra = read(count);
    const boxed = useMemo(() => ({ step: clock.step }), [value]);
    const update = (letter) => {
      setState(({ count }) => ({ count: count + 1 }));
      extend(letter);
    };
    useEffect(() => listen(channel, update), [channel]);
    useEffect(effect(`passive ${name} ${count} ${extra}`), [count, extra, boxed]);
    useLayoutEffect(effect(`layout ${name} ${count}`), [count, { value }]);
    return body(props, count, `${trail} ${extra} memo at ${boxed.step}`);
  }

  const components = {
    Counter: (props) => useCounted(props),
    Memo: memo((props) => useCounted(props)),
    Reader: memo((props) => useCounted(props, () => useContext(Shared).value)),
    User: memo((props) => useCounted(props, (count) => (count % 2 ? "" : use(Shared).value))),
    Subscriber: (props) => useCounted(props, () => api.useSyncExternalStore(subscribe, () => store.state).value),
    Waiter: (props) => useCounted(props, (count) => use(resources[(props.value + count) % RESOURCES].promise)),
    Deferrer: (props) =>
      useCounted(props, (count) => use(resources[api.useDeferredValue(props.value + count) % RESOURCES].promise)),
    DeferrerWithInitial: (props) =>
      useCounted(props, (count) => use(resources[api.useDeferredValue(props.value + count, 2) % RESOURCES].promise)),
    Provider: (props) => h(Shared, { value: { value: props.value } }, useCounted(props)),
    View: ({ children }) => h(tags.view, null, children),
    Suspense: ({ name, children }) => h(api.Suspense, { fallback: text(`${name} waits`) }, children),
    Class: class extends api.PureComponent {
      state = { count: 0 };
      componentDidMount() {
        note("class", 1);
        this.stop = listen(this.props.channel, () => this.setState(({ count }) => ({ count: count + 1 })));
      }
      componentDidUpdate(props, state) {
        log.push(`updated from ${props.value} ${state.count}`);
      }
      componentWillUnmount() {
        note("class", -1);
        this.stop();
      }
      render() {
        return body(this.props, this.state.count, this.props.value);
      }
    },
  };

  // A part that no edit has touched stays the very same element.
  const elements = new WeakMap();
  function toElement(spec) {
    const { kind, key, value, channel } = spec;
    const children = spec.children.length > 0 ? spec.children.map(toElement) : undefined;
    const props = { key, name: kind + key, value, channel, children };
    if (!elements.has(spec)) elements.set(spec, h(components[kind], props));
    return elements.get(spec);
  }

  function act(step) {
    clock.step++;
    if ("resolve" in step) resources[step.resolve].resolve(`resource ${step.resolve}`);
    if ("store" in step) {
      store.state = { value: step.store };
      for (const listener of [...store.listeners]) listener();
    }
    if (!("set" in step)) return;
    const broadcast = () => [...channels[step.set]].map((listener) => listener(step.inTransition ? "t" : "u"));
    if (step.inTransition) api.startTransition(() => void broadcast());
    else broadcast();
  }

  const effects = () => [...running].filter(([, count]) => count !== 0).sort();
  function App({ spec }) {
    // React's rules hold from the first of its hooks down, also for components that call none.
    api.useId();
    return h(tags.view, null, h(api.Suspense, { fallback: text("all waits") }, toElement(spec)));
  }
  return { log, effects, act, root: (spec) => h(App, { spec }) };
}

function onReact() {
  const { top, inBatch } = createReactRoot(createReconciler);
  return () => ({
    program: createProgram(React, { text: "text", view: "view" }),
    run: (work) => React.act(async () => inBatch(work)),
    shown: () => visibleNodes(top).flatMap(({ props }) => props.text ?? []),
  });
}

function onEdifice() {
  const view = render(null);
  async function run(work) {
    work(view.rerender);
    await new Promise(setImmediate);
    drain();
  }
  return { program: createProgram(OurReact, { text: Label, view: VBoxView }), run, shown: labels };
}

async function play({ program, run, shown }, spec, steps, withOrder) {
  const moments = [];
  for (const step of [{ path: [], change: {} }, ...steps, { unmount: true }]) {
    if (step.path) spec = applyEdit(spec, step.path, step.change);
    await run((show) => {
      program.act(step);
      if (step.path || step.unmount) show(step.unmount ? null : program.root(spec));
    });
    moments.push({ shown: shown(), effects: withOrder ? program.log.splice(0) : program.effects() });
  }
  return moments;
}

async function compare(runs, kinds, waits) {
  const createReactSide = onReact();
  const seen = [];
  const property = fc.asyncProperty(...programsOf(kinds, waits), async (spec, steps) => {
    const expected = await play(createReactSide(), spec, steps, !waits);
    const actual = await play(onEdifice(), spec, steps, !waits);
    await cleanup();
    seen.push(...expected.flatMap(({ shown }) => shown));
    expect(actual).toEqual(expected);
  });
  await check(runs, property);
  return seen;
}

test("hooks, memo, classes and context skip the same renders as in React, and run effects in the same order", async () => {
  expect((await compare(100, PLAIN_KINDS, false)).length).toBeGreaterThan(3000);
});

// React commits a retry apart from other updates, so only the effects that are in force after a step are compared.
test("Suspense and transitions show the same as in React, and keep the same state and effects", async () => {
  const seen = await compare(200, WAITING_KINDS, true);
  for (const words of ["waits", "resource"])
    expect(seen.filter((text) => text.includes(words)).length).toBeGreaterThan(100);
});

test.each(["Deferrer", "DeferrerWithInitial"])("a %s behind a fallback keeps no old value", async (kind) => {
  const part = (kind, value, children) => ({ kind, key: "a", value, channel: 0, children });
  const spec = part(kind, 2, [part("Counter", 0, [])]);
  const steps = [
    { resolve: 2 },
    // The child brings back the fallback, and the deferred value changes behind it.
    { path: [0], change: { kind: "Waiter" } },
    { set: 0, inTransition: false },
    { resolve: 0 },
    { resolve: 3 },
  ];
  const expected = await play(onReact()(), spec, steps, false);
  const actual = await play(onEdifice(), spec, steps, false);
  await cleanup();
  expect(actual).toEqual(expected);
  expect(actual[4].shown).toEqual(["all waits"]);
  expect(actual[5].shown[0]).toContain("resource 3");
});
