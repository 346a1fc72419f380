import { afterEach, expect, test } from "bun:test";
import * as E from "edifice";
import { render, renderHook, screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { settle } from "../../../core/qt/input";
import { inspect, stopAll } from "../../inspector/harness";
import { pixelsOf } from "../../support/pixels";

afterEach(stopAll);

const TEAL = "#0b7285";
const has = (testId: string, color: string) => pixelsOf(screen.getByTestId(testId)).placesOf(color).length > 20;
const familyOf = (testId: string) => screen.getByTestId(testId).widget.font().family();
const heightOf = (testId: string) => screen.getByTestId(testId).rect.height;

function Theme(options: E.ThemeOptions) {
  return <E.Label testId="scheme" text={E.useTheme(options)} style={{ height: 0 }} />;
}

function Form({ children }: { children?: E.Children }) {
  return (
    <E.Window sizeOpen={[420, 760]} menu={[{ label: "File", items: [] }]} style={{ align: "top" }}>
      <E.Button testId="save" title="Save" variant="primary" focusPolicy="none" />
      <E.Button testId="spaced" title="Spaced" variant="primary" focusPolicy="none" style={{ marginLeft: 8 }} />
      <E.Button testId="boxed" title="Own box" variant="primary" focusPolicy="none" style={{ background: "#ffeeaa" }} />
      <E.TextInput testId="field" text="Text" focusPolicy="none" />
      <E.TextInput testId="spaced field" text="Text" focusPolicy="none" style={{ marginLeft: 8 }} />
      <E.CheckBox text="Check" checked focusPolicy="none" />
      <E.Dropdown options={["One"]} selection={0} focusPolicy="none" />
      <E.Slider testId="slider" value={50} focusPolicy="none" style={{ padding: "2px 20px" }} />
      <E.ProgressBar value={50} />
      <E.GroupBoxView title="Group" children={<E.Icon name="star" />} />
      <E.TabView labels={["Tab"]} style={{ padding: 6 }} children={<E.Label text="Page" />} />
      <E.List items={["a", "b"]} selection={["a"]} focusPolicy="none" style={{ height: 80 }} />
      <E.VScrollView style={{ height: 60, padding: 4, border: "1px solid palette(border)" }}>
        <E.Label testId="role" style={{ height: 200, background: "palette(accent)" }} />
      </E.VScrollView>
      <E.Button testId="red" title="Red" focusPolicy="none" style={{ color: "red" }} />
      {children}
    </E.Window>
  );
}

test("it restyles a running app, and leaves no pixel changed when it unmounts", async () => {
  const view = render(<Form />);
  const [before, plainHeight] = [view.screenshot(), heightOf("save")];
  for (const scheme of ["dark", "light"] as const) {
    view.rerender(<Form children={<Theme scheme={scheme} accent={TEAL} />} />);
    await settle();
    expect([screen.getByTestId("scheme").text, E.themeIsLight()]).toEqual([scheme, scheme === "light"]);
    expect(["save", "slider", "role"].filter((name) => !has(name, TEAL))).toEqual([]);
    expect(heightOf("save")).toBeGreaterThan(plainHeight);
    expect(familyOf("red")).toBe(familyOf("save"));
    view.rerender(<Form />);
    await settle();
    expect(view.screenshot().equals(before)).toBe(true);
  }
});

test("a style that only spaces a control keeps its look, and one with a box replaces it", () => {
  render(<Form children={<Theme accent={TEAL} />} />);
  expect([has("spaced", TEAL), has("boxed", TEAL), has("boxed", "#ffeeaa")]).toEqual([true, false, true]);
  for (const name of ["spaced", "field", "spaced field"]) {
    expect(Math.abs(heightOf(name) - heightOf("save")), name).toBeLessThanOrEqual(1);
  }
});

test("a styled control of the first render has the same font as the others", () => {
  render(<Form children={<Theme />} />);
  expect(["red", "spaced field"].map(familyOf)).toEqual([familyOf("save"), familyOf("save")]);
});

test.each([E.CheckBox, E.RadioButton, E.Switch])(
  "the focus ring of toggle %# stays around its mark",
  async (Toggle) => {
    render(<Form children={[<Theme key="theme" />, <Toggle key="toggle" testId="toggle" text="A long caption" />]} />);
    const look = () => pixelsOf(screen.getByTestId("toggle"));
    const before = look();
    while (!screen.getByTestId("toggle").focused) await user.press("Shift+Tab");
    const [after, { width, height }] = [look(), screen.getByTestId("toggle").rect];
    const columns = Array.from({ length: width }, (_, x) => x);
    const changed = columns.filter((x) => before.at(x, height >> 1) !== after.at(x, height >> 1));
    expect(changed.length).toBeGreaterThan(0);
    expect(Math.max(...changed)).toBeLessThan(42);
  },
);

test("the file dialog opens with room for the theme's rows", async () => {
  render(<Form children={<Theme />} />);
  const answer = E.openFileDialog();
  expect((await screen.findByRole("dialog")).rect.height).toBeGreaterThanOrEqual(540);
  await user.press("Escape");
  await answer;
});

test("a variant can change, and only the keyboard brings a focus ring", async () => {
  const buttons = (variant) => (
    <E.VBoxView>
      <Theme scheme="light" accent={TEAL} />
      <E.Button testId="first" title="First" variant={variant} />
      <E.Button testId="second" title="Second" />
    </E.VBoxView>
  );
  const view = render(buttons("primary"));
  expect(has("first", TEAL)).toBe(true);
  view.rerender(buttons(undefined));
  await user.click(screen.getByTestId("first"));
  const ring = `#${native.paletteColor("Link").slice(3)}`;
  expect([has("first", TEAL), has("first", ring)]).toEqual([false, false]);
  await user.tab();
  expect([has("first", ring), has("second", ring)]).toEqual([false, true]);
});

test("the controls can be used where the theme draws them", async () => {
  const heard = [];
  render(
    <E.VBoxView style={{ width: 300 }}>
      <Theme />
      <E.SpinInput onChange={(value) => heard.push(value)} />
      <E.Slider onChange={(value) => heard.push(value)} />
      <E.ScrollBar orientation="horizontal" maxValue={70} onChange={(value) => heard.push(value)} />
      <E.Dropdown options={["a", "b"]} onSelect={(index) => heard.push(index)} />
    </E.VBoxView>,
  );
  await user.click(screen.getByRole("spinbutton"), { x: 290, y: 8 });
  expect(heard.splice(0)).toEqual([1]);
  await user.drag(screen.getByRole("slider"), { x: 140 });
  expect(heard.at(-1)).toBe(50);
  await user.drag(screen.getByRole("scrollbar"), { x: 280 });
  expect(heard.at(-1)).toBe(70);
  await user.select(screen.getByRole("combobox"), "b");
  expect(heard.at(-1)).toBe(1);
});

test('usePalette chooses the scheme where the theme has "system", and not where it has its own', async () => {
  function App({ palette, scheme }) {
    E.usePalette(palette);
    return <Theme scheme={scheme} />;
  }
  const view = render(<App palette="dark" scheme="system" />);
  const seen = async (palette, scheme) => {
    view.rerender(<App palette={palette} scheme={scheme} />);
    await settle();
    return [screen.getByTestId("scheme").text, E.themeIsLight()];
  };
  expect(await seen("dark", "system")).toEqual(["dark", false]);
  expect(await seen("dark", "light")).toEqual(["light", true]);
  expect(await seen("system", "dark")).toEqual(["dark", false]);
  expect(await seen("system", "system")).toEqual(["light", true]);
});

test("it travels in time, without making the running app render", async () => {
  let [setStep, renders] = [undefined, 0];
  function Counted() {
    renders++;
    return <Theme accent={TEAL} />;
  }
  function Dark() {
    E.usePalette("dark");
    return null;
  }
  function App() {
    const [step, set] = E.useState(0);
    setStep = set;
    return <Form children={[step > 0 && <Counted key="theme" />, step === 1 && <Dark key="dark" />]} />;
  }
  const { api } = await inspect(<App />);
  const ids = [(await api.ids()).at(-1)];
  for (const step of [1, 2]) {
    setStep(step);
    await settle();
    ids.push((await api.ids()).at(-1));
  }
  const [entries, rendered] = [await api.ids(), renders];
  const look = async (to) => {
    await api.travel(to);
    await settle();
    return [E.themeIsLight(), has("save", TEAL)];
  };
  expect(await look(ids[1])).toEqual([false, true]);
  expect(await look(ids[0])).toEqual([true, false]);
  expect(await look(null)).toEqual([true, true]);
  expect([await api.ids(), renders]).toEqual([entries, rendered]);
});

test.each([
  ["dark", 'useTheme takes options such as { scheme: "dark" }'],
  [{ scheme: "dusk" }, "useTheme: scheme must be one of"],
  [{ accent: "bleu" }, 'accent must be an opaque CSS colour, such as "#0a7ea4", but got "bleu"'],
  [{ accent: "#ff000080" }, "accent must be an opaque CSS colour"],
  [{ accent: 5 }, "accent must be an opaque CSS colour"],
  [{ acent: "red" }, 'useTheme has no option "acent". Did you mean'],
])("useTheme(%j) is reported", (options, message) => {
  const errors = [];
  renderHook(() => E.useTheme(options), { onError: (error) => errors.push(error.message) });
  expect(errors).toEqual([expect.stringContaining(message)]);
});
