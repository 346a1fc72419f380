import { afterAll, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { SAMPLES } from "../../cli/doctor/samples";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, Process, runCli, runCommand } from "../support/cli";
import { startXvfb } from "../support/xvfb";
import { COUNTER, picture } from "./apps";
import { isDevelopmentCode } from "./development-code";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const FILES = {
  "package.json": '{ "name": "pocket-notes" }',
  "node_modules/shout/package.json": '{ "name": "shout", "version": "1.2.3", "main": "index.js" }',
  "node_modules/shout/index.js": "exports.shout = (text) => text.toUpperCase();",
  "node_modules/shout/LICENSE": "Shout as you like.",
  "secret.env": "not for shipping",
  "data/words.txt": "from a file",
  "src/data.json": '{ "word": "from JSON" }',
  "src/imported.png": picture(11),
  "src/pictures/by url.png": picture(12),
  "src/named.png": picture(13),
  "src/assets/late.txt": "from assets",
  "src/shape.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" width="14" height="14"><rect width="14" height="14"/></svg>',
  "src/double.ts": "export const double = (n) => 2 * n;",
  "src/worker.ts": `import { double } from "./double";
export default async function work(n, _, inbox) { return double(n + (await inbox.receive())); }`,
  "src/app.tsx": `import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Icon, Image, ImageSvg, Label, VBoxView, Window, runSubprocess, useAsync, usePersistentState, useRef } from "edifice";
import { QLabel } from "edifice/qt";
import { shout } from "shout";
import data from "./data.json";
import imported from "./imported.png";
import shape from "./shape.svg";

export function Notes() {
  const pictures = [useRef(null), useRef(null), useRef(null)], [mood, setMood] = usePersistentState("mood", "calm");
  useAsync(async () => {
    if (process.argv.includes("--fail")) throw new Error("asked to fail");
    if (process.argv.includes("--cheer")) setMood(mood + " and glad");
    const work = runSubprocess(new URL("./worker.ts", import.meta.url), 20);
    work.send(1);
    console.log(JSON.stringify({
      args: process.argv.slice(2),
      words: [shout(data.word), readFileSync(join(import.meta.dir, "../data/words.txt"), "utf8")],
      late: await Bun.file(import.meta.dir + "/" + ["assets", "late.txt"].join("/")).text(),
      widths: pictures.map(({ current }) => current instanceof QLabel && current.sizeHint().width()),
      doubled: await work,
    }));
  }, []);
  return (
    <Window title="Notes"><VBoxView>
      <Label misspelt="only dev warns">Hello</Label>
      <Image ref={pictures[0]} src={imported} />
      <Image ref={pictures[1]} src={new URL("./pictures/by url.png", import.meta.url)} />
      <Image ref={pictures[2]} src="src/named.png" />
      <ImageSvg src={shape} />
      ${SAMPLES.map(({ base64 }) => `<Image src="data:;base64,${base64}" />`).join("")}
      <Icon name={["ho", "use"].join("")} />
    </VBoxView></Window>
  );
}`,
};

const REPORT = { words: ["FROM JSON", "from a file"], late: "from assets", widths: [11, 12, 13], doubled: 42 };
const C_LIBRARY = /^(ld-linux.*|lib(c|m|dl|pthread|rt|resolv|util)\.so\.\d)$/;

const reportOf = async (app: Process) => JSON.parse((await app.waitFor(/^\{.*\}\n/m))[0]);

function librariesOf(app: Process): string[] {
  return [...new Set(readFileSync(`/proc/${app.pid}/maps`, "utf8").match(/\/.*\.(so[.\d]*|node)$/gm))];
}

describe("a built app that was moved, and whose project is gone", () => {
  let folder: string;
  let program: string;
  let summary: string;
  let builtIn: string;
  let bare: { cwd: string; env: Record<string, string> };

  beforeAll(async () => {
    const project = createProject(FILES);
    const built = await runCli(["build", "src/app.tsx", "Notes"], { cwd: project.folder });
    expect([built.code, built.stderr]).toEqual([0, ""]);
    summary = built.stdout;
    builtIn = project.folder;
    const elsewhere = createProject();
    folder = elsewhere.path("déplacé ici");
    program = join(folder, "pocket-notes");
    renameSync(project.path("dist"), folder);
    rmSync(project.folder, { recursive: true });
    bare = {
      cwd: elsewhere.folder,
      env: { PATH: "/nowhere", EDIFICE_CACHE: elsewhere.path("cache"), XDG_CONFIG_HOME: elsewhere.path("config") },
    };
  });

  test("shows its window with its assets and subprocess, on libraries of its own, and exits 0", async () => {
    const display = await startXvfb();
    try {
      const app = new Process([program, "--help", "two words"], { ...bare, env: { ...bare.env, ...display.env } });
      expect(await reportOf(app)).toEqual({ ...REPORT, args: ["--help", "two words"] });
      const window = await display.window("^Notes$");
      const libraries = librariesOf(app);
      expect(libraries).toContain(join(folder, "plugins/platforms/libqxcb.so"));
      expect(libraries).toContain(join(folder, "lib/libQt6Widgets.so.6"));
      expect(libraries.filter((path) => !path.startsWith(folder) && !C_LIBRARY.test(basename(path)))).toEqual([]);
      display.close(window);
      expect([await app.exited, app.stderr]).toEqual([0, ""]);
      expect(existsSync(bare.env.EDIFICE_CACHE)).toBe(false);
    } finally {
      await display.stop();
    }
  });

  test("names the app's own line for an error's component", async () => {
    const app = new Process([program, "--fail"], { ...bare, env: { ...bare.env, QT_QPA_PLATFORM: "offscreen" } });
    expect((await app.waitFor(/in <Notes> .*\n/))[0]).toMatch(/app\.tsx:11\)/);
    expect(await app.stop()).toBe(0);
  });

  test("reads and writes its settings under its package's name", async () => {
    const file = "pocket-notes/edifice-settings.json";
    const config = createProject({
      [file]: '{ "format": "edifice-settings", "version": 1, "values": { "mood": "shy" } }',
    });
    const env = { ...bare.env, QT_QPA_PLATFORM: "offscreen", XDG_CONFIG_HOME: config.folder };
    const app = new Process([program, "--cheer"], { ...bare, env });
    await reportOf(app);
    expect([await app.stop(), app.stderr]).toEqual([0, ""]);
    expect(JSON.parse(config.read(file)).values).toEqual({ mood: "shy and glad" });
  });

  test("starts from a link to its desktop entry", async () => {
    const link = createProject().path("notes.desktop");
    symlinkSync(`${program}.desktop`, link);
    // The entry's own escapes come off first, and then its quoting is the shell's.
    const line = /^Exec=(.*)/m.exec(readFileSync(link, "utf8"))[1].replaceAll("\\\\", "\\");
    const app = new Process(["sh", "-c", `exec ${line.replace("%k", link)}`], {
      env: { QT_QPA_PLATFORM: "offscreen", XDG_CONFIG_HOME: bare.env.XDG_CONFIG_HOME },
    });
    expect(await reportOf(app)).toEqual({ ...REPORT, args: [] });
    expect(await app.stop("SIGTERM")).toBe(0);
  });

  test("says what is wrong with no display, and without its folder", async () => {
    expect(await runCommand([program], bare)).toMatchObject({ code: 1, stderr: expect.stringContaining("no display") });
    const alone = createProject().path("alone");
    cpSync(program, alone);
    const { code, stderr } = await runCommand([alone], bare);
    expect(stderr).toMatch(/^pocket-notes: .*must stay in its folder.*\n$/);
    expect(code).toBe(1);
  });

  test("holds no inspector or reload code, and no file that the app does not use", () => {
    const executable = readFileSync(program);
    expect(executable.includes("only dev warns")).toBe(true);
    const foreign = ["attachInspector", "/api/travel", "class Reloader", "$edifice", "@oxc-parser/binding"];
    expect(foreign.filter((text) => executable.includes(text))).toEqual([]);
    const resources = readdirSync(join(folder, "resources"), { recursive: true, withFileTypes: true });
    const names = resources.filter((entry) => entry.isFile()).map(({ name }) => name);
    expect(names.sort()).toEqual([
      "by url.png",
      "imported.png",
      "late.txt",
      "named.png",
      "shape.svg",
      "words.txt",
      "worker.ts",
    ]);
  });

  test("was bundled from no inspector, reload, session or testing module", () => {
    // The source maps list each module by its path from the folder of the build, with nothing between the paths.
    const listed = readFileSync(program, "latin1").split(`${relative(builtIn, checkout)}/`);
    const inputs = listed.flatMap((text) => /^[\w@./-]+?\.[cm]?[jt]sx?(?![\w/-])/.exec(text.slice(0, 200))?.[0] ?? []);
    expect(inputs).toContain("core/qt/app.ts");
    expect(inputs.filter(isDevelopmentCode)).toEqual([]);
  });

  test("has a licence notice for each library and package, and its size was stated", () => {
    const notice = readFileSync(join(folder, "licenses/NOTICE.txt"), "utf8");
    const libraries = readdirSync(join(folder, "lib")).filter((name) => name !== "edifice.node");
    for (const part of [...libraries.map((name) => `lib/${name}`), "shout", "edifice", "@nodegui/nodegui"]) {
      const owner = new RegExp(`^${RegExp.escape(part)} +(\\S+) `, "m").exec(notice)?.[1];
      expect(readdirSync(join(folder, "licenses", owner))).not.toBeEmpty();
    }
    expect(notice).toContain("Lesser General Public License");
    expect(summary).toMatch(/^Built dist\/pocket-notes\. The folder is [\d.]+ MB/);
  });
});

test("a build replaces the last one, and one that fails leaves it whole", async () => {
  const project = createProject({ "counter.tsx": COUNTER });
  const build = () => runCli(["build", "counter.tsx", "--out", "out/linux"], { cwd: project.folder });
  const holds = (text: string) => readFileSync(project.path("out/linux/counter")).includes(text);
  expect((await build()).code).toBe(0);

  project.edit("counter.tsx", "const [count", "const [[count");
  const failed = await build();
  expect(failed.stderr).toContain("counter.tsx:4:");
  expect([failed.code, holds("Count: ")]).toEqual([1, true]);

  project.write("counter.tsx", COUNTER.replace("Count: ", "Second build: "));
  expect([(await build()).code, holds("Second build: ")]).toEqual([0, true]);
  expect(readdirSync(project.path("out"))).toEqual(["linux"]);

  project.write("package.json", '{ "name": "many-apps" }');
  project.write("timer/app.tsx", COUNTER);
  project.write("out/linux/README", "mine");
  await runCli(["build", "timer/app.tsx", "--out", "out/linux"], { cwd: project.folder });
  const files = ["README", "lib", "licenses", "plugins", "qt.conf", "timer", "timer.desktop"];
  expect(readdirSync(project.path("out/linux")).sort()).toEqual(files);
});

test.each([".", "mine", "counter.tsx"])("--out %s is refused, because something else is there", async (out) => {
  const project = createProject({ "counter.tsx": COUNTER, "mine/lib/keep.txt": "kept" });
  const { code, stderr } = await runCli(["build", "counter.tsx", "--out", out], { cwd: project.folder });
  expect(stderr).toMatch(/^edifice: .* is not an earlier build.*\n$/);
  expect([code, project.read("mine/lib/keep.txt")]).toEqual([1, "kept"]);
});
