import { afterEach, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { usePersistentState } from "edifice";
import { render, renderHook } from "edifice/testing";
import { settingsNameOf } from "../../core/app-name";
import { settingsFolder } from "../../core/settings/file";
import { SettingsStore } from "../../core/settings/store";
import { cleanUp, createProject } from "../support/cli";
import { fileWith } from "./support";

afterEach(cleanUp);

/** Users have such files. Never regenerate it. */
const VERSION_1 = readFileSync(`${import.meta.dir}/version-1.settings.json`, "utf8");
const VALUES = {
  volume: 7.5,
  name: "Zoë 日本 🙂\nsecond line",
  plain: JSON.parse('{ "list": [1, true, null], "__proto__": "only a key" }'),
  lookalike: { $type: "Date", value: 1 },
  nothing: undefined,
  numbers: [Number.NaN, -Infinity, -0, -12345678901234567890n],
  due: new Date(Date.UTC(2026, 11, 21, 9, 30)),
  never: expect.any(Date),
  tags: new Map([[1, new Set(["a", "b"])]]),
  filter: /^a+$/iu,
  failure: expect.objectContaining({ name: "RangeError", message: "too far" }),
  samples: new Int16Array([1, -2]),
};
const NAME = "edifice-settings.json";

/** Opens a file, changes some values, and closes it. */
function open(content: string | Uint8Array, changes = {}) {
  const project = createProject({ [NAME]: content });
  const errors: string[] = [];
  const node = { root: { report: ({ message }) => errors.push(message) } };
  const store = new SettingsStore(project.folder, node);
  store.open();
  const values = store.savedValues();
  for (const [key, value] of Object.entries(changes)) store.set(key, value, node);
  store.close();
  const copies = readdirSync(project.folder).filter((name) => name.includes("damaged"));
  return { values, errors, place: store.place("main"), text: project.read(NAME), copies: copies.map(project.path) };
}

test.each([
  ["as it is", VERSION_1],
  ["with a byte-order mark and CRLF", `\ufeff${VERSION_1.replaceAll("\n", "\r\n")}`],
  ["with CR", VERSION_1.replaceAll("\n", "\r")],
  ["in UTF-16LE", Buffer.from(`\ufeff${VERSION_1}`, "utf16le")],
  ["in UTF-16BE", Buffer.from(`\ufeff${VERSION_1}`, "utf16le").swap16()],
  ["with a comment and a trailing comma", VERSION_1.replace("false }", "false, } // mine")],
])("a file of version 1 opens %s", (_how, content) => {
  const { values, errors, place } = open(content);
  expect(errors).toEqual([]);
  expect(values).toEqual(VALUES);
  expect([Object.keys(values.plain), values.never.getTime()]).toEqual([["list", "__proto__"], Number.NaN]);
  expect(place).toEqual({ x: 120, y: 80, width: 432, height: 234, maximized: false });
});

test("every type of value is written as version 1 has it, and unknown fields stay", () => {
  const { text, errors } = open(fileWith({}, { later: [1] }), open(VERSION_1).values);
  expect(errors).toEqual([]);
  expect(JSON.parse(text)).toEqual({ ...JSON.parse(VERSION_1), windows: {}, later: [1] });
});

test("a key may have the name of a member of Object", async () => {
  const { result } = renderHook(() => ["__proto__", "constructor"].map((key) => usePersistentState(key, 1)));
  result.current[0][1](2);
  expect(result.current.map(([value]) => value)).toEqual([2, 1]);
  expect(Object.entries(render(null).settings())).toEqual([["__proto__", 2]]);
});

test.each([
  ["", "it is empty"],
  [VERSION_1.slice(0, 200), "it is cut short"],
  [VERSION_1.trimEnd().slice(0, -1), "it is cut short"],
  [`${VERSION_1}${VERSION_1}`, "is not JSON"],
  [`${VERSION_1}, ${VERSION_1}`, "is not JSON"],
  [Buffer.from(VERSION_1, "latin1"), "it is not text in UTF-8"],
  ["null", 'it lacks "format"'],
  [fileWith({}, { version: "1" }), '"version" is not the number 1'],
  [fileWith([]), '"values" or "windows" is not an object'],
])("an unreadable file is set aside whole, and is reported (%#)", (content, reason) => {
  const { values, errors, copies, text } = open(content, { count: 1 });
  expect([values, JSON.parse(text).values]).toEqual([{}, { count: 1 }]);
  expect(copies.map((path) => readFileSync(path))).toEqual([Buffer.from(content)]);
  expect(errors).toEqual([expect.stringContaining(reason)]);
  expect(errors[0]).toContain(`set aside as ${copies[0]}`);
});

test("a damaged value or window costs no other", () => {
  const values = { good: 1, due: { $type: "Date", value: "01/02/2026" }, odd: { $type: "Function", value: "" } };
  const opened = open(fileWith(values, { windows: { main: { x: 1, y: 1, width: -5, height: 1 } } }));
  expect([opened.values, opened.place, opened.copies.length]).toEqual([{ good: 1 }, undefined, 1]);
  expect(opened.errors).toEqual([expect.stringMatching(/value "due" is damaged.*"odd".*"Function".*window "main"/)]);
});

test("a newer file is left alone, and is reported", () => {
  const content = fileWith({ count: 5 }, { version: 2 });
  const { values, errors, copies, text } = open(content, { count: 1 });
  expect([values, copies, text]).toEqual([{}, [], content]);
  expect(errors).toEqual([
    expect.stringMatching(/^Cannot read .*version 2.*left as it is/),
    expect.stringMatching(/^Cannot save .*version 2/),
  ]);
});

test.each([
  ["notes.tsx", { name: "shop" }, "notes"],
  ["src/app.tsx", { name: "@acme/shop" }, "shop"],
  ["timer/main.tsx", { name: "shop" }, "timer"],
  ["src/notes.tsx", { name: "shop", edifice: { name: "Pocket Notes" } }, "pocket-notes"],
  ["app.tsx", { edifice: { name: "../../Заметки" } }, "заметки"],
  ["app.tsx", {}, "project"],
])("%s in the package %j keeps its settings in %s", (file, manifest, name) => {
  const project = createProject({ "package.json": `\ufeff${JSON.stringify(manifest)}` });
  expect(settingsFolder(settingsNameOf(project.path(file)))).toBe(settingsFolder("x").replace(/x$/, name));
});
