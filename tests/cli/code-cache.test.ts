import { afterAll, beforeAll, expect, setDefaultTimeout, test } from "bun:test";
import { cpSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, truncateSync, utimesSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import * as edifice from "edifice";
import { ensureAddon } from "../../core/qt/addon";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const HOME = "copie d'Édifice";

const project = createProject({
  "app.tsx": `import * as edifice from "edifice";
import { Markdown, Table, Window, useEffect, useRef, useStop } from "edifice";
import { useState } from "react";
export default function App() {
  const [stop, window, [rows]] = [useStop(), useRef(null), useState([{ id: 1 }])];
  useEffect(() => {
    let refusal;
    try { window.current.setAttribute(1000); } catch (error) { refusal = error.message; }
    console.log(JSON.stringify({
      title: window.current.windowTitle(),
      refusal,
      names: Object.values(edifice).map((value) => value.name ?? null),
      bundles: Object.keys(require.cache).filter((file) => file.includes("/code/")),
    }));
    stop();
  }, []);
  return <Window ref={window}><Table columns={[{ key: "id" }]} rows={rows} /><Markdown>*Hi*</Markdown></Window>;
}`,
  "wrong.tsx": `import { useState } from "edifice";
export default function Wrong() {
  useState(0);
  return <div />;
}`,
  "starter/bunfig.toml": `preload = ["../${HOME}/cli/launch/preload.ts"]`,
  "preloaded/bunfig.toml": 'preload = ["./early.ts"]',
  "preloaded/early.ts": `import "../${HOME}/core/index.ts";`,
});

beforeAll(() => {
  for (const name of ["core", "cli", "package.json"]) {
    cpSync(join(checkout, name), project.path(`${HOME}/${name}`), { recursive: true });
  }
  symlinkSync(join(checkout, "node_modules"), project.path(`${HOME}/node_modules`));
  const addon = ensureAddon();
  for (const name of readdirSync(dirname(addon)).filter((each) => each.startsWith(basename(addon)))) {
    cpSync(join(dirname(addon), name), project.path(`cache/${name}`));
  }
});

function start(file: string, cwd = project.folder) {
  const command = [process.execPath, project.path(`${HOME}/cli/main.ts`), "run", project.path(file), "--headless"];
  return runCommand(command, { cwd, env: { EDIFICE_CACHE: project.path("cache"), PATH: "/nowhere", CXX: "" } });
}

async function run(cwd?: string) {
  const { code, stdout, stderr } = await start("app.tsx", cwd);
  expect([code, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}

/** A file that has only just changed is not cached yet. */
async function runCached() {
  for (let tries = 0; tries < 20; tries++) {
    const report = await run();
    if (report.bundles.length === 3) return report;
  }
  throw new Error("The cache is not used.");
}

/** Keeps the file's size and modification time, as an install from a tarball may. */
function disguisedEdit(file: string, before: string, after: string) {
  const { atime, mtime, size } = statSync(project.path(`${HOME}/${file}`));
  project.edit(`${HOME}/${file}`, before, after);
  utimesSync(project.path(`${HOME}/${file}`), atime, mtime);
  expect(statSync(project.path(`${HOME}/${file}`)).size).toBe(size);
}

test("a later run uses the same bundles, whose exports have the names that they have in the source", async () => {
  const first = await runCached();
  expect(await run()).toEqual(first);
  expect(first.names).toEqual(Object.values(edifice).map((value) => value.name ?? null));
});

test("an error names the app's line, and Edifice's own files in the stack", async () => {
  await runCached();
  const { stderr } = await start("wrong.tsx");
  expect(stderr).toContain(`<Wrong> (${project.path("wrong.tsx")}:3) rendered <div>`);
  expect(stderr).toContain(project.path(`${HOME}/core/reconciler/children.ts:`));
});

test("a change to any source is seen at the very next run", async () => {
  expect(await runCached()).toMatchObject({ title: "Edifice Application", refusal: expect.stringContaining("159") });
  disguisedEdit("core/qt/elements/window.ts", 'TITLE = "Edifice Application"', 'TITLE = "Another Application"');
  expect((await run()).title).toBe("Another Application");

  await runCached();
  disguisedEdit("core/qt/nodegui/ranges.ts", "= 159", "= 158");
  expect((await run()).refusal).toContain("158");

  await runCached();
  disguisedEdit("core/native/label.cpp", "setIndent(0)", "setIndent(1)");
  expect((await start("app.tsx")).stderr).toContain("could not find a C++ compiler");
  disguisedEdit("core/native/label.cpp", "setIndent(1)", "setIndent(0)");
});

test.each(["", ".jsc"])("a bundle whose .cjs%s file was cut short is made again", async (ending) => {
  const { bundles } = await runCached();
  for (const bundle of bundles) truncateSync(bundle + ending, 1000);
  expect((await run()).bundles.filter((bundle) => bundles.includes(bundle))).toEqual([]);
});

test("a damaged record is replaced, and bundles that have long been unused are removed", async () => {
  const { bundles } = await runCached();
  for (const name of readdirSync(project.path("cache/code"))) {
    if (name.endsWith(".json")) project.write(`cache/code/${name}`, "{");
    utimesSync(project.path(`cache/code/${name}`), new Date(0), new Date(0));
  }
  const next = (await runCached()).bundles;
  expect(next.filter((bundle) => bundles.includes(bundle))).toEqual([]);
  expect(readdirSync(project.path("cache/code"))).toHaveLength(6);
  expect(readFileSync(next[0], "utf8")).toStartWith("// @bun @bytecode");
});

test("the preload that a new project has does not keep the cache from being used", async () => {
  const report = await runCached();
  expect(await run(project.path("starter"))).toEqual(report);
});

test("an app runs from source where a preload has imported Edifice, and where the cache cannot be written", async () => {
  const { title } = await runCached();
  const { bundles } = await run(project.path("preloaded"));
  expect(bundles.filter((bundle) => !bundle.endsWith("nodegui.cjs"))).toEqual([]);

  rmSync(project.path("cache/code"), { recursive: true });
  project.write("cache/code", "not a folder");
  expect(await run()).toMatchObject({ title, bundles: [] });
});

test("no module of the core or the command line exports a variable, whose later values a bundle would not pass on", () => {
  const files = [...new Bun.Glob("{core,cli}/**/*.ts").scanSync(checkout)];
  expect(files).toContain("core/qt/addon/index.ts");
  expect(files.filter((file) => /^export (let|var) /m.test(readFileSync(join(checkout, file), "utf8")))).toEqual([]);
});
