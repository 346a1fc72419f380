// A text that arrives in pieces must end up as the same text does when it is given whole.
import { expect, test } from "bun:test";
import { tests as examples } from "commonmark-spec";
import { Label, Markdown, VScrollView, Window } from "edifice";
import { cleanup, render } from "edifice/testing";
import * as fc from "fast-check";
import { parse } from "../../core/qt/markdown/parse";
import { check, PROPERTY_TIMEOUT } from "./settings";

const starts = ["", "", "", "", "- ", "- ", "* ", "1. ", "2. ", "7) ", "> ", "  ", "   ", "    ", "\t", "# ", "- [x] "];
const bodies = [
  ...[
    "",
    "",
    "",
    "word",
    "some more words, enough of them to make this line wrap",
    "**bold",
    "end** `code`",
    "~~a~~ _b_",
  ],
  ...["===", "---", "-", "***", "```", "```ts", "````", "~~~", "<div>", "<!--", "-->", "a  ", "😀 www.a.org"],
  ...["| a | b |", "|---|--:|", "a | b", "- | -", "[a]", "[b][a]", "[c](d)", "![p](q)"],
  ...["[a]: /one", "[a]: /two", "[b]:", "/url", '"title', 'ends"', "[a", "]: /three"],
];
const line = fc
  .tuple(
    fc.array(fc.constantFrom(...starts), { maxLength: 2 }),
    fc.constantFrom(...bodies),
    fc.constantFrom("\n", "\n", "\n", "\n", "\n", "\n\n", "\r\n", "\r"),
  )
  .map((parts) => parts.flat().join(""));
const example = fc.constantFrom(...examples.map(({ markdown }) => markdown.replaceAll("→", "\t")));
const document = fc
  .array(fc.oneof({ arbitrary: line, weight: 8 }, example), { maxLength: 30, size: "max" })
  .map((lines) => lines.join(""));
const steps = fc.array(fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 60 })), { minLength: 1 });

function* prefixes(text, sizes) {
  for (let end = 0, step = 0; end < text.length; step++) {
    end += sizes[step % sizes.length];
    yield text.slice(0, end);
  }
}

test(
  "after each piece, the blocks are those of the text so far",
  () => {
    const options = fc.record({ embedsCode: fc.boolean(), embedsPictures: fc.boolean(), streaming: fc.boolean() });
    check(
      300,
      fc.property(document, steps, options, (text, sizes, options) => {
        let parsed = parse("", options);
        for (const prefix of prefixes(text, sizes)) {
          parsed = parse(prefix, options, parsed);
          const fresh = parse(prefix, options).blocks;
          if (!Bun.deepEquals(parsed.blocks, fresh)) expect(parsed.blocks).toEqual(fresh);
        }
      }),
    );
  },
  PROPERTY_TIMEOUT,
);

test(
  "a streamed text, and one that replaces another, look like a fresh mount",
  () => {
    const own = { code: ({ text }) => <Label text={text} />, image: ({ src }) => <Label text={src} /> };
    const page = (text, components, streaming = false) => (
      <Window sizeOpen={[260, 900]}>
        <VScrollView scrollBarPolicyVertical="alwaysOn" focusPolicy="none">
          <Markdown text={text} components={components} streaming={streaming} focusPolicy="none" />
        </VScrollView>
      </Window>
    );
    const outcome = (view) => {
      const seen = { tree: view.toJSON(), picture: Bun.hash(view.screenshot()) };
      cleanup();
      return seen;
    };
    check(
      12,
      fc.property(document, document, steps, fc.constantFrom(undefined, own), (other, text, sizes, components) => {
        const view = render(page(other, components));
        for (const prefix of prefixes(text, sizes)) view.rerender(page(prefix, components, true));
        view.rerender(page(text, components));
        expect(outcome(view)).toEqual(outcome(render(page(text, components))));
      }),
    );
  },
  PROPERTY_TIMEOUT,
);

test.each([
  ["paragraphs", "", "Some **words** with a [link][a].\n\n"],
  ["a list", "", "1. An item\n   - and its child\n"],
  ["a block of code", "```ts\n", "const a = 1;\n\n"],
])("appending to %s leaves all but the end as it was", (_, head, unit) => {
  const options = { embedsCode: false, embedsPictures: false, streaming: true };
  const before = parse(`[a]: /a\n\n${head}${unit.repeat(200)}`, options);
  const cellsOf = ({ blocks }) => blocks.flatMap(({ cells }) => cells);
  const old = new Set(cellsOf(before));
  const fresh = cellsOf(parse(`${before.text}word`, options, before)).filter((cell) => !old.has(cell));
  expect(fresh.length).toBeWithin(1, 6);
});
