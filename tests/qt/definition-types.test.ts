// Compiles one right definition and many wrong ones, each of which differs from it in one place.
import { afterAll, beforeAll, expect, test } from "bun:test";
import { join } from "node:path";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";

const right = `
import { aBoolean, anInteger, aString, aText, listOf, oneOf } from "QT/checks";
import { defineElement } from "QT/define-element";
import type { CommonProps } from "QT/elements/common-types";
import { mouseScrollProps } from "QT/elements/ranges";
import { emitEdit } from "QT/events/edits";
import { defineMemory } from "QT/memory";
import { handlers, qtEnum, qtProperty } from "QT/prop-table";

interface DialProps extends CommonProps {
  value?: number;
  caption?: string;
  notches?: boolean;
  shape?: "round" | "flat";
  size?: "small" | "large";
  marks?: readonly number[];
  level?: number;
  onChange?: (value: number) => unknown;
}

const dialMemory = defineMemory({ turns: 0 });

export const Dial = defineElement<DialProps>({
  name: "Dial",
  widget: "Dial",
  styling: { box: "sheet" },
  props: {
    value: { check: anInteger(), default: 0, write: (_dial, value: number) => void value },
    caption: { check: aText },
    notches: qtProperty("notchesVisible", aBoolean, false),
    shape: { check: oneOf(["round", "flat"]), default: "round" },
    size: qtEnum("size", { small: "Small", large: "Large" }, "small"),
    marks: { check: listOf(anInteger()), write: (_dial, marks) => void marks?.length },
    level: { renamedTo: "value" },
    ...handlers("onChange"),
  },
  signals: { "valueChanged(int)": (dial, value: number) => emitEdit(dial, "onChange", value) },
  finish: (dial) => {
    dial.memory(dialMemory).turns = dial.prop("value");
    dial.emit("onChange", dial.props.marks?.[0] ?? 0);
  },
});
`.replaceAll("QT", join(checkout, "core/qt"));

/** Each is a name, a piece of the right definition, what replaces that piece, and what the compiler must say. */
const mistakes = [
  ["a typed prop with no entry", "caption: { check: aText },", "", /Property 'caption' is missing/],
  ["an entry with no typed prop", "caption?: string;", "", /'caption' does not exist/],
  ["a handler with no typed prop", 'handlers("onChange")', 'handlers("onChange", "onTurn")', /"onTurn"/],
  ["shared entries with no typed props", "...handlers", "...mouseScrollProps, ...handlers", /"enableMouseScroll"/],
  ["a check of another type", "{ check: aText }", "{ check: aBoolean }", /Check<boolean>/],
  ["a check of text for a number", "check: anInteger(), default", "check: aText, default", /Check<Text>/],
  ["a check of other items", "listOf(anInteger())", "listOf(aString)", /Check<readonly string\[\]>/],
  ["a check that lacks a choice", '["round", "flat"]', '["round"]', /Check<"round">/],
  ["a check with a choice too many", '["round", "flat"]', '["round", "flat", "oval"]', /"oval"/],
  ["an enum that lacks a choice", ', large: "Large"', "", /"large"|'large'/],
  ["a default of another type", "default: 0", 'default: "0"', /'string' is not assignable to type 'number'/],
  ["a default that is no choice", 'default: "round"', 'default: "oval"', /"oval"/],
  ["a Qt property's default of another type", "aBoolean, false", "aBoolean, 0", /'(number|0)' is not assignable/],
  ["a write of another type", "_dial, value: number", "_dial, value: string", /value: string/],
  ["a write that forgets that a prop can be removed", "marks?.length", "marks.length", /'marks' is possibly/],
  ["an old name for a prop of another type", 'renamedTo: "value"', 'renamedTo: "notches"', /"notches"/],
  ["common props with no styling", 'styling: { box: "sheet" },', "", /'styling' is missing/],
  ["prop() of an unknown name", 'prop("value")', 'prop("vaule")', /"vaule"/],
  ["prop() taken for another type", 'prop("value")', 'prop("shape")', /not assignable to type 'number'/],
  ["props read by an unknown name", "props.marks", "props.mraks", /'mraks' does not exist/],
  ["emit() of an unknown handler", 'emit("onChange"', 'emit("onTurn"', /"onTurn"/],
  ["emit() with another argument", "?.[0] ?? 0", "", /parameter of type 'number'/],
  ["emitEdit() with another argument", "(dial, value: number)", "(dial, value: string)", /parameter of type 'number'/],
  ["an unknown field of a memory", ").turns", ").tunrs", /'tunrs' does not exist/],
] as const;

let errors: string[];
const errorsIn = (file) => errors.filter((error) => error.startsWith(`${file}(`)).join("");

beforeAll(async () => {
  const tsconfig = {
    extends: join(checkout, "tsconfig.json"),
    compilerOptions: { typeRoots: [join(checkout, "node_modules/@types")] },
    include: ["*.ts"],
  };
  const project = createProject({
    "tsconfig.json": JSON.stringify(tsconfig),
    "right.ts": right,
    ...Object.fromEntries(mistakes.map(([, piece, wrong], index) => [`wrong${index}.ts`, right.replace(piece, wrong)])),
  });
  const tsc = [process.execPath, join(checkout, "node_modules/.bin/tsc"), "--pretty", "false"];
  errors = (await runCommand(tsc, { cwd: project.folder })).output.split(/^(?=\S)/m);
}, CLI_TIMEOUT);
afterAll(cleanUp);

test("a right definition compiles", () => {
  expect(errors.filter((error) => !error.startsWith("wrong"))).toEqual([]);
});

for (const [index, [name, , , complaint]] of mistakes.entries()) {
  test(`${name} does not compile`, () => expect(errorsIn(`wrong${index}.ts`)).toMatch(complaint));
}
