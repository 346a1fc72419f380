// The cases that tests/properties/late-answers.test.tsx does not generate.
import { afterEach, describe, expect, jest, mock, test } from "bun:test";
import {
  Button,
  Dropdown,
  Label,
  SplitView,
  sleep,
  TextInput,
  TextInputMultiline,
  useAsync,
  useAsyncCall,
  useEffect,
  useState,
  useSyncExternalStore,
} from "edifice";
import { render, user, waitFor } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { settle } from "../../../core/qt/input";
import { inspect, stopAll } from "../../inspector/harness";
import { channel } from "../../support/late-answers";
import { byId, idOf, picture } from "../elements/support";

afterEach(() => jest.useRealTimers());
afterEach(stopAll);

const it = () => byId("it");
const shown = () => [it().text, byId("state").text];
const isDigits = (text) => /^\d*$/.test(text);
const pass = async (milliseconds) => {
  jest.advanceTimersByTime(milliseconds);
  // As after a real timer, its updates are rendered in a microtask.
  await Promise.resolve();
  await settle();
};

/** `useHandler` gets the setter of the text, and returns the input's `onChange`. */
function Field({ useHandler, Input = TextInput, initial = "", ...props }) {
  const [text, setText] = useState(initial);
  return [
    <Input key="it" testId="it" focusOpen text={text} onChange={useHandler(setText)} {...props} />,
    <Label key="state" testId="state" text={text} />,
  ];
}

const useChannel = (kind, setText, delay = 30) => useState(() => channel(kind, setText, () => delay))[0];

test.each([
  ["a promise", (set) => async (text) => set(await Bun.sleep(20).then(() => text))],
  ["a promise that is not returned", (set) => (text) => void Bun.sleep(20).then(() => set(text))],
  ["a microtask", (set) => (text) => queueMicrotask(() => set(text))],
  ["a task", (set) => useAsyncCall(async (signal, text) => set(await sleep(20, signal).then(() => text)))[0]],
  [
    "an interval",
    (set) => (text) => {
      const timer = setInterval(() => {
        clearInterval(timer);
        set(text);
      }, 20);
    },
  ],
  [
    "a timer that is refreshed",
    (set) => {
      const [box] = useState(() => {
        const made = { text: "", timer: setTimeout(() => set(made.text), 20) };
        return () => made;
      });
      return (text) => Object.assign(box(), { text }).timer.refresh();
    },
  ],
  [
    "an effect's timer",
    (set) => {
      const [draft, setDraft] = useState("");
      useEffect(() => {
        const timer = setTimeout(set, 20, draft);
        return () => clearTimeout(timer);
      }, [draft]);
      return setDraft;
    },
  ],
  [
    "useAsync",
    (set) => {
      const [draft, setDraft] = useState("");
      useAsync(async (signal) => set(await sleep(20, signal).then(() => draft)), [draft]);
      return setDraft;
    },
  ],
])("every key is kept when the answer comes by %s", async (_way, useHandler) => {
  render(<Field useHandler={useHandler} />);
  await user.type(it(), "hello");
  expect(it().text).toBe("hello");
  await waitFor(() => expect(shown()).toEqual(["hello", "hello"]));
});

test("every key is kept when the answer comes from a worker", async () => {
  const worker = new Worker(
    URL.createObjectURL(new Blob(["onmessage = ({ data }) => setTimeout(() => postMessage(data), 20)"])),
  );
  const useWorker = (set) => {
    worker.onmessage = ({ data }) => set(data);
    return (text) => worker.postMessage(text);
  };
  try {
    render(<Field useHandler={useWorker} />);
    await user.type(it(), "hello");
    await waitFor(() => expect(shown()).toEqual(["hello", "hello"]));
  } finally {
    worker.terminate();
  }
});

test("a store that tells its subscribers late is read at once, and can reject", async () => {
  let stored = "";
  const subscribe = () => () => {};
  const store = (text) => {
    if (isDigits(text)) stored = text;
  };
  const Stored = () => <TextInput testId="it" text={useSyncExternalStore(subscribe, () => stored)} onChange={store} />;
  render(<Stored />);
  await user.type(it(), "1a2b");
  expect(it().text).toBe("12");
});

test("an input whose answers come unseen waits for them after the first", async () => {
  const queue = [];
  let answer: () => void;
  const useQueue = (set) => {
    answer = () => set(queue.shift().toUpperCase());
    return (text) => void queue.push(text);
  };
  render(<Field initial="OLD" useHandler={useQueue} />);
  await user.press("Ctrl+A");
  await user.type(it(), "h");
  expect(it().text).toBe("OLD");
  answer();
  await user.type(it(), "ey");
  answer();
  expect(shown()).toEqual(["Hey", "HE"]);
  answer();
  expect(shown()).toEqual(["HEY", "HEY"]);
});

describe("a rejected key is gone at once", () => {
  const save = () => void setTimeout(() => {}, 500);
  test.each([
    ["in an async handler", (set) => async (text) => isDigits(text) && set(text), "a1b2c"],
    ["after a microtask", (set) => (text) => queueMicrotask(() => isDigits(text) && set(text)), "a1b2c"],
    ["beside a timer that saves the accepted text", (set) => (text) => isDigits(text) && [set(text), save()], "12ab"],
    ["beside a timer that starts at every key", (set) => (text) => [set(text.replace(/\D/g, "")), save()], "1a2b"],
    [
      "beside an effect that saves",
      (set) => {
        const [saved, setSaved] = useState("");
        useEffect(save, [saved]);
        return (text) => isDigits(text) && [set(text), setSaved(text)];
      },
      "1a2b",
    ],
    [
      "beside a timer that hides the complaint",
      (set) => {
        const [, complain] = useState(false);
        return (text) => (isDigits(text) ? set(text) : [complain(true), setTimeout(complain, 2000, false)]);
      },
      "a1b2c",
    ],
  ])("%s", async (_where, useHandler, keys) => {
    jest.useFakeTimers();
    render(<Field useHandler={useHandler} />);
    await user.type(it(), keys);
    expect(shown()).toEqual(["12", "12"]);
  });
});

test("an edit whose promise never settles is taken back after ten seconds, and the timers are the runtime's own again", async () => {
  jest.useFakeTimers();
  const functions = [setTimeout, setInterval, fetch, Bun.sleep];
  render(<Field initial="a" useHandler={() => () => new Promise(() => {})} />);
  await user.type(it(), "b");
  await pass(9900);
  expect(it().text).toBe("ab");
  jest.runAllTimers();
  expect(it().text).toBe("a");
  for (const [index, now] of [setTimeout, setInterval, fetch, Bun.sleep].entries()) expect(now).toBe(functions[index]);
});

test.each([0, 30])("Send clears the field, %d ms after the last key", async (pause) => {
  jest.useFakeTimers();
  function Chat() {
    const [text, setText] = useState("");
    const debounced = useChannel("debounce", setText);
    const send = () => [debounced.cancel(), setText("")];
    return <TextInput testId="it" text={text} onChange={debounced.send} onSubmit={send} />;
  }
  render(<Chat />);
  await user.type(it(), "hi");
  await pass(pause);
  await user.type(it(), " you\nbye");
  expect(it().text).toBe("bye");
});

test("a throttle that starts its timer again at each answer loses no key", async () => {
  jest.useFakeTimers();
  render(<Field useHandler={(set) => useChannel("throttle that rests after each answer", set, 55).send} />);
  for (const key of "hello world") {
    await user.type(it(), key);
    for (let step = 0; step < 4; step++) await pass(5);
  }
  await pass(100);
  expect(shown()).toEqual(["hello world", "hello world"]);
});

test("two fields can share a debounce that reuses its timer", async () => {
  jest.useFakeTimers();
  let [draft, timer] = [{ a: "", b: "" }, undefined];
  function Form() {
    const [form, setForm] = useState(draft);
    const update = (name) => (text) => {
      draft = { ...draft, [name]: text };
      if (!timer) timer = setTimeout(() => setForm(draft), 300);
    };
    return [..."ab"].map((name) => <TextInput key={name} testId={name} text={form[name]} onChange={update(name)} />);
  }
  render(<Form />);
  for (const name of "ab") await user.type(byId(name), "xy");
  await pass(300);
  expect([byId("a").text, byId("b").text]).toEqual(["xy", "xy"]);
});

describe.each([
  ["TextInput", TextInput, {}],
  ["TextInputMultiline", TextInputMultiline, {}],
  ["editable Dropdown", Dropdown, { editable: true }],
])("in a %s", (_name, Input, props) => {
  const after = (transform) => (set) => (text) => void setTimeout(() => set(transform(text)), 30);

  test("a transformed answer waits for the end of a composition", async () => {
    jest.useFakeTimers();
    render(<Field {...props} Input={Input} useHandler={after((text) => text.toUpperCase())} />);
    await user.type(it(), "a");
    native.sendComposition(idOf(it()), "nihon", "");
    const composing = picture(it()).hash;
    await pass(100);
    expect([...shown(), picture(it()).hash]).toEqual(["a", "A", composing]);
    native.sendComposition(idOf(it()), "", "日本");
    await pass(100);
    expect(shown()).toEqual(["A日本", "A日本"]);
  });

  test("a late rejection leaves the caret where the user has put it since", async () => {
    jest.useFakeTimers();
    render(<Field {...props} Input={Input} initial="abc" useHandler={after(() => "abc")} />);
    await user.type(it(), "x");
    await user.press("Home");
    await pass(100);
    await user.type(it(), "y");
    expect(it().text).toBe("yabc");
  });
});

test("an editable dropdown keeps a choice while its text and its selection are answered at different times", async () => {
  jest.useFakeTimers();
  function Fruit() {
    const [[text, setText], [selection, setSelection]] = [useState("a"), useState("a")];
    const handlers = { onChange: useChannel("timer", setText).send, onSelect: setSelection };
    return <Dropdown testId="it" editable options={["a", "b"]} {...{ text, selection, ...handlers }} />;
  }
  render(<Fruit />);
  await user.select(it(), "b");
  await user.type(it(), "x");
  expect(it().text).toBe("bx");
  await pass(100);
  expect(it().text).toBe("bx");
});

test("a caret that is kept in state does not jump back when it arrives late", async () => {
  jest.useFakeTimers();
  function Kept() {
    const [caret, setCaret] = useState({ position: 0 });
    return <TextInput testId="it" caret={caret} onCaretChange={useChannel("timer", setCaret).send} />;
  }
  render(<Kept />);
  for (const key of "abcd") await user.type(it(), key).then(() => pass(20));
  expect(it().text).toBe("abcd");
});

test("a split view's sizes do not jump back when they arrive late", async () => {
  jest.useFakeTimers();
  function Panes() {
    const [sizes, setSizes] = useState([1, 1]);
    const onChange = useChannel("timer", setSizes).send;
    return (
      <SplitView {...{ sizes, onChange }} style={{ width: 400 }}>
        <Label testId="it" />
        <Label />
      </SplitView>
    );
  }
  render(<Panes />);
  const dragHandle = () => user.drag(it(), { x: 20 }, { x: it().rect.width + 2 });
  const { width } = it().rect;
  await dragHandle();
  await pass(20);
  await dragHandle();
  await pass(20);
  expect(it().rect.width).toBe(width + 40);
});

test("the past shows its own text, not an edit that waits, and the inspector keeps no rejected key", async () => {
  const answer = Promise.withResolvers();
  const onChange = mock();
  function App() {
    const [[count, setCount], [text, setText]] = [useState(0), useState("old")];
    return [
      <Button key="count" title="Count" toolTip={`${count}`} onClick={() => setCount(count + 1)} />,
      <TextInput key="it" testId="it" text={text} onChange={(next) => answer.promise.then(() => setText(next))} />,
      <TextInput key="fixed" testId="fixed" text="fixed" onChange={onChange} />,
    ];
  }
  const { api } = await inspect(<App />);
  await api.click("Count");
  await user.type(byId("fixed"), "x");
  await user.type(it(), "er");
  expect([it().text, byId("fixed").text]).toEqual(["older", "fixed"]);
  await api.travel((await api.ids())[0]);
  expect(it().text).toBe("old");
  answer.resolve();
  await settle();
  expect(it().text).toBe("old");
  await api.travel(null);
  expect(it().text).toBe("older");
});
