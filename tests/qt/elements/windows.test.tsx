import { describe, expect, mock, test } from "bun:test";
import {
  Button,
  createApp,
  Dropdown,
  ExportList,
  Label,
  SpinInput,
  TableGridRow,
  TableGridView,
  TextInput,
  TextInputMultiline,
  useState,
  VBoxView,
  Window,
  WindowManager,
  WindowPopView,
} from "edifice";
import { QApplication, QBoxLayout, QWidget } from "edifice/qt";
import { liveWidgets, render, screen, user, waitFor, within } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { byId, qt } from "./support";

const titles = () => screen.queryAllByRole("window").map(({ text }) => text);
const windowNamed = (name) => screen.getByRole("window", { name });
const item = (name) => screen.getByRole("menuitem", { name });

describe.each([
  ["Window", Window],
  ["WindowPopView", WindowPopView],
])("%s", (_name, AnyWindow) => {
  test("opens at sizeOpen, which is read once", () => {
    const view = render(<AnyWindow testId="it" sizeOpen={[321, 123]} />);
    view.rerender(<AnyWindow testId="it" sizeOpen={[500, 500]} />);
    expect(byId("it").rect).toEqual({ x: 0, y: 0, width: 321, height: 123 });
  });

  test("fits its content, and with none is still large enough to see", () => {
    const view = render(<AnyWindow testId="it" children={<VBoxView style={{ width: 50, height: 40 }} />} />);
    expect(byId("it").rect).toMatchObject({ width: 50, height: 40 });
    view.rerender(<AnyWindow testId="it" key="empty" />);
    expect(byId("it").rect).toMatchObject({ width: 320, height: 240 });
  });

  test("leaves full screen for the state that it came from, and writes tell no handler", () => {
    const changed = mock();
    const at = (fullScreen) => (
      <AnyWindow testId="it" sizeOpen="maximized" fullScreen={fullScreen} onWindowStateChange={changed} />
    );
    const state = () => ["maximized", "fullScreen"].map((name) => qt(byId("it"), name));
    const view = render(at(false));
    expect(state()).toEqual([true, false]);
    view.rerender(at(true));
    expect(state()[1]).toBe(true);
    view.rerender(at(false));
    expect(state()).toEqual([true, false]);
    expect(changed).not.toHaveBeenCalled();
  });

  test.each([
    ["its sizeOpen", [321, 123], { width: 321, height: 123 }],
    ["the size of its content", undefined, { width: 250, height: 140 }],
  ])("that opens full screen returns to %s", (_size, sizeOpen, size) => {
    const at = (fullScreen) => (
      <AnyWindow testId="it" sizeOpen={sizeOpen} fullScreen={fullScreen}>
        <VBoxView style={{ minWidth: 250, minHeight: sizeOpen ? 10 : 140 }} />
      </AnyWindow>
    );
    const view = render(at(true));
    expect([qt(byId("it"), "fullScreen"), byId("it").rect.width]).toEqual([true, 800]);
    view.rerender(at(false));
    expect(byId("it").rect).toMatchObject(size);
  });

  test("that opens maximized and full screen leaves one state after the other, and ends with a size", () => {
    const at = (fullScreen) => <AnyWindow testId="it" sizeOpen="maximized" fullScreen={fullScreen} />;
    const view = render(at(true));
    expect(qt(byId("it"), "fullScreen")).toBe(true);
    view.rerender(at(false));
    expect(["maximized", "fullScreen"].map((name) => qt(byId("it"), name))).toEqual([true, false]);
    byId("it").widget.showNormal();
    expect(byId("it").rect).toMatchObject({ width: 320, height: 240 });
  });

  test("tells of each change of state", () => {
    const changed = mock();
    render(<AnyWindow testId="it" onWindowStateChange={changed} />);
    for (const show of ["showMinimized", "showNormal", "showFullScreen"]) byId("it").widget[show]();
    expect(changed.mock.calls).toEqual([
      ["normal", "minimized"],
      ["minimized", "normal"],
      ["normal", "fullScreen"],
    ]);
  });

  test("stays open when onClose vetoes", async () => {
    let vetoes = true;
    const onClose = mock((event) => vetoes && event.preventDefault());
    const view = render(<AnyWindow title="Mine" onClose={onClose} />);
    await user.close();
    expect([titles(), view.stopped]).toEqual([["Mine"], false]);
    vetoes = false;
    await user.close();
    expect([titles(), view.stopped, onClose.mock.calls.length]).toEqual([[], true, 2]);
  });

  test("goes when it is unmounted, with no onClose, and the app runs on", () => {
    const onClose = mock();
    const view = render(<AnyWindow onClose={onClose} />);
    view.rerender(null);
    expect([titles(), view.stopped, onClose.mock.calls]).toEqual([[], false, []]);
  });
});

test("a window opens with the focus on its first control, also if that is in a grid", () => {
  render(
    <Window>
      <TableGridView>
        <TableGridRow>
          <TextInput testId="first" />
        </TableGridRow>
      </TableGridView>
      <Button title="Last" />
    </Window>,
  );
  expect(screen.getByTestId("first").focused).toBe(true);
});

test("onOpen gets the application, once, before there is a window", () => {
  const seen = [];
  const onOpen = (application) => seen.push([application instanceof QApplication, native.widgetCount()]);
  const before = liveWidgets();
  const view = render(<Window onOpen={onOpen} />);
  view.rerender(<Window onOpen={onOpen} title="again" />);
  expect(seen).toEqual([[true, before]]);
});

test("the app stops when the last of several windows is closed", async () => {
  const view = render([<Window key="a" title="One" />, <Window key="b" title="Two" />]);
  await user.close(windowNamed("One"));
  expect([titles(), view.stopped]).toEqual([["Two"], false]);
  await user.close(windowNamed("Two"));
  expect(view.stopped).toBe(true);
});

test("a second window is toggled, then closed, and the app goes on", async () => {
  function Main() {
    const [open, setOpen] = useState(false);
    return (
      <Window title="Main">
        <Button title="Toggle" onClick={() => setOpen(!open)} />
        {open && (
          <WindowPopView title="Second" onClose={() => setOpen(false)}>
            <Label text="inside" style={{ height: 300 }} />
          </WindowPopView>
        )}
      </Window>
    );
  }
  const view = render(<Main />);
  const [widgets, rect] = [liveWidgets(), windowNamed("Main").rect];
  for (const expected of [["Main", "Second"], ["Main"], ["Main", "Second"]]) {
    await user.click(screen.getByText("Toggle"));
    expect(titles()).toEqual(expected);
    expect(windowNamed("Main").rect).toEqual(rect);
  }
  await user.close(screen.getByText("inside"));
  expect([titles(), view.stopped, liveWidgets()]).toEqual([["Main"], false, widgets]);
  await user.click(screen.getByText("Toggle"));
  expect(titles()).toEqual(["Main", "Second"]);
});

test.each([false, true])(
  "a modal pop-up opens over its window, which takes no input until it goes; open at first: %p",
  async (atFirst) => {
    const onClick = mock();
    function Asking() {
      const [open, setOpen] = useState(atFirst);
      return (
        <Window title="Main" sizeOpen={[400, 300]}>
          <Button title="Ask" onClick={() => setOpen(true)} />
          <Button title="Behind" onClick={onClick} />
          {open && (
            <WindowPopView modal title="Question" sizeOpen={[200, 100]}>
              <Button title="Done" onClick={() => setOpen(false)} />
            </WindowPopView>
          )}
        </Window>
      );
    }
    render(<Asking />);
    if (!atFirst) await user.click(screen.getByText("Ask"));
    const [main, question] = ["Main", "Question"].map((title) => qt(windowNamed(title), "geometry"));
    // To within the frame that the window system adds.
    for (const off of [question.x - main.x - 100, question.y - main.y - 100]) expect(Math.abs(off)).toBeLessThan(5);
    await user.click(screen.getByText("Behind"));
    expect(onClick).toHaveBeenCalledTimes(0);
    await user.click(screen.getByText("Done"));
    await user.click(screen.getByText("Behind"));
    expect([onClick.mock.calls.length, titles()]).toEqual([1, ["Main"]]);
  },
);

describe("Escape", () => {
  async function pressIn(control, props) {
    render(
      <Window title="Main">
        <WindowPopView title="Question" modal {...props} children={control} />
      </Window>,
    );
    await user.click(byId("control"));
    await user.press("Escape");
    return titles().sort();
  }
  const field = <TextInput testId="control" />;

  test.each([
    ["a field", field],
    ["an editor", <TextInputMultiline key="" testId="control" />],
    ["a spin box", <SpinInput key="" testId="control" />],
    ["a button", <Button key="" testId="control" title="Yes" />],
    ["selectable text", <Label key="" testId="control" selectable text="Sure?" />],
    ["nothing", <Label key="" testId="control" text="Sure?" />],
  ])("closes a modal window in which %s has the focus", async (_name, control) => {
    const onClose = mock();
    expect([await pressIn(control, { onClose }), onClose.mock.calls.length]).toEqual([["Main"], 1]);
  });

  test.each([
    ["is not modal", { modal: false }],
    ["refuses in onClose", { onClose: (event) => event.preventDefault() }],
    ["takes the key itself", { onKeyDown: (event) => event.preventDefault() }],
  ])("leaves a window that %s", async (_name, props) => {
    expect(await pressIn(field, props)).toEqual(["Main", "Question"]);
  });

  test("closes an open dropdown first", async () => {
    expect(await pressIn(<Dropdown testId="control" options={["a", "b"]} />)).toEqual(["Main", "Question"]);
    await user.press("Escape");
    expect(titles()).toEqual(["Main"]);
  });
});

test("a pop-up does not keep the app alive after its Window", async () => {
  const view = render(
    <Window title="Main">
      <WindowPopView title="Second" />
    </Window>,
  );
  await user.close(windowNamed("Main"));
  expect([titles(), view.stopped]).toEqual([[], true]);
});

test("a window that opens in place of the closed one keeps the app alive", async () => {
  function Steps() {
    const [step, setStep] = useState(1);
    return <Window key={step} title={`Step ${step}`} onClose={() => setStep(2)} />;
  }
  const view = render(<Steps />);
  await user.close();
  expect([titles(), view.stopped]).toEqual([["Step 2"], false]);
});

test("events in a pop-up do not bubble into the window that holds it", async () => {
  const onClick = mock();
  render(
    <Window onClick={onClick}>
      <WindowPopView>inside</WindowPopView>
    </Window>,
  );
  await user.click(screen.getByText("inside"));
  expect(onClick).not.toHaveBeenCalled();
});

test("a WindowManager gives each child a window, and keeps it as others come and go", async () => {
  const managed = (keys) => (
    <WindowManager>
      <Window title="Own" />
      {keys.map((key) => (
        <TextInput key={key} testId={key} />
      ))}
    </WindowManager>
  );
  const view = render(managed(["a", "b"]));
  expect(titles().sort()).toEqual(["Edifice Application", "Edifice Application", "Own"]);
  await user.type(byId("b"), "kept");
  view.rerender(managed(["b"]));
  expect([titles().length, byId("b").text]).toEqual([2, "kept"]);
});

describe("a menu bar", () => {
  function Editor({ log, canSave = true }) {
    const [wraps, setWraps] = useState(false);
    const recent = [{ label: "a.txt", onSelect: () => log("a.txt") }];
    const file = [
      { label: "Save", shortcut: "Ctrl+S", enabled: canSave, onSelect: () => log("save") },
      false,
      "separator",
      { label: "Recent", items: recent },
      { label: "Wrap", checked: wraps, onSelect: () => setWraps(!wraps) },
      { label: "Fixed", checked: true },
    ];
    return (
      <Window
        sizeOpen={[300, 200]}
        menu={[
          { label: "&File", mnemonic: true, items: file },
          { label: "Help", onSelect: () => log("help") },
        ]}
      >
        <VBoxView testId="content" />
      </Window>
    );
  }
  const choose = async (...labels) => {
    for (const label of labels) await user.click(await screen.findByRole("menuitem", { name: label }));
  };

  test("shows, covers nothing, and its nested items fire", async () => {
    const log = mock();
    render(<Editor log={log} />);
    const bar = screen.getByRole("menubar").rect;
    expect(bar.height).toBeGreaterThan(10);
    expect(byId("content").rect).toEqual({ x: 0, y: bar.height, width: 300, height: 200 - bar.height });
    await choose("File");
    const shown = within(screen.getByRole("menu")).getAllByRole("menuitem");
    expect(shown.map(({ text }) => text)).toEqual(["Save", "Recent", "Wrap", "Fixed"]);
    await choose("Recent", "a.txt", "Help");
    expect(log.mock.calls).toEqual([["a.txt"], ["help"]]);
  });

  test("has shortcuts and mnemonics, and a disabled item does nothing", async () => {
    const log = mock();
    const view = render(<Editor log={log} />);
    await user.press("Ctrl+S");
    view.rerender(<Editor log={log} canSave={false} />);
    await user.press("Ctrl+S");
    await user.press("Alt+F");
    expect(item("Save").enabled).toBe(false);
    await choose("Save");
    expect(log.mock.calls).toEqual([["save"]]);
  });

  test("has ticks that follow the app, not the click", async () => {
    render(<Editor />);
    await choose("File", "Wrap", "File", "Fixed", "File");
    expect([item("Wrap").checked, item("Fixed").checked]).toEqual([true, true]);
  });

  test("stays open through an update, and calls the latest handler", async () => {
    const [before, after] = [mock(), mock()];
    const view = render(<Editor log={before} />);
    await choose("File");
    view.rerender(<Editor log={after} />);
    await choose("Save");
    expect([before.mock.calls, after.mock.calls]).toEqual([[], [["save"]]]);
  });

  test("gives its room back when it is removed, and is inside its window's padding", () => {
    const at = (menu) => (
      <Window menu={menu} style={{ padding: 10 }} sizeOpen={[200, 200]}>
        <VBoxView testId="content" />
      </Window>
    );
    const view = render(at([{ label: "File" }]));
    const bar = screen.getByRole("menubar").rect;
    expect([bar.x, bar.y, bar.width, byId("content").rect.y]).toEqual([0, 0, 200, bar.height + 10]);
    view.rerender(at(undefined));
    expect([screen.queryByRole("menubar"), byId("content").rect.y]).toEqual([null, 10]);
  });
});

describe("ExportList", () => {
  function Counter() {
    const [count, setCount] = useState(0);
    return (
      <ExportList>
        <Label text={`Count: ${count}`} />
        <Button title="Add" onClick={() => setCount(count + 1)} />
      </ExportList>
    );
  }

  test("gives live widgets to an imperative program, and takes them back when it stops", async () => {
    const app = createApp(<Counter />);
    const window = new QWidget();
    try {
      const layout = new QBoxLayout(2, window);
      const before = liveWidgets();
      const widgets = app.exportWidgets();
      expect(titles()).toEqual([]);
      for (const widget of widgets) layout.addWidget(widget);
      window.show();
      await user.click(screen.getByText("Add"));
      expect([screen.getByText("Count: 1").visible, widgets[0].text()]).toEqual([true, "Count: 1"]);
      app.stop();
      await waitFor(() => expect(liveWidgets()).toBe(before));
    } finally {
      app.stop();
      window.delete();
    }
  });

  test("is the only root that exports", () => {
    const app = createApp(<Label text="no list" />);
    expect(() => app.exportWidgets()).toThrow("needs an app whose root is one <ExportList>");
    expect(titles()).toEqual([]);
    app.stop();
  });
});
