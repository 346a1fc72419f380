import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCli, runCommand, startCli } from "../support/cli";
import { develop, windowOf } from "./apps";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const APP = windowOf("<Label>{text}</Label>", 'import { text } from "./store";');
const STORE = `const edition = "v1";
class Box { say() { return edition; } }
const runs = (import.meta.hot?.data.runs ?? 0) + 1;
console.log("log run", edition);
if (import.meta.hot) {
  const { data } = import.meta.hot;
  data.box ??= new Box();
  if (!(data.box instanceof Box)) throw new Error("no longer a Box");
  import.meta.hot.dispose(async (data) => { await Bun.sleep(20); data.runs = runs; console.log("log dispose", edition); });
  import.meta.hot.prune(() => console.log("log prune", edition));
  import.meta.hot.accept();
  import.meta.hot.accept("./other", () => {});
  import.meta.hot.on("vite:beforeUpdate", () => {});
  import.meta.hot.invalidate();
}
export const text = edition + " run " + runs;
`;

test("dispose is awaited before the new run, data survives, and a dropped module is pruned", async () => {
  const { project, cli, app } = await develop({ "app.tsx": APP, "store.ts": STORE });
  project.edit("store.ts", "v1", "v2");
  await app.shows("v2 run 2");
  project.write("app.tsx", windowOf("<Label>dropped</Label>"));
  await cli.waitFor("log prune");
  project.write("app.tsx", APP);
  await app.shows("v2 run 1");
  await cli.waitFor(/prune.*run v2/s);
  expect(cli.stdout.match(/(?<=^log ).*/gm)).toEqual([
    "run v1",
    "dispose v1",
    "run v2",
    "dispose v2",
    "prune v2",
    "run v2",
  ]);
  expect(cli.stderr).toBe("");
});

test("a syntax error disposes of nothing, and a later failure says what was disposed of", async () => {
  const { project, cli, app } = await develop({ "app.tsx": APP, "store.ts": STORE });
  project.write("store.ts", `${STORE}const = ;`);
  await cli.waitFor("SyntaxError");
  project.write("store.ts", `${STORE}import "./nowhere";`);
  await cli.waitFor("Cannot find");
  expect(cli.output).not.toMatch(/log dispose|edifice:/);

  project.write("store.ts", `${STORE.replace("v1", "v2")}throw new Error("late");`);
  await cli.waitFor("The dispose callbacks of store.ts have run");
  project.write(
    "store.ts",
    `${STORE.replace("v1", "v3")}import.meta.hot.dispose(() => { throw new Error("in dispose"); });`,
  );
  await app.find("v3 run 3");
  project.edit("store.ts", "v3", "v4");
  await app.find("v4 run 4");
  await cli.waitFor(/Error: in dispose\nstore\.ts:17:/);
  expect(cli.stdout.match(/(?<=^log dispose ).*/gm)).toEqual(["v1", "v2", "v3"]);
});

test("import.meta.hot is undefined under run, in a test and in a built app", async () => {
  const project = createProject({
    "store.ts": `${STORE}console.log("hot is", import.meta.hot, import.meta.hot?.data, text);`,
    "notes.tsx": `${APP}process.exit(0);`,
    "store.test.ts": 'import "./store"; import { test } from "bun:test"; test("loads", () => {});',
  });
  const cwd = project.folder;
  const expected = "hot is undefined undefined v1 run 1";
  await startCli(["run", "notes.tsx", "--headless"], { cwd }).waitFor(expected);
  expect((await runCommand([process.execPath, "test"], { cwd })).stdout).toContain(expected);
  expect(await startCli(["build", "notes.tsx"], { cwd }).exited).toBe(0);
  const built = await runCommand([project.path("dist/notes")], { env: { QT_QPA_PLATFORM: "offscreen" } });
  expect(built.output).toContain(expected);
});

test("import.meta.hot type-checks in a project from init, and only behind a test for it", async () => {
  const project = createProject({
    "a.ts": `import "bun";\n${STORE}`,
    "unguarded.ts": "export const { data } = import.meta.hot;",
  });
  const cwd = project.folder;
  await runCli(["init"], { cwd });
  mkdirSync(project.path("node_modules"));
  symlinkSync(checkout, project.path("node_modules/edifice"));
  symlinkSync(join(checkout, "node_modules/@types"), project.path("node_modules/@types"));
  const { output } = await runCommand([process.execPath, join(checkout, "node_modules/.bin/tsc"), "--noEmit"], { cwd });
  expect(output.match(/^\S+(?=\(\d+,\d+\): error)/gm)).toEqual(["unguarded.ts"]);
});
