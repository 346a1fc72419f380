import { describe, expect, test } from "bun:test";
import {
  Button,
  FixView,
  HBoxView,
  Label,
  SplitView,
  TextInputMultiline,
  VBoxView,
  VScrollView,
  Window,
} from "edifice";
import { render, screen, user } from "edifice/testing";
import { textSize } from "../../support/text-height";
import { byId, picture, RED } from "../elements/support";

const PROSE = "Seals haul out on the sandbank at low tide, and slip back as the water returns. ";
const HASH = "e3b0c44298fc1c149afbf4c8996fb924".repeat(5);
const SCREEN = 800;
const KINDS = [
  ["plain text", {}],
  ["selectable text", { selectable: true }],
  ["rich text", { textFormat: "rich" }],
  ["Markdown", { textFormat: "markdown" }],
];

const windowRect = () => screen.getByRole("window").rect;
const text = (sentences, props = {}) => <Label testId="it" wordWrap text={PROSE.repeat(sentences)} {...props} />;

function needed(format = "plain") {
  const { widget, rect } = byId("it");
  return textSize(widget.text(), format, widget.font(), rect.width).height;
}

describe.each(KINDS)("%s that wraps", (_name, kind) => {
  test("is measured at its own width, not at that of its cell", () => {
    render(
      <Window sizeOpen={[600, 500]}>
        <VScrollView>{text(3, { ...kind, style: { maxWidth: 150 } })}</VScrollView>
      </Window>,
    );
    expect(byId("it").rect).toMatchObject({ width: 150, height: needed(kind.textFormat) });
  });

  test("with a maxWidth, is as wide as its text up to that width", () => {
    const bubble = (words, maxWidth) => (
      <Window sizeOpen={[700, 500]}>
        <VScrollView>
          {text(0, { ...kind, text: words, style: { maxWidth, padding: "0 9px", alignSelf: "right" } })}
        </VScrollView>
      </Window>
    );
    const view = render(bubble("Seals", 600));
    const { width, height: line } = byId("it").rect;
    expect(width).toBeLessThan(80);
    view.rerender(bubble(PROSE.slice(0, 42), 150));
    expect([byId("it").rect.width <= 150, byId("it").rect.height > line]).toEqual([true, true]);
    view.rerender(bubble(PROSE.slice(0, 42), 600));
    expect([byId("it").rect.width < 500, byId("it").rect.height]).toEqual([true, line]);
  });

  test.each([1, 30])("breaks a long word after %p sentences, and paints its end", (sentences) => {
    const shown = (end) => (
      <Window sizeOpen={[300, 10]}>
        <Label
          testId="it"
          wordWrap
          {...kind}
          text={`${PROSE.repeat(sentences)}${HASH}${end}`}
          style={{ fontSize: 9 }}
        />
      </Window>
    );
    const view = render(shown("1"));
    expect(windowRect()).toMatchObject({ width: 300, height: needed(kind.textFormat) });
    const before = picture(byId("it")).hash;
    view.rerender(shown("2"));
    expect(picture(byId("it")).hash).not.toBe(before);
  });

  test("keeps its beginning where the app has fixed a height that is too small", () => {
    const shown = (start, end) => (
      <Window sizeOpen={[200, 30]}>
        <Label testId="it" wordWrap {...kind} text={`${start} ${PROSE.repeat(3)}${end}`} style={{ height: 30 }} />
      </Window>
    );
    const view = render(shown("1", "1"));
    const before = picture(byId("it")).hash;
    const differs = (start, end) => {
      view.rerender(shown(start, end));
      return picture(byId("it")).hash !== before;
    };
    expect([differs("2", "1"), differs("1", "2"), windowRect().height]).toEqual([true, false, 30]);
  });

  test("paints no more once it has settled", async () => {
    render(<Window sizeOpen={[300, 60]}>{text(1, { ...kind, text: `${PROSE}${HASH}` })}</Window>);
    await user.resize({ width: 200, height: 300 });
    let paints = 0;
    byId("it").widget.addEventListener("Paint", () => void paints++);
    byId("it").widget.update();
    await user.hover(screen.getByRole("window"));
    expect(paints).toBe(1);
  });
});

test("a long word does not stop the text beside it from wrapping", () => {
  render(
    <Window sizeOpen={[300, 400]}>
      <VScrollView>
        <Label wordWrap text={HASH} />
        {text(2)}
      </VScrollView>
    </Window>,
  );
  expect(byId("it").rect).toMatchObject({ width: 300, height: needed() });
});

test("a long line of code in Markdown wraps", () => {
  render(
    <Window sizeOpen={[300, 20]}>
      {text(0, { textFormat: "markdown", text: `\`\`\`\n${PROSE.repeat(2)}\n\`\`\`` })}
    </Window>,
  );
  expect(windowRect().width).toBe(300);
  expect(windowRect().height).toBeGreaterThan(40);
});

test("a link in a broken word is clicked where it is shown", async () => {
  const clicked = [];
  const link = { textFormat: "markdown", text: `${HASH}[${HASH}](target)`, onLinkClick: (href) => clicked.push(href) };
  render(<Window sizeOpen={[300, 20]}>{text(0, link)}</Window>);
  await user.click(byId("it"), { x: 5, y: 20 });
  expect(clicked).toEqual([]);
  await user.click(byId("it"), { x: 5, y: byId("it").rect.height - 6 });
  expect(clicked).toEqual(["target"]);
});

test("an editable label grows with what the user types", async () => {
  render(<Window sizeOpen={[200, 10]}>{text(0, { text: "Note:", editable: true })}</Window>);
  await user.type(byId("it"), ` ${PROSE}`);
  const { rect, widget } = byId("it");
  expect(rect.height).toBe(textSize(`Note: ${PROSE}`, "plain", widget.font(), 200).height);
});

test("text that is set through a ref is measured again", () => {
  render(<Window sizeOpen={[200, 10]}>{text(1)}</Window>);
  byId("it").widget.setText(PROSE.repeat(3));
  expect(windowRect().height).toBe(needed());
});

describe("a window", () => {
  const dialog = (sentences, props = {}) => (
    <Window sizeOpen={[240, 40]} {...props}>
      {sentences > 0 && text(sentences)}
      <Button testId="ok" title="OK" style={{ height: 30 }} />
    </Window>
  );

  test("grows for text that comes later, and keeps its size when the text goes", () => {
    const view = render(dialog(0));
    view.rerender(dialog(3));
    const grown = windowRect();
    expect(grown).toMatchObject({ width: 240, height: needed() + 30 });
    view.rerender(dialog(0));
    expect(windowRect()).toEqual(grown);
  });

  test.each([{}, { minHeight: 35 }])(
    "with the style %j can be as short as its text needs at each width",
    async (style) => {
      render(dialog(3, { style }));
      for (const width of [150, 600, 300]) {
        await user.resize({ width, height: 1 });
        expect(windowRect()).toMatchObject({ width, height: needed() + 30 });
      }
    },
  );

  test("shrinks an editor before it grows for text", () => {
    render(
      <Window sizeOpen={[240, 220]}>
        <VBoxView>
          {text(2)}
          <TextInputMultiline />
        </VBoxView>
      </Window>,
    );
    expect([windowRect().height, byId("it").rect.height]).toEqual([220, needed()]);
  });

  test("does not grow for text that only moves to another view", () => {
    const page = (isDeep) => (
      <Window sizeOpen={[240, 10]}>
        {!isDeep && text(3)}
        <VBoxView>
          <VBoxView>
            <VBoxView>{isDeep && text(3)}</VBoxView>
          </VBoxView>
        </VBoxView>
      </Window>
    );
    const view = render(page(true));
    const before = windowRect();
    view.rerender(page(false));
    expect(windowRect()).toEqual(before);
  });

  test("grows wider instead of taller than the screen", () => {
    render(dialog(40));
    expect(windowRect().height).toBeLessThanOrEqual(SCREEN);
    expect(windowRect().width).toBeGreaterThan(240);
    expect(byId("it").rect.height).toBeGreaterThanOrEqual(needed());
  });

  test.each([
    ["the screen is too small at any width", 200, {}, SCREEN],
    ["the app limits its height", 5, { maxHeight: 100 }, 100],
  ])("cuts off text and not the button when %s", (_reason, sentences, style, limit) => {
    render(dialog(sentences, { style }));
    const [{ width, height }, button] = [windowRect(), byId("ok").rect];
    expect([width, button.y + button.height, byId("it").rect.height]).toEqual([240, height, height - 30]);
    expect(limit - height).toBeWithin(0, 10);
  });
});

test("the handle of a SplitView stops where the text of a pane would be cut off", async () => {
  render(
    <Window sizeOpen={[240, 400]}>
      <SplitView orientation="vertical">
        {text(2)}
        <TextInputMultiline />
      </SplitView>
    </Window>,
  );
  await user.drag(screen.getByRole("separator"), { y: -190 });
  expect(byId("it").rect.height).toBe(needed());
});

test("text in a FixView wraps at the view's edge, while other children may pass it", () => {
  render(
    <Window sizeOpen={[200, 10]}>
      <FixView>
        <VBoxView style={{ width: 500, height: 500, background: RED }} />
        {text(2, { style: { left: 50, top: 20 } })}
      </FixView>
    </Window>,
  );
  expect([byId("it").rect.width, windowRect()]).toMatchObject([150, { width: 200, height: 20 + needed() }]);
});

test("text in a row is as tall as it needs beside a child of a fixed height", () => {
  render(
    <Window sizeOpen={[300, 400]}>
      <HBoxView style={{ align: "top" }}>
        {text(2)}
        <Button title="Undo" style={{ height: 24 }} />
      </HBoxView>
    </Window>,
  );
  expect(byId("it").rect).toMatchObject({ y: 0, height: needed() });
});

test("a window that its layout has just grown still widens for a child that appears deeper inside", () => {
  const app = (isShown) => (
    <Window menu={[{ label: "File", items: [] }]} style={{ align: "left", minHeight: 10 }}>
      <VBoxView style={{ borderWidth: 1 }}>
        <VBoxView style={{ margin: 2 }}>
          {isShown && <Label testId="it" wordWrap text="a" style={{ width: 110 }} />}
        </VBoxView>
      </VBoxView>
      {isShown && <Label wordWrap text="a" style={{ padding: 3 }} />}
    </Window>
  );
  render(app(false)).rerender(app(true));
  const { x, width } = screen.getByTestId("it").rect;
  expect(windowRect().width).toBeGreaterThanOrEqual(x + width);
});

test.each(["horizontal", "vertical"])(
  "a %s SplitView whose minHeight is more than its panes can fill does not cover the text below it",
  (orientation) => {
    render(
      <Window>
        <SplitView testId="split" orientation={orientation} style={{ minHeight: 70 }}>
          <Button title="Sail" />
        </SplitView>
        {text(2)}
      </Window>,
    );
    const { y, height } = screen.getByTestId("split").rect;
    expect(height).toBe(70);
    expect(screen.getByTestId("it").rect.y).toBeGreaterThanOrEqual(y + height);
  },
);
