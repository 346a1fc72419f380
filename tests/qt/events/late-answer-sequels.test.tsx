// What an input does with the edit that follows a late answer, a rejection or a value of the app's own.
import { afterEach, beforeEach, expect, jest, test } from "bun:test";
import { Button, DateInput, Dropdown, Label, NumberInput, TextInput, TextInputMultiline, useState } from "edifice";
import { render, screen, user } from "edifice/testing";
import { settle } from "../../../core/qt/input";
import { channel } from "../../support/late-answers";
import { byId } from "../elements/support";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const it = () => byId("it");
const pass = async (milliseconds) => {
  jest.advanceTimersByTime(milliseconds);
  await settle();
};

/** Returns the function by which the app sets a value of its own. */
function start(way, initial, inputFor, accepts = (_value) => true) {
  let set: (value: unknown) => void;
  const answer = (value) => accepts(value) && set(value);
  const { send } = channel(way, answer, () => 30);
  function App() {
    const [value, setValue] = useState(initial);
    set = setValue;
    return inputFor(value, send);
  }
  render(<App />);
  return async (value) => {
    set(value);
    await settle();
  };
}

test.each([
  ["TextInput", TextInput, {}],
  ["editable Dropdown", Dropdown, { editable: true }],
])("in a %s, the undo of a deletion that was put back selects nothing", async (_name, Input, props) => {
  start("microtask", "old", (text, onChange) => <Input testId="it" focusOpen {...{ ...props, text, onChange }} />);
  for (const keys of ["Backspace", "Ctrl+Z", "x"]) await user.press(keys);
  expect(it().text).toBe("oldx");
});

test.each([
  ["TextInputMultiline", TextInputMultiline, "text", "a", ["", "own", "aaa"]],
  ["NumberInput", NumberInput, "value", "ArrowUp", [50, 7, 53]],
  ["DateInput", DateInput, "value", "ArrowUp", ["2026-12-21", "2030-05-05", "2026-12-24"]],
])("a %s keeps an edit for a throttle that outlived the app's own value", async (_name, Input, prop, key, values) => {
  const [initial, own, last] = values;
  const runtimeTimeout = setTimeout;
  const props = Input === DateInput ? { locale: "de-DE" } : {};
  const setOwn = start("throttle that rests after each answer", initial, (value, onChange) => (
    <Input testId="it" focusOpen {...{ ...props, [prop]: value, onChange }} />
  ));
  await user.press(key);
  await user.press(key);
  await setOwn(own);
  expect(it()[prop]).toBe(own);
  await pass(30);
  await user.press(key);
  expect(it()[prop]).toBe(last);
  for (let step = 0; step < 3; step++) await pass(30);
  expect(it()[prop]).toBe(last);
  expect(setTimeout).toBe(runtimeTimeout);
});

test("a value of the app's own is no answer to a rejected edit once a later edit has been answered", async () => {
  const label = (text, onEditFinish) => [
    <Label key="it" testId="it" editable {...{ text, onEditFinish }} />,
    <Button key="other" title="Elsewhere" />,
  ];
  const setOwn = start("microtask", "old", label, (text) => text.endsWith("a"));
  const edit = async (key) => {
    await user.type(it(), key);
    await user.click(screen.getByText("Elsewhere"));
    await settle();
  };
  await edit("a");
  await setOwn("own");
  await edit(" ");
  await edit("a");
  expect(it().text).toBe("owna");
  await setOwn("own");
  await edit("b");
  expect(it().text).toBe("own");
});
