// Every kind of handler, doing each of the worst things that it could do to its own element.
import { expect } from "bun:test";
import * as E from "edifice";
import { render, screen, user } from "edifice/testing";
import { target } from "./support";

const other = () => screen.getByText("Other");
const box = { width: 120, height: 60 };
const rows = Array.from({ length: 40 }, (_, i) => <E.Label key={i}>Row {i}</E.Label>);

const on = (handler, Tag = E.VBoxView, props = {}) => {
  return (fire, common) => <Tag style={box} {...props} {...common} {...{ [handler]: fire }} />;
};
const click = () => user.click(target());
const drag = () => user.drag(target(), { x: 40, y: 10 });
const type = () => user.type(target(), "12");
const then =
  (first, ...rest) =>
  async () => {
    await first();
    for (const step of rest) await step();
  };
const clickOther = () => screen.queryByText("Other") && user.click(other());
const choose = () => user.click(screen.getByText("Item"));
const pages = [<E.Label key="a">A</E.Label>, <E.Label key="b">B</E.Label>];

/** For each: the element, given its handler and common props; and what the user does. */
const triggers = {
  "a button's click": [on("onClick", E.Button), click],
  "a button's Space": [on("onClick", E.Button, { focusOpen: true }), () => user.press("Space")],
  "a button's Enter": [on("onClick", E.Button, { focusOpen: true }), () => user.press("Enter")],
  "a button's press": [on("onMouseDown", E.Button), click],
  "a view's click": [on("onClick"), click],
  "a release": [on("onMouseUp", E.CheckBox), click],
  "a double click": [on("onDoubleClick", E.TextInput), () => user.doubleClick(target())],
  "a move in a drag": [(fire, common) => on("onMouseMove")((event) => event.buttons.length && fire(), common), drag],
  "the pointer's entering": [on("onMouseEnter"), () => user.hover(target())],
  "the pointer's leaving": [on("onMouseLeave"), then(() => user.hover(target()), clickOther)],
  "the wheel": [on("onMouseWheel"), () => user.wheel(target(), { deltaY: 60 })],
  "a key": [on("onKeyDown", E.TextInput), type],
  "a key's release": [on("onKeyUp", E.TextInput), type],
  "gaining the focus": [
    (fire, common) => <E.TextInput {...common} onFocus={({ gotFocus }) => gotFocus && fire()} />,
    then(clickOther, click),
  ],
  "losing the focus": [on("onBlur", E.TextInput), then(click, clickOther)],
  "typing a line": [on("onChange", E.TextInput, { text: "" }), type],
  "typing with a completer": [on("onChange", E.TextInput, { completer: ["popup", ["123", "124"]] }), type],
  "finishing an edit": [on("onEditFinish", E.TextInput), then(type, clickOther)],
  "typing lines": [on("onChange", E.TextInputMultiline, { text: "" }), type],
  "a spin box's change": [on("onChange", E.SpinInput, { value: 0 }), type],
  "a check box's change": [on("onChange", E.CheckBox, { checked: false }), click],
  "a slider in mid-drag": [on("onChange", E.Slider, { value: 0 }), drag],
  "a scroll bar in mid-drag": [on("onChange", E.ScrollBar, { orientation: "horizontal" }), drag],
  "a scroll": [on("onScrollVertical", E.VScrollView, { children: rows }), () => user.wheel(target(), { deltaY: 60 })],
  "a splitter in mid-drag": [on("onChange", E.SplitView, { children: pages }), drag],
  "a dropdown's choice": [on("onSelect", E.Dropdown, { options: ["a", "b"] }), () => user.select(target(), "b")],
  "a tab's choice": [
    on("onSelect", E.TabView, { labels: ["a", "b"], children: pages, style: {} }),
    () => user.select(target(), "b"),
  ],
  "a drop": [on("onDrop"), () => user.drop(target(), { text: "x" })],
  "a drag's entering": [on("onDragEnter", E.VBoxView, { onDrop() {} }), () => user.drop(target(), { text: "x" })],
  "a resize": [on("onResize", E.VBoxView, { style: {} }), () => user.resize({ width: 500, height: 400 })],
  "a paint": [on("draw", E.Canvas, { style: {} }), () => user.resize({ width: 500, height: 400 })],
  "a context menu's item": [
    (fire, common) => <E.VBoxView style={box} {...common} contextMenu={[{ label: "Item", onSelect: fire }]} />,
    then(() => user.rightClick(target()), choose),
  ],
  "a menu bar's item": [
    (fire, common) => (
      <E.Window
        {...common}
        sizeOpen={[300, 200]}
        menu={[{ label: "File", items: [{ label: "Item", onSelect: fire }] }]}
      />
    ),
    then(() => user.click(screen.getByText("File")), choose),
  ],
  "a shortcut": [
    (fire, common) => (
      <E.VBoxView {...common}>
        <E.Shortcut keys="Ctrl+K" onTrigger={fire} />
      </E.VBoxView>
    ),
    () => user.press("Ctrl+K"),
  ],
  "a window's closing": [on("onClose", E.WindowPopView), () => user.close(target())],
};

/** For each: what the handler does, and what must hold afterwards. */
const deeds = {
  "unmounts its element": [(app) => app.hide(), () => expect(screen.queryByTestId("target")).toBeNull()],
  "replaces its window": [(app) => app.replaceWindow(), () => screen.getByText("Second window")],
  "stops the app": [(app) => app.stop(), (view) => expect(view.stopped).toBe(true)],
  "deletes its widget through a ref": [
    (app) => app.ref.current.delete(),
    () => expect(screen.queryByTestId("target")).toBeNull(),
  ],
  throws: [
    () => {
      throw new Error("on purpose");
    },
    (_view, errors) => expect(errors.splice(0)).toEqual([expect.stringContaining("on purpose")]),
  ],
};

async function play([element, act], [deed, check]) {
  let state = "mounting";
  function App() {
    const [shown, setShown] = E.useState(true);
    const [isFirst, setFirst] = E.useState(true);
    const app = {
      hide: () => setShown(false),
      replaceWindow: () => setFirst(false),
      stop: E.useStop(),
      ref: E.useRef(),
    };
    const fire = () => {
      if (state !== "armed") return;
      state = "fired";
      deed(app);
      Bun.gc(true);
    };
    if (!isFirst) return <E.Window key="second">Second window</E.Window>;
    return (
      <E.Window sizeOpen={[300, 200]}>
        {shown && element(fire, { testId: "target", ref: app.ref })}
        <E.Button title="Other" />
      </E.Window>
    );
  }
  const errors = [];
  const view = render(<App />, { onError: (error) => errors.push(error.message) });
  await user.hover(other());
  state = "armed";
  await act();
  expect(state).toBe("fired");
  check(view, errors);
  await clickOther();
  expect(errors).toEqual([]);
}

export const ownHandlers = Object.fromEntries(
  Object.entries(triggers).flatMap(([cause, trigger]) =>
    Object.entries(deeds).map(([effect, deed]) => [`the handler of ${cause} ${effect}`, () => play(trigger, deed)]),
  ),
);
