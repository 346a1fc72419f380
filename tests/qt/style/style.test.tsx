import { describe, expect, test } from "bun:test";
import {
  Button,
  CheckBox,
  Dropdown,
  FixView,
  GridView,
  GroupBoxView,
  HBoxView,
  Icon,
  IconButton,
  Label,
  Slider,
  SpinInput,
  TabView,
  TextInput,
  TextInputMultiline,
  VBoxView,
  VScrollView,
  Window,
} from "edifice";
import { render, screen, user } from "edifice/testing";
import { styleKeys } from "../../../core/qt/style/keys";
import { BLUE, byId, channels, GREEN, picture, qt, RED, renderWithErrors, WHITE } from "../elements/support";

const it = () => byId("it");
const SIDES = ["Top", "Right", "Bottom", "Left"];
const SIZE = { width: 100, height: 60 };

/** The element at the corner of a white window of 200 by 120. */
const onWhite = (Element, style, props = {}) => (
  <Window style={{ background: "white", width: 200, height: 120 }}>
    <FixView>
      <Element testId="it" focusPolicy="none" style={[SIZE, style]} {...props} />
    </FixView>
  </Window>
);
const boxOf = ({ rect: { x, y, width, height } }) => `${x},${y} ${width}x${height}`;

/** For each side: the places that lie so many pixels inside the middle of that edge. */
const inside = (depth) => ({ Top: [50, depth], Right: [99 - depth, 30], Bottom: [50, 59 - depth], Left: [depth, 30] });
const around = (shot, depth) => SIDES.map((side) => shot.at(...inside(depth)[side]));
const onlyAt = (side, color, other) => SIDES.map((each) => (each === side ? color : other));
const corners = (shot) => [shot.at(1, 1), shot.at(98, 1), shot.at(98, 58), shot.at(1, 58)];
const isBroken = (shot) => new Set(Array.from({ length: 40 }, (_, x) => shot.at(30 + x, 2))).size > 1;

const filled = { background: GREEN };
const thick = { ...filled, border: "6px solid red" };

/** Key, the style that it is added to, its value, what to read from the window's picture, and what that gives. */
const painted = [
  ["background", {}, "lime", (shot) => shot.count(GREEN), 6000],
  ["backgroundColor", {}, "#00f", (shot) => shot.count(BLUE), 6000],
  [
    "border",
    filled,
    "3px solid red",
    (shot) => [around(shot, 2), around(shot, 3)],
    [Array(4).fill(RED), Array(4).fill(GREEN)],
  ],
  ["borderWidth", thick, 2, (shot) => around(shot, 3), Array(4).fill(GREEN)],
  ["borderColor", thick, "blue", (shot) => around(shot, 3), Array(4).fill(BLUE)],
  ["borderStyle", thick, "dashed", isBroken, true],
  ["borderRadius", filled, 12, corners, Array(4).fill(WHITE)],
  ...SIDES.flatMap((side) => [
    [`border${side}`, filled, "4px solid blue", (shot) => around(shot, 3), onlyAt(side, BLUE, GREEN)],
    [`border${side}Width`, thick, 1, (shot) => around(shot, 3), onlyAt(side, GREEN, RED)],
    [`border${side}Color`, thick, "blue", (shot) => around(shot, 3), onlyAt(side, BLUE, RED)],
    [`border${side}Style`, thick, "none", (shot) => around(shot, 3), onlyAt(side, GREEN, RED)],
  ]),
  ...["TopLeft", "TopRight", "BottomRight", "BottomLeft"].map((corner, at) => [
    `border${corner}Radius`,
    filled,
    12,
    corners,
    [0, 1, 2, 3].map((each) => (each === at ? WHITE : GREEN)),
  ]),
  [
    "margin",
    filled,
    "1px 2px 3px 4px",
    (shot) => [shot.at(3, 9), shot.at(4, 1), shot.count(GREEN)],
    [WHITE, GREEN, 6000],
  ],
  ["top", filled, 7, (shot) => [shot.at(0, 6), shot.at(0, 7)], [WHITE, GREEN]],
  ["left", filled, "7px", (shot) => [shot.at(6, 0), shot.at(7, 0)], [WHITE, GREEN]],
  [
    "opacity",
    { background: "black" },
    0.5,
    (shot) => channels(shot.at(50, 30)).map((c) => Math.round(c / 8)),
    [16, 16, 16],
  ],
  ["colorize", { background: "black" }, ["red", 1], (shot) => shot.at(50, 30), RED],
  ["blur", { background: "black" }, 10, (shot) => shot.at(101, 30) !== WHITE, true],
  ["dropShadow", filled, [0, "blue", { x: 10, y: 5 }], (shot) => [shot.at(105, 30), shot.at(50, 30)], [BLUE, GREEN]],
];

describe.each([
  ["a view", VBoxView],
  ["a Label", Label],
  ["a Button", Button],
  ["a TextInput", TextInput],
  ["a scroll view", VScrollView],
])("on %s", (_name, Element) => {
  test.each(painted)("%s is painted, and gone once it is removed", (key, base, value, read, expected) => {
    const view = render(onWhite(Element, base));
    const before = picture(view);
    expect(read(before)).not.toEqual(expected);
    view.rerender(onWhite(Element, { ...base, [key]: value }));
    expect(read(picture(view))).toEqual(expected);
    view.rerender(onWhite(Element, base));
    expect(picture(view).hash).toBe(before.hash);
  });

  test("states are painted while they last", async () => {
    const colors = { ":hover": "#ff0000", ":focus": "#00ff00", ":pressed": "#0000ff", ":disabled": "#ffff00" };
    const style = [
      { background: "black" },
      ...Object.entries(colors).map(([state, background]) => ({ [state]: { background } })),
    ];
    let whilePressed: unknown;
    const shown = () => picture(view).at(90, 50);
    const props = { focusPolicy: "click", onMouseUp: () => (whilePressed = shown()) };
    const view = render(onWhite(Element, style, props));
    it().widget.clearFocus();
    expect(shown()).toBe("#000000");
    await user.hover(it());
    expect(shown()).toBe(colors[":hover"]);
    await user.unhover(it());
    expect(shown()).toBe("#000000");
    await user.click(it());
    if (Element !== TextInput) expect(whilePressed).toBe(colors[":pressed"]);
    expect(shown()).toBe(colors[":focus"]);
    view.rerender(onWhite(Element, style, { ...props, enabled: false }));
    expect(shown()).toBe(colors[":disabled"]);
  });
});

const font = (match) => qt(match, "font").split(",");
const lettered = [
  ["color", "red", (match) => picture(match).count(RED) > 0, true],
  ["fontSize", 31, (match) => font(match)[2], "31"],
  ["fontSize", "17pt", (match) => font(match)[1], "17"],
  ["fontFamily", "'DejaVu Serif', serif", (match) => font(match)[0], "DejaVu Serif"],
  ["fontWeight", "bold", (match) => font(match)[4], "700"],
  ["fontWeight", 900, (match) => font(match)[4], "900"],
  ["fontStyle", "italic", (match) => font(match)[5], "1"],
  ["textDecoration", "underline", (match) => font(match).slice(6, 8), ["1", "0"]],
  ["textDecoration", "line-through", (match) => font(match).slice(6, 8), ["0", "1"]],
  ["letterSpacing", 3, (match) => font(match)[12], "3"],
];

describe.each([
  ["Label", Label, { text: "█Ab" }],
  ["Button", Button, { title: "█Ab" }],
  ["CheckBox", CheckBox, { text: "█Ab" }],
  ["TextInput", TextInput, { text: "█Ab" }],
  ["TextInputMultiline", TextInputMultiline, { text: "█Ab" }],
  ["Dropdown", Dropdown, { options: ["█Ab"] }],
  ["GroupBoxView", GroupBoxView, { title: "█Ab" }],
])("the text of a %s", (_name, Element, props) => {
  test.each(lettered)("takes %s %p, and gives it up", (key, value, read, expected) => {
    const view = render(onWhite(Element, {}, props));
    const before = picture(view).hash;
    view.rerender(onWhite(Element, { [key]: value }, props));
    expect(read(it())).toEqual(expected);
    expect(picture(view).hash).not.toBe(before);
    view.rerender(onWhite(Element, {}, props));
    expect(picture(view).hash).toBe(before);
  });

  // A font with no light face draws 300 as it draws 400, so the picture is measured against bold as well.
  test("takes fontWeight 300, which is lighter than bold and no heavier than normal, and gives it up", () => {
    const view = render(onWhite(Element, {}, props));
    const [before, normal, bold, light, after] = [undefined, 400, 700, 300, undefined].map((fontWeight) => {
      view.rerender(onWhite(Element, { fontWeight }, props));
      const { hash, darkness } = picture(view);
      return { weight: font(it())[4], hash, darkness: darkness() };
    });
    expect([normal.weight, bold.weight, light.weight]).toEqual(["400", "700", "300"]);
    expect(light.darkness).toBeLessThan(bold.darkness);
    expect(light.darkness).toBeLessThanOrEqual(normal.darkness);
    expect(after).toEqual(before);
  });

  // Qt takes the colour of these two from their palette, which no state changes.
  if (Element === Dropdown || Element === GroupBoxView) return;

  test("follows a state", async () => {
    const view = render(onWhite(Element, { color: "blue", ":hover": { color: "red" } }, props));
    expect([picture(view).count(RED) > 0, picture(view).count(BLUE) > 0]).toEqual([false, true]);
    await user.hover(it());
    expect([picture(view).count(RED) > 0, picture(view).count(BLUE) > 0]).toEqual([true, false]);
  });
});

test.each([Label, Icon])("a %p keeps a padding that is larger than it is at first", (Element) => {
  render(<Element testId="it" style={{ padding: 200 }} />);
  expect(it().rect.height).toBeGreaterThanOrEqual(400);
});

test("a Label looks the same whether or not a state changes its text, and after each switch", () => {
  const plain = { padding: 9, margin: 3, border: "2px solid blue", color: "red", fontSize: 20, background: "lime" };
  const view = render(onWhite(Label, plain, { text: "Ab" }));
  const first = picture(view).hash;
  for (const style of [{ ...plain, ":hover": { color: "blue" } }, plain]) {
    view.rerender(onWhite(Label, style, { text: "Ab" }));
    expect(picture(view).hash).toBe(first);
  }
});

test("a flat SpinInput and a flat Dropdown have arrows in the colour of their text, which work", async () => {
  const style = { background: "white", color: "red", height: 30 };
  const view = render(onWhite(Dropdown, style, { options: [" "] }));
  expect(picture(view).count(RED)).toBeGreaterThan(5);
  view.rerender(onWhite(SpinInput, style, { valueToText: () => " " }));
  expect(picture(view).count(RED)).toBeGreaterThan(5);
  await user.click(it(), { x: 92, y: 7 });
  expect(it().value).toBe(1);
});

test("a selection takes its two colours", async () => {
  const style = { selectionColor: "red", selectionBackgroundColor: "blue" };
  const view = render(onWhite(TextInput, style, { text: "█ █", focusPolicy: "strong" }));
  await user.press("Ctrl+A");
  expect([picture(view).count(RED) > 0, picture(view).count(BLUE) > 0]).toEqual([true, true]);
});

test.each([Icon, IconButton])("%p takes the colour of its style", (Element) => {
  const view = render(onWhite(Element, { color: "red" }, { name: "square", size: 20 }));
  expect(picture(view).count(RED)).toBeGreaterThan(200);
});

/** Key, its value, whether it is on the row or on its first child, and the two children's boxes in a 200 by 100 row. */
const placed = [
  ["width", 30, "child", "0,0 30x100", "30,0 170x100"],
  ["height", 30, "child", "0,35 100x30", "100,0 100x100"],
  ["minWidth", 150, "child", "0,0 150x100", "150,0 50x100"],
  ["maxWidth", 50, "child", "0,0 50x100", "50,0 150x100"],
  ["minHeight", 20, "child", "0,0 100x100", "100,0 100x100"],
  ["maxHeight", 20, "child", "0,40 100x20", "100,0 100x100"],
  ["flex", 3, "child", "0,0 150x100", "150,0 50x100"],
  ["flex", 0.25, "child", "0,0 40x100", "40,0 160x100"],
  ["alignSelf", "bottom", "child", "0,90 100x10", "100,0 100x100"],
  ["gap", 20, "row", "0,0 90x100", "110,0 90x100"],
  ["padding", 10, "row", "10,10 90x80", "100,10 90x80"],
  ["padding", "10px 20px", "row", "20,10 80x80", "100,10 80x80"],
  ["paddingTop", 10, "row", "0,10 100x90", "100,10 100x90"],
  ["paddingRight", 10, "row", "0,0 95x100", "95,0 95x100"],
  ["paddingBottom", 10, "row", "0,0 100x90", "100,0 100x90"],
  ["paddingLeft", 10, "row", "10,0 95x100", "105,0 95x100"],
  ["marginTop", 10, "row", "0,10 100x100", "100,10 100x100"],
  ["marginLeft", 10, "row", "10,0 100x100", "110,0 100x100"],
  ["marginRight", 10, "row", "0,0 100x100", "100,0 100x100"],
  ["marginBottom", 10, "row", "0,0 100x100", "100,0 100x100"],
  ["border", "5px solid", "row", "5,5 95x90", "100,5 95x90"],
  ["align", ["right", "bottom"], "row", "180,90 10x10", "190,90 10x10"],
  ["align", "center", "row", "90,45 10x10", "100,45 10x10"],
];

test.each(placed)("%s %p on the %s places the children, until it is removed", (key, value, where, first, second) => {
  const scene = (styles) => {
    const flex = styles.row?.align ? undefined : 1;
    return (
      <FixView>
        <HBoxView testId="row" style={[{ width: 200, height: 100 }, styles.row]}>
          <VBoxView testId="a" style={[{ padding: 5, flex }, styles.child]} />
          <VBoxView testId="b" style={{ padding: 5, flex }} />
        </HBoxView>
      </FixView>
    );
  };
  const view = render(scene({}));
  view.rerender(scene({ [where]: { [key]: value } }));
  expect([boxOf(byId("a")), boxOf(byId("b"))]).toEqual([first, second]);
  if (key.startsWith("margin")) expect(byId("row").rect.width + byId("row").rect.height).toBe(310);
  if (key === "minHeight") expect(qt(byId("a"), "minimumHeight")).toBe(20);
  view.rerender(scene({}));
  expect([boxOf(byId("a")), boxOf(byId("b"))]).toEqual(["0,0 100x100", "100,0 100x100"]);
});

test("every key is tried here, and is in the manual", async () => {
  const tried = [...painted, ...lettered, ...placed].map(([key]) => key);
  const keys = Object.keys(styleKeys);
  expect(keys.filter((key) => !tried.includes(key))).toEqual(["selectionColor", "selectionBackgroundColor"]);
  const page = await Bun.file(new URL("../../../docs/styling.md", import.meta.url)).text();
  expect(keys.filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
});

test.each([
  ["a grid", GridView, { layout: "a" }],
  ["a scroll view", VScrollView, {}],
])("%s keeps its children inside its border and its padding", (_name, Holder, props) => {
  const children = <VBoxView key="a" testId="a" style={{ flex: 1 }} sizePolicy="expanding" />;
  render(onWhite(Holder, { border: "2px solid", padding: 5, margin: 1 }, { ...props, children }));
  expect(boxOf(byId("a"))).toBe("8,8 86x46");
});

test.each([{ border: "2px solid red" }, { background: "yellow", fontSize: 20 }])(
  "a GroupBoxView with %j keeps its children below its title",
  (box) => {
    const group = (title) =>
      onWhite(
        GroupBoxView,
        { ...box, color: "blue", padding: 4, height: 90 },
        { title, children: <VBoxView testId="a" sizePolicy="expanding" style={{ background: GREEN }} /> },
      );
    const view = render(group(""));
    const untitled = byId("a").rect.y;
    view.rerender(group("HHH"));
    const { at, count } = picture(it());
    const lastInk = Array.from({ length: 90 }, (_, y) => y).findLast((y) =>
      Array.from({ length: 100 }, (_, x) => channels(at(x, y))).some(([red, , blue]) => blue > red),
    );
    expect([count(GREEN) > 0, lastInk > 8, lastInk < byId("a").rect.y - 2]).toEqual([true, true, true]);
    view.rerender(group(""));
    expect([byId("a").rect.y, untitled <= 6]).toEqual([untitled, true]);
  },
);

test("a TabView and a Slider keep inside their margins, and still take the mouse", async () => {
  const view = render(onWhite(TabView, { margin: 20 }, { labels: ["a", "b"], children: ["one", <Label key="b" />] }));
  expect(screen.getByRole("tablist").rect).toMatchObject({ x: 20, y: 20 });
  await user.select(it(), "b");
  expect(it().value).toBe(1);
  view.rerender(onWhite(Slider, { margin: 20 }));
  expect(Array.from({ length: 100 }, (_, y) => picture(view).at(19, y))).toEqual(Array(100).fill(WHITE));
  await user.drag(it(), { x: 90 });
  expect(it().value).toBe(100);
});

test.each([
  [Label, { text: "█" }],
  [TextInput, { text: "█" }],
  [Button, { title: "█" }],
])("align and padding move the content of a %p", (Element, props) => {
  const view = render(null);
  const inkStarts = (style) => {
    view.rerender(onWhite(Element, { color: "red", background: "white", padding: 0, ...style }, props));
    const shot = picture(view);
    return Array.from({ length: 100 }, (_, x) => shot.at(x, 30)).indexOf(RED);
  };
  expect(inkStarts({ align: "right" })).toBeGreaterThan(80);
  expect(Math.abs(inkStarts({ align: "center" }) - 46)).toBeLessThan(5);
  expect(inkStarts({ align: "left", paddingLeft: 20 }) - inkStarts({ align: "left" })).toBe(20);
});

test.each([
  ["tomato", [255, 99, 71]],
  ["#f00", [255, 0, 0]],
  ["#0000ff80", [127, 127, 255]],
  ["rgba(0, 0, 0, 0.5)", [127, 127, 127]],
  ["rgb(0 255 0 / 100%)", [0, 255, 0]],
  ["hsl(240, 100%, 50%)", [0, 0, 255]],
  ["transparent", [255, 255, 255]],
  ["linear-gradient(to right, red 60%, blue)", [255, 0, 0]],
  ["linear-gradient(red, red 20%, blue 40%)", [0, 0, 255]],
])("%s means what it does in CSS", (background, expected) => {
  for (const Element of [VBoxView, Button]) {
    const view = render(onWhite(Element, { background }));
    const off = channels(picture(view).at(50, 30)).map((channel, i) => Math.abs(channel - expected[i]));
    expect(Math.max(...off)).toBeLessThanOrEqual(1);
  }
});

test("in a list later styles win, falsy ones are skipped, and a longhand beats its shorthand", () => {
  const style = [
    { background: "red" },
    false,
    null,
    [{ background: "lime", borderTopColor: "blue", border: "4px solid red" }],
  ];
  const shot = picture(render(onWhite(VBoxView, style)));
  expect([shot.at(50, 30), ...around(shot, 1)]).toEqual([GREEN, BLUE, RED, RED, RED]);
});

test.each([VBoxView, GroupBoxView])("nothing in the style of a %p reaches its children", (Holder) => {
  const scene = (style) => (
    <Holder style={style}>
      <Label testId="label" text="child" style={{ background: "white", width: 80, height: 30 }} />
      <Button testId="button" title="child" focusPolicy="none" style={{ width: 80, height: 30 }} />
    </Holder>
  );
  const looks = () => [picture(byId("label")).hash, font(byId("button")), picture(byId("button")).count(RED)];
  const view = render(scene({}));
  const before = looks();
  view.rerender(scene({ color: "red", fontSize: 30, fontWeight: "bold", border: "2px solid red", background: "lime" }));
  expect(looks()).toEqual(before);
});

test.each([
  { background: "red; } * { background: red" },
  { color: "red } QLabel { background: red" },
  { border: "1px solid red;background:red" },
  { fontFamily: 'x"; } * { background: red; y: "' },
  { background: "url(/etc/hostname)" },
  { padding: "1px; background: red" },
])("a value cannot end its rule: %j", (style) => {
  const { view, errors } = renderWithErrors(onWhite(GroupBoxView, style, { children: "child" }));
  expect([picture(view).count(RED), errors.length]).toEqual([0, 1]);
});
