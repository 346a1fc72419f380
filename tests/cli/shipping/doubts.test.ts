// What the build says where it cannot be sure. This needs only its first step, which writes nothing.
import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { readAppDetails } from "../../../cli/build/app-details";
import { analyzeApp } from "../../../cli/build/bundle";
import { namesOf } from "../../../cli/build/packages/package-folders";
import { findEntry } from "../../../cli/launch/entry";
import { CLI_TIMEOUT, cleanUp, createProject, runCommand } from "../../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const appWith = (code: string) => `${code}\nexport default function App() {}`;

async function analyze(code: string, files: Record<string, string | Uint8Array> = {}, target = "linux-x64") {
  const project = createProject({ "app.tsx": appWith(code), "node_modules/odd/package.json": "{}", ...files });
  const entry = findEntry({ file: project.path("app.tsx") });
  const { warnings, packages } = await analyzeApp(entry, await readAppDetails(entry.file), target);
  return { warnings: [...warnings], whole: namesOf(packages.folders) };
}

const odd = (source: string) => ({ "node_modules/odd/index.js": source });

test.each([
  "exports.home = __dirname;",
  "export const home = new URL('.', import.meta.url);",
  "exports.file = require.resolve('./package.json');",
  "exports.load = (name) => require('./parts/' + name);",
  "export const load = (name) => import(`./parts/` + name);",
])("a package ships whole if it has %s", async (source) => {
  expect(await analyze('import "odd";', odd(source))).toEqual({ warnings: [], whole: ["odd"] });
});

test.each([
  "// It does not use __dirname.\nexports.text = 'import.meta.url';",
  "export const mode = import.meta.env.MODE;",
  "(function (require) { exports.part = require(12); })(String);",
  "exports.connect = () => require('a-driver-that-is-not-installed');",
])("a package is only bundled if it has %j", async (source) => {
  expect(await analyze('import "odd";', odd(source))).toEqual({ warnings: [], whole: [] });
});

test("a package that may load one that nothing imports is named, until that is listed", async () => {
  const files = (edifice: object) => ({
    ...odd("exports.load = (name) => require(name);"),
    "node_modules/driver/package.json": "{}",
    "package.json": JSON.stringify({ dependencies: { odd: "1", driver: "1" }, edifice }),
  });
  expect((await analyze('import "odd";', files({}))).warnings).toEqual([
    expect.stringMatching(/which modules odd may load, and has left out driver,.*"edifice\.external"/),
  ]);
  expect(await analyze('import "odd";', files({ external: ["driver"] }))).toEqual({
    warnings: [],
    whole: ["driver", "odd"],
  });
});

test("a package that cannot be bundled fails with its name and a cure, which works", async () => {
  const files = { ...odd("exports.page = () => require('./broken');"), "node_modules/odd/broken.js": "let let;" };
  await expect(analyze('import "odd";', files)).rejects.toThrow(/in the package odd\..*"edifice\.external"/);
  const listed = { ...files, "package.json": '{ "edifice": { "external": ["odd"] } }' };
  expect((await analyze('import "odd";', listed)).whole).toEqual(["odd"]);
});

test("a package that is missing fails the build", async () => {
  await expect(analyze('import "odd";', odd('const gone = require("gone");'))).rejects.toThrow('module "gone"');
  const listed = { "package.json": '{ "edifice": { "external": ["gone"] } }' };
  await expect(analyze("", listed)).rejects.toThrow("lists gone, which is not installed");
});

test.each(["sqlite", "text"])("a missing file that is imported as %s fails the build at its line", async (type) => {
  const code = `\nimport gone from "./gone" with { type: "${type}" };\nconsole.log(gone);`;
  await expect(analyze(code)).rejects.toThrow(/^Cannot find the module "\.\/gone"\.\n.*app\.tsx:2:/);
});

test("native code for another system fails the build", async () => {
  const files = {
    ...odd("exports.addon = require(['odd', process.platform, process.arch].join('-'));"),
    "node_modules/odd/package.json": '{ "optionalDependencies": { "odd-linux-x64": "1", "odd-win32-x64": "1" } }',
    "node_modules/odd-linux-x64/package.json": '{ "os": ["linux"] }',
  };
  expect((await analyze('import "odd";', files)).whole).toEqual(["odd", "odd-linux-x64"]);
  await expect(analyze('import "odd";', files, "windows-x64")).rejects.toThrow(
    /package odd has native code, but none for windows-x64 .*bun install --os=win32/,
  );
});

test("an addon that needs a library of the system is named with it", async () => {
  const addon = createProject().path("odd.node");
  const compile = ["cc", "-shared", "-xc", "/dev/null", "-Wl,--no-as-needed", "-lX11", "-o", addon];
  expect((await runCommand(compile)).code).toBe(0);
  const files = { ...odd(""), "node_modules/odd/build/odd.node": await Bun.file(addon).bytes() };
  expect((await analyze('import "odd";', files)).warnings).toEqual([expect.stringMatching(/odd needs libX11\.so\.6/)]);
});

test("a path that the build cannot follow is named by its line, with a cure", async () => {
  const code = "export const read = (name) => Bun.file(import.meta.dir + '/' + name);";
  expect((await analyze(code)).warnings).toEqual([expect.stringMatching(/app\.tsx:1 makes a path .*edifice\.assets/)]);
  expect((await analyze(code, { "assets/a.txt": "" })).warnings).toEqual([]);
  // The tests run in the checkout, which has this file.
  expect((await analyze('\nBun.file("README.md");')).warnings).toEqual([
    expect.stringMatching(/app\.tsx:2 opens README\.md in the folder that the app is started in.*import\.meta\.dir/),
  ]);
});
