import { afterEach, describe, expect, setDefaultTimeout, test } from "bun:test";
import { CLI_TIMEOUT, cleanUp, createProject, runCli, startCli } from "../support/cli";
import { develop, windowOf } from "./apps";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const app = (from: string) => `import { word } from "${from}";
export default function App() {
  console.log("says", word, "thé");
  return word;
}`;
const WORD = '\nexport const word = "café";';
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

describe.each(["dev", "run"])("%s", (command) => {
  const start = (files: Record<string, string | Uint8Array>) => {
    const flags = command === "dev" ? ["--no-inspector"] : [];
    return startCli([command, "app.tsx", "--headless", ...flags], { cwd: createProject(files).folder });
  };

  test.each([
    ["UTF-16", { "app.tsx": utf16(app("./word")), "word.ts": utf16(WORD).swap16() }],
    ["a shebang", { "app.tsx": `#!/usr/bin/env bun\n${app("./word")}`, "word.ts": WORD }],
    ["CommonJS in a .js file", { "app.tsx": app("./word"), "word.js": 'exports.word = "café";' }],
    ["CommonJS in a .cjs file", { "app.tsx": app("./word.cjs"), "word.cjs": 'module.exports = { word: "café" };' }],
  ])("reads %s", async (_, files) => {
    const cli = start(files);
    await cli.waitFor("says café thé\n");
    expect([await cli.stop(), cli.stderr]).toEqual([0, ""]);
  });

  test("refuses a file in a legacy code page, and names the line", async () => {
    const cli = start({ "app.tsx": app("./word"), "word.ts": Buffer.from(WORD, "latin1") });
    await cli.waitFor(/not UTF-8.*\nword\.ts:2:25\n/);
    expect(cli.stdout).toBe("");
  });

  test.each([
    ["in a lone file", {}],
    ["in a package", { "package.json": "{}" }],
  ])("runs React's hooks %s", async (_, files) => {
    const source = 'import { useEffect } from "react";\nexport default () => useEffect(() => console.log("ran"), []);';
    const cli = start({ ...files, "app.tsx": source });
    await cli.waitFor("ran\n");
    expect([await cli.stop(), cli.stderr]).toEqual([0, ""]);
  });
});

test("build refuses a file in a legacy code page too", async () => {
  const cwd = createProject({ "app.tsx": app("./word"), "word.ts": Buffer.from(WORD, "latin1") }).folder;
  const { code, stderr } = await runCli(["build", "app.tsx"], { cwd });
  expect(stderr).toMatch(/not UTF-8.*\nword\.ts:2:25\n/);
  expect(code).toBe(1);
});

test("a CommonJS module reloads, and so does what it requires", async () => {
  const { project, app } = await develop({
    "app.tsx": windowOf("<Label>{word}</Label>", 'import { word } from "./outer";'),
    "outer.js": 'exports.word = "outer " + require("./inner.cjs");',
    "inner.cjs": 'module.exports = "one";',
  });
  await app.shows("outer one");
  project.edit("outer.js", "outer", "OUTER");
  await app.shows("OUTER one");
  project.edit("inner.cjs", "one", "two");
  await app.shows("OUTER two");
});
