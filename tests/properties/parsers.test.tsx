import { afterAll, beforeAll, expect, setDefaultTimeout, spyOn, test } from "bun:test";
import { Button, GridView, Label, Shortcut, TextInput, VBoxView, VScrollView, Window } from "edifice";
import { cleanup, render, screen, user } from "edifice/testing";
import * as fc from "fast-check";
import { native } from "../../core/qt/addon";
import { parseGridPicture } from "../../core/qt/elements/grid-picture";
import { STATES, styleKeys } from "../../core/qt/style/keys";
import { placeOf } from "../../core/testing/match";
import { check, PROPERTY_TIMEOUT } from "./settings";

setDefaultTimeout(PROPERTY_TIMEOUT);

let warn: ReturnType<typeof spyOn>;
beforeAll(() => {
  warn = spyOn(console, "warn").mockImplementation(() => {});
});
afterAll(() => warn.mockRestore());

const madeOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

/** Mounts an element, has it looked at, and returns its errors' messages. */
async function errorsOf(element, look = (_view) => {}) {
  const messages = [];
  try {
    await look(render(element, { onError: ({ message }) => messages.push(message) }));
  } finally {
    await cleanup();
  }
  return messages;
}

const pictures = fc.oneof(madeOf([..."aabb_ ;\n\r\t😀"], 14), fc.string({ unit: "binary" }));

test("a grid picture is refused by name, or its areas draw the picture again", () => {
  let accepted = 0;
  const property = fc.property(pictures, (picture) => {
    let areas: ReturnType<typeof parseGridPicture>;
    try {
      areas = parseGridPicture(picture);
    } catch (error) {
      expect(error.message).toMatch(/^layout (is ragged|has cells)/);
      return;
    }
    const rows = picture
      .split(/[\n;]/)
      .map((line) => [...line.trim().replaceAll(" ", "_")])
      .filter((row) => row.length > 0);
    const drawn = rows.map((row) => row.map(() => "_"));
    for (const [code, [top, left, height, width]] of areas) {
      for (const row of drawn.slice(top, top + height)) row.fill(code, left, left + width);
    }
    expect(drawn).toEqual(rows);
    if (areas.size > 1) accepted++;
  });
  check(5000, property);
  expect(accepted).toBeGreaterThan(100);
});

test("with any picture, a GridView shows its children or says what is wrong with its layout", async () => {
  const property = fc.asyncProperty(pictures, async (layout) => {
    const grid = <GridView layout={layout} children={[..."ab"].map((key) => <Label key={key} text={key} />)} />;
    const look = () => {
      for (const key of "ab") if (layout.includes(key)) expect(screen.getByText(key).visible).toBe(true);
    };
    for (const message of await errorsOf(grid, look)) expect(message).toStartWith("<GridView> layout");
  });
  await check(200, property);
});

const CSS_PIECES = [
  ...[
    "red",
    "#f00",
    "#12345678",
    "rgba(",
    "hsl(",
    "0",
    "1",
    "-1",
    ".5",
    "1e9",
    "px",
    "pt",
    "%",
    "deg",
    "solid",
    "bold",
  ],
  ...["linear-gradient(", "light-dark(", "palette(", "window", "url(", "to right", "center", "none", "currentcolor"],
  ...[" ", " ", ",", ")", ";", "}", "{", "*", "&", "\n", '"', "'", "\\", "/*", "\0", "$&", "} * { background: red"],
];
const GOOD_VALUES = [
  0,
  1e-7,
  0.5,
  3,
  40,
  "2px",
  "red",
  "1px solid red",
  "Serif",
  "linear-gradient(red, blue)",
  "center",
];
const styleValue = fc.oneof(
  fc.constantFrom(...GOOD_VALUES, ["red", 0.5], [3, "red", { x: 1, y: 1 }], Symbol(), () => {}),
  madeOf(CSS_PIECES, 7),
  fc.double().filter((number) => !(Math.abs(number) > 300 && Math.abs(number) < 2 ** 24)),
  fc.anything({
    withBigInt: true,
    withNullPrototype: true,
    withMap: true,
    maxDepth: 2,
    values: [fc.nat(9), fc.string()],
  }),
);
const flatStyle = fc.dictionary(
  fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...Object.keys(styleKeys)) }, fc.string()),
  styleValue,
  { maxKeys: 6 },
);
const anyStyle = fc.oneof(
  flatStyle,
  fc.tuple(flatStyle, fc.dictionary(fc.constantFrom(...STATES), fc.oneof(flatStyle, styleValue))),
  styleValue,
);

test("any style is applied or refused by name, reaches no other widget, and leaves nothing when it is removed", async () => {
  const tags = fc.constantFrom(Label, Button, TextInput, VBoxView);
  const app = (Tag, style) => (
    <Window style={{ width: 200, height: 140 }}>
      <VBoxView testId="neighbour" style={{ height: 40 }} children={<Button title="Neighbour" focusPolicy="none" />} />
      <VScrollView style={{ height: 100 }} children={<Tag testId="styled" focusPolicy="none" style={style} />} />
    </Window>
  );
  const property = fc.asyncProperty(tags, anyStyle, async (Tag, style) => {
    const look = (view) => {
      const [whole, neighbour] = [view.screenshot(), screen.getByTestId("neighbour").screenshot()];
      view.rerender(app(Tag, style));
      expect(screen.getByTestId("neighbour").screenshot().equals(neighbour)).toBe(true);
      const sheet = native.get<string>(placeOf(screen.getByTestId("styled")).id, "styleSheet");
      expect(sheet).toMatch(/^(#edifice\d+(:\w+)*\{[^{}\n]*\}\n?)*$/);
      view.rerender(app(Tag, undefined));
      expect(view.screenshot().equals(whole)).toBe(true);
    };
    for (const message of await errorsOf(app(Tag, undefined), look)) {
      expect(message).toMatch(/^<\w+> style(\[".*"\])?(\.\w+)? (must be|has \w+ and)/);
    }
  });
  await check(300, property);
});

const KEY_PIECES = ["Ctrl+", "Control+", "Shift+", "Alt+", "Meta+", "Mod+", "ctrl+", "+", ",", ", ", " "];
const KEY_NAMES = [
  "a",
  "S",
  "1",
  "F3",
  "F99",
  "Enter",
  "Return",
  "Escape",
  "ArrowUp",
  "Up",
  "Space",
  "PageDown",
  "é",
  "😀",
  "\0",
];

test("any key name is refused by name, by Shortcut and user.press alike", async () => {
  const property = fc.asyncProperty(
    fc.oneof(madeOf([...KEY_PIECES, ...KEY_NAMES], 6), fc.string({ unit: "binary" })),
    async (keys) => {
      let refusal: string | undefined;
      const look = () => user.press(keys).catch(({ message }) => (refusal = message));
      const messages = await errorsOf(<Window children={<Shortcut keys={keys} onTrigger={() => {}} />} />, look);
      for (const message of messages) expect(message).toStartWith("<Shortcut> keys must be");
      if (refusal) expect([refusal, messages.length]).toEqual([expect.stringMatching(/^Expected keys such as/), 1]);
    },
  );
  await check(300, property);
});

test("keys that are well formed trigger the Shortcut of the same name", async () => {
  const modifiers = fc.shuffledSubarray(["Ctrl+", "Alt+", "Shift+", "Meta+"]);
  const names = fc.constantFrom(
    "K",
    "j",
    "F3",
    "Enter",
    "Escape",
    "ArrowUp",
    "Down",
    "PageDown",
    "Delete",
    "Space",
    "Home",
    "1",
  );
  const chord = fc.tuple(modifiers, names).map(([held, name]) => held.join("") + name);
  const property = fc.asyncProperty(fc.array(chord, { minLength: 1, maxLength: 3 }), async (chords) => {
    const keys = chords.join(", ");
    let triggered = 0;
    // A capital on its own is pressed as a person types it.
    const meant = keys === "K" ? "Shift+K" : keys;
    const app = <Window children={<Shortcut keys={meant} onTrigger={() => triggered++} />} />;
    expect([await errorsOf(app, () => user.press(keys)), triggered]).toEqual([[], 1]);
  });
  await check(150, property);
});
