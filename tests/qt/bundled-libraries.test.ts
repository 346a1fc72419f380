import { afterAll, expect, test } from "bun:test";
import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stampLibrary } from "../../cli/build/libraries";
import { ensureAddon } from "../../core/qt/addon";
import { checkout, cleanUp, createProject, runCommand } from "../support/cli";

afterAll(cleanUp);

const system = dirname(/\/.*\/libc\.so\.6$/m.exec(readFileSync("/proc/self/maps", "utf8"))[0]);
const zlib = stampLibrary(join(system, "libz.so.1"));
const [major, minor] = zlib.version.split(".");

/** Gives the real preloader a copy of zlib under this name. Returns its failure, or else whether it loaded that copy. */
async function load(name: string, original: object | undefined, file = name) {
  const project = createProject();
  copyFileSync(join(system, "libz.so.1"), project.path(name));
  const script = `const { startLoading, waitForLibraries } = require("./core/qt/addon/preloader");
startLoading(${JSON.stringify(ensureAddon())}, ${JSON.stringify([{ name, original, path: project.path(file) }])}, false);
console.log(waitForLibraries() ?? require("fs").readFileSync("/proc/self/maps", "utf8").includes("${project.folder}"));`;
  return (await runCommand([process.execPath, "-e", script], { cwd: checkout })).stdout.trim();
}

test.each([
  ["is missing", "libmissing.so.1", { ...zlib, seconds: 6 }, true],
  ["is the file that ours is a copy of", "libz.so.1", zlib, true],
  ["is older", "libz.so.1", { ...zlib, seconds: 6, version: `${major}.${minor}00` }, true],
  ["is newer", "libz.so.1", { ...zlib, seconds: 6, version: `${major}.0.100` }, false],
  ["is another build of the same version", "libz.so.1", { ...zlib, seconds: 6 }, false],
  ["has a shorter version", "libz.so.1", { ...zlib, seconds: 6, version: `${zlib.version}.30` }, false],
])("where the system's library %s, ours is loaded or not", async (_, name, original, isLoaded) => {
  expect(await load(name, original)).toBe(String(isLoaded));
});

test("GLib is the system's even if that is older, and Qt is never the system's", async () => {
  expect(await load("libglib-2.0.so.0", { ...zlib, version: "9.9" })).toBe("false");
  expect(await load("libQt6Core.so.6", undefined)).toBe("true");
});

test("a library that does not load is named", async () => {
  expect(await load("libz.so.1", undefined, "gone.so")).toMatch(/gone\.so: cannot open/);
});
