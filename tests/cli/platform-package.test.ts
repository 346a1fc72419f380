import { afterAll, beforeAll, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, readdirSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gatherNativeFiles } from "../../cli/build/libraries";
import { ensureAddon } from "../../core/qt/addon";
import { sourcesHash } from "../../core/qt/addon/cache";
import { HOST_TARGET } from "../../core/qt/addon/platform-package";
import { version } from "../../package.json";
import { packEdifice } from "../../scripts/packages/pack";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";

// `bun run clean-root` installs real tarballs. This lays out by hand what such an install leaves.

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const NAME = `@mine/${HOST_TARGET}`;
const PACKAGE = `node_modules/${NAME}`;

const project = createProject({
  "app.tsx": `import { readFileSync } from "node:fs";
import { Button, useEffect, useStop } from "edifice";
export default function App() {
  const stop = useStop();
  useEffect(() => { console.log(readFileSync("/proc/self/maps", "utf8")); stop(); }, []);
  return <Button title="Hello" />;
}`,
});
let platform: object;
let tarball: string;

beforeAll(async () => {
  ({ file: tarball } = await packEdifice(project.path("release"), "@mine"));
  await new Bun.Archive(await Bun.file(tarball).bytes()).extract(project.path("node_modules"));
  renameSync(project.path("node_modules/package"), project.path("node_modules/edifice"));
  symlinkSync(join(checkout, "node_modules"), project.path("node_modules/edifice/node_modules"));
  mkdirSync(project.path(`${PACKAGE}/runtime`), { recursive: true });
  platform = {
    ...(await gatherNativeFiles(ensureAddon(), project.path(`${PACKAGE}/runtime`))),
    sources: sourcesHash(),
  };
});

/** Runs the installed Edifice with no compiler and an empty cache, after changing the package's platform.json. */
function edifice(args: string[], changes = {}, env = {}) {
  project.write(`${PACKAGE}/platform.json`, JSON.stringify({ ...platform, ...changes }));
  return runCommand([process.execPath, project.path("node_modules/edifice/cli/main.ts"), ...args], {
    cwd: project.folder,
    env: { PATH: "/nowhere", CXX: "", EDIFICE_CACHE: project.path("cache"), ...env },
  });
}

test("an app runs on the package's Qt and plugins, and nothing is compiled", async () => {
  const { code, stdout, stderr } = await edifice(["run", "app.tsx", "--headless"]);
  expect([code, stderr]).toEqual([0, ""]);
  const qt = new Set(stdout.match(/\/.*\/lib(Qt6|qoffscreen).*$/gm));
  expect(qt).toContain(project.path(`${PACKAGE}/runtime/plugins/platforms/libqoffscreen.so`));
  expect([...qt].filter((path) => !path.startsWith(project.path(PACKAGE)))).toEqual([]);
  expect(readdirSync(project.path("cache"))).toEqual(["code"]);
});

test("doctor names the package, and asks for no compiler", async () => {
  const { code, stdout } = await edifice(["doctor"]);
  expect(stdout).toMatch(/^ok +Qt layer +.*edifice\.node, with Qt 6\.\d+/m);
  expect(stdout).toContain(`in use is the prebuilt one of ${NAME}`);
  expect([code, stdout.includes("Compiler")]).toEqual([0, false]);
});

test.each([
  [`${NAME} was made for another version of Edifice`, { sources: "other" }, {}],
  [`${NAME} needs glibc 2.99 or later`, { glibc: "2.99" }, {}],
  ["EDIFICE_COMPILE is set", {}, { EDIFICE_COMPILE: "1" }],
])("the layer is compiled where %s", async (reason, changes, env) => {
  expect((await edifice(["doctor"], changes, env)).stdout).toContain(`for the system's Qt, because ${reason}.`);
  const { code, stderr } = await edifice(["run", "app.tsx", "--headless"], changes, env);
  expect(stderr).toContain("could not find a C++ compiler");
  expect([code, stderr.includes(reason)]).toEqual([1, true]);
});

test("a package that lacks a file gets an error with the cure", async () => {
  const { code, stderr } = await edifice(["run", "app.tsx", "--headless"], { addon: "lib/gone.node" });
  expect(stderr).toMatch(/gone\.node.*\n.*bun install --force/);
  expect(code).toBe(1);
});

test("init depends on the scoped name under an alias, or on the tarballs that it came from", async () => {
  await edifice(["init", "published"]);
  expect(JSON.parse(project.read("published/package.json")).dependencies).toEqual({
    edifice: `npm:@mine/edifice@^${version}`,
  });

  const beside = `release/mine-${HOST_TARGET}-${version}.tgz`;
  project.write(beside, "");
  project.write("bun.lock", JSON.stringify({ packages: { edifice: [`@mine/edifice@${tarball}`] } }));
  await edifice(["init", "local"]);
  expect(JSON.parse(project.read("local/package.json"))).toMatchObject({
    dependencies: { edifice: `file:${tarball}` },
    overrides: { [NAME]: `file:${project.path(beside)}` },
  });
  expect(readdirSync(project.path("release"))).toHaveLength(2);
});
