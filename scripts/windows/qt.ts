// Cross-compiles Qt for Windows from Debian's source, in a Debian 13 root. Debian's Qt there lends its tools, such as moc.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { DebianRoot } from "../long/debian-root";
import { step } from "../long/steps";

/** These are paths in the root. */
export const QT = "/opt/qt";
export const WORK = "/work";

export const CROSS_OPTIONS = [
  "-GNinja",
  "-DCMAKE_BUILD_TYPE=Release",
  `-DCMAKE_TOOLCHAIN_FILE=${WORK}/mingw.cmake`,
  "-DQT_HOST_PATH=/usr",
  "-DQT_HOST_PATH_CMAKE_DIR=/usr/lib/x86_64-linux-gnu/cmake",
];

const TOOLS = ["g++-mingw-w64-x86-64-posix", "cmake", "ninja-build", "dpkg-dev", "xz-utils", "libwine-dev"];
const HOST_QT = ["qt6-base-dev", "qt6-base-dev-tools", "qt6-base-private-dev"];

const UNUSED = ["network", "sql", "testlib", "dbus", "printsupport", "concurrent", "xml", "vulkan", "pkg_config"];

const MODULE_OPTIONS = [`-DCMAKE_INSTALL_PREFIX=${QT}`, "-DQT_UNITY_BUILD=ON", "-DQT_GENERATE_SBOM=OFF"];

const BASE_OPTIONS = [
  `-DCMAKE_PROJECT_QtBase_INCLUDE=${WORK}/larger-units.cmake`,
  "-DINPUT_opengl=no",
  "-DFEATURE_optimize_size=ON",
  // Only a second plugin for the platform needs it, which no app would choose.
  "-DFEATURE_direct2d1_1=OFF",
  ...UNUSED.map((feature) => `-DFEATURE_${feature}=OFF`),
];

/** A file that keeps its time is not compiled again. */
export function writeIfChanged(file: string, content: Buffer): void {
  if (existsSync(file) && readFileSync(file).equals(content)) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** It carries on after an error, so that one run shows them all. */
export async function compileIn(root: DebianRoot, folder: string): Promise<void> {
  await root.run(["cmake", "--build", folder, "--parallel", String(availableParallelism()), "--", "-k", "0"]);
}

/** Unpacks a source package of Debian, and returns its path in the root. */
async function fetchSource(root: DebianRoot, name: string): Promise<string> {
  const folder = `${WORK}/source/${name}`;
  const outside = join(root.path, folder);
  await step(`${outside}.done`, name, async () => {
    rmSync(outside, { recursive: true, force: true });
    mkdirSync(outside, { recursive: true });
    await root.run(["apt-get", "source", "-qq", name], { cwd: folder });
  });
  return `${folder}/${readdirSync(outside, { withFileTypes: true }).find((entry) => entry.isDirectory())?.name}`;
}

/** Debian removes the headers for pen tablets from Qt's source, for their licence. Wine's declare the same interface. */
function addTabletHeaders(root: DebianRoot, source: string): void {
  const folder = join(root.path, source, "src/3rdparty/wintab");
  if (existsSync(join(folder, "pktdef.h"))) return;
  const wine = join(root.path, "usr/include/wine/wine/windows");
  const macros = `#define API WINAPI
#define WINELIB_NAME_AW(name) name##W
#define DECL_WINELIB_TYPE_AW(type) typedef type##W type;
`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "wintab.h"), macros + readFileSync(join(wine, "wintab.h"), "utf8"));
  copyFileSync(join(wine, "pktdef.h"), join(folder, "pktdef.h"));
}

async function installModule(root: DebianRoot, source: string, build: string, options: string[]): Promise<void> {
  await step(join(root.path, `${build}.done`), [source, options], async () => {
    await root.run(["cmake", "-S", source, "-B", build, ...CROSS_OPTIONS, ...options]);
    await compileIn(root, build);
    await root.run(["cmake", "--install", build, "--strip"]);
  });
}

export interface CrossQt {
  /** Has Qt for Windows installed in it. */
  root: DebianRoot;
  /** These are the paths there of the sources of Qt's two modules. */
  base: string;
  svg: string;
}

export async function crossCompileQt(): Promise<CrossQt> {
  const root = await DebianRoot.open("windows", 13);
  await root.install([...TOOLS, ...HOST_QT]);
  const base = await fetchSource(root, "qt6-base");
  const svg = await fetchSource(root, "qt6-svg");
  for (const name of ["mingw.cmake", "larger-units.cmake"]) {
    writeIfChanged(join(root.path, WORK, name), readFileSync(join(import.meta.dir, name)));
  }
  addTabletHeaders(root, base);
  await installModule(root, base, `${WORK}/qt6-base`, [...MODULE_OPTIONS, ...BASE_OPTIONS]);
  await installModule(root, svg, `${WORK}/qt6-svg`, MODULE_OPTIONS);
  return { root, base, svg };
}
