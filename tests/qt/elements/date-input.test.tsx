import { afterEach, describe, expect, setSystemTime, test } from "bun:test";
import { Button, DateInput, useState } from "edifice";
import { liveWidgets, render, screen, user, waitFor } from "edifice/testing";
import { checkout, runCommand } from "../../support/cli";
import { paste, renderWithErrors } from "./support";

afterEach(() => setSystemTime());

const field = () => screen.getByRole("textbox");
const day = (date) => screen.getAllByRole("button").find(({ value }) => value === date);
const focusedDay = () => screen.getAllByRole("button").find(({ focused }) => focused).value;
const isOpen = () => screen.queryByRole("button", { name: "Next month" }) !== null;
const clickOpener = () => user.click(field(), { x: field().rect.width - 12 });

/** Renders a controlled field with a button that empties it, and returns the values that it has reported. */
function open({ start = null, answer = (value, set) => set(value), ...props } = {}, options = {}) {
  const heard: (string | null)[] = [];
  function Form() {
    const [value, setValue] = useState(start);
    const change = (next) => {
      heard.push(next);
      return answer(next, setValue);
    };
    return [
      <DateInput key="field" value={value} onChange={change} {...props} />,
      <Button key="reset" title="Reset" onClick={() => setValue(null)} />,
    ];
  }
  render(<Form />, options);
  return heard;
}

test("Enter submits a short form and an empty field, but no text that the field refuses", async () => {
  const submitted = [];
  open({ onSubmit: (value) => submitted.push(value), minValue: "2026-01-01" }, { locale: "de-DE" });
  for (const text of ["3.12.26", "soon", "3.12.25", ""]) {
    await user.clear(field());
    await user.type(field(), `${text}\n`);
  }
  expect(submitted).toEqual(["2026-12-03", null]);
});

const WRITTEN = {
  "en-US": ["12/3/2026", "12/03/26", "12/3", "2026-12-03", "Dec 3, 2026", "Thursday, 3 December 2026"],
  "en-GB": ["03/12/2026", "3/12/26", "3rd December", "2026-12-03T23:30:00-08:00"],
  "de-DE": ["03.12.2026", "3.12.26", "3.12.", "2026-12-03", "3. Dezember 2026", "03.12.2026 00:30"],
  "fr-FR": ["03/12/2026", "3-12-26", "jeudi 3 décembre 2026", "3 dec. 2026"],
  "ja-JP": ["2026/12/03", "2026年12月3日", "２０２６／１２／３"],
};

describe.each(Object.keys(WRITTEN))("in %s", (locale) => {
  test.each(WRITTEN[locale])("%s, typed or pasted, is the third of December", async (text) => {
    setSystemTime(new Date(2026, 5, 1));
    const heard = open({}, { locale });
    await user.type(field(), text);
    expect(field().text).toBe(text);
    await user.tab();
    expect([heard, field().text]).toEqual([["2026-12-03"], WRITTEN[locale][0]]);
    await user.clear(field());
    await paste(`${text}\n`);
    await user.press("Enter");
    expect([heard.slice(1), field().text]).toEqual([[null, "2026-12-03"], WRITTEN[locale][0]]);
  });
});

test("a day that does not exist or is out of range gives way to the last one", async () => {
  const heard = open({ start: "2026-06-15", minValue: "2026-01-01", maxValue: "2026-12-31" }, { locale: "de-DE" });
  await user.click(field());
  for (const text of ["29.02.2026", "31.13.2026", "01.01.2027", "soon", "1.2.202"]) {
    await user.press("Ctrl+A");
    await user.type(field(), `${text}\n`);
    expect(field().text).toBe("15.06.2026");
  }
  expect(heard).toEqual([]);
});

test("null is a controlled value, and a missing prop is not", async () => {
  const view = render(<DateInput value={null} />);
  await user.type(field(), "2026-12-21");
  expect([field().text, field().value]).toEqual(["", ""]);
  view.rerender(<DateInput />);
  await user.type(field(), "2026-12-21\n");
  expect(field().value).toBe("2026-12-21");
});

test("a field that needs a day can be emptied to type another, and gets its day back otherwise", async () => {
  open({ start: "2026-12-21", answer: (value, set) => value && set(value) });
  await user.clear(field());
  await user.type(field(), "2027-01-05");
  expect([field().text, field().value]).toEqual(["2027-01-05", "2027-01-05"]);
  await user.clear(field());
  await user.tab();
  expect(field().text).toBe("2027-01-05");
  await user.click(screen.getByText("Reset"));
  expect(field().text).toBe("");
});

test("a late answer leaves the next edit alone, and a late refusal brings back the app's day", async () => {
  let gate = Promise.withResolvers<void>();
  const answer = (value, set) => gate.promise.then(() => value < "2027" && set(value));
  open({ answer }, { locale: "de-DE" });
  await user.type(field(), "1.2.2026");
  await user.press("Backspace");
  gate.resolve();
  await gate.promise;
  gate = Promise.withResolvers();
  await user.type(field(), "8");
  expect(field().text).toBe("1.2.2028");
  gate.resolve();
  await waitFor(() => expect(field().text).toBe("01.02.2026"));
});

test("the calendar is worked by the mouse, keeps to the range, and leaves nothing behind", async () => {
  const heard = [];
  render(
    <DateInput minValue="2020-01-10" maxValue="2020-02-20" locale="de-DE" onChange={(date) => heard.push(date)} />,
  );
  const widgets = liveWidgets();
  await clickOpener();
  expect([day("2020-02-20").enabled, day("2020-02-21").enabled]).toEqual([true, false]);
  expect(screen.getByRole("button", { name: "Next month" }).enabled).toBe(false);
  await user.click(screen.getByRole("button", { name: "Previous month" }));
  expect(screen.getByText("Januar 2020").visible).toBe(true);
  await user.click(screen.getByRole("button", { name: "Freitag, 17. Januar 2020" }));
  expect([heard, field().text, field().focused, isOpen()]).toEqual([["2020-01-17"], "17.01.2020", true, false]);
  await waitFor(() => expect(liveWidgets()).toBe(widgets));
});

test("the calendar is worked by keys, and its week starts as the locale's does", async () => {
  const heard = open({ start: "2024-01-31" }, { locale: "en-US" });
  await user.press("Alt+ArrowDown");
  const reached = [];
  for (const key of ["PageDown", "Shift+PageDown", "ArrowRight", "ArrowUp", "Home", "End"]) {
    await user.press(key);
    reached.push(focusedDay());
  }
  expect(reached).toEqual(["2024-02-29", "2025-02-28", "2025-03-01", "2025-02-22", "2025-02-16", "2025-02-22"]);
  await user.press("Escape");
  expect([heard, isOpen()]).toEqual([[], false]);
  for (const key of ["F4", "ArrowDown", "Enter"]) await user.press(key);
  await user.select(field(), "2019-11-30");
  expect(heard).toEqual(["2024-02-07", "2019-11-30"]);
});

test("a field may go while its calendar is open, or because of the day that was picked", async () => {
  const view = render(<DateInput value="2026-12-21" />);
  await clickOpener();
  view.rerender(<Button title="Gone" />);
  expect(isOpen()).toBe(false);
  view.rerender(<DateInput value="2026-12-21" onChange={(date) => view.rerender(<Button title={date} />)} />);
  await user.select(field(), "2026-12-22");
  expect(screen.getByRole("button").text).toBe("2026-12-22");
});

test("bad days are reported", () => {
  const { view, errors } = renderWithErrors(<DateInput value="2026-02-30" />);
  view.rerender(<DateInput value="2026-12-21" maxValue="2026-06-30" />);
  expect(field().value).toBe("2026-06-30");
  expect(errors).toEqual([
    '<DateInput> value must be a day of the calendar, written as "2026-12-21", but is "2026-02-30".',
    "<DateInput> value: 2026-12-21 is outside the range from 0001-01-01 to 2026-06-30.",
  ]);
});

// Clocks went forward at midnight in São Paulo, and Samoa left out a whole day.
test.each([
  ["America/Sao_Paulo", "pt_BR.UTF-8", ["2018-11-03", "2018-11-04", "2018-11-05"], "04/11/2018"],
  ["America/Los_Angeles", "en_US.UTF-8", ["2026-10-31", "2026-11-01", "2026-11-02"], "11/1/2026"],
  ["Europe/Berlin", "de_DE.UTF-8", ["2026-03-28", "2026-03-29", "2026-03-30"], "29.03.2026"],
  ["Pacific/Apia", "fr_FR.UTF-8", ["2011-12-29", "2011-12-30", "2011-12-31"], "30/12/2011"],
])(
  "no day is shifted or skipped on a desktop in %s with %s",
  async (zone, locale, days, shown) => {
    const { stdout, stderr } = await runCommand([process.execPath, "tests/qt/elements/days-in-zone.tsx", ...days], {
      cwd: checkout,
      env: { TZ: zone, LC_ALL: locale, EDIFICE_KEEP_DESKTOP: "1", QT_LOGGING_RULES: "*.warning=false" },
    });
    const [first, second, third] = days;
    expect(JSON.parse(stdout || JSON.stringify(stderr))).toEqual({
      shown,
      heard: [second, third, second, first, second],
      name: expect.stringMatching(new RegExp(`\\b${Number(second.slice(8))}\\b`)),
      startsToday: true,
    });
  },
  60_000,
);
