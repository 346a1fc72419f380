import { describe, expect, mock, test } from "bun:test";
import { TabView, TextInput, TextInputMultiline, Window } from "edifice";
import { render, user } from "edifice/testing";
import * as fc from "fast-check";
import { native } from "../../../core/qt/addon";
import { check, PROPERTY_TIMEOUT } from "../../properties/settings";
import { byId, idOf, picture } from "./support";

const log = () => byId("log");
const bar = () => native.part(idOf(log()), "verticalScrollBar");
const scrolled = () => native.get(bar(), "value");
const isAtEnd = () => scrolled() > 0 && scrolled() === native.get(bar(), "maximum");
const caret = () => native.caretOf(idOf(log()));
const selected = () => log().text.slice(caret().anchor, caret().position);

const lines = (from, to, end = "\n") => Array.from({ length: to - from }, (_, i) => `step ${from + i}`).join(end);
const Log = ({ text, ...props }) => (
  <Window sizeOpen={[300, 200]}>
    <TextInput focusOpen />
    <TextInputMultiline testId="log" readOnly text={text} {...props} />
  </Window>
);

/** The text at the top left of the log, as a click there finds it. */
async function topLine() {
  await user.click(log(), { x: 6, y: 8 });
  return log().text.split("\n")[caret().line - 1];
}

describe.each([
  ["grows", 0, {}],
  ["grows and can be edited", 0, { readOnly: false }],
  ["drops its oldest lines", 3, {}],
  ["drops its oldest lines and can be edited", 3, { readOnly: false }],
])("a log that %s", (_what, dropped, props) => {
  const at = (step) => <Log text={lines(dropped * step, 200 + 3 * step)} {...props} />;

  test("leaves the reader at the same line", async () => {
    const view = render(at(0));
    await user.wheel(log(), { deltaY: 600 });
    const before = await topLine();
    for (const step of [1, 2, 3]) view.rerender(at(step));
    expect(before).not.toBe("step 0");
    expect(await topLine()).toBe(before);
  });

  test("keeps a selection, also one that is out of view or reaches the end", async () => {
    const view = render(at(0));
    const { length } = log().text;
    native.setCaret(idOf(log()), length - 8, length);
    native.set(bar(), "value", 0);
    for (const step of [1, 2]) view.rerender(at(step));
    expect([selected(), scrolled()]).toEqual(["step 199", 0]);
    expect(caret().line).toBe(200 - 2 * dropped);
  });

  test("is followed from its very end, until the reader scrolls away", async () => {
    const view = render(at(0));
    await user.click(log());
    await user.press(props.readOnly === false ? "Ctrl+End" : "End");
    for (const step of [1, 2]) view.rerender(at(step));
    expect(isAtEnd()).toBe(true);
    await user.wheel(log(), { deltaY: -120 });
    const before = await topLine();
    view.rerender(at(3));
    expect([isAtEnd(), await topLine()]).toEqual([false, before]);
  });
});

test("a log that starts empty is followed as it outgrows its box", () => {
  const view = render(<Log text="" />);
  for (let count = 1; count < 40; count += 3) view.rerender(<Log text={lines(0, count)} />);
  expect(isAtEnd()).toBe(true);
});

test("a log is still followed after a burst that pushes out all its lines", () => {
  const view = render(<Log text={lines(0, 50)} />);
  native.set(bar(), "value", 1e6);
  for (const from of [1, 500]) view.rerender(<Log text={lines(from, from + 50)} />);
  expect([isAtEnd(), log().text]).toEqual([true, lines(500, 550)]);
});

test("a log on a hidden page is at its end when it is shown", async () => {
  const page = (count) => (
    <TabView testId="tabs" labels={["a", "b"]}>
      <TextInput />
      <TextInputMultiline testId="log" readOnly text={lines(0, count)} />
    </TabView>
  );
  const view = render(page(1));
  for (const count of [50, 100]) view.rerender(page(count));
  await user.select(byId("tabs"), "b");
  expect(isAtEnd()).toBe(true);
});

test("a long text that is put into an empty editor, or in place of a log, shows its start", () => {
  const view = render(<Log text="" />);
  view.rerender(<Log text={lines(0, 100)} />);
  expect(scrolled()).toBe(0);
  native.set(bar(), "value", 1e6);
  view.rerender(<Log text={lines(0, 101)} />);
  view.rerender(<Log text={lines(500, 700)} />);
  expect(scrolled()).toBe(0);
});

test("a last line that changes, and Windows line ends, leave the reader in place and are no edit", async () => {
  const onChange = mock();
  const at = (from, last) => <Log text={`${lines(from, 200, "\r\n")}\r\n${last}`} onChange={onChange} />;
  const view = render(at(0, "10%"));
  await user.wheel(log(), { deltaY: 600 });
  const before = await topLine();
  for (const [from, last] of [
    [0, "20%"],
    [2, "done\r"],
    [2, "done\r\nnext"],
  ])
    view.rerender(at(from, last));
  expect([await topLine(), log().text]).toEqual([before, `${lines(2, 200)}\ndone\nnext`]);
  expect(onChange).not.toHaveBeenCalled();
});

test("a log that has dropped lines looks like a new editor with its text, also selected, resized and restyled", async () => {
  const extra = `\n${"a long line that wraps ".repeat(4)}\nשלום עולם\n\n\ttab 😀`;
  const pictures = async (...texts) => {
    const view = render(<Log text={texts[0]} />);
    for (const text of texts) view.rerender(<Log text={text} />);
    const hashes = [];
    const look = () => {
      native.set(bar(), "value", 0);
      hashes.push(picture(log()).hash, native.get(bar(), "maximum"));
    };
    look();
    await user.drag(log(), { x: 40, y: -30 }, { x: 30, y: 70 });
    hashes.push(caret());
    look();
    await user.resize({ width: 120, height: 240 });
    look();
    view.rerender(<Log text={texts.at(-1)} style={{ fontSize: 19 }} />);
    look();
    view.unmount();
    return hashes;
  };
  const last = lines(28, 30) + extra;
  expect(await pictures(lines(0, 30), lines(5, 30) + extra, last)).toEqual(await pictures(last));
});

test(
  "whatever follows whatever, the editor holds the text and has room for all of it",
  () => {
    const piece = fc.string({ unit: fc.constantFrom("a", "b", "\n", "\n", "\r\n", "\r", "😀"), maxLength: 8 });
    const step = fc.record({ drops: fc.nat(3), cuts: fc.constantFrom(0, 0, 1, 5), added: piece });
    const pair = (text, key) => (
      <Window sizeOpen={[300, 200]}>
        <TextInputMultiline testId="log" readOnly text={text} style={{ height: 40 }} />
        <TextInputMultiline testId="new" key={key} readOnly text={text} style={{ height: 40 }} />
      </Window>
    );
    const extent = (name) => native.get(native.part(idOf(byId(name)), "verticalScrollBar"), "maximum");
    check(
      40,
      fc.property(fc.array(step, { maxLength: 12, size: "max" }), (steps) => {
        let text = "a\nb\na\nb\n";
        const view = render(pair(text, -1));
        try {
          for (const [index, { drops, cuts, added }] of steps.entries()) {
            const kept = [...text.split("\n").slice(drops).join("\n")];
            text = kept.slice(0, Math.max(0, kept.length - cuts)).join("") + added;
            view.rerender(pair(text, index));
            expect([log().text, extent("log")]).toEqual([text.replace(/\r\n?/g, "\n"), extent("new")]);
          }
        } finally {
          view.unmount();
        }
      }),
    );
  },
  PROPERTY_TIMEOUT,
);
