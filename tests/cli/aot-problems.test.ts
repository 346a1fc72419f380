import { afterAll, expect, setDefaultTimeout, spyOn, test } from "bun:test";
import { existsSync } from "node:fs";
import { writeExecutable } from "../../cli/build/executable";
import { CLI_TIMEOUT, cleanUp, createProject, runCommand } from "../support/cli";

// These compile a script alone, as a whole app takes ten times as long.

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const PATCH = "Array.prototype.push = () => 0;";

function compile(files: Record<string, string>) {
  const project = createProject(files);
  const entrypoints = [project.path("main.ts")];
  const bundle = (config: object) => Bun.build({ entrypoints, target: "bun", ...config });
  const program = project.path("program");
  return {
    program,
    done: writeExecutable(bundle, { own: entrypoints, bundled: [], onDisk: [] }, program, { aot: true }),
  };
}

test("an app that changes a built-in object is refused, with its line", async () => {
  const { done } = compile({ "main.ts": `type Unused = 1;\n\nif (process.argv[2]) {\n${PATCH}\n}` });
  await expect(done).rejects.toThrow(/cannot be built with --aot.*\n.*main\.ts:4: .*read-only/);
});

test("an app that starts itself as bun is refused", async () => {
  const { done, program } = compile({ "main.ts": "process.env.BUN_BE_BUN = '1';" });
  await expect(done).rejects.toThrow(/bun command, which .*main\.ts starts/);
  expect(existsSync(program)).toBe(false);
});

test("an app that forks is refused, as that would start it as bun", async () => {
  const { done } = compile({ "main.ts": 'require("node:child_process").fork("child.js");' });
  await expect(done).rejects.toThrow(/bun command, which .*main\.ts starts/);
});

test("an embedded database is refused", async () => {
  const { done } = compile({
    "words.db": "never opened",
    "main.ts": 'import words from "./words.db" with { type: "sqlite", embed: "true" }; console.log(words);',
  });
  await expect(done).rejects.toThrow("With --aot, words.db cannot be opened");
});

test("a package that may change a built-in object gets a warning, a type error is no obstacle, and embedded files are kept", async () => {
  using warn = spyOn(console, "error").mockImplementation(() => {});
  const { done, program } = compile({
    "node_modules/patcher/index.js": `exports.patch = () => {\n${PATCH}\n};`,
    "words.bin": "embedded",
    "main.ts": `import { patch } from "patcher";
import words from "./words.bin";
const wrong: number = await Bun.file(words).text();
if (process.argv[2]) patch();
console.log(wrong);`,
  });
  await done;
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/With --aot, .*patcher\/index\.js:2: /)]]);
  expect(await runCommand([program])).toMatchObject({ code: 0, stdout: "embedded\n" });
});
