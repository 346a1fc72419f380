import { describe, expect, mock, test } from "bun:test";
import { Button, Label, Markdown, usePalette, useState, VBoxView, VScrollView, Window } from "edifice";
import { QApplication } from "edifice/qt";
import { render, screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { BLUE, byId, idOf, picture, RED, renderWithErrors } from "../elements/support";

const page = (props, width = 320) => (
  <Window sizeOpen={[width, 400]}>
    <Button title="Before" />
    <VScrollView testId="scroll">
      <Markdown testId="it" {...props} />
    </VScrollView>
    <Button title="After" />
  </Window>
);
const parts = () => native.accessibleItems(idOf(byId("it")));
const texts = () => parts().map(({ name }) => name);
const clipboard = () => QApplication.clipboard().text();
const copy = async () => {
  QApplication.clipboard().setText("nothing");
  await user.press("Ctrl+C");
  return clipboard();
};
const LONG_CODE = `\`\`\`ts\nstart ${"wide ".repeat(40)}end\n\`\`\``;

test("its parts have roles", () => {
  render(page({ text: "# Title\n\nSee www.a.org, not a.md.\n\n- [x] done\n- [ ] open\n\n|a|\n|-|\n|~~b~~|" }));
  expect(byId("it").role).toBe("document");
  expect(screen.getByRole("heading").text).toBe("Title");
  expect(screen.getByRole("link").value).toBe("http://www.a.org");
  expect(screen.getAllByRole("checkbox").map(({ text, checked }) => [text, checked])).toEqual([
    ["done", true],
    ["open", false],
  ]);
  expect([screen.getByRole("columnheader").text, screen.getByRole("cell").text]).toEqual(["a", "b"]);
});

test("HTML is text, a picture is its alt text, and a script or a file is no link", () => {
  render(page({ text: "<img src=a.png>\n\na <b>b</b> ![a cat](cat.png)\n\n[a](javascript:a) [b](file:///b)" }));
  expect(texts()).toEqual(["<img src=a.png>", "a <b>b</b> a cat", "[a](javascript:a) [b](file:///b)"]);
});

test("it wraps to its width, and takes its colour and font from its style", async () => {
  const text = "Some words. ".repeat(20);
  const view = render(page({ text }));
  const { height } = byId("it").rect;
  await user.resize({ width: 640, height: 400 });
  expect(byId("it").rect.height).toBeLessThan(height);
  view.rerender(page({ text, style: { color: RED, fontSize: 30, padding: 10 } }));
  expect(byId("it").rect.height).toBeGreaterThan(height);
  expect(picture(byId("it")).count(RED)).toBeGreaterThan(1000);
  expect(screen.getByText(text).rect.x).toBe(byId("it").rect.x + 10);
});

describe("selection", () => {
  const text = "First one\n\n1. a\n2. b\n\n```\nx\n  y\n```\n\n|c|d|\n|-|-|\n|e|f|\n\nLast one";
  const all = "First one\n\n1. a\n2. b\n\nx\n  y\n\nc\td\ne\tf\n\nLast one";

  test("a drag runs through every kind of block, and stays while text is appended", async () => {
    const view = render(page({ text }));
    const before = picture(byId("it")).hash;
    await user.drag(screen.getByText("First one"), screen.getByText("Last one"), { x: 0, y: 5 });
    expect(picture(byId("it")).hash).not.toBe(before);
    view.rerender(page({ text: `${text} and more` }));
    expect(await copy()).toBe(all);
    view.rerender(page({ text: "Another text" }));
    expect(await copy()).toBe("nothing");
  });

  test("a double click takes a word, and the keyboard or the menu all", async () => {
    render(page({ text }));
    await user.doubleClick(screen.getByText("First one"), { x: 8, y: 5 });
    expect(await copy()).toBe("First");
    await user.press("Ctrl+A");
    await user.rightClick(screen.getByText("Last one"));
    await user.click(screen.getByRole("menuitem", { name: "Copy" }));
    expect(clipboard()).toBe(all);
  });
});

describe("links", () => {
  const text = `[one](a.md) and [two][later]\n\n${"Filler.\n\n".repeat(40)}[three](c)\n\n[later]: https://b.example`;

  test("a click reports the address, and a drag does not", async () => {
    const onLinkClick = mock();
    render(page({ text, onLinkClick }));
    await user.drag(screen.getByRole("link", { name: "one" }), { x: 8 });
    await user.click(screen.getByText("one and two"), { x: 250, y: 5 });
    await user.click(screen.getByRole("link", { name: "two" }));
    expect(onLinkClick.mock.calls).toEqual([["https://b.example"]]);
  });

  test("Tab goes through them, scrolls to them and leaves, and Enter follows one", async () => {
    const onLinkClick = mock();
    render(page({ text, onLinkClick }));
    for (const keys of ["Tab", "Enter", "Tab", "Tab", "Enter"]) await user.press(keys);
    expect(screen.getByText("three").rect.y).toBeLessThan(400);
    await user.tab();
    expect(screen.getByText("After").focused).toBe(true);
    for (const keys of ["Shift+Tab", "Shift+Tab", "Enter"]) await user.press(keys);
    expect(onLinkClick.mock.calls.flat()).toEqual(["a.md", "c", "https://b.example"]);
  });

  test("plain text is no tab stop", async () => {
    render(page({ text: "Plain" }));
    await user.tab();
    expect(screen.getByText("After").focused).toBe(true);
  });
});

describe("code", () => {
  test("its box scrolls by wheel, keys and handle, and widens nothing", async () => {
    render(page({ text: LONG_CODE }));
    const box = screen.getByText(/^start/);
    const firstWord = async () => {
      await user.doubleClick(box, { x: 20, y: box.rect.height - 20 });
      return copy();
    };
    expect(byId("it").rect.width).toBeLessThanOrEqual(320);
    expect(await firstWord()).toBe("start");
    await user.wheel(box, { deltaX: 120 });
    expect(await firstWord()).not.toBe("start");
    for (let step = 0; step < 5; step++) await user.press("ArrowLeft");
    expect(await firstWord()).toBe("start");
    await user.drag(box, { x: 100 }, { x: 20, y: box.rect.height - 5 });
    expect(await firstWord()).not.toBe("start");
  });

  test("its button copies it, by mouse and by keyboard", async () => {
    render(page({ text: "```\na\n\tb\n```\n\n    c" }));
    for (const keys of ["Tab", "Space"]) await user.press(keys);
    expect(clipboard()).toBe("a\n\tb");
    await user.click(screen.getAllByRole("button", { name: "Copy code" })[1]);
    expect(clipboard()).toBe("c");
  });

  test("a component stands in for it, keeps its state as text streams in, and moves the text below", async () => {
    function Code({ text, language }) {
      const [open, setOpen] = useState(false);
      return (
        <VBoxView testId="code" style={{ height: open ? 150 : 50 }}>
          <Button title={`${language}: ${text}`} onClick={() => setOpen(!open)} />
        </VBoxView>
      );
    }
    const components = { code: Code };
    const view = render(page({ text: "Above\n\n```ts title\na", components }));
    await user.click(screen.getByText("ts: a"));
    view.rerender(page({ text: "Above\n\n```ts title\nab\n```\nBelow", components }));
    const below = screen.getByText("Below").rect.y;
    expect(below).toBeGreaterThan(byId("code").rect.y + 150);
    await user.click(screen.getByText("ts: ab"));
    expect(screen.getByText("Below").rect.y).toBe(below - 100);
  });
});

test("a component for pictures gets each, between the text around it", () => {
  const image = (props) => <Label text={JSON.stringify(props)} />;
  render(page({ text: 'a [![b](c.png "d")](e) f', components: { image } }));
  const { y } = screen.getByText('{"src":"c.png","alt":"b","title":"d","href":"e"}').rect;
  expect(y).toBeWithin(screen.getByText("a").rect.y + 1, screen.getByText("f").rect.y);
});

test.each([
  ["a **bold", ["a bold"]],
  ["a **bold*", ["a bold"]],
  ["a ***b* c", ["a b c"]],
  ["a **", ["a"]],
  ["a ~~b `c", ["a b c"]],
  ["a [label](https://exa", ["a label"]],
  ["2 * 3 and snake_case[0", ["2 * 3 and snake_case[0"]],
  ["a\n\n| b | c |\n|--", ["a"]],
  ["```\na\n``", ["Copy code", "a"]],
  ["**a\n\nb", ["**a", "b"]],
])("while it streams, %j shows as %j", (text, shown) => {
  render(page({ text, streaming: true }));
  expect(texts()).toEqual(shown);
});

test("while it streams, the start of a list makes no heading of the line above", () => {
  const view = render(page({ text: "a\n-", streaming: true }));
  expect(screen.queryByRole("heading")).toBeNull();
  view.rerender(page({ text: "a\n-" }));
  expect(screen.getByRole("heading").text).toBe("a");
});

describe("bad input", () => {
  test("nesting past the limit is reported once, and the rest shows", () => {
    const { view, errors } = renderWithErrors(page({ text: `${"> ".repeat(20)}a` }));
    expect(errors).toEqual([]);
    for (const end of ["b", "bc"]) view.rerender(page({ text: `${"- ".repeat(22)}a\n\n${end}` }));
    expect(errors).toEqual([expect.stringContaining("<Markdown> text has more than 20 lists and quotes")]);
    expect(texts()).toEqual(["- - a", "bc"]);
  });

  test("a small text cannot make a huge table, huge links or an endless letter", () => {
    const table = `${"|a".repeat(300)}\n${"|-".repeat(300)}\nb\nb`;
    render(page({ text: `${table}\n\n[c]\n\n[c]: ${"d".repeat(5000)}\n\ne${"\u0301".repeat(31)}` }));
    expect(texts().slice(300)).toEqual(["b b", "c", `e${"\u0301".repeat(30)}\uFFFD`]);
    expect(screen.queryByRole("link")).toBeNull();
  });

  test("wrong props are reported by name", () => {
    const { errors } = renderWithErrors(page({ text: {}, components: { code: "pre" }, streaming: 1 }));
    expect(errors.map((error) => /<Markdown> (\w+) must be/.exec(error)[1])).toEqual([
      "text",
      "components",
      "streaming",
    ]);
  });

  test.each(["[", "*a ", "> ", "[a](", "`a``", "<a ", "![", "a", "a.", "\0\ud800"])(
    "%j many times over shows",
    (unit) => {
      renderWithErrors(page({ text: `${unit.repeat(10_000)}z\n\nEnd`, streaming: true }));
      expect(texts().at(-1)).toBe("End");
    },
  );
});

describe("highlight", () => {
  const style = { fontSize: 30 };
  const shows = () => [RED, BLUE].filter((color) => picture(byId("it")).count(color) > 0);
  const comments = (color) => (code) =>
    [...code.matchAll(/\/\*.*?\*\//gs)].map(({ 0: text, index }) => ({
      start: index,
      end: index + text.length,
      color,
    }));

  test("colours code as it streams in, earlier lines too, and is not asked about finished blocks again", () => {
    const highlight = mock(comments(RED));
    const start = "/* H */\n\n    H\n\nText\n\n```c\nH /* H\nH\n\nH\nH\n";
    const view = render(page({ text: start, highlight, style }));
    expect([shows(), highlight.mock.calls.map(([, language]) => language)]).toEqual([[], ["", "c"]]);
    view.rerender(page({ text: `${start}*/ H`, highlight, style }));
    expect([shows(), highlight.mock.calls.slice(2)]).toEqual([[RED], [["H /* H\nH\n\nH\nH\n*/ H", "c"]]]);
    const streamed = picture(byId("it")).hash;
    view.unmount();
    render(page({ text: `${start}*/ H`, highlight, style }));
    expect(picture(byId("it")).hash).toBe(streamed);
  });

  test("colours exactly the characters of a span, on whatever line", () => {
    const at = (start, end) =>
      page({ text: "```\n😀 \n\n H \n```", highlight: () => [{ start, end, color: RED }], style });
    const view = render(at(6, 7));
    expect(shows()).toEqual([RED]);
    for (const blanks of [at(2, 6), at(7, 99)]) {
      view.rerender(blanks);
      expect(shows()).toEqual([]);
    }
  });

  test("follows the palette, and its colours go when it does", () => {
    const highlight = comments(`light-dark(${RED}, ${BLUE})`);
    function App({ scheme, ...props }) {
      usePalette(scheme);
      return page({ text: "    /* H */", style, ...props });
    }
    const view = render(<App scheme="light" highlight={highlight} />);
    expect(shows()).toEqual([RED]);
    view.rerender(<App scheme="dark" highlight={highlight} />);
    expect(shows()).toEqual([BLUE]);
    view.rerender(<App scheme="dark" />);
    expect(shows()).toEqual([]);
  });

  test.each([
    ["throws", () => JSON.parse("{"), "<Markdown> highlight(): JSON Parse error"],
    ["returns no list", async () => [], "it must return a list of spans"],
    ["returns a bad colour", () => [{ start: 0, end: 1, color: "rde" }], 'but is "rde"'],
  ])("that %s is reported once, and the code shows", (_what, highlight, message) => {
    const { view, errors } = renderWithErrors(page({ text: "```\none", highlight }));
    view.rerender(page({ text: "```\none two", highlight }));
    expect(errors).toEqual([expect.stringContaining(message)]);
    expect(texts()).toContain("one two");
  });
});
