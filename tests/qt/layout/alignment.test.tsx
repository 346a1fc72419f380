import { describe, expect, test } from "bun:test";
import {
  Button,
  GridView,
  HBoxView,
  Label,
  SpinInput,
  SplitView,
  TextInput,
  VBoxView,
  VScrollView,
  Window,
} from "edifice";
import { render } from "edifice/testing";
import { byId, channels, picture, RED } from "../elements/support";

const KEYS = [..."abc"];
const places = (axis) => KEYS.map((key) => byId(key).rect[axis]);
const cells = (View, style, inner = { flex: 1 }) =>
  KEYS.map((key) => (
    <View key={key} testId={key} style={style}>
      <Label text={key} style={inner} />
    </View>
  ));

describe("children that cannot grow stay packed", () => {
  test.each([
    ["a fixed width and a flex child", { width: 80 }],
    ["a greatest width and a flex child", { maxWidth: 80 }],
    ["a greatest width and a flex of their own", { maxWidth: 80, flex: 1 }],
  ])("in a row, with %s", (_name, style) => {
    const row = (align) => (
      <Window sizeOpen={[700, 60]}>
        <HBoxView style={{ align }}>{cells(HBoxView, style)}</HBoxView>
      </Window>
    );
    const view = render(row("left"));
    expect(places("x")).toEqual([0, 80, 160]);
    view.rerender(row("right"));
    expect(places("x")).toEqual([460, 540, 620]);
  });

  test("in a scroll view", () => {
    render(
      <Window sizeOpen={[200, 500]}>
        <VScrollView>{cells(VBoxView, { height: 40 })}</VScrollView>
      </Window>,
    );
    expect(places("y")).toEqual([0, 40, 80]);
  });

  test("in a grid", () => {
    render(
      <Window sizeOpen={[700, 60]}>
        <GridView layout="abc" style={{ align: "left" }}>
          {cells(HBoxView, { width: 80 })}
        </GridView>
      </Window>,
    );
    expect(places("x")).toEqual([0, 80, 160]);
  });
});

test("a flex child of a view of a fixed width takes no room from that view's sibling", () => {
  render(
    <Window sizeOpen={[700, 60]}>
      <HBoxView>
        {cells(HBoxView, { width: 80 })}
        <VBoxView testId="rest" children={<Label text="rest" />} />
      </HBoxView>
    </Window>,
  );
  expect(byId("rest").rect).toMatchObject({ x: 240, width: 460 });
});

test("the padding of a SplitView is around its panes, and does not widen its handles", () => {
  const split = (padding) => (
    <Window key={padding}>
      <SplitView testId="it" style={{ padding }} children={cells(VBoxView, { width: 80 })} />
    </Window>
  );
  const view = render(split(0));
  const [before, width] = [places("x"), byId("it").rect.width];
  view.rerender(split(10));
  expect([places("x"), byId("it").rect.width]).toEqual([before.map((x) => x + 10), width + 20]);
});

describe("left and right are the same sides for Hebrew", () => {
  const WORD = "שלום";

  /** The half of the element in which the last line of its red text lies. */
  function side() {
    const { width, height, at } = picture(byId("it"));
    // A spin box has arrows of the same colour at its right edge.
    const isInk = (x, y) => x < width - 20 && channels(at(x, y))[0] - channels(at(x, y))[1] > 100;
    const ink = Array.from({ length: width * height }, (_, i) => [i % width, Math.floor(i / width)]).filter(([x, y]) =>
      isInk(x, y),
    );
    const bottom = Math.max(...ink.map(([, y]) => y));
    return [...new Set(ink.filter(([, y]) => y > bottom - 8).map(([x]) => (x < width / 2 ? "left" : "right")))];
  }

  test.each([
    ["a Label", Label, { text: WORD }],
    ["a selectable Label", Label, { text: WORD, selectable: true }],
    ["Markdown", Label, { text: WORD, textFormat: "markdown" }],
    ["rich text", Label, { text: WORD, textFormat: "rich" }],
    ["wrapped text", Label, { text: `${WORD.repeat(30)}\n${WORD}`, wordWrap: true }],
    ["elided text", Label, { text: `${WORD.repeat(30)}\n${WORD}`, elide: "end" }],
    ["a TextInput", TextInput, { text: WORD }],
    ["a SpinInput", SpinInput, { valueToText: () => WORD }],
    ["a Button", Button, { title: WORD }],
  ])("in %s", (_name, Element, props) => {
    const shown = (align) => (
      <Window sizeOpen={[300, 100]}>
        <Element testId="it" {...props} style={{ align, color: RED }} />
      </Window>
    );
    const view = render(shown("left"));
    expect(side()).toEqual(["left"]);
    view.rerender(shown("right"));
    expect(side()).toEqual(["right"]);
  });

  test("and without an alignment, Hebrew starts on the right", () => {
    render(<Label testId="it" text={WORD} style={{ width: 300, color: RED }} />);
    expect(side()).toEqual(["right"]);
  });
});
