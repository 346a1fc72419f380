import { afterAll, beforeAll, expect, setDefaultTimeout, test } from "bun:test";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as edifice from "edifice";
import { commonProps } from "../core/qt/elements/common-props";
import { generateManual } from "../scripts/reference/manual";
import { propLists } from "../scripts/reference/prop-lists";
import { loadEntryPoints } from "../scripts/reference/surface";
import { CLI_TIMEOUT, checkout, runCommand } from "./support/cli";

setDefaultTimeout(CLI_TIMEOUT);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "edifice-reference-")));
let entryPoints: Awaited<ReturnType<typeof loadEntryPoints>>;
let lists: ReturnType<typeof propLists>;

beforeAll(async () => {
  entryPoints = await loadEntryPoints(scratch);
  lists = propLists(entryPoints);
});
afterAll(() => rmSync(scratch, { recursive: true }));

const marker = (name) => `<!-- props: ${name} -->\n<!-- /props -->\n`;
const markersBut = (left) => lists.flatMap(({ name }) => (name === left ? [] : marker(name))).join("");
const generate = (page) => generateManual(entryPoints, new Map([["page.md", page]]));

test("the API report, the API reference and the tables of props are up to date", async () => {
  const command = [process.execPath, "scripts/reference/main.ts", "--check"];
  expect(await runCommand(command, { cwd: checkout })).toMatchObject({ code: 0, output: "" });
});

test("each @default is the default in the element's definition, and no such default goes undocumented", () => {
  const documented = {};
  const defined = {};
  for (const { name, fields } of lists) {
    const specs = name === "common" ? commonProps : edifice[name]?.definition?.props;
    for (const [prop, spec] of Object.entries(specs ?? {})) {
      const declared = fields.filter((field) => field.name === prop);
      const tags = [...new Set(declared.flatMap((field) => field.default ?? []))];
      documented[`${name} ${prop}`] = tags.map((text) => JSON.parse(text));
      // A required prop's default stands in only for a bad value. A missing controlled prop leaves the value to the
      // user, and a missing accessibleName leaves it to Qt, so their comments say that in words.
      const inWords =
        (spec.controlled || prop === "accessibleName") && declared.some((field) => /Without/.test(field.description));
      const needsTag = spec.default !== undefined && !inWords && !declared.some((field) => field.isRequired);
      defined[`${name} ${prop}`] = needsTag ? [spec.default] : [];
    }
  }
  expect(defined).toMatchObject({ "Window title": ["Edifice Application"], "common enabled": [true] });
  expect(documented).toEqual(defined);
});

test("a table replaces what stood between its markers, and leaves the prose around them", async () => {
  const page = `Before.\n\n<!-- props: ScrollBar -->\nAn old table.\n<!-- /props -->\n\nAfter.\n${markersBut("ScrollBar")}`;
  const filled = (await generate(page)).get("page.md");
  const [table] = filled.split("<!-- /props -->\n\nAfter.\n");
  expect(table).toStartWith(
    "Before.\n\n<!-- props: ScrollBar -->\n\n`ScrollBar` has these props of its own:\n\n| Prop |",
  );
  expect(filled).toContain("`RadioButton` has the same props as `CheckBox`.");
  expect(table).toContain('| `orientation` | <code>[Orientation](api.md#orientation)</code> | `"vertical"` |');
  expect(table).toContain("| ~~`stepPage`~~ | `number` | | **Deprecated.** Use `pageStep` instead. |");
  expect(table).not.toMatch(/An old table|`toolTip`/);
  const rows = filled.split("\n").filter((line) => line.startsWith("|"));
  expect(rows.filter((row) => row.match(/(?<!\\)\|/g).length !== 5)).toEqual([]);
});

test("a missing, unknown or unclosed marker is an error that names it", async () => {
  await expect(generate(markersBut("Label"))).rejects.toThrow("No page in docs has a table for Label.");
  await expect(generate(markersBut() + marker("Lable"))).rejects.toThrow("names Lable, which is not an element");
  await expect(generate(`<!-- props: Label -->\nProse.\n${markersBut("Label")}`)).rejects.toThrow(
    "<!-- props: Label --> has no <!-- /props -->",
  );
});
