// Every text is shown twice, with a solid block in two places. The pixels that differ are then the text and its ground.
import { expect, setDefaultTimeout, test } from "bun:test";
import * as E from "edifice";
import { QCalendarWidget } from "edifice/qt";
import { render, screen, user } from "edifice/testing";
import { PNG } from "pngjs";
import { native } from "../../../core/qt/addon";
import { mouse, settle } from "../../../core/qt/input";

setDefaultTimeout(60_000);

const AA = 4.5;
const TEXTS = ["i██\u00a0\u00a0\u00a0\u00a0i", "i\u00a0\u00a0\u00a0\u00a0██i"];
const ACCENTS = [undefined, "#0a84ff", "#ffd60a", "#34c759", "red", "#808080", "white", "black"];

function luminance(rgb: number) {
  const linear = (shift: number) => {
    const value = ((rgb >> shift) & 255) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  };
  return 0.2126 * linear(16) + 0.7152 * linear(8) + 0.0722 * linear(0);
}

function ratio(one: number, other: number) {
  const [dark, light] = [luminance(one), luminance(other)].sort((a, b) => a - b);
  return (light + 0.05) / (dark + 0.05);
}

/** The contrast of the pair of colours that most of the differing pixels have. It is 1 if no text shows. */
function contrastBetween([one, other]: PNG[], { x, y, width, height }) {
  const pairs = new Map<string, number>();
  for (let row = Math.max(0, y); row < Math.min(one.height, y + height); row++) {
    for (let column = Math.max(0, x); column < Math.min(one.width, x + width); column++) {
      const pair = [one, other].map(({ data }) => data.readUIntBE((row * one.width + column) * 4, 3));
      const key = pair.toSorted().join();
      if (pair[0] !== pair[1]) pairs.set(key, (pairs.get(key) ?? 0) + 1);
    }
  }
  const [commonest = "0,0"] = [...pairs].sort((a, b) => b[1] - a[1])[0] ?? [];
  return ratio(...(commonest.split(",").map(Number) as [number, number]));
}

const onRole = (color: string, ground: string) => (text) => (
  <E.Label text={text} style={{ color: `palette(${color})`, background: `palette(${ground})` }} />
);
const table = (title, cell, selection) => (
  <E.Table columns={[{ key: "a", title }]} rows={[{ a: cell }]} selection={selection} />
);

const BUTTONS = {
  button: (text) => <E.Button title={text} />,
  primary: (text) => <E.Button title={text} variant="primary" />,
  destructive: (text) => <E.Button title={text} variant="destructive" />,
  "primary with padding": (text) => <E.Button title={text} variant="primary" style={{ padding: 8 }} />,
  dropdown: (text) => <E.Dropdown options={[text]} selection={0} />,
};

const CONTROLS = {
  ...BUTTONS,
  label: (text) => <E.Label text={text} />,
  switch: (text) => <E.Switch text={text} checked />,
  "date hint": (text) => <E.DateInput placeholderText={text} />,
  "tool bar": (text) => <E.ToolBar children={<E.Button title={text} />} />,
  link: (text) => <E.Label textFormat="markdown" text={`[${text}](https://example.com)`} />,
  markdown: (text) => <E.Markdown text={text} />,
  "markdown link": (text) => <E.Markdown text={`[${text}](https://example.com)`} />,
  "markdown code": (text) => <E.Markdown text={`\`${text}\``} />,
  "icon button": (text) => <E.IconButton name="plus" title={text} variant="primary" />,
  "check box": (text) => <E.CheckBox text={text} checked />,
  "radio button": (text) => <E.RadioButton text={text} checked />,
  field: (text) => <E.TextInput text={text} />,
  placeholder: (text) => <E.TextInput placeholderText={text} />,
  "selected text": (text) => <E.TextInputMultiline testId="selected" text={text} />,
  multiline: (text) => <E.TextInputMultiline text={text} />,
  "editable dropdown": (text) => <E.Dropdown editable options={[]} text={text} />,
  "spin input": (text) => <E.SpinInput valueToText={() => text} />,
  progress: (text) => <E.ProgressBar value={100} format={text} />,
  "group title": (text) => <E.GroupBoxView title={text} />,
  "chosen tab": (text) => <E.TabView labels={[text]} children={<E.Label />} />,
  "other tab": (text) => (
    <E.TabView labels={["", text]}>
      <E.Label />
      <E.Label />
    </E.TabView>
  ),
  header: (text) => table(text, "", []),
  cell: (text) => table("", text, []),
  "selected cell": (text) => table("", text, [0]),
  "list item": (text) => <E.List items={[{ key: 1, label: text }]} />,
  "selected list item": (text) => <E.List items={[{ key: 1, label: text }]} selection={[1]} />,
  "selected node": (text) => <E.Tree nodes={[{ key: 1, label: text }]} selection={[1]} />,
  "accent-text": onRole("accent-text", "accent"),
  ...Object.fromEntries(
    ["text", "muted-text", "link", "danger", "success", "warning"].flatMap((color) =>
      ["window", "surface", "accent-soft"].map((ground) => [`${color} on ${ground}`, onRole(color, ground)]),
    ),
  ),
};

function Sheet({ options, text, controls }) {
  E.useTheme(options);
  const items = [{ label: text }, { label: text, checked: true }];
  return (
    <E.Window sizeOpen={[960, 560]} menu={[{ label: text, items }]}>
      <E.FlowView>
        {Object.entries(controls).map(([name, control]: [string, (text: string) => E.Children]) => (
          <E.VBoxView key={name} testId={name} style={{ width: 116, height: 76 }}>
            {control(text)}
          </E.VBoxView>
        ))}
      </E.FlowView>
    </E.Window>
  );
}

const picture = (window: number) => PNG.sync.read(native.grab(window, false));
const whole = (png: PNG) => ({ x: 0, y: 0, width: png.width, height: png.height });

test.each(["light", "dark"] as const)(
  "the text of every control meets WCAG AA in %s, with any accent",
  async (scheme) => {
    const sheet = (accent, text) => <Sheet options={{ scheme, accent }} text={text} controls={CONTROLS} />;
    const view = render(sheet(undefined, TEXTS[0]));
    const failures: string[] = [];
    for (const accent of ACCENTS) {
      const pictures: PNG[] = [];
      for (const text of TEXTS) {
        view.rerender(sheet(accent, text));
        await user.click(screen.getByTestId("selected"));
        await user.press("Ctrl+A");
        pictures.push(PNG.sync.read(view.screenshot()));
      }
      const places = Object.keys(CONTROLS).map((name) => [name, screen.getByTestId(name).rect] as const);
      for (const [name, rect] of [...places, ["menu bar", screen.getByRole("menubar").rect] as const]) {
        const found = contrastBetween(pictures, rect);
        if (!(found >= AA)) failures.push(`${name}, with ${accent}: ${found.toFixed(2)}`);
      }
    }
    expect(failures).toEqual([]);
  },
);

test.each(["light", "dark"] as const)("so does a button under the pointer and held down, in %s", async (scheme) => {
  const failures: string[] = [];
  const { dropdown: _opensOnPress, ...controls } = BUTTONS;
  const sheet = (accent, text) => <Sheet options={{ scheme, accent }} text={text} controls={controls} />;
  const view = render(sheet(undefined, TEXTS[0]));
  const [window] = native.visibleWindows();
  for (const accent of ACCENTS) {
    for (const [index, name] of Object.keys(controls).entries()) {
      const button = screen.getAllByRole("button")[index];
      const point = { window, x: button.rect.x + 5, y: button.rect.y + 5 };
      for (const action of ["move", "down"] as const) {
        mouse(action, point);
        const pictures = TEXTS.map((text) => {
          view.rerender(sheet(accent, text));
          return PNG.sync.read(button.screenshot());
        });
        const found = contrastBetween(pictures, whole(pictures[0]));
        if (!(found >= AA)) failures.push(`${name} on ${action}, with ${accent}: ${found.toFixed(2)}`);
      }
      mouse("up", point);
    }
  }
  expect(failures).toEqual([]);
});

test.each(["light", "dark"] as const)("so do menus and the list of a dropdown, in %s", async (scheme) => {
  const controls = { list: (text) => <E.Dropdown options={[text, text]} selection={0} /> };
  const sheet = (accent, text) => <Sheet options={{ scheme, accent }} text={text} controls={controls} />;
  const view = render(sheet(undefined, TEXTS[0]));
  const failures: string[] = [];
  for (const accent of ACCENTS) {
    for (const role of ["menuitem", "combobox"]) {
      const pictures: PNG[] = [];
      for (const text of TEXTS) {
        view.rerender(sheet(accent, text));
        await user.click(screen.getByRole(role));
        await user.press("ArrowDown");
        pictures.push(picture(native.visibleWindows().find(native.isPopup)));
        while (native.visibleWindows().some(native.isPopup)) await user.press("Escape");
      }
      // One of the two rows is highlighted.
      const half = pictures[0].height >> 1;
      for (const y of [0, half]) {
        const found = contrastBetween(pictures, { ...whole(pictures[0]), y, height: half });
        if (!(found >= AA)) failures.push(`${role} at ${y}, with ${accent}: ${found.toFixed(2)}`);
      }
    }
  }
  expect(failures).toEqual([]);
});

test.each(["light", "dark"] as const)("so does every day of a calendar, in %s", async (scheme) => {
  const create = () => new QCalendarWidget();
  function Month({ accent }) {
    E.useTheme({ scheme, accent });
    // A calendar's text cannot be swapped, but strokes this thick have pixels of the text's own colour.
    return <E.CustomWidget create={create} style={{ fontSize: 24, fontWeight: "bold" }} />;
  }
  const view = render(<Month accent={undefined} />);
  for (const accent of ACCENTS) {
    view.rerender(<Month accent={accent} />);
    await settle();
    const { data, width } = PNG.sync.read(view.screenshot());
    // Qt calls the whole calendar a table too.
    const grid = screen.getAllByRole("table")[1].rect;
    const [columns, rows] = [8, 7];
    // The first cell, above the numbers of the weeks, is empty.
    for (let cell = 1; cell < columns * rows; cell++) {
      const x = Math.round(grid.x + ((cell % columns) * grid.width) / columns);
      const y = Math.round(grid.y + ((Math.floor(cell / columns) + 0.5) * grid.height) / rows);
      const line = Array.from({ length: grid.width / columns - 10 }, (_, step) =>
        data.readUIntBE((y * width + x + 5 + step) * 4, 3),
      );
      expect(
        Math.max(...line.map((color) => ratio(color, line[0]))),
        `cell ${cell}, with ${accent}`,
      ).toBeGreaterThanOrEqual(AA);
    }
  }
});
