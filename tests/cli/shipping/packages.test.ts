import { afterAll, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import {
  CLI_TIMEOUT,
  cleanUp,
  createProject,
  Process,
  type Project,
  runCli,
  runCommand,
  startCli,
} from "../../support/cli";
import { startXvfb } from "../../support/xvfb";
import { REPORT, writeKindsApp } from "./kinds";

setDefaultTimeout(2 * CLI_TIMEOUT);
afterAll(cleanUp);

function packageFiles(folder: string, manifest: object, files: Record<string, string>): Record<string, string> {
  const all = {
    "package.json": JSON.stringify({ name: folder.split("/").at(-1), ...manifest }),
    LICENSE: "",
    ...files,
  };
  return Object.fromEntries(Object.entries(all).map(([name, text]) => [`node_modules/${folder}/${name}`, text]));
}

/** Packages with habits for which a real one would be large. */
const SMALL_PACKAGES = {
  // It needs its files and Edifice, and waits at its top level.
  ...packageFiles(
    "greeter",
    { type: "module", peerDependencies: { edifice: "*" } },
    {
      "index.js": `import { useState } from "edifice";
const text = await Bun.file(new URL("./text.txt", import.meta.url)).text();
export const useGreeting = () => useState(text)[0];`,
      "text.txt": "hello",
    },
  ),
  // It has another version of a package than the app has, and names a driver that is not installed.
  ...packageFiles(
    "older",
    { dependencies: { dayjs: "0" } },
    { "index.js": 'module.exports = { home: __dirname, dayjs: require("dayjs"), connect: () => require("driver") };' },
  ),
  ...packageFiles("older/node_modules/dayjs", {}, { "index.js": 'module.exports = "its own";' }),
  // It looks for a plugin from the app's file, much as pino does.
  ...packageFiles(
    "plugged",
    {},
    { "index.js": 'exports.load = (name) => require("node:module").createRequire(process.argv[1])(name);' },
  ),
  ...packageFiles("a-plugin", {}, { "index.js": 'module.exports = "plugged in";' }),
};

const MAIN = `import { fork } from "node:child_process";
import { once } from "node:events";
import { useEffect } from "edifice";
import { useGreeting } from "greeter";
import older from "older";
import { load } from "plugged";
import App from "./app";

const [forked] = await once(fork(import.meta.dir + "/child.ts", ["forked"]), "message");

export default function Main() {
  const greeting = useGreeting() || process.env.SECRET;
  useEffect(() => console.log("Small:", greeting, older.dayjs, load("a-plugin"), forked), []);
  return <App />;
}`;

const CHILD = "if (import.meta.main) process.send(process.argv[2], () => process.disconnect());";

async function reportsOf(app: Process): Promise<[object, string]> {
  return [JSON.parse((await app.waitFor(/^\{.*\}\n/m))[0]), (await app.waitFor(/^Small: (.*)\n/m))[1]];
}

const EXPECTED = [REPORT, "hello its own plugged in forked"];

describe("an app with every kind of package, built, moved and cut off from its project", () => {
  let built: { stdout: string; stderr: string };
  let underRun: unknown;
  let home: Project;
  let folder: string;
  let program: string;
  const start = (command: string[], env = {}) =>
    new Process(command, {
      cwd: home.folder,
      env: { QT_QPA_PLATFORM: "offscreen", XDG_DATA_HOME: home.path("data"), ...env },
    });

  beforeAll(async () => {
    const project = createProject({ "src/main.tsx": MAIN, "src/child.ts": CHILD, ".env": "SECRET=1" });
    const cwd = project.folder;
    writeKindsApp(cwd);
    // This linker makes links, as pnpm does.
    const installed = await runCommand([process.execPath, "install", "--frozen-lockfile", "--linker=isolated"], {
      cwd,
    });
    expect(installed).toMatchObject({ code: 0 });
    for (const [name, text] of Object.entries(SMALL_PACKAGES)) project.write(name, text);
    project.edit("package.json", '"assets"', '"external": ["a-plugin"], "assets"');
    built = await runCli(["build", "src/main.tsx"], { cwd });
    expect(built).toMatchObject({ code: 0 });

    const running = startCli(["run", "src/main.tsx", "--headless"], { cwd });
    underRun = await reportsOf(running);
    await running.stop();

    home = createProject();
    folder = home.path("l'été 100% $x");
    program = join(folder, "ete-d-or");
    renameSync(project.path("dist"), folder);
    rmSync(cwd, { recursive: true });
  });

  test("does what it did under edifice run, in a window that has its icon and its entry's class", async () => {
    expect(underRun).toEqual(EXPECTED);
    const display = await startXvfb();
    try {
      const app = start([program], display.env);
      expect(await reportsOf(app)).toEqual(EXPECTED);
      const window = await display.window("d'Or$");
      const { stdout } = await runCommand(
        ["xprop", "-id", window, "-notype", "32c", "_NET_WM_ICON", "WM_CLASS"],
        display,
      );
      // The icon's blue, as ARGB.
      expect(stdout).toContain(` ${0xff1c71d8},`);
      expect(stdout).toContain('WM_CLASS = "ete-d-or"');
      display.close(window);
      expect([await app.exited, app.stderr]).toEqual([0, ""]);
    } finally {
      await display.stop();
    }
  });

  test("was told which packages ship whole, and of what the build could not follow", () => {
    const whole = /^These packages ship as folders: (.*)\.$/m.exec(built.stdout)[1].split(", ");
    expect(whole).toEqual(expect.arrayContaining(["sharp", "figlet", "wasmoon", "dayjs", "a-plugin"]));
    expect(whole).not.toContain("@resvg/resvg-wasm");
    expect(
      built.stderr
        .split("\n")
        .filter((line) => line && !line.includes("no licence text"))
        .sort(),
    ).toEqual([
      expect.stringMatching(/^edifice: src\/app\.tsx:4 loads a module whose name .*"edifice\.external"/),
      expect.stringMatching(/^edifice: src\/main\.tsx:12 gets SECRET from \.env, which a built app does not read/),
    ]);
    expect(readFileSync(join(folder, "licenses/NOTICE.txt"), "utf8")).toMatch(/^detect-libc +detect-libc \d/m);
  });

  test("installs a valid entry that starts it and has its icon, and removes that again", async () => {
    const entry = home.path("data/applications/org.example.Kinds.desktop");
    expect(await start([program, "--edifice-install"]).exited).toBe(0);
    for (const file of [entry, `${program}.desktop`]) {
      expect(await runCommand(["desktop-file-validate", file])).toMatchObject({ code: 0, output: "" });
    }
    const text = readFileSync(entry, "utf8");
    expect(text).toContain("\nName=Été d'Or\n");
    expect(readFileSync(/^Icon=(.*)/m.exec(text)[1], "utf8")).toContain("<title>Sun</title>");
    const launcher = start(["gio", "launch", entry]);
    expect(await reportsOf(launcher)).toEqual(EXPECTED);
    await launcher.stop();
    expect(await start([program, "--edifice-uninstall"]).exited).toBe(0);
    expect(existsSync(entry)).toBe(false);
  });
});
