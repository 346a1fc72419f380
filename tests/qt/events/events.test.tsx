import { describe, expect, mock, test } from "bun:test";
import { Button, Dropdown, HBoxView, Label, SpinInput, TextInput, useState, VBoxView } from "edifice";
import { render, screen, user, waitFor } from "edifice/testing";
import { byId, renderWithErrors } from "../elements/support";
import { fieldsOf, nested } from "./support";

describe("keys", () => {
  test.each([
    ["a", { key: "a", text: "a", shiftKey: false, autoRepeat: false }],
    ["A", { key: "A", text: "A", shiftKey: true }],
    ["é", { key: "é", text: "é" }],
    ["Space", { key: " ", text: " " }],
    ["Ctrl+S", { key: "s", text: "", ctrlKey: true }],
    ["Alt+Meta+1", { key: "1", altKey: true, metaKey: true }],
    ["Shift+Tab", { key: "Tab", shiftKey: true }],
    ...["Enter", "Escape", "Backspace", "Delete", "ArrowLeft", "PageDown", "Home", "F5"].map((key) => [key, { key }]),
  ])("%s is named as on the web, and bubbles down and up", async (keys, fields) => {
    const [onKeyDown, onKeyUp] = [mock(), mock()];
    render(nested({}, { onKeyDown, onKeyUp }, TextInput));
    await user.press(keys);
    expect(onKeyDown.mock.calls).toMatchObject([[{ type: "keyDown", ...fields }]]);
    expect(onKeyUp.mock.calls).toMatchObject([[{ type: "keyUp", ...fields }]]);
  });

  test("a prevented key types nothing", async () => {
    render(nested({ onKeyDown: (event) => event.key === "x" && event.preventDefault() }, {}, TextInput));
    await user.type(byId("inner"), "axb");
    expect(byId("inner").text).toBe("ab");
  });

  test("Space and Enter click a button, unless they are prevented", async () => {
    const onClick = mock();
    const view = render(nested({ onClick }, {}, Button));
    for (const keys of ["Space", "Enter", "a"]) await user.press(keys);
    view.rerender(nested({ onClick }, { onKeyDown: (event) => event.preventDefault() }, Button));
    for (const keys of ["Space", "Enter"]) await user.press(keys);
    expect(fieldsOf(onClick, "button", "x", "y")).toEqual([
      [null, 50, 20],
      [null, 50, 20],
    ]);
  });

  test("each key meets the state that the last one left", async () => {
    function Count() {
      const [count, setCount] = useState(0);
      return <Label testId="it" focusPolicy="strong" text={count} onKeyDown={() => setCount(count + 1)} />;
    }
    render(<Count />);
    await user.type(byId("it"), "abc");
    expect(byId("it").text).toBe("3");
  });
});

describe("the focus", () => {
  test.each([
    ["TextInput", TextInput, {}],
    ["SpinInput", SpinInput, {}],
    ["editable Dropdown", Dropdown, { editable: true }],
  ])("of a %s comes and goes once, with its reason", async (_name, Input, props) => {
    const [onFocus, onBlur] = [mock(), mock()];
    render(
      <HBoxView>
        <Button title="first" />
        <Input testId="it" {...props} {...{ onFocus, onBlur }} />
      </HBoxView>,
    );
    await user.tab();
    await user.click(screen.getByText("first"));
    expect(fieldsOf(onFocus, "gotFocus", "lostFocus", "reason")).toEqual([
      [true, false, "tab"],
      [false, true, "mouse"],
    ]);
    expect(onBlur).toHaveBeenCalledTimes(1);
  });

  test("focusOpen takes it at the mount alone", async () => {
    const scene = (shown, again) => [
      <TextInput key="a" testId="first" focusOpen={again} />,
      shown && <TextInput key="b" testId="second" focusOpen />,
    ];
    const view = render(scene(false));
    view.rerender(scene(true));
    expect(byId("second").focused).toBe(true);
    view.rerender(scene(true, true));
    expect(byId("second").focused).toBe(true);
  });

  test("Tab follows focusPolicy, also when that changes", async () => {
    const scene = (shown, policy) => [
      <Button key="a" title="a" />,
      <Button key="b" title="b" focusPolicy="none" />,
      shown && <Label key="c" text="c" focusPolicy={policy} />,
      <Button key="d" title="d" />,
    ];
    const view = render(scene(false));
    view.rerender(scene(true));
    await user.tab();
    expect(screen.getByText("d").focused).toBe(true);
    view.rerender(scene(true, "tab"));
    await user.tab({ shift: true });
    expect(screen.getByText("c").focused).toBe(true);
  });
});

describe("a drop", () => {
  test("gives text, files and its place to the view around, after enter and move", async () => {
    const log = mock();
    render(nested({}, { onDragEnter: log, onDragMove: log, onDrop: log, onDragLeave: log }));
    await user.drop(byId("inner"), { text: "hello", files: ["/tmp/a b é.txt"], urls: ["edifice:x"] }, { x: 1, y: 1 });
    expect([...new Set(fieldsOf(log, "type").flat())]).toEqual(["dragEnter", "dragMove", "drop"]);
    expect(log.mock.lastCall[0]).toMatchObject({ text: "hello", files: ["/tmp/a b é.txt"], x: 21, y: 11 });
    expect(log.mock.lastCall[0].urls).toHaveLength(2);
    expect(log.mock.lastCall[0].formats).toContain("text/uri-list");
  });

  test.each(["onDragEnter", "onDragMove"])("is refused by %s", async (handler) => {
    const [onDrop, onDragLeave] = [mock(), mock()];
    render(nested({ onDrop, onDragLeave, [handler]: (event) => event.preventDefault() }));
    await user.drop(byId("inner"), { text: "hello" });
    expect(onDrop).not.toHaveBeenCalled();
    if (handler === "onDragMove") expect(onDragLeave).toHaveBeenCalledTimes(1);
  });

  test("is a copy until a handler asks for a move, which later handlers of that drag see", async () => {
    const seen = [];
    const note = (event) => seen.push(event.effect);
    const onDragEnter = (event) => {
      note(event);
      event.effect = "move";
    };
    render(nested({ onDragEnter, onDrop: note }, { onDragEnter: note }));
    for (const text of ["one", "two"]) await user.drop(byId("inner"), { text });
    expect(seen).toEqual(["copy", "move", "move", "copy", "move", "move"]);
  });

  test("refuses an effect that it does not know", async () => {
    render(nested({ onDrop: (event) => Object.assign(event, { effect: "link" }) }));
    await expect(user.drop(byId("inner"), { text: "one" })).rejects.toThrow('must be "copy" or "move", but is "link"');
  });

  test("is typed into a text field that has no onDrop", async () => {
    render(nested({}, {}, TextInput));
    await user.drop(byId("inner"), { text: "hello" });
    expect(byId("inner").text).toBe("hello");
  });
});

describe("a context menu", () => {
  const labels = () => screen.queryAllByRole("menuitem").map(({ text }) => text);

  test("is the nearest one, with its submenus, and the app runs on under it", async () => {
    const onSelect = mock();
    const contextMenu = [
      { label: "Off", enabled: false },
      "separator",
      { label: "More", items: [{ label: "Deep", onSelect }] },
    ];
    render(nested({}, { contextMenu }));
    await user.rightClick(byId("inner"));
    await Bun.sleep(1);
    expect(labels()).toEqual(["Off", "More"]);
    await user.click(screen.getByText("More"));
    await user.click(await screen.findByText("Deep"));
    expect([onSelect.mock.calls, labels()]).toEqual([[[]], []]);
  });

  test("is kept shut by onContextMenu, and by having no items", async () => {
    const view = render(
      nested({ onContextMenu: (event) => event.preventDefault() }, { contextMenu: [{ label: "a" }] }),
    );
    await user.rightClick(byId("inner"));
    view.rerender(nested({ contextMenu: [false, null] }));
    await user.rightClick(byId("inner"));
    expect(screen.queryByRole("menu")).toBeNull();
  });

  test.each([TextInput, SpinInput])("of a view leaves a %p its own", async (Input) => {
    render(nested({}, { contextMenu: [{ label: "Mine" }] }, Input));
    await user.rightClick(byId("inner"));
    expect(labels()).toContain("Paste");
  });

  test("goes with its element", async () => {
    const view = render(nested({ contextMenu: [{ label: "Mine" }] }));
    await user.rightClick(byId("inner"));
    view.rerender(<Label text="other" />);
    expect(labels()).toEqual([]);
  });
});

test("onResize tells of the first size and each new one, and of nothing else", async () => {
  const onResize = mock();
  const view = render(<VBoxView onResize={onResize} style={{ minWidth: 50, minHeight: 40 }} />);
  await user.resize({ width: 300, height: 200 });
  view.rerender(<VBoxView onResize={onResize} style={{ minWidth: 50, minHeight: 40, border: "1px solid" }} />);
  expect(fieldsOf(onResize, "size", "oldSize")).toEqual([
    [
      { width: 50, height: 40 },
      { width: -1, height: -1 },
    ],
    [
      { width: 300, height: 200 },
      { width: 50, height: 40 },
    ],
  ]);
});

test("a handler that throws or rejects is reported, and the event goes on", async () => {
  const outer = mock(async () => {
    throw new Error("later");
  });
  const inner = () => {
    throw new Error("at once");
  };
  const { errors } = renderWithErrors(nested({ onClick: inner }, { onClick: outer }));
  await user.click(byId("inner"));
  await waitFor(() => expect(errors).toEqual(["at once", "later"]));
});
