// These run the real build program and the real CMake, on a tiny project in place of the Qt layer.
import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { cpSync, readFileSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { $ } from "bun";
import { nativeSources, stampQt } from "../../core/qt/addon/cache";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const CMAKE_LISTS = `cmake_minimum_required(VERSION 3.18)
project(edifice LANGUAGES CXX)
get_filename_component(qt "\${CMAKE_SOURCE_DIR}/../../qt" ABSOLUTE)
get_filename_component(core "\${qt}/libQt6Core.so.6" REALPATH)
file(GENERATE OUTPUT qt-library.txt CONTENT "\${core}")
include_directories("\${qt}" .)
add_library(nodegui OBJECT "\${qt}/nodegui.cpp")
add_library(edifice MODULE own.cpp)
target_link_libraries(edifice PRIVATE nodegui)
set_target_properties(edifice PROPERTIES PREFIX "" SUFFIX ".node")
add_custom_command(TARGET edifice POST_BUILD COMMAND sh "\${qt}/after-link.sh")`;

function copyOfEdifice() {
  const project = createProject({
    "package.json": readFileSync(join(checkout, "package.json")),
    "core/file-system.ts": readFileSync(join(checkout, "core/file-system.ts")),
    "core/native/CMakeLists.txt": CMAKE_LISTS,
    "core/native/own.cpp": 'const char* own = "<source 1>";',
    "core/native/hooks.h": '#define HOOKS "<header 1>"',
    "qt/version.h": '#define VERSION "<qt 1>"',
    "qt/nodegui.cpp": '#include "hooks.h"\n#include "version.h"\nconst char* all = HOOKS VERSION;',
    "qt/libQt6Core.so.6.4.2": "",
    "qt/after-link.sh": "",
  });
  symlinkSync("libQt6Core.so.6.4.2", project.path("qt/libQt6Core.so.6"));
  symlinkSync(join(checkout, "node_modules"), project.path("node_modules"));
  cpSync(join(checkout, "core/qt/addon"), project.path("core/qt/addon"), { recursive: true });
  return {
    ...project,
    /** Edits a file, and gives it the time that the files in an npm package have. */
    replace(file: string, before: string, after: string) {
      project.edit(file, before, after);
      utimesSync(project.path(file), new Date("1985-10-26"), new Date("1985-10-26"));
    },
    /** Returns the marks in the addon that an app would load, and whether it had to be compiled. */
    async load() {
      const script = 'console.log((await import("./core/qt/addon/index.ts")).ensureAddon())';
      const env = { EDIFICE_CACHE: project.path("cache") };
      const { code, stdout, stderr } = await runCommand([process.execPath, "-e", script], { cwd: project.folder, env });
      if (code !== 0) throw new Error(stderr);
      const marks = readFileSync(stdout.trim(), "latin1").match(/<(source|header|qt) \d>/g);
      return `${marks.sort().join("")} ${stderr ? "compiled" : "cached"}`;
    },
    nodeGuiTime: () =>
      Bun.file([...new Bun.Glob("**/nodegui.cpp.o").scanSync({ cwd: project.path("cache"), absolute: true })][0])
        .lastModified,
  };
}

test("a file that changes is compiled again whatever its time, and a .cpp file leaves NodeGui alone", async () => {
  const copy = copyOfEdifice();
  expect(await copy.load()).toBe("<header 1><qt 1><source 1> compiled");
  const nodeGuiTime = copy.nodeGuiTime();
  copy.replace("core/native/own.cpp", "1", "2");
  expect([await copy.load(), copy.nodeGuiTime()]).toEqual(["<header 1><qt 1><source 2> compiled", nodeGuiTime]);
  copy.replace("core/native/hooks.h", "1", "2");
  expect(await copy.load()).toBe("<header 2><qt 1><source 2> compiled");
  expect(await copy.load()).toBe("<header 2><qt 1><source 2> cached");
});

test("everything is compiled again for a new Qt, and for a new NodeGui", async () => {
  const copy = copyOfEdifice();
  await copy.load();
  copy.replace("qt/version.h", "1", "2");
  copy.write("qt/libQt6Core.so.6.8.2", "");
  rmSync(copy.path("qt/libQt6Core.so.6"));
  symlinkSync("libQt6Core.so.6.8.2", copy.path("qt/libQt6Core.so.6"));
  expect(await copy.load()).toBe("<header 1><qt 2><source 1> compiled");
  expect(await copy.load()).toBe("<header 1><qt 2><source 1> cached");

  copy.replace("qt/nodegui.cpp", "HOOKS VERSION", "HOOKS");
  copy.edit("package.json", '"@nodegui/nodegui": "', '"@nodegui/nodegui": "1');
  expect(await copy.load()).toBe("<header 1><source 1> compiled");
});

test("a file that is edited during the build is compiled again", async () => {
  const copy = copyOfEdifice();
  const source = copy.path("core/native/own.cpp");
  copy.write("qt/after-link.sh", `if grep -q 1 '${source}'; then sed -i s/1/2/ '${source}'; fi`);
  expect(await copy.load()).toBe("<header 1><qt 1><source 2> compiled");
  copy.write("qt/after-link.sh", "");
  copy.edit("core/native/own.cpp", "2", "1");
  expect(await copy.load()).toBe("<header 1><qt 1><source 1> compiled");
});

test("the Qt layer's own CMake project names the Qt that an app loads", async () => {
  const work = createProject();
  const folderOf = (name) => dirname(Bun.resolveSync(`${name}/package.json`, checkout));
  const settings = [
    `-DNODEGUI_DIR=${folderOf("@nodegui/nodegui")}`,
    `-DNODE_ADDON_API_DIR=${folderOf("node-addon-api")}`,
    `-DNODE_API_DIR=${folderOf("node-api-headers")}/include`,
  ];
  await $`cmake -S ${nativeSources} -B ${work.folder} ${settings}`.quiet();
  await import("edifice/qt");
  const [loaded] = /\/\S*libQt6Core\S*/.exec(readFileSync("/proc/self/maps", "utf8"));
  expect(stampQt(work.read("qt-library.txt")).identity).toBe(`${Bun.file(loaded).size} ${loaded}`);
});
