import { describe, expect, mock, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as edifice from "edifice";
import { createElement, Label, VBoxView } from "edifice";
import { cleanup, liveWidgets, render, screen, user } from "edifice/testing";
import { commonProps } from "../../../core/qt/elements/common-props";
import { byId, picture, qt, RED, renderWithErrors } from "./support";
import { table } from "./table";

const elements = Object.keys(edifice).filter((name) => edifice[name].definition);
const isWindow = (name) => edifice[name].definition.placement === "window";

function scene(name, props = {}) {
  const { base, bare, parent } = table[name];
  const element = createElement(edifice[name], { ...(!bare && { testId: "it" }), ...base, ...props });
  if (isWindow(name)) return element;
  return (
    <VBoxView>
      {parent ? createElement(edifice[parent], null, element) : element}
      {bare && <Label text="beside" />}
    </VBoxView>
  );
}

const it = () => screen.queryByTestId("it");
const rowsWith = (name, field) => Object.entries(table[name].props).filter(([, row]) => field in row);

test("the table has every element, and every prop of each", () => {
  const own = (name) => Object.keys(edifice[name].definition.props ?? {}).sort();
  expect(Object.fromEntries(Object.keys(table).map((name) => [name, Object.keys(table[name].props).sort()]))).toEqual(
    Object.fromEntries(elements.map((name) => [name, own(name)])),
  );
  for (const name of elements) {
    for (const [prop, { file }] of rowsWith(name, "file")) {
      expect(readFileSync(join(import.meta.dir, file), "utf8")).toContain(`${prop}=`);
    }
  }
});

test("the reference has every element, and every prop of each", () => {
  const read = (name) => readFileSync(join(import.meta.dir, "../../../docs", name), "utf8");
  const page = ["elements.md", "data-views.md", "desktop.md"].map(read).join("\n");
  // The tables come from the types, so this finds a prop that a definition has and its type lacks.
  const tableOf = (name) => {
    const region = new RegExp(`<!-- props: ${name} -->(.*?)<!-- /props -->`, "s").exec(page)?.[1] ?? "";
    const twin = /the same props as `(\w+)`/.exec(region)?.[1];
    return twin ? tableOf(twin) : region;
  };
  const lists = [["common", commonProps], ...elements.map((name) => [name, table[name].props])];
  const missing = lists.flatMap(([name, props]) =>
    Object.keys(props)
      .filter((prop) => !new RegExp(`^\\| (~~)?\`${prop}\``, "m").test(tableOf(name)))
      .map((prop) => `${name} ${prop}`),
  );
  expect(missing).toEqual([]);
});

describe.each(Object.keys(table))("%s", (name) => {
  for (const [prop, row] of rowsWith(name, "cases")) {
    test(`${prop} is set, changed and removed, and no handler hears of it`, async () => {
      const heard = mock();
      const listening = row.acts ? [] : rowsWith(name, "act").filter(([key]) => !key.startsWith("onRange"));
      const handlers = Object.fromEntries(listening.map(([key]) => [key, () => heard(key)]));
      const given = (value) => scene(name, { ...handlers, ...row.with, [prop]: value });
      const view = render(given(row.required ? row.cases[0][0] : undefined));
      if (!row.required) expect(await row.read(it())).toEqual(row.absent);
      for (const [value, shown] of row.cases) {
        view.rerender(given(value));
        expect(await row.read(it())).toEqual(shown);
      }
      if (!row.required) {
        view.rerender(given(undefined));
        expect(await row.read(it())).toEqual(row.absent);
      }
      view.unmount();
      render(given(row.cases[0][0]));
      expect(await row.read(it())).toEqual(row.cases[0][1]);
      expect(heard.mock.calls).toEqual([]);
    });
  }

  for (const [prop, row] of rowsWith(name, "act")) {
    test(`${prop} is set, changed and removed`, async () => {
      const [first, second] = [mock(), mock()];
      const view = render(scene(name, row.with));
      const callsAfter = async (listener) => {
        view.rerender(scene(name, { ...row.with, [prop]: listener }));
        for (const each of [first, second]) each.mockClear();
        await row.act(it());
        screen.queryByTestId("it");
        return [first, second].map((each) => each.mock.calls);
      };
      const [[args]] = await callsAfter(first);
      expect(args).toEqual(row.args ?? expect.any(Array));
      expect((await callsAfter(second)).map((calls) => calls.length > 0)).toEqual([false, true]);
      expect(await callsAfter(undefined)).toEqual([[], []]);
    });
  }

  test("leaves no widget behind", async () => {
    const before = liveWidgets();
    const all = Object.fromEntries(rowsWith(name, "cases").map(([prop, { cases }]) => [prop, cases[0][0]]));
    const style = { background: "red", ":hover": { background: "blue" }, blur: 2 };
    const { view } = renderWithErrors(scene(name, table[name].bare ? all : { ...all, style }));
    expect(liveWidgets()).toBeGreaterThan(before);
    view.unmount();
    expect(liveWidgets()).toBe(before);
  });

  test("names itself and the prop for a value of the wrong kind, and goes on", async () => {
    const props = Object.keys({ ...(!table[name].bare && commonProps), ...table[name].props });
    for (const prop of props.filter((each) => each !== "children" && each !== "style")) {
      for (const bad of [Number.NaN, Symbol("bad"), [[Symbol("bad")]]]) {
        const { view, errors } = renderWithErrors(scene(name, { [prop]: bad }));
        if (typeof bad === "number" && errors.length === 0) expect(["text", "title", "toolTip"]).toContain(prop);
        else expect(errors[0]).toMatch(new RegExp(`^<${name}> ${prop}\\b`));
        errors.length = 0;
        view.rerender(<Label text="going on" />);
        expect(screen.getByText("going on").visible).toBe(true);
        expect(errors).toEqual([]);
        await cleanup();
      }
    }
  }, 60_000);

  if (table[name].bare) return;

  test("takes the common props, and goes back to its own defaults", () => {
    const view = render(scene(name));
    const rows = [
      ["toolTip", "toolTip", "a tip", expect.stringContaining("a tip")],
      ["enabled", "enabled", false, false],
      ["cursor", "cursor", "grab", 17],
      ["cursor", "cursor", "ew-resize", 6],
      ["onClick", "cursor", () => {}, 13],
      ["cssClass", "css_class", "one", ["one"]],
      ["cssClass", "css_class", ["one", "two"], ["one", "two"]],
      ["sizePolicy", "sizePolicy", "ignored", [13, 13]],
      ["sizePolicy", "sizePolicy", ["maximum", "minimumExpanding"], [4, 3]],
      ["focusPolicy", "focusPolicy", "tab", "TabFocus"],
      ["focusPolicy", "focusPolicy", "none", "NoFocus"],
      ["accessibleName", "accessibleName", "a name", "a name"],
      ["onDrop", "acceptDrops", () => {}, true],
    ];
    for (const [prop, property, value, shown] of rows) {
      const before = qt(it(), property);
      view.rerender(scene(name, { [prop]: value }));
      expect([prop, qt(it(), property)]).toEqual([prop, shown]);
      view.rerender(scene(name));
      expect([prop, qt(it(), property)]).toEqual([prop, before]);
    }
  });

  test("gives its widget to a ref", () => {
    const ref = { current: null };
    const view = render(scene(name, { ref }));
    expect(ref.current === it().widget).toBe(true);
    view.unmount();
    expect(ref.current).toBeNull();
  });

  test("paints a border at its size, and looks as before once the style has gone", () => {
    const size = { width: 120, height: 80 };
    const view = render(scene(name, { style: size, focusPolicy: "none" }));
    const before = picture(it()).hash;
    view.rerender(scene(name, { style: { ...size, border: "3px solid red" }, focusPolicy: "none" }));
    const { at, width, height } = picture(it());
    expect([width, height]).toEqual([120, 80]);
    expect([at(1, 40), at(-2, 40), at(60, 1), at(60, -2)]).toEqual([RED, RED, RED, RED]);
    view.rerender(scene(name, { style: size, focusPolicy: "none" }));
    expect(picture(it()).hash).toBe(before);
  });

  test("hears the mouse, the keys, the focus, drops and its size, once each", async () => {
    const heard = [];
    const names = ["MouseEnter", "MouseDown", "MouseUp", "Click", "MouseWheel", "KeyDown", "KeyUp", "Drop", "Blur"];
    const handlers = Object.fromEntries([...names, "Resize"].map((key) => [`on${key}`, () => heard.push(key)]));
    const own = name === "Dropdown" ? { options: [] } : {};
    const style = { width: 120, height: 80 };
    render(scene(name, { ...handlers, ...own, style, focusPolicy: "strong", focusOpen: true }));
    expect(byId("it").focused).toBe(true);
    expect(heard.splice(0)).toContain("Resize");
    await user.unhover(it());
    await user.click(it());
    await user.wheel(it(), { deltaY: 60 });
    await user.press("F9");
    await user.drop(it(), { text: "dropped" });
    (screen.queryAllByRole("tablist")[0] ?? it()).widget.clearFocus();
    expect(heard).toEqual(names);
  });

  test("shows its context menu", async () => {
    const onSelect = mock();
    render(scene(name, { style: { width: 120, height: 80 }, contextMenu: [{ label: "Choose", onSelect }] }));
    await user.rightClick(it());
    await user.click(screen.getByRole("menuitem", { name: "Choose" }));
    expect(onSelect.mock.calls).toEqual([[]]);
    expect(screen.queryByRole("menu")).toBeNull();
  });

  test("never holds up the app with a menu of Qt's own", async () => {
    render(scene(name, { style: { width: 120, height: 80 } }));
    await user.rightClick(it());
    if (screen.queryByRole("menu")) await user.press("Escape");
    expect(screen.queryByRole("menu")).toBeNull();
  });
});
