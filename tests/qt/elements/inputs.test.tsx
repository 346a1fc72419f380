import { describe, expect, mock, test } from "bun:test";
import {
  ButtonView,
  CheckBox,
  Dropdown,
  Label,
  RadioButton,
  ScrollBar,
  Slider,
  SpinInput,
  TabView,
  TextInput,
  TextInputMultiline,
  useState,
  VScrollView,
} from "edifice";
import { render, screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { byId, idOf, qt } from "./support";

const it = () => byId("it");
const options = ["a", "b", "c"];
const pages = { labels: options, children: options.map((key) => <Label key={key} text={`page ${key}`} />) };
const typeX = (match) => user.type(match, "x");
const selectLast = (match) => user.select(match, 2);
const stepUp = async (match) => {
  match.widget.setFocus();
  await user.press("ArrowUp");
};

/** Name, element, other props, the value's prop, its handler, the value at first, an edit, and the value after it. */
const inputs = [
  ["TextInput", TextInput, {}, "text", "onChange", "", typeX, "x"],
  ["TextInputMultiline", TextInputMultiline, {}, "text", "onChange", "", typeX, "x"],
  ["editable Dropdown", Dropdown, { editable: true, options }, "text", "onChange", "", typeX, "x"],
  ["editable Dropdown's list", Dropdown, { editable: true, options }, "selection", "onSelect", "", selectLast, "c"],
  ["Dropdown", Dropdown, { options }, "selection", "onSelect", 0, selectLast, 2],
  ["TabView", TabView, pages, "selection", "onSelect", 0, selectLast, 2],
  ["CheckBox", CheckBox, {}, "checked", "onChange", false, user.click, true],
  ["RadioButton", RadioButton, {}, "checked", "onChange", false, user.click, true],
  ["SpinInput", SpinInput, {}, "value", "onChange", 0, stepUp, 1],
  ["Slider", Slider, {}, "value", "onChange", 0, stepUp, 1],
  ["ScrollBar", ScrollBar, {}, "value", "onChange", 0, (match) => user.wheel(match, { deltaY: 60 }), 3],
];

describe.each(inputs)("%s", (_name, Input, props, prop, handler, before, edit, after) => {
  const shown = () => (prop === "checked" ? it().checked : it().value);

  test("takes back an edit that the app rejects, and says nothing of that", async () => {
    const listener = mock();
    render(<Input testId="it" {...props} {...{ [prop]: before, [handler]: listener }} />);
    await edit(it());
    expect(listener.mock.calls).toEqual([[after]]);
    expect(shown()).toBe(before);
    await edit(it());
    expect(listener.mock.calls).toEqual([[after], [after]]);
  });

  test("takes back an edit that has no handler", async () => {
    render(<Input testId="it" {...props} {...{ [prop]: before }} />);
    await edit(it());
    expect(shown()).toBe(before);
  });

  test("keeps an edit that the app accepts", async () => {
    function Accepting() {
      const [value, setValue] = useState(before);
      return <Input testId="it" {...props} {...{ [prop]: value, [handler]: setValue }} />;
    }
    render(<Accepting />);
    await edit(it());
    expect(shown()).toBe(after);
  });

  test("is left to the user without its value prop", async () => {
    const listener = mock();
    const view = render(<Input testId="it" {...props} {...{ [handler]: listener }} />);
    await edit(it());
    view.rerender(<Input testId="it" {...props} toolTip="again" />);
    expect(shown()).toBe(after);
    expect(listener.mock.calls).toEqual([[after]]);
  });

  test("takes nothing while it is disabled", async () => {
    const listener = mock();
    render(<Input testId="it" enabled={false} {...props} {...{ [handler]: listener }} />);
    await edit(it());
    expect(shown()).toBe(before);
    expect(listener).not.toHaveBeenCalled();
  });
});

describe("SpinInput", () => {
  function Spin(props) {
    const [value, setValue] = useState(10);
    return <SpinInput testId="it" minValue={10} maxValue={500} value={value} onChange={setValue} {...props} />;
  }

  test("lets the user type through values that are out of range", async () => {
    render(<Spin />);
    await user.clear(it());
    await user.type(it(), "123");
    expect([it().text, it().value]).toEqual(["123", 123]);
  });

  test("reads and writes its own notation", async () => {
    const fromHex = (text) =>
      text === "" ? "intermediate" : /^[\da-f]+$/.test(text) ? Number(`0x${text}`) : "invalid";
    render(<Spin valueToText={(n) => n.toString(16)} textToValue={fromHex} />);
    expect(it().text).toBe("a");
    await user.clear(it());
    await user.type(it(), "fzf");
    expect([it().text, it().value]).toEqual(["ff", 255]);
    await user.press("ArrowUp");
    expect(it().text).toBe("100");
  });

  test("takes back a typed number that the app rejects", async () => {
    render(<SpinInput testId="it" value={5} />);
    await user.type(it(), "1");
    expect([it().text, it().value]).toEqual(["5", 5]);
  });
});

test("a new range and a new value arrive together, in either order", () => {
  const view = render(<Slider testId="it" value={50} />);
  view.rerender(<Slider testId="it" value={250} minValue={200} maxValue={300} />);
  expect(it().value).toBe(250);
  view.rerender(<Slider testId="it" maxValue={-10} minValue={-20} value={-15} />);
  expect([it().value, qt(it(), "minimum"), qt(it(), "maximum")]).toEqual([-15, -20, -10]);
});

test("a Slider reports all through a drag, and a rejected drag leaves the handle", async () => {
  const onChange = mock();
  render(<Slider testId="it" value={0} onChange={onChange} style={{ width: 200 }} />);
  const before = native.markRect(idOf(it()));
  await user.drag(it(), { x: 300 });
  expect(onChange.mock.calls.length).toBeGreaterThan(2);
  expect(onChange).toHaveBeenLastCalledWith(100);
  expect([it().value, native.markRect(idOf(it()))]).toEqual([0, before]);
});

test("an input that ignores the wheel leaves it to the scroll view", async () => {
  const onScroll = mock();
  render(
    <VScrollView onScrollVertical={onScroll}>
      <SpinInput testId="it" enableMouseScroll={false} />
      <Label style={{ height: 2000 }} />
    </VScrollView>,
  );
  await user.wheel(it(), { deltaY: 60 });
  expect(onScroll.mock.calls).toEqual([[60]]);
});

test("radio buttons form no group, and a ticked one asks for false", async () => {
  const onChange = mock();
  render(["a", "b"].map((key) => <RadioButton key={key} text={key} checked onChange={onChange} />));
  await user.click(screen.getByText("a"));
  expect(onChange.mock.calls).toEqual([[false]]);
  expect(screen.getAllByRole("radio").map(({ checked }) => checked)).toEqual([true, true]);
});

test("Space asks a CheckBox to change", async () => {
  const onChange = mock();
  render(<CheckBox focusOpen checked={false} onChange={onChange} />);
  await user.press("Space");
  expect(onChange.mock.calls).toEqual([[true]]);
});

test("a ButtonView is triggered by a click on what it holds, by Space and by Enter", async () => {
  const onTrigger = mock();
  render(
    <ButtonView onTrigger={onTrigger}>
      <Label text="Go on" />
    </ButtonView>,
  );
  await user.click(screen.getByText("Go on"));
  await user.press("Space");
  await user.press("Enter");
  expect(onTrigger.mock.calls.map(([{ button }]) => button)).toEqual(["left", null, null]);
  expect(screen.getByRole("button", { name: "Go on" }).rect).toEqual(screen.getByText("Go on").rect);
});

describe("Dropdown", () => {
  test("keeps its selection through new options, and is silent about the same choice", async () => {
    const onSelect = mock();
    const view = render(<Dropdown testId="it" options={[]} selection={2} onSelect={onSelect} />);
    view.rerender(<Dropdown testId="it" options={["x", "y", "z"]} selection={2} onSelect={onSelect} />);
    expect(it().text).toBe("z");
    await user.select(it(), "z");
    expect(onSelect).not.toHaveBeenCalled();
  });

  test("shows its placeholder until something is chosen", () => {
    render([
      <Dropdown key="a" options={options} placeholderText="Pick one" />,
      <Dropdown key="b" placeholderText="Pick one" options={options} />,
    ]);
    expect(screen.getAllByPlaceholder("Pick one").map(({ value }) => value)).toEqual([-1, -1]);
  });

  test("an editable one reports the same choice again, and keeps typed text through new options", async () => {
    const onSelect = mock();
    const view = render(<Dropdown testId="it" editable options={options} onSelect={onSelect} />);
    await user.select(it(), "a");
    await user.select(it(), "a");
    expect(onSelect.mock.calls).toEqual([["a"], ["a"]]);
    await user.type(it(), "x");
    const typed = it().text;
    view.rerender(<Dropdown testId="it" editable options={["p", "q"]} onSelect={onSelect} />);
    expect(it().text).toBe(typed);
  });

  test("an editable one lets the user type the start of an option", async () => {
    function Search() {
      const [text, setText] = useState("");
      return <Dropdown testId="it" editable options={["apple"]} text={text} onChange={setText} />;
    }
    render(<Search />);
    await user.type(it(), "apx");
    expect(it().text).toBe("apx");
  });
});
