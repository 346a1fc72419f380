import { expect, test } from "bun:test";
import { SpinInput, useState } from "edifice";
import { render, user } from "edifice/testing";
import * as fc from "fast-check";
import { readFormatted } from "../../../core/qt/elements/number-format";
import { check, PROPERTY_TIMEOUT } from "../../properties/settings";
import { byId } from "./support";

const it = () => byId("it");
const local = (locale, options = {}) => new Intl.NumberFormat(locale, options).format;
const cents = (format) => (n) => format(n / 100);

function Amount({ initial, ...props }) {
  const [value, setValue] = useState(initial);
  return (
    <SpinInput testId="it" minValue={-9_999_999} maxValue={9_999_999} value={value} onChange={setValue} {...props} />
  );
}

test.each([
  ["commas", local("en-US"), 12_500, 5, "7", 12_507],
  ["points and a decimal comma", local("de", { style: "currency", currency: "EUR" }), -12_500, 6, "7", -12_507],
  ["cents", cents(local("fr", { style: "currency", currency: "EUR" })), 123_456, 7, "9", 123_459],
  ["other digits", local("mr"), 12_500, 1, "७", 17_500],
  ["digits in the prefix and suffix", (n) => `CO2-level ${n} m3`, 40, 11, "5", 45],
])("one digit is edited in a number with %s", async (_what, valueToText, initial, index, digit, expected) => {
  render(<Amount {...{ initial, valueToText }} />);
  await user.click(it());
  for (const key of ["Home", ...Array(index).fill("ArrowRight"), "Delete", digit, "Enter"]) await user.press(key);
  expect([it().value, it().text]).toEqual([expected, valueToText(expected)]);
});

const pad = (n) => String(n).padStart(2, "0");

test.each([
  ["a bare number for an amount in cents", cents(local("en", { style: "currency", currency: "USD" })), "12", 1200],
  ["a fraction alone", (n) => `${n / 10} kg`, ".5", 5],
  [
    "a plain minus where it writes parentheses",
    local("en", { style: "currency", currency: "USD", currencySign: "accounting" }),
    "-5",
    -5,
  ],
  ["plain digits and spaces", local("ar-EG"), "1234", 1234],
  ["a plain space between groups", local("fr"), "12 345", 12_345],
  ["a page that counts from 1", (n) => `Page ${n + 1} of 20`, "Page 7 of 20", 6],
  ["a word for one value", (n) => (n === 0 ? "Off" : `${n} s`), "Off", 0],
  ["no number", (n) => `${n} s`, " s", Number.NaN],
])("it reads %s", (_what, format, text, expected) => {
  expect(readFormatted(text, format, -99_999, 99_999)).toBe(expected);
});

test("it reads back times and names, and asks for no value outside the range", () => {
  expect(readFormatted("61:05", (n) => `${Math.floor(n / 60)}:${pad(n % 60)}`, 0, 86_400)).toBe(3665);
  expect(readFormatted("MID", (n) => ["low", "mid", "high"][n].toUpperCase(), 0, 2)).toBe(1);
});

test(
  "it reads back what any locale writes, also with one digit changed",
  () => {
    const locales =
      "en en-IN de de-CH fr es pt sv nl pl fi he ar-EG fa bn mr my th-u-nu-thai zh-u-nu-hanidec ja-u-nu-fullwide tr";
    const styles = fc.constantFrom(
      [{}, 1],
      [{ signDisplay: "always" }, 1],
      [{ minimumFractionDigits: 1 }, 10],
      [{ maximumFractionDigits: 3 }, 1000],
      [{ style: "percent" }, 100],
      [{ style: "unit", unit: "kilometer" }, 1],
      [{ style: "currency", currency: "EUR" }, 1],
      [{ style: "currency", currency: "KWD" }, 1],
      [{ style: "currency", currency: "USD", currencySign: "accounting" }, 100],
    );
    const anyValue = fc.oneof(fc.integer({ min: -2e9, max: 2e9 }), fc.integer({ min: -20_000, max: 20_000 }));
    const values = fc.tuple(anyValue, anyValue, anyValue).map((three) => three.sort((a, b) => a - b));
    check(
      600,
      fc.property(
        fc.constantFrom(...locales.split(" ")),
        styles,
        values,
        (locale, [options, scale], [low, value, high]) => {
          const write = local(locale, options);
          const format = (n) => write(n / scale);
          const neighbour = value - (value % 10) + Math.sign(value) * ((Math.abs(value) + 1) % 10);
          for (const n of [value, neighbour].filter((each) => each >= low && each <= high)) {
            expect([format(n), readFormatted(format(n), format, low, high)]).toEqual([format(n), n + 0]);
          }
        },
      ),
    );
  },
  PROPERTY_TIMEOUT,
);
