import { accessSync, constants, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import {
  addonPath,
  cacheFolder,
  findCompiler,
  installCommands,
  isCompiled,
  type PackageManager,
  type PlatformPackage,
  prebuiltPackage,
} from "../../core/tooling";
import { engines } from "../../package.json";
import { packageFolder } from "../files/edifice-package";

export interface CheckResult {
  name: string;
  /** A warning does not stop Edifice from working. */
  status: "ok" | "warn" | "fail";
  detail: string;
  advice?: string;
  /** The command that installs what is missing, for each package manager. */
  fix?: Record<PackageManager, string>;
}

/** Runs a program, and returns whether it succeeded and what it printed on either stream. */
export async function runProgram(command: string[]): Promise<{ ok: boolean; text: string }> {
  if (!Bun.which(command[0] as string)) return { ok: false, text: "" };
  const child = Bun.spawn(command, { stdout: "pipe", stderr: "pipe", timeout: 60_000 });
  const [output, errors, code] = await Promise.all([child.stdout.text(), child.stderr.text(), child.exited]);
  return { ok: code === 0, text: `${output}${errors}`.trim() };
}

const firstLine = (text: string): string => text.split("\n")[0] ?? "";

const errorIn = (text: string): string => /^\w*error: (.*)/im.exec(text)?.[1] ?? firstLine(text);

export function checkBun(): CheckResult {
  if (Bun.semver.satisfies(Bun.version, engines.bun)) return { name: "Bun", status: "ok", detail: Bun.version };
  const detail = `${Bun.version}, and Edifice needs ${engines.bun}`;
  return {
    name: "Bun",
    status: "fail",
    detail,
    advice: "Run `bun upgrade`, `brew upgrade bun` or `npm install -g bun`.",
  };
}

export async function checkCompiler(): Promise<CheckResult> {
  const compiler = findCompiler();
  if (!compiler) {
    const detail = process.env.CXX ? `CXX names ${process.env.CXX}, which is not there` : "no C++ compiler found";
    return { name: "Compiler", status: "fail", detail, fix: installCommands("compiler") };
  }
  return {
    name: "Compiler",
    status: "ok",
    detail: firstLine((await runProgram([compiler, "--version"])).text) || compiler,
  };
}

export async function checkCmake(): Promise<CheckResult> {
  const version = /\d+\.\d+\.\d+/.exec((await runProgram(["cmake", "--version"])).text)?.[0];
  if (version && Bun.semver.satisfies(version, ">=3.18")) return { name: "CMake", status: "ok", detail: version };
  return {
    name: "CMake",
    status: "fail",
    detail: version ? `${version}, and Edifice needs 3.18` : "not found",
    fix: installCommands("cmake"),
  };
}

/** Asks CMake, as the build does, so that the answer is the one that the build would get. */
export async function checkQt(): Promise<CheckResult> {
  if (!Bun.which("cmake") || !findCompiler()) {
    return {
      name: "Qt",
      status: "fail",
      detail: "cannot be looked for without a compiler and CMake",
      fix: installCommands("qt", "qt-svg"),
    };
  }
  const folder = mkdtempSync(join(tmpdir(), "edifice-doctor-"));
  try {
    const project = [
      "cmake_minimum_required(VERSION 3.18)",
      "project(doctor LANGUAGES CXX)",
      "find_package(Qt6 6.2 REQUIRED COMPONENTS Widgets Svg SvgWidgets)",
      // biome-ignore lint/suspicious/noTemplateCurlyInString: these are CMake's variables
      'message(STATUS "Found: ${Qt6_VERSION} in ${Qt6_DIR}")',
    ];
    writeFileSync(join(folder, "CMakeLists.txt"), project.join("\n"));
    const generator = Bun.which("ninja") ? ["-G", "Ninja"] : [];
    const { ok, text } = await runProgram(["cmake", "-S", folder, "-B", join(folder, "build"), ...generator]);
    const found = /^-- Found: (.*)/m.exec(text)?.[1];
    if (ok && found) return { name: "Qt", status: "ok", detail: found };
    if (!/Qt6/.test(text))
      return {
        name: "Qt",
        status: "fail",
        detail: "CMake cannot use the compiler",
        fix: installCommands("compiler", "cmake"),
      };
    const advice = "For a Qt in a place of its own, set CMAKE_PREFIX_PATH.";
    return {
      name: "Qt",
      status: "fail",
      detail: "no Qt 6.2 or later with its SVG module found",
      advice,
      fix: installCommands("qt", "qt-svg"),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Whether Qt can start without compiling anything. */
export function hasQtLayer(): boolean {
  return prebuiltPackage() !== undefined || isCompiled(addonPath());
}

/** In a process of its own, because Qt may abort. Its last line is the platform in use. */
function tryQt(headless: boolean): Promise<{ ok: boolean; text: string }> {
  const tooling = JSON.stringify(join(packageFolder, "core/tooling.ts"));
  const script = `console.log("platform:", require(${tooling}).startQt({ headless: ${headless} })); process.exit(0);`;
  return runProgram([process.execPath, "--eval", script]);
}

export async function checkDisplay(): Promise<CheckResult> {
  const name = "Display";
  const display = process.env.WAYLAND_DISPLAY || process.env.DISPLAY;
  const advice = "Tests and `edifice dev` work without one. For `edifice run`, use a desktop, --headless or xvfb-run.";
  if (!display && process.platform === "linux") {
    return {
      name,
      status: "warn",
      detail: "neither DISPLAY nor WAYLAND_DISPLAY is set",
      advice,
      fix: installCommands("display"),
    };
  }
  const where = display || "the desktop";
  if (!hasQtLayer()) return { name, status: "ok", detail: `${where} (not tried: the Qt layer is not compiled)` };
  const platform = /^platform: (\S+)/m.exec((await tryQt(false)).text)?.[1];
  if (platform && platform !== "offscreen") return { name, status: "ok", detail: `${where}, through ${platform}` };
  return { name, status: "warn", detail: `Qt cannot open ${where}`, advice, fix: installCommands("display") };
}

async function countFonts(): Promise<number> {
  const listed = await runProgram(["fc-list", "--format", "font\\n"]);
  if (listed.ok) return listed.text.split("\n").filter((line) => line === "font").length;
  const folders = [
    "/usr/share/fonts",
    "/System/Library/Fonts",
    "C:\\Windows\\Fonts",
    join(homedir(), ".local/share/fonts"),
    // The package for Windows brings fonts of its own.
    join(prebuiltPackage()?.folder ?? packageFolder, "lib/fonts"),
  ];
  const files = folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }));
  return files.filter((file) => /\.(ttf|otf|ttc)$/i.test(file)).length;
}

export async function checkFonts(): Promise<CheckResult> {
  const count = await countFonts();
  if (count > 0) return { name: "Fonts", status: "ok", detail: `${count} installed` };
  return {
    name: "Fonts",
    status: "fail",
    detail: "none found, so text cannot be drawn",
    fix: installCommands("fonts"),
  };
}

function canCreate(folder: string): boolean {
  if (!existsSync(folder)) return canCreate(dirname(folder));
  try {
    accessSync(`${folder}/`, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export async function checkCache(): Promise<CheckResult> {
  const name = "Native cache";
  const addon = addonPath();
  if (!isCompiled(addon)) {
    if (canCreate(cacheFolder())) {
      const advice = "The first run compiles it, which takes a few minutes.";
      return { name, status: "warn", detail: `${cacheFolder()} does not hold this Edifice's Qt layer yet`, advice };
    }
    return {
      name,
      status: "fail",
      detail: `${cacheFolder()} cannot be written to`,
      advice: "Set EDIFICE_CACHE to a folder that can.",
    };
  }
  const { ok, text } = await tryQt(true);
  if (ok) return { name, status: "ok", detail: addon };
  const advice = `Remove ${cacheFolder()}, and the next run compiles it again. If Qt was removed, install it first.`;
  return {
    name,
    status: "fail",
    detail: `${addon} does not load: ${errorIn(text)}`,
    advice,
    fix: installCommands("qt", "qt-svg"),
  };
}

export async function checkPrebuilt({ name: from, qt, folder, addon }: PlatformPackage): Promise<CheckResult> {
  const name = "Qt layer";
  const { ok, text } = await tryQt(true);
  if (ok) return { name, status: "ok", detail: `${join(folder, addon)}, with Qt ${qt}` };
  const advice = `Run \`bun install --force\` to restore ${from}, or set EDIFICE_COMPILE=1 to compile the layer.`;
  return { name, status: "fail", detail: errorIn(text), advice };
}
