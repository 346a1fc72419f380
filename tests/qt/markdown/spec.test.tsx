// The examples of the CommonMark specification, held against the HTML that it gives for each.
import { expect, test } from "bun:test";
import { tests } from "commonmark-spec";
import { Markdown } from "edifice";
import { render, screen } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { MARK } from "../../../core/qt/markdown/blocks";
import { parse } from "../../../core/qt/markdown/parse";
import { idOf } from "../elements/support";

const examples = tests.map(({ markdown, html, number, section }) => ({
  number,
  section,
  markdown: markdown.replaceAll("→", "\t"),
  html: html.replaceAll("→", "\t"),
}));
const ENTITIES = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };
const decode = (html) => html.replace(/&(lt|gt|quot|amp);/g, (entity) => ENTITIES[entity]);
const TAG = /<(\/?)(p|h\d|ul|ol|li|blockquote|pre|code|em|strong|a|img|hr|br)\b([^>]*)>/g;

/** Each character that is not white space, with all that applies to it. */
function fromHtml(html) {
  const [open, characters] = [[], []];
  const add = (text, ...more) => {
    const count = (name) => open.filter(({ tag }) => tag === name).length;
    const has = (name) => count(name) > 0;
    const href = open.findLast(({ tag }) => tag === "a")?.attributes.match(/href="([^"]*)"/)[1];
    const traits = [
      has("pre") ? "code" : (open.find(({ tag }) => /h\d/.test(tag))?.tag ?? "paragraph"),
      count("li"),
      count("blockquote"),
      has("strong"),
      has("em") || more.includes("alt"),
      has("code") && !has("pre"),
      href && decode(href),
    ];
    for (const character of decode(text).replace(/\s/g, "").split("")) characters.push([character, ...traits].join());
  };
  let end = 0;
  for (const { 0: whole, 1: closes, 2: tag, 3: attributes, index } of html.matchAll(TAG)) {
    add(html.slice(end, index));
    end = index + whole.length;
    if (tag === "img") add(attributes.match(/alt="([^"]*)"/)[1], "alt");
    else if (closes) open.pop();
    else if (tag !== "hr" && tag !== "br") open.push({ tag, attributes });
  }
  return characters;
}

function fromBlocks(blocks) {
  return blocks.flatMap(({ kind, level, containers, cells }) =>
    cells.flatMap(({ text, runs = [], links = [] }) =>
      text.split("").flatMap((character, at) => {
        const run = runs.findIndex((start, i) => i % 3 === 0 && start <= at && at < runs[i + 1]);
        const marks = [MARK.bold, MARK.italic, MARK.code].map((mark) => run >= 0 && (runs[run + 2] & mark) !== 0);
        const quotes = containers.filter(({ marker }) => marker === ">").length;
        const href = links.find(({ start, end }) => start <= at && at < end)?.href;
        const traits = [level ? `h${level}` : kind, containers.length - quotes, quotes, ...marks, href];
        return /\s/.test(character) ? [] : [[character, ...traits].join()];
      }),
    ),
  );
}

const blocksOf = (text) => parse(text, { embedsCode: false, embedsPictures: false, streaming: false }).blocks;

/** HTML that goes through to the specification's output unchanged, and that Edifice shows as text. */
const hasRawHtml = ({ markdown, html }) => markdown.match(/<[a-z/!?][^\s>]*/gi)?.some((tag) => html.includes(tag));
/** The specification has no bare addresses, and these have one. */
const BARE_ADDRESSES = [602, 608, 611, 612];

test("each example without HTML has the specification's text, nesting, emphasis and links", () => {
  const plain = examples.filter((example) => !hasRawHtml(example));
  expect(plain.length).toBeGreaterThan(570);
  const differing = plain.filter(
    ({ markdown, html }) => !Bun.deepEquals(fromBlocks(blocksOf(markdown)), fromHtml(html)),
  );
  expect(differing.map(({ number }) => number)).toEqual(BARE_ADDRESSES);
});

test("each example with HTML shows its tags as text", () => {
  for (const { markdown, html } of examples.filter(hasRawHtml)) {
    const shown = blocksOf(markdown).flatMap(({ cells }) => cells.map(({ text }) => text));
    for (const tag of markdown.match(/<[a-z/!?]+/gi)) if (html.includes(tag)) expect(shown.join("\n")).toContain(tag);
  }
});

test("Qt shows every example", () => {
  const view = render(<Markdown testId="it" />);
  const id = idOf(screen.getByTestId("it"));
  for (const { markdown } of examples) {
    view.rerender(<Markdown testId="it" text={markdown} />);
    const shown = native.accessibleItems(id).map(({ name }) => name);
    for (const { cells } of blocksOf(markdown)) expect(shown).toContain(cells.map(({ text }) => text).join("\n"));
  }
}, 30_000);
