// Random edits, pauses and re-renders, on every kind of input, with answers that come in every way and at any time.
import { afterEach, beforeEach, expect, jest, test } from "bun:test";
import {
  Button,
  CheckBox,
  DateInput,
  Dropdown,
  Label,
  NumberInput,
  RadioButton,
  ScrollBar,
  Slider,
  SpinInput,
  Switch,
  TabView,
  TextInput,
  TextInputMultiline,
  useState,
} from "edifice";
import { cleanup, render, screen, user } from "edifice/testing";
import * as fc from "fast-check";
import { native } from "../../core/qt/addon";
import { settle } from "../../core/qt/input";
import { idOf } from "../qt/elements/support";
import { CHANNELS, channel } from "../support/late-answers";
import { check, PROPERTY_TIMEOUT } from "./settings";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const it = () => screen.getByTestId("it");
const options = [..."ABCDEFG"];
const press = (keys) => () => user.press(keys);
const same = (value) => value;

const text = {
  prop: "text",
  initial: "old",
  edits: [..."ab c", "Backspace", "ArrowLeft", "Home", "Shift+ArrowLeft", "Ctrl+A", "Ctrl+Z"].map(press),
  transforms: [(value) => value.toUpperCase(), (value) => value.trim(), (value) => `${value.slice(0, 4)}#`],
  own: ["", "own value"],
  read: () => it().text,
};
const number = {
  prop: "value",
  initial: 50,
  edits: ["ArrowUp", "ArrowDown", "PageUp", "PageDown"].map(press),
  transforms: [(value) => Math.min(value, 52), (value) => value - (value % 5)],
  own: [7, 93],
  read: () => it().value,
};
const choice = {
  ...number,
  prop: "selection",
  handler: "onSelect",
  initial: 0,
  edits: [0, 1, 2, 3].map((index) => () => user.select(it(), index)),
  transforms: [(value) => Math.min(value, 2)],
  own: [5, 6],
};
const toggle = {
  prop: "checked",
  initial: false,
  edits: [press("Space")],
  transforms: [() => true],
  own: [true, false],
  read: () => it().checked,
};
const editLabel = (key) => async () => {
  await user.type(it(), key);
  await user.click(screen.getByText("Elsewhere"));
};

const kinds = Object.entries({
  TextInput: { ...text, Input: TextInput },
  TextInputMultiline: { ...text, Input: TextInputMultiline, edits: [...text.edits, press("Enter")] },
  "editable Dropdown": { ...text, Input: Dropdown, props: { editable: true, options: ["xyz"] } },
  "editable Label": {
    ...text,
    Input: Label,
    props: { editable: true },
    handler: "onEditFinish",
    edits: [..."a "].map(editLabel),
    own: ["own value"],
  },
  SpinInput: { ...number, Input: SpinInput, edits: [...number.edits, ...["Backspace", "3", "End"].map(press)] },
  NumberInput: {
    ...number,
    Input: NumberInput,
    edits: [...number.edits, ...["Backspace", "3", ".", "End"].map(press)],
  },
  DateInput: {
    prop: "value",
    Input: DateInput,
    props: { locale: "de-DE" },
    initial: "2026-12-21",
    edits: ["ArrowUp", "ArrowDown", "Backspace", "7", "End", "Enter"].map(press),
    transforms: [(value) => value && `${value.slice(0, 8)}01`],
    own: ["2030-05-05", "1999-01-31"],
    read: () => it().value,
  },
  Slider: { ...number, Input: Slider },
  ScrollBar: { ...number, Input: ScrollBar, edits: [60, -60].map((deltaY) => () => user.wheel(it(), { deltaY })) },
  Dropdown: { ...choice, Input: Dropdown, props: { options } },
  TabView: {
    ...choice,
    Input: TabView,
    props: { labels: options, children: options.map((key) => <Label key={key} />), style: { width: 500 } },
  },
  CheckBox: { ...toggle, Input: CheckBox },
  Switch: { ...toggle, Input: Switch },
  RadioButton: { ...toggle, Input: RadioButton },
});

const edit = fc.record({ edit: fc.nat(100) });
const pause = fc.record({ pause: fc.integer({ min: 1, max: 60 }) });
const rerender = fc.constant({ rerender: true });
const own = fc.record({ own: fc.nat(1), cancels: fc.boolean() });
const scripts = (...others) =>
  fc.array(fc.oneof({ arbitrary: edit, weight: 6 }, { arbitrary: pause, weight: 3 }, ...others), {
    minLength: 4,
    maxLength: 14,
  });
const delays = fc.array(fc.integer({ min: 1, max: 80 }), { minLength: 1, maxLength: 4 });

function caret() {
  const id = idOf(it());
  return (
    native.caretOf(id) ?? (native.inherits(id, "QTabWidget") ? undefined : native.caretOf(native.part(id, "lineEdit")))
  );
}

async function pass(milliseconds) {
  for (let left = milliseconds; left > 0; left -= 20) {
    jest.advanceTimersByTime(Math.min(left, 20));
    await settle();
  }
}

/** `decide` gives the app's answer to an edit, or undefined to reject it. */
function start({ Input, props, prop, handler = "onChange", initial }, way, waits, decide) {
  const app = { heard: [], value: initial, set: undefined, rerender: undefined, channel: undefined };
  let sent = 0;
  const answer = (value) => {
    const answered = decide(value);
    if (answered !== undefined) app.set(answered);
  };
  app.channel = channel(way, answer, () => waits[sent++ % waits.length]);
  function App() {
    const [renders, setRenders] = useState(0);
    [app.value, app.set] = useState(initial);
    app.rerender = () => setRenders(renders + 1);
    const hear = (value) => {
      app.heard.push(value);
      return app.channel.send(value);
    };
    return [
      <Input
        key="it"
        testId="it"
        focusOpen
        toolTip={`${renders}`}
        {...props}
        {...{ [prop]: app.value, [handler]: hear }}
      />,
      <Button key="other" title="Elsewhere" />,
    ];
  }
  render(<App />);
  return app;
}

async function act(app, kind, step) {
  if ("edit" in step) await kind.edits[step.edit % kind.edits.length]();
  if (step.pause) await pass(step.pause);
  if (step.rerender) app.rerender();
  if (step.cancels) app.channel.cancel();
  if ("own" in step) app.set(kind.own[step.own % kind.own.length]);
  await settle();
}

test.each(kinds)(
  "%s behaves with late answers as it does with answers at once",
  (_name, kind) => {
    const trace = async (way, waits, steps) => {
      const app = start(kind, way, waits, same);
      const seen = [];
      for (const step of steps) {
        await act(app, kind, step);
        seen.push([kind.read(), caret()]);
      }
      while (!app.channel.isIdle()) await pass(20);
      seen.push(app.heard, app.value, kind.read());
      await cleanup();
      return seen;
    };
    // With one delay for all, the answers arrive in order. An app whose answers overtake each other ends up elsewhere.
    const property = fc.asyncProperty(
      fc.constantFrom(...CHANNELS.slice(1)),
      fc.integer({ min: 1, max: 80 }),
      scripts(rerender),
      async (way, wait, steps) => {
        expect(await trace(way, [wait], steps)).toEqual(await trace("at once", [0], steps));
      },
    );
    return check(8, property);
  },
  PROPERTY_TIMEOUT,
);

test.each(kinds)(
  "%s shows the last edit while an answer is owed, and its prop at rest",
  (_name, kind) => {
    const transforms = fc.constantFrom(same, ...kind.transforms);
    const rejections = fc.array(fc.constantFrom(false, false, true), { minLength: 1, maxLength: 5 });
    const property = fc.asyncProperty(
      fc.constantFrom(...CHANNELS),
      delays,
      transforms,
      rejections,
      scripts(rerender, own),
      async (way, waits, transform, rejects, steps) => {
        let answers = 0;
        const app = start(kind, way, waits, (value) =>
          rejects[answers++ % rejects.length] ? undefined : transform(value),
        );
        let [isEditOwed, looksLate, editedCaret] = [false, false, undefined];
        try {
          for (const step of [...steps, { pause: 200 }]) {
            const [heard, before] = [app.heard.length, app.value];
            await act(app, kind, step);
            if ("edit" in step) editedCaret = caret();
            // A value of the app's own that the user has also entered cannot be told from an answer.
            const isOwn = "own" in step && app.value !== before;
            if (isOwn && !app.heard.includes(app.value)) expect(kind.read()).toBe(app.value);
            isEditOwed = (isEditOwed || app.heard.length > heard) && app.channel.owesAnswer() && !isOwn;
            if (isEditOwed) expect([kind.read(), caret()]).toEqual([app.heard.at(-1), editedCaret]);
            looksLate ||= isOwn && app.heard.includes(app.value);
            if (app.channel.isIdle() && looksLate) jest.advanceTimersByTime(10_000);
            if (app.channel.isIdle()) expect(kind.read()).toBe(app.value);
          }
          expect(app.channel.isIdle()).toBe(true);
        } finally {
          app.channel.cancel();
          await cleanup();
        }
      },
    );
    return check(20, property);
  },
  PROPERTY_TIMEOUT,
);
