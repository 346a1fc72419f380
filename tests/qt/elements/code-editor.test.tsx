import { describe, expect, mock, test } from "bun:test";
import { Button, CodeEditor, usePalette, useState, Window } from "edifice";
import { render, screen, user, waitFor } from "edifice/testing";
import hljs from "highlight.js/lib/core";
import javascript from "highlight.js/lib/languages/javascript";
import { native } from "../../../core/qt/addon";
import { settle } from "../../../core/qt/input";
import { BLUE, byId, idOf, picture, RED, renderWithErrors } from "./support";

function Editor({ initial = "", theme = "light", ...props }) {
  const [text, setText] = useState(initial);
  usePalette(theme);
  return (
    <Window sizeOpen={[400, 240]}>
      <CodeEditor testId="it" text={text} onChange={setText} style={{ fontSize: 24 }} {...props} />
      <Button title="After" />
    </Window>
  );
}

const it = () => byId("it");
const press = async (...all) => {
  for (const keys of all) await user.press(keys);
};
/** The text with "[" at the anchor and "]" at the caret, or "|" for both. */
function marked() {
  const { anchor, position } = native.caretOf(idOf(it()));
  const characters = [...it().value.split(""), ""];
  characters[position] = (anchor === position ? "|" : "]") + characters[position];
  if (anchor !== position) characters[anchor] = `[${characters[anchor]}`;
  return characters.join("");
}
function edit(text, props = {}) {
  const plain = (part) => part.replace(/[[\]|]/g, "");
  const at = (mark) => plain(text.slice(0, text.search(mark))).length;
  return render(<Editor initial={plain(text)} caret={{ anchor: at(/[[|]/), position: at(/[\]|]/) }} {...props} />);
}
const shows = (color) => picture(it()).count(color) > 0;
const matching = (pattern, look) => (text) =>
  [...text.matchAll(pattern)].map(({ 0: found, index }) => ({ start: index, end: index + found.length, ...look }));
const redH = matching(/H+/g, { color: RED });

test("every character is as wide as any other", () => {
  const width = (text) => {
    // Qt adds what the last glyph overhangs, so both lines end alike.
    const view = render(<Editor initial={`${text.repeat(100)}.`} />);
    const range = native.get(native.part(idOf(it()), "horizontalScrollBar"), "maximum");
    view.unmount();
    return range;
  };
  expect(width("i")).toBeGreaterThan(0);
  expect(width("i")).toBe(width("W"));
});

test("the line numbers follow the lines, and can be left out", async () => {
  const gutter = () => {
    const { at } = picture(it());
    return Array.from({ length: 30 * 100 }, (_, i) => at(4 + (i % 30), 4 + Math.floor(i / 30))).join();
  };
  const view = render(<Editor initial={"\n".repeat(50)} readOnly />);
  const atTop = gutter();
  await user.wheel(it(), { deltaY: 300 });
  expect(gutter()).not.toBe(atTop);
  view.rerender(<Editor readOnly lineNumbers={false} />);
  expect(new Set(gutter().split(",")).size).toBe(1);
});

describe("indentation", () => {
  test.each([
    ["a|b", "Tab", "a |b", {}],
    ["|a", "Tab", "    |a", { indent: 4 }],
    ["a|", "Tab", "a\t|", { indent: "tab" }],
    ["[a\n\nb\n]c", "Tab", "[  a\n\n  b\n]c", {}],
    ["a]b\nc[d", "Tab", "  a]b\n  c[d", {}],
    ["    [a\n\tb\n   c\nd]", "Shift+Tab", "  [a\nb\n  c\nd]", {}],
    ["  a|", "Shift+Tab", "a|", {}],
    [" \ta|b", "Enter", " \ta\n \t|b", {}],
    ["  a[b]", "Shift+Enter", "  a\n  |", {}],
    ["  |  a", "Enter", "  \n  |  a", {}],
  ])("%j and %s give %j, in one step of undo", async (before, keys, after, props) => {
    edit(before, props);
    const text = it().value;
    await press(keys);
    expect(marked()).toBe(after);
    await press("Ctrl+Z");
    expect(it().value).toBe(text);
    await press("Ctrl+Shift+Z");
    expect(it().value).toBe(after.replace(/[[\]|]/g, ""));
  });

  test("a step is not joined to the typing around it", async () => {
    render(<Editor />);
    await user.type(it(), "a");
    await press("Tab", "b", "Enter", "c");
    for (const text of ["a b\n", "a b", "a ", "a", ""]) {
      await press("Ctrl+Z");
      expect(it().value).toBe(text);
    }
  });

  test("the app hears of it once, and can refuse it", async () => {
    const onChange = mock();
    edit("[a\nb]", { onChange });
    await press("Tab");
    expect([it().value, onChange.mock.calls]).toEqual(["a\nb", [["  a\n  b"]]]);
  });

  test("Escape and then Tab leaves the editor, as Tab alone does when it is read-only", async () => {
    const view = edit("a|");
    await press("Escape", "b", "Tab");
    expect([it().value, it().focused]).toEqual(["ab  ", true]);
    await press("Escape", "Tab");
    expect(screen.getByText("After").focused).toBe(true);
    view.rerender(<Editor readOnly />);
    await press("Tab", "Enter", "Tab");
    expect([it().value, screen.getByText("After").focused]).toEqual(["ab  ", true]);
  });
});

describe("highlight", () => {
  const look = async (text, spans) => {
    const view = render(<Editor initial={text} readOnly highlight={() => spans} />);
    const { hash } = picture(it());
    view.unmount();
    return hash;
  };

  test("follows typing, and touches neither undo, the caret nor the handlers", async () => {
    const onCaretChange = mock();
    const view = render(<Editor highlight={redH} />);
    await user.type(it(), "a HH");
    await press("Shift+Left");
    expect(shows(RED)).toBe(true);
    view.rerender(<Editor highlight={matching(/H+/g, { color: BLUE })} onCaretChange={onCaretChange} />);
    await settle();
    expect([shows(RED), shows(BLUE), marked()]).toEqual([false, true, "a H]H["]);
    view.rerender(<Editor />);
    expect(shows(BLUE)).toBe(false);
    await press("Ctrl+Z");
    expect(it().value).toBe("");
  });

  test("works without a text prop, and leaves a composition alone", async () => {
    const view = render(<Editor text={undefined} highlight={redH} />);
    await user.type(it(), "H");
    native.sendComposition(idOf(it()), "nihon", "");
    const composing = picture(it()).darkness();
    view.rerender(<Editor text={undefined} highlight={(text) => redH(text)} />);
    expect(Math.abs(picture(it()).darkness() / composing - 1)).toBeLessThan(0.02);
    native.sendComposition(idOf(it()), "", "日本");
    await settle();
    expect([it().value, shows(RED)]).toEqual(["H日本", true]);
  });

  test("offsets are those of the text that it gets, after emoji and CRLF", async () => {
    const highlight = mock(redH);
    render(<Editor initial={"😀😀\r\n\r\n H "} highlight={highlight} />);
    expect([highlight.mock.lastCall, shows(RED)]).toEqual([["😀😀\n\n H "], true]);
  });

  test("a later span wins in what it sets, and spans are cut to the text", async () => {
    const overlapping = [
      { start: -5, end: 99, color: RED, bold: true },
      { start: 1, end: 2, color: BLUE },
      { start: 2, end: 3, bold: false, italic: true },
      { start: 3, end: 0, color: BLUE },
    ];
    const apart = [
      { start: 0, end: 1, color: RED, bold: true },
      { start: 1, end: 2, color: BLUE, bold: true },
      { start: 2, end: 3, color: RED, italic: true },
    ];
    expect(await look("HHH", overlapping)).toBe(await look("HHH", apart));
    for (const without of ["bold", "italic"]) {
      const plainer = apart.map((span) => ({ ...span, [without]: false }));
      expect(await look("HHH", plainer)).not.toBe(await look("HHH", apart));
    }
  });

  test("a colour follows the palette", () => {
    const highlight = matching(/H/g, { color: `light-dark(${RED}, ${BLUE})` });
    const view = render(<Editor initial="H" highlight={highlight} />);
    expect(shows(RED)).toBe(true);
    view.rerender(<Editor highlight={highlight} theme="dark" />);
    expect(shows(BLUE)).toBe(true);
  });

  test("a late answer counts only for its own text, and until then the colours stay on their characters", async () => {
    const answers = [];
    const highlight = (text) =>
      new Promise((resolve) => answers.push((color) => resolve(matching(/H/g, { color })(text))));
    const answer = (index, color) => Promise.resolve(answers.at(index)(color)).then(settle);
    const view = edit("|H", { highlight });
    await answer(0, RED);
    await press("Enter", "Enter");
    await answer(1, BLUE);
    expect([shows(RED), shows(BLUE)]).toEqual([true, false]);
    await answer(-1, BLUE);
    expect([shows(RED), shows(BLUE)]).toEqual([false, true]);
    await press("a");
    view.unmount();
    await answer(-1, RED);
  });

  test("a slow one waits for a pause in a long text", async () => {
    const highlight = mock((text) => {
      Bun.sleepSync(10);
      return redH(text);
    });
    render(<Editor initial={"H\n".repeat(10_000)} highlight={highlight} />);
    await waitFor(() => expect(shows(RED)).toBe(true));
    await user.type(it(), "abcdefgh");
    await waitFor(() => expect(highlight.mock.lastCall[0]).toEndWith("abcdefgh"));
    expect(highlight).toHaveBeenCalledTimes(2);
  });

  test.each([
    [() => JSON.parse("{"), "JSON"],
    [() => Promise.reject(new Error("no grammar")), "no grammar"],
    [() => undefined, "it must return a list of spans, but returned undefined."],
    [() => [null], "a span must have whole numbers as its start and end, but is null."],
    [() => [{ start: 0, end: 1, color: "reddish" }], 'the color of a span must be a CSS colour, but is "reddish".'],
  ])("a faulty one is reported once, and typing goes on: %#", async (highlight, message) => {
    const { errors } = renderWithErrors(<Editor highlight={highlight} />);
    await user.type(it(), "a");
    await user.type(it(), "b");
    expect(it().value).toBe("ab");
    expect(errors).toEqual([expect.stringContaining("<CodeEditor> highlight(): ")]);
    expect(errors[0]).toContain(message);
  });

  test("highlight.js fits", () => {
    hljs.registerLanguage("js", javascript);
    const colors = { "hljs-keyword": RED, "hljs-string": BLUE };
    function highlight(text) {
      const [spans, open] = [[], []];
      let at = 0;
      for (const [piece, name] of hljs
        .highlight(text, { language: "js" })
        .value.matchAll(/<span class="(.*?)">|<\/span>|&.*?;|[^<&]+/g)) {
        if (name) open.push(spans[spans.push({ start: at, color: colors[name] }) - 1]);
        else if (piece === "</span>") open.pop().end = at;
        else at += piece[0] === "&" ? 1 : piece.length;
      }
      return spans;
    }
    const view = render(<CodeEditor testId="it" text={'a < "H"'} highlight={highlight} style={{ fontSize: 24 }} />);
    expect([shows(RED), shows(BLUE)]).toEqual([false, true]);
    view.rerender(<CodeEditor testId="it" text="😀; if" highlight={highlight} style={{ fontSize: 24 }} />);
    expect([shows(RED), shows(BLUE)]).toEqual([true, false]);
  });
});
