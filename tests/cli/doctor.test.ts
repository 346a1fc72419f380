import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync } from "node:fs";
import { basename } from "node:path";
import { ensureAddon } from "../../core/qt/addon";
import { CLI_TIMEOUT, cleanUp, cliPath, createProject, runCommand } from "../support/cli";
import { bunWithout } from "../support/pictures";
import { startXvfb } from "../support/xvfb";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const addon = ensureAddon();

async function doctor(env: Record<string, string>, bun = process.execPath) {
  const { code, stdout } = await runCommand([bun, cliPath, "doctor"], { env });
  const findings = [...stdout.matchAll(/^(ok|warn|fail) +(.+?) {2,}(.*(?:\n {2,}.*)*)/gm)];
  return {
    code,
    stdout,
    statuses: Object.fromEntries(findings.map(([, status, name]) => [name, status])),
    texts: Object.fromEntries(findings.map(([, , name, text]) => [name, text])),
  };
}

const ALL_WELL = {
  Bun: "ok",
  Compiler: "ok",
  CMake: "ok",
  Qt: "ok",
  Display: "ok",
  Fonts: "ok",
  Pictures: "ok",
  "Native cache": "ok",
};
const FOUR_CURES = /\n +apt +sudo apt-get .+\n +dnf +sudo dnf .+\n +pacman +sudo pacman .+\n +Homebrew +\S+/;

test("passes on a machine that has everything", async () => {
  const display = await startXvfb();
  const { code, stdout, statuses, texts } = await doctor(display.env).finally(display.stop);
  expect(stdout).toContain("The Qt layer in use is compiled here for the system's Qt, because this copy of Edifice");
  expect(statuses).toEqual(ALL_WELL);
  expect(texts.Qt).toMatch(/^6\.\d+/);
  expect(texts.Pictures).toBe("PNG, JPEG, GIF, BMP, ICO, WebP, TIFF, SVG");
  expect(texts.Display).toBe(`${display.name}, through xcb`);
  expect(code).toBe(0);
});

test("no display and an empty cache are only warnings", async () => {
  const { code, statuses, texts } = await doctor({ EDIFICE_CACHE: createProject().path("not/yet") });
  expect(statuses).toEqual({ ...ALL_WELL, Display: "warn", Pictures: "warn", "Native cache": "warn" });
  expect(texts.Display).toMatch(FOUR_CURES);
  expect(code).toBe(0);
});

test("finds a missing compiler and CMake, a dead display and a cache that cannot be made", async () => {
  const project = createProject({ file: "" });
  const bare = await doctor({ PATH: project.folder, CXX: "", DISPLAY: "not a display" });
  expect(bare.statuses).toEqual({ ...ALL_WELL, Compiler: "fail", CMake: "fail", Qt: "fail", Display: "warn" });
  for (const name of ["Compiler", "CMake", "Qt"]) expect(bare.texts[name]).toMatch(FOUR_CURES);
  expect(bare.code).toBe(1);

  const blocked = await doctor({ PATH: project.folder, EDIFICE_CACHE: project.path("file/cache") });
  expect(blocked.texts["Native cache"]).toContain("cannot be written to");
});

test("finds a missing Qt, missing fonts and a damaged cache", async () => {
  const project = createProject({
    "no-qt.cmake": "set(CMAKE_FIND_ROOT_PATH /nowhere)\nset(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)",
    "fonts.conf": "<fontconfig></fontconfig>",
    [`cache/${basename(addon)}`]: "cut short",
  });
  const { code, statuses, texts } = await doctor({
    CMAKE_TOOLCHAIN_FILE: project.path("no-qt.cmake"),
    FONTCONFIG_FILE: project.path("fonts.conf"),
    EDIFICE_CACHE: project.path("cache"),
  });
  expect(statuses).toEqual({
    ...ALL_WELL,
    Qt: "fail",
    Display: "warn",
    Fonts: "fail",
    Pictures: "warn",
    "Native cache": "fail",
  });
  expect(texts.Qt).toContain("qt6-base-dev");
  expect(texts.Fonts).toMatch(FOUR_CURES);
  expect(texts["Native cache"]).toContain(`Remove ${project.path("cache")}`);
  expect(code).toBe(1);
});

test("tries each picture format, and names the packages of those that fail", async () => {
  const { code, statuses, texts } = await doctor({}, bunWithout(/webp|svg/));
  expect(statuses).toEqual({ ...ALL_WELL, Display: "warn", Pictures: "fail" });
  expect(texts.Pictures).toStartWith("Qt cannot read WebP, SVG\n");
  expect(texts.Pictures).toMatch(FOUR_CURES);
  expect(texts.Pictures).toContain("pacman -S qt6-imageformats qt6-svg\n");
  expect(code).toBe(1);
});

test.each([
  ["has", "qt6-svg-dev qt6-svg-plugins"],
  ["lacks", "qt6-svg-dev"],
])("where apt %s a package for the SVG plugin, the advice is %p", async (_, packages) => {
  const project = createProject({ "apt-cache": `#!/bin/sh\nprintf '%s | 6 | list\\n' ${packages}` });
  chmodSync(project.path("apt-cache"), 0o755);
  const { texts } = await doctor({ PATH: project.folder }, bunWithout(/svg/));
  expect(texts.Pictures).toContain(`apt-get install ${packages}\n`);
});
