import { describe, expect, mock, test } from "bun:test";
import { Button, Dropdown, TextInput, TextInputMultiline, useState } from "edifice";
import { render, screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { settle } from "../../../core/qt/input";
import { byId, idOf, picture } from "./support";

const it = () => byId("it");

describe.each([
  ["TextInput", TextInput, {}],
  ["TextInputMultiline", TextInputMultiline, {}],
  ["editable Dropdown", Dropdown, { editable: true }],
])("editing in a %s", (_name, Input, props) => {
  function Field({ initial = "", accept = (text) => text, toolTip = "" }) {
    const [text, setText] = useState(initial);
    return <Input testId="it" {...props} {...{ text, toolTip }} onChange={(next) => setText(accept(next, text))} />;
  }
  const noDigits = (next, old) => (/\d/.test(next) ? old : next);
  const pressAll = async (...keys) => {
    for (const key of keys) await user.press(key);
  };

  test("the caret stays where a key was rejected", async () => {
    render(<Field accept={noDigits} />);
    await user.type(it(), "ad");
    await user.press("ArrowLeft");
    await user.type(it(), "b1c2");
    expect(it().text).toBe("abcd");
  });

  test("the caret stays when the app rewrites what was typed", async () => {
    render(<Field accept={(text) => text.toUpperCase()} />);
    await user.type(it(), "ad");
    await user.press("ArrowLeft");
    await user.type(it(), "bc");
    expect(it().text).toBe("ABCD");
  });

  test("the caret stays among equal letters when a key is rejected", async () => {
    render(<Field accept={(next, old) => (/aaaa/.test(next) ? old : next)} />);
    await user.type(it(), "aaa");
    await user.press("Home");
    await user.type(it(), "ab");
    expect(it().text).toBe("baaa");
  });

  test("a rejected deletion comes back, with the caret after it", async () => {
    render(<Field initial="abc" accept={(next, old) => (next.length < 3 ? old : next)} />);
    await user.type(it(), "");
    await user.press("Backspace");
    await user.type(it(), "d");
    expect(it().text).toBe("abcd");
  });

  test("the selection survives a re-render, and a rejected key", async () => {
    const view = render(<Field accept={noDigits} />);
    await user.type(it(), "abcd");
    await pressAll("Shift+ArrowLeft", "Shift+ArrowLeft");
    view.rerender(<Field accept={noDigits} toolTip="again" />);
    await user.type(it(), "1x");
    expect(it().text).toBe("abx");
  });

  test("undo and redo survive a re-render", async () => {
    const view = render(<Field initial="start" />);
    await user.type(it(), "ed");
    view.rerender(<Field toolTip="again" />);
    await user.press("Ctrl+Z");
    expect(it().text).toBe("start");
    await user.press("Ctrl+Shift+Z");
    expect(it().text).toBe("started");
  });

  test("undo goes back past a rejected key, and does not bring it back", async () => {
    render(<Field initial="start" accept={noDigits} />);
    await user.type(it(), "e1d");
    for (let i = 0; i < 5 && it().text !== "start"; i++) await user.press("Ctrl+Z");
    expect(it().text).toBe("start");
  });

  test("a composition survives a re-render, and only its result is an edit", async () => {
    const accept = mock((text) => text);
    const view = render(<Field accept={accept} />);
    await user.type(it(), "a");
    const plain = picture(it()).hash;
    native.sendComposition(idOf(it()), "nihon", "");
    await settle();
    const composing = picture(it()).hash;
    view.rerender(<Field accept={accept} toolTip="again" />);
    expect(composing).not.toBe(plain);
    expect(picture(it()).hash).toBe(composing);
    native.sendComposition(idOf(it()), "", "日本");
    expect(it().text).toBe("a日本");
    expect(accept.mock.calls.map(([text]) => text)).toEqual(["a", "a日本"]);
  });

  test("emoji, accents and no-break spaces come through whole", async () => {
    render(<Field accept={(next, old) => (next.includes("😁") ? old : next)} />);
    await user.type(it(), "é\u00a0👩‍💻😀😁ß");
    expect(it().text).toBe("é\u00a0👩‍💻😀ß");
  });

  test("undo does not lead back from a text that the app put in its place", async () => {
    let open: (text: string) => void;
    function Editor() {
      const [text, setText] = useState("first");
      open = setText;
      return <Input testId="it" {...props} text={text} onChange={setText} />;
    }
    render(<Editor />);
    await user.type(it(), " note");
    open("second");
    await user.type(it(), "!");
    await pressAll("Ctrl+Z", "Ctrl+Z", "Ctrl+Z");
    expect(it().text).toBe("second");
  });

  test("the app can empty it while it has the focus", async () => {
    render(<Field accept={(text) => (text.endsWith(".") ? "" : text)} />);
    await user.type(it(), "one.two");
    expect(it().text).toBe("two");
  });
});

test.each([
  ["a TextInput", TextInput, {}],
  ["an editable Dropdown", Dropdown, { editable: true }],
])("%s holds more than 32,767 characters", (_what, Tag, props) => {
  render(<Tag testId="it" {...props} text={"x".repeat(40_000)} />);
  expect(it().text.length).toBe(40_000);
});

test("a TextInput finishes on Enter, and on losing the focus after a change", async () => {
  const onEditFinish = mock();
  render([<TextInput key="a" testId="it" onEditFinish={onEditFinish} />, <Button key="b" title="other" />]);
  await user.click(it());
  await user.tab();
  expect(onEditFinish).toHaveBeenCalledTimes(0);
  await user.type(it(), "a");
  await user.tab();
  expect(onEditFinish).toHaveBeenCalledTimes(1);
  await user.type(it(), "\n");
  expect(onEditFinish).toHaveBeenCalledTimes(2);
});

test("a text that the app gave is no edit to finish, and only Enter submits", async () => {
  const [onEditFinish, onSubmit] = [mock(), mock()];
  render([<TextInput key="a" testId="it" focusOpen text="a" {...{ onEditFinish, onSubmit }} />, <Button key="b" />]);
  await user.tab();
  expect(onEditFinish).toHaveBeenCalledTimes(0);
  await user.type(it(), "b");
  await user.tab();
  expect([onEditFinish.mock.calls, onSubmit.mock.calls]).toEqual([[[]], []]);
});

test.each([TextInput, TextInputMultiline])("a ref to a %p can undo and redo", async (Input) => {
  render(<Input testId="it" />);
  await user.type(it(), "a");
  it().widget.undo();
  expect(it().text).toBe("");
  it().widget.redo();
  expect(it().text).toBe("a");
});

test("a multi-line input gives line feeds, and takes any line ends without an edit", async () => {
  const onChange = mock();
  const view = render(<TextInputMultiline testId="it" text={"a\r\nb"} onChange={onChange} />);
  view.rerender(<TextInputMultiline testId="it" text={"a\r\nb"} onChange={onChange} style={{ fontSize: 20 }} />);
  await user.type(it(), "\n");
  expect(onChange.mock.calls).toEqual([["a\nb\n"]]);
});

test("a multi-line input that is left to the user reports each edit after its text has gone", async () => {
  const onChange = mock();
  const view = render(<TextInputMultiline testId="it" text="" onChange={onChange} />);
  await user.type(it(), "x");
  view.rerender(<TextInputMultiline testId="it" onChange={onChange} />);
  await user.type(it(), "x");
  expect(onChange.mock.calls).toEqual([["x"], ["x"]]);
});

describe("a completer", () => {
  const fruit = ["apple", "apricot", "banana"];
  const offered = () => screen.queryAllByRole("option").map(({ text }) => text);
  function Fruit({ mode = "popup", choices = fruit, ...props }) {
    const [text, setText] = useState("");
    return <TextInput testId="it" text={text} onChange={setText} completer={[mode, choices]} {...props} />;
  }

  test("offers what matches, and a click takes it", async () => {
    render(<Fruit />);
    await user.type(it(), "Ap");
    expect(offered()).toEqual(["apple", "apricot"]);
    await user.click(screen.getByText("apricot"));
    expect([it().text, offered()]).toEqual(["apricot", []]);
  });

  test("is worked by keys, which the field hears", async () => {
    const keys = [];
    render(<Fruit onKeyDown={({ key }) => keys.push(key)} />);
    await user.type(it(), "ba");
    await user.press("ArrowDown");
    await user.press("Enter");
    expect(it().text).toBe("banana");
    expect(keys).toEqual(["b", "a", "ArrowDown", "Enter"]);
  });

  test("offers everything when unfiltered, and a new list at once", async () => {
    const view = render(<Fruit mode="unfilteredPopup" />);
    await user.type(it(), "z");
    expect(offered()).toEqual(fruit);
    view.rerender(<Fruit mode="unfilteredPopup" choices={["zucchini"]} />);
    expect(offered()).toEqual(["zucchini"]);
  });

  test("completes in line as the user types on", async () => {
    render(<Fruit mode="inline" />);
    await user.type(it(), "apr");
    expect(it().text).toBe("apricot");
  });

  test("takes its open list along when it is removed", async () => {
    const view = render(<Fruit />);
    await user.type(it(), "a");
    view.rerender(<Fruit completer={undefined} />);
    expect(offered()).toEqual([]);
  });
});
