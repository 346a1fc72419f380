// props.test.tsx runs each deprecated name by itself. These tests are about old and new names together.
import { expect, mock, spyOn, test } from "bun:test";
import { ScrollBar } from "edifice";
import { render, user } from "edifice/testing";
import { byId, qt, renderWithErrors } from "./support";

const bar = (props) => <ScrollBar testId="bar" style={{ minHeight: 200 }} {...props} />;

test("the new name wins in either order, and the old one takes over when it goes", () => {
  const view = render(bar({ maximum: 20, maxValue: 30 }));
  const maximumWith = (props) => {
    view.rerender(bar(props));
    return qt(byId("bar"), "maximum");
  };
  expect(qt(byId("bar"), "maximum")).toBe(30);
  expect(maximumWith({ maxValue: 40, maximum: 20 })).toBe(40);
  expect(maximumWith({ maxValue: undefined, maximum: 20 })).toBe(20);
  expect(maximumWith({ maxValue: 0, maximum: 20 })).toBe(0);
  expect(maximumWith({})).toBe(100);
});

test("of a handler under both names, only the new one is called", async () => {
  const [onChange, onValueChanged] = [mock(), mock()];
  render(bar({ onChange, onValueChanged }));
  await user.wheel(byId("bar"), { deltaY: 60 });
  expect([onChange.mock.calls, onValueChanged.mock.calls]).toEqual([[[3]], []]);
});

test("an error uses the names that the app wrote, and is reported once", () => {
  const { view, errors } = renderWithErrors(bar({ minimum: 9, maxValue: 3, stepPage: -1 }));
  view.rerender(bar({ minimum: 9, maxValue: 3, stepPage: -1, toolTip: "again" }));
  expect(errors).toEqual([
    expect.stringMatching(/^<ScrollBar> stepPage must be a whole number/),
    "<ScrollBar> range: minimum is 9, which is over maxValue, 3.",
  ]);
});

test("an old name gets no warning, and a misspelt one is pointed to the new name", () => {
  const warn = spyOn(console, "warn").mockImplementation(() => {});
  try {
    render(bar({ stepPage: 5, onSliderPresed: () => {} }));
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"onSliderPresed". Did you mean "onSliderPress"?')]]);
  } finally {
    warn.mockRestore();
  }
});
