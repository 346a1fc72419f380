import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync, existsSync, readdirSync, utimesSync } from "node:fs";
import { basename } from "node:path";
import { ensureAddon } from "../../core/qt/addon";
import { CLI_TIMEOUT, cleanUp, createProject, startCli, until } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const addon = ensureAddon();

const APP = `import { Label, useEffect, useStop } from "edifice";
export default function App() {
  const stop = useStop();
  useEffect(() => { console.log("up"); stop(); }, []);
  return <Label>Hello</Label>;
}`;

/** Stands in for CMake. It writes half an addon, waits while the file `hold` is there, and then writes the real one. */
const CMAKE = `#!/bin/sh
PATH='${process.env.PATH}'
if [ "$1" = -S ]; then
  if [ -e no-qt ]; then echo 'Could not find a package configuration file provided by "Qt6"' >&2; exit 1; fi
  exec mkdir -p "$4"
fi
echo build >> builds
echo half > "$2/edifice.node"
echo "[1/2] Building"
while [ -e hold ]; do sleep 0.02; done
if [ -e broken ]; then echo "widgets.cpp:1: error: no such thing"; exit 1; fi
cp '${addon}' "$2/edifice.node"
`;

/** A machine with an empty cache, whose PATH has only these tools. `flags` are files that the stand-in looks for. */
function machine(tools: string[], ...flags: string[]) {
  const project = createProject({ "app.tsx": APP, "bin/.keep": "" });
  for (const flag of flags) project.write(flag, "");
  for (const tool of tools) {
    project.write(`bin/${tool}`, tool === "cmake" ? CMAKE : "#!/bin/sh\n");
    chmodSync(project.path(`bin/${tool}`), 0o755);
  }
  const env = { PATH: project.path("bin"), EDIFICE_CACHE: project.path("cache"), CXX: undefined };
  return {
    ...project,
    run: () => startCli(["run", "app.tsx", "--headless"], { cwd: project.folder, env }),
    remove: (flag: string) => Bun.file(project.path(flag)).delete(),
    addons: () => readdirSync(project.path("cache")).filter((name) => name.endsWith(".node")),
  };
}

const TOOLS = ["c++", "cmake"];

test("two first runs at once compile once, with progress, and a later run compiles nothing", async () => {
  const box = machine(TOOLS, "hold");
  const first = box.run();
  await first.waitFor("1/2");
  const second = box.run();
  await second.waitFor("Waiting for another process");
  await box.remove("hold");
  expect(await Promise.all([first.exited, second.exited])).toEqual([0, 0]);
  expect([first.stdout, second.stdout]).toEqual(["up\n", "up\n"]);

  const later = box.run();
  expect([await later.exited, later.output]).toEqual([0, "up\n"]);
  expect(box.read("builds")).toBe("build\n");
  expect(box.addons()).toEqual([basename(addon)]);
});

test.each(["SIGINT", "SIGKILL"] as const)("a build that %s cut off is not taken for a finished one", async (signal) => {
  const box = machine(TOOLS, "hold");
  const cut = box.run();
  await cut.waitFor("1/2");
  expect(await cut.stop(signal)).not.toBe(0);
  expect(box.addons()).toEqual([]);

  const lock = box.path("cache/build.lock");
  // A process that was killed outright leaves its lock, which lapses once it is old.
  if (signal === "SIGKILL") utimesSync(lock, new Date(0), new Date(0));
  else await until(() => !existsSync(lock));
  await box.remove("hold");
  const next = box.run();
  expect([await next.exited, next.stdout]).toEqual([0, "up\n"]);
  expect(box.read("builds")).toBe("build\nbuild\n");
});

test("a build that fails shows the compiler's words, and the next run tries again", async () => {
  const box = machine(TOOLS, "broken");
  const failed = box.run();
  expect(await failed.exited).toBe(1);
  expect(failed.stderr).toContain("error: no such thing");
  expect(box.addons()).toEqual([]);
  await box.remove("broken");
  expect(await box.run().exited).toBe(0);
});

test.each([
  ["a C++ compiler", ["cmake", "apt"], "sudo apt-get install build-essential"],
  ["CMake", ["c++", "dnf"], "sudo dnf install gcc-c++ cmake"],
  ["Qt 6", [...TOOLS, "pacman"], "sudo pacman -S base-devel cmake ninja qt6-base"],
  ["Qt 6", [...TOOLS, "brew"], "brew install cmake ninja qt"],
])("without %s, and with %j, it gives the install command and no stack", async (missing, tools, command) => {
  const cli = machine(tools, "no-qt").run();
  expect(await cli.exited).toBe(1);
  expect(cli.stderr).toContain(`could not find ${missing}`);
  expect(cli.stderr).toContain(command);
  expect(cli.stderr).not.toMatch(/^\s+at /m);
});

test("a damaged addon in the cache is named, with what to do", async () => {
  const box = machine(TOOLS, `cache/${basename(addon)}`);
  const cli = box.run();
  expect(await cli.exited).toBe(1);
  expect(cli.stderr).toContain(`delete ${box.path(`cache/${basename(addon)}`)}`);
});
