import { describe, expect, test } from "bun:test";
import { Button, NumberInput, sleep, useState } from "edifice";
import { render, screen, user, waitFor } from "edifice/testing";
import { paste, renderWithErrors } from "./support";

const field = () => screen.getByRole("spinbutton");

/** Renders a controlled field with a button to move the focus to, and returns the values that it has reported. */
function open({ start = 0, answer = (value, set) => set(value), ...props } = {}, options = {}) {
  const heard: number[] = [];
  function Form() {
    const [value, setValue] = useState(start);
    const change = (next) => {
      heard.push(next);
      return answer(next, setValue);
    };
    return [<NumberInput key="field" value={value} onChange={change} {...props} />, <Button key="next" title="Next" />];
  }
  render(<Form />, options);
  return heard;
}

async function retype(text) {
  await user.clear(field());
  await user.type(field(), text);
}

const WRITTEN = {
  "en-US": [
    ["1.5", 1.5, "1.50"],
    ["1,234.56", 1234.56, "1234.56"],
    ["1,234", 1234, "1234.00"],
    ["1,234,567", 1234567, "1234567.00"],
    ["12,34,567.8", 1234567.8, "1234567.80"],
    ["1,5", 1.5, "1.50"],
    ["0,125", 0.13, "0.13"],
    [".5", 0.5, "0.50"],
    ["-0.05", -0.05, "-0.05"],
    ["1.005", 1.01, "1.01"],
    ["$1,234.50", 1234.5, "1234.50"],
    ["(12.50)", -12.5, "-12.50"],
    ["1.5E+03", 1500, "1500.00"],
  ],
  "de-DE": [
    ["1,5", 1.5, "1,50"],
    ["1.234,56", 1234.56, "1234,56"],
    ["1.234", 1234, "1234,00"],
    ["1,234", 1.23, "1,23"],
    ["1.5", 1.5, "1,50"],
    ["1,234.56", 1234.56, "1234,56"],
    ["-1.234,50 €", -1234.5, "-1234,50"],
    ["1’234.50", 1234.5, "1234,50"],
  ],
  "fr-FR": [
    ["1,5", 1.5, "1,50"],
    ["1 234,56", 1234.56, "1234,56"],
    ["1\u202f234\u202f567,8", 1234567.8, "1234567,80"],
    ["−12,5\u00a0%", -12.5, "-12,50"],
    ["1.234", 1.23, "1,23"],
  ],
};

describe.each(Object.keys(WRITTEN))("in %s", (locale) => {
  test.each(WRITTEN[locale])("%s, typed or pasted, is %p", async (text, value, shown) => {
    const heard = open({}, { locale });
    await retype(text);
    expect([field().text, heard.at(-1)]).toEqual([text, value]);
    await user.tab();
    expect([field().text, field().value]).toEqual([shown, value]);
    await retype("7");
    await user.press("Ctrl+A");
    await paste(` ${text}\n`);
    await user.press("Enter");
    expect([field().text, heard.at(-1)]).toEqual([shown, value]);
  });
});

test("letters are refused, and a text that is no number gives way to the last value", async () => {
  const heard = open({ start: 4 });
  await retype("x1y2");
  expect([field().text, heard]).toEqual(["12", [1, 12]]);
  for (const text of ["", "-", "12..", "12,,"]) {
    await retype(text);
    await user.press("Enter");
    expect(field().text).toBe("12.00");
  }
});

test("a number can be typed through others that are out of range, and one that stays out is clamped", async () => {
  const heard = open({ start: 20, minValue: 10, maxValue: 99.999 });
  await retype("25");
  await retype("150");
  await user.tab();
  expect([heard, field().text]).toEqual([[25, 15, 99.99], "99.99"]);
});

test("steps add up exactly", async () => {
  const heard = open({ singleStep: 0.1, decimals: 1 });
  await user.click(field());
  for (const key of ["Up", "Up", "Up", "Down", "Down", "Down"]) await user.press(`Arrow${key}`);
  expect([heard, field().text]).toEqual([[0.1, 0.2, 0.3, 0.2, 0.1, 0], "0.0"]);
});

test("a value with more decimals than are shown is not changed by looking at it", async () => {
  const heard = open({ start: 1 / 3 });
  await user.click(field());
  await user.press("Enter");
  await user.tab();
  expect([heard, field().text]).toEqual([[], "0.33"]);
});

test("a rejected edit is undone, and can be made again", async () => {
  const heard = open({ start: 2, answer: () => {} });
  await user.click(field());
  for (const _ of [1, 2]) await user.press("ArrowUp");
  expect([heard, field().text]).toEqual([[3, 3], "2.00"]);
});

test("late answers leave the typing alone", async () => {
  const gate = Promise.withResolvers<void>();
  const answer = async (value, set) => {
    await gate.promise;
    await sleep(1);
    set(value * 2);
  };
  open({ answer }, { locale: "de-DE" });
  await retype("12,05");
  expect(field().text).toBe("12,05");
  gate.resolve();
  await waitFor(() => expect(field().text).toBe("24,10"));
});

test("bad props are reported, and the field stays usable", () => {
  const { view, errors } = renderWithErrors(<NumberInput value={5.5} maxValue={2.5} />);
  expect(field().value).toBe(2.5);
  view.rerender(<NumberInput minValue={3} maxValue={2.5} locale="nowhere" />);
  expect(errors).toEqual([
    `<NumberInput> value: 5.5 is outside the range from ${-Number.MAX_SAFE_INTEGER} to 2.5.`,
    "<NumberInput> range: minValue is 3, which is over maxValue, 2.5.",
    '<NumberInput> locale: there is no locale "nowhere". Give a name such as "de-DE".',
  ]);
});
