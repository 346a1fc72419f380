// The Qt layer skips work where it can tell the result. Each result is held against what Qt itself gives.
import { expect, setDefaultTimeout, spyOn, test } from "bun:test";
import { Button, HBoxView, Label, TextInput, VBoxView, VScrollView, Window } from "edifice";
import { QLabel } from "edifice/qt";
import { cleanup, render, screen, user } from "edifice/testing";
import * as fc from "fast-check";
import { native } from "../../../core/qt/addon";
import { check, PROPERTY_TIMEOUT } from "../../properties/settings";

setDefaultTimeout(PROPERTY_TIMEOUT);

const sizeOf = (size) => [size.width(), size.height()];
const hintsOf = (label) => [sizeOf(label.sizeHint()), sizeOf(label.minimumSizeHint())];

function qtsOwn(label) {
  const plain = new QLabel();
  for (const name of ["textFormat", "indent", "margin"]) plain.setProperty(name, label.property(name).toInt());
  plain.setAlignment(label.alignment());
  plain.setFont(label.font());
  // A label that has never had a text has other hints than one whose text is empty.
  plain.setText("first");
  plain.setText(label.text());
  return plain;
}

test("a plain label has the hints of Qt's own, through changes of text, font and padding", () => {
  const label = (text, style) => <Label testId="label" text={text} style={style} />;
  const view = render(label("", {}));
  const texts = ["i", "Row 1", "two\nlines\n", "a\tb", "שלום abc", "😀 日本語", "a && b", " ", "word ".repeat(900), ""];
  const styles = [{}, { fontSize: 31, fontStyle: "italic" }, { align: "right", letterSpacing: 1.3 }, { padding: 7 }];
  for (const text of texts) {
    for (const style of [...styles, { align: "center", minWidth: 50 }, { align: "bottom", fontSize: "7pt" }]) {
      view.rerender(label(text, style));
      const ours = screen.getByTestId("label").widget;
      const plain = qtsOwn(ours);
      plain.setContentsMargins(...Array(4).fill(style.padding ?? 0));
      plain.setMinimumWidth(style.minWidth ?? 0);
      expect([text, style, hintsOf(ours)]).toEqual([text, style, hintsOf(plain)]);
    }
  }
});

const KINDS = {
  label: (key) => <Label key={key} testId={key} text={key.repeat(1 + (key.charCodeAt(0) % 3))} />,
  tall: (key) => <Label key={key} testId={key} text={`${key}\n${key}`} />,
  wrapping: (key) => <Label key={key} testId={key} wordWrap text={`${key} and more `.repeat(9)} />,
  right: (key) => (
    <Label key={key} testId={key} text={key.repeat(key.charCodeAt(0) % 4)} style={{ alignSelf: "right" }} />
  ),
  growing: (key) => <Label key={key} testId={key} text={key} style={{ flex: 1 }} />,
  button: (key) => <Button key={key} testId={key} title={key} />,
  narrow: (key) => <Button key={key} testId={key} title={key} style={{ maxWidth: 90 }} />,
  input: (key) => <TextInput key={key} testId={key} />,
};

test("children that change places end up where a new layout would put them", async () => {
  const kinds = fc.array(fc.constantFrom("label", "label", "right", ...Object.keys(KINDS)), {
    minLength: 2,
    maxLength: 6,
  });
  const swaps = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 3 });
  const spy = spyOn(native, "swapAlike");
  await check(
    200,
    fc.asyncProperty(fc.constantFrom(VBoxView, HBoxView, VScrollView), kinds, swaps, async (Box, chosen, pairs) => {
      const children = chosen.map((kind, index) => KINDS[kind]("abcdef"[index]));
      const app = () => (
        <Window sizeOpen={[780, 500]}>
          <Box style={{ gap: 3 }}>{[...children]}</Box>
        </Window>
      );
      const places = () => children.map(({ key }) => screen.getByTestId(key).rect);
      const view = render(app());
      for (const pair of pairs) {
        const [a, b] = pair.map((number) => number % children.length);
        [children[a], children[b]] = [children[b], children[a]];
        view.rerender(app());
      }
      const swapped = places();
      await cleanup();
      render(app());
      const fresh = places();
      await cleanup();
      expect(swapped).toEqual(fresh);
    }),
  );
  const answers = new Set(spy.mock.results.map(({ value }) => value));
  spy.mockRestore();
  expect(answers).toEqual(new Set([true, false]));
});

test("rows that have changed places take Tab in their new order, and still follow their own size", async () => {
  const app = (order: string, tall = "") => (
    <VScrollView>
      {[...order].map((key) => (
        <Button key={key} testId={key} title={key === tall ? "two\nlines" : key} />
      ))}
    </VScrollView>
  );
  const view = render(app("abc"));
  await user.press("Tab");
  view.rerender(app("cba"));
  await user.click(screen.getByTestId("c"));
  await user.press("Tab");
  expect(screen.getByTestId("b").focused).toBe(true);

  const { height } = screen.getByTestId("c").rect;
  view.rerender(app("cba", "c"));
  const [c, b, a] = [..."cba"].map((key) => screen.getByTestId(key).rect);
  expect([c.height > height, b.y - c.y, a.height]).toEqual([true, c.height, height]);
});
