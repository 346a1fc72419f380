// What `edifice build --aot` leaves out of the folder, and what it tells the user.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { BuildOutput } from "bun";
import type { NativeFiles } from "../../core/tooling";
import { CliError } from "../errors/cli-error";
import { shortPath } from "../errors/problem";
import { isEdificeFile } from "../files/edifice-package";

/** The libraries that every Linux desktop has, each with Debian's package for it. */
export const DESKTOP_LIBRARIES: Record<string, string> = {
  "libstdc++.so.6": "libstdc++6",
  "libgcc_s.so.1": "libgcc-s1",
  "libz.so.1": "zlib1g",
  "libzstd.so.1": "libzstd1",
  "liblzma.so.5": "liblzma5",
  "libglib-2.0.so.0": "libglib2.0-0",
  "libdbus-1.so.3": "libdbus-1-3",
  "libfontconfig.so.1": "libfontconfig1",
  "libfreetype.so.6": "libfreetype6",
  "libharfbuzz.so.0": "libharfbuzz0b",
  "libpng16.so.16": "libpng16-16",
  "libX11.so.6": "libx11-6",
  "libxcb.so.1": "libxcb1",
  "libxkbcommon.so.0": "libxkbcommon0",
  "libEGL.so.1": "libegl1",
  "libGLX.so.0": "libglx0",
  "libGLdispatch.so.0": "libglvnd0",
};

/** Only those libraries need these, and the system's bring their own. */
const THEIR_NEEDS = /^lib(systemd|gcrypt|gpg-error|lz4|cap|pcre2-8|graphite2|brotli\w+|expat|Xau|Xdmcp)\.so/;

/** Qt's plugin for MNG pictures stays, and works where the system has these. */
const FOR_MNG = /^lib(mng|lcms2)\.so/;

export const AOT_GIVES_UP = `With --aot, the app gives these up:
  - The JIT compiler. Code from eval, new Function, Workers, subprocesses and packages that ship as folders runs slower.
  - child_process.fork, which a package may use. Workers and runSubprocess still work.
  - Changes to built-in objects. Replacing a method of Array.prototype, for example, throws.
  - Its source. Errors name functions, but not your files and lines, and toString() returns no code.
  - Its own copies of the libraries that every desktop has, such as GLib, X11, OpenGL and fontconfig.
  - Pictures in the MNG format, unless the system has libmng.`;

/** Removes the copies that a built app has only for a system with no desktop. */
export function withoutDesktopLibraries(out: string, files: NativeFiles): NativeFiles {
  const dropped = files.libraries.filter(
    ({ name }) => name in DESKTOP_LIBRARIES || THEIR_NEEDS.test(name) || FOR_MNG.test(name),
  );
  const paths = dropped.map(({ name }) => `lib/${name}`);
  const parts = files.parts.filter(({ file }) => !paths.includes(file));
  for (const path of paths) rmSync(join(out, path));
  for (const { owner } of files.parts) {
    if (owner && !parts.some((part) => part.owner === owner)) {
      rmSync(join(out, "licenses", owner), { recursive: true, force: true });
    }
  }
  return { ...files, parts, libraries: files.libraries.filter((library) => !dropped.includes(library)) };
}

/** Codes of the compiler's warnings. The first only says that a regular expression is compiled as the app runs. */
const HARMLESS = "TS100058";
const CHANGES_BUILT_IN = "TS100014";

/** Where the code at a place in the bundle was written. */
function originOf(position: BuildOutput["logs"][number]["position"]): { file: string; line: number } | undefined {
  if (!position || !existsSync(`${position.file}.map`)) return undefined;
  const map = new SourceMap(JSON.parse(readFileSync(`${position.file}.map`, "utf8")));
  const entry = map.findEntry(position.line - 1, position.column - 1);
  if (!("originalSource" in entry) || !entry.originalSource) return undefined;
  return { file: resolve(dirname(position.file), entry.originalSource), line: entry.originalLine + 1 };
}

/** Throws what keeps the app from being compiled, or else warns of its code that may fail once it is. */
export function reportAotProblems({ success, logs }: BuildOutput): void {
  const errors: string[] = [];
  const warnings: string[] = [];
  for (const { level, message, position } of logs) {
    const origin = originOf(position);
    const text = `${origin ? `${shortPath(origin.file)}:${origin.line}: ` : ""}${message.replace(/^TS\d+: /, "")}`;
    if (level === "error") errors.push(text);
    else if (!origin || isEdificeFile(origin.file) || message.startsWith(HARMLESS)) continue;
    // In a package, such a line is most often a polyfill that never runs.
    else if (message.startsWith(CHANGES_BUILT_IN) && !origin.file.includes("node_modules")) errors.push(text);
    else warnings.push(text);
  }
  if (!success || errors.length > 0) {
    throw new CliError(["This app cannot be built with --aot, so build it without.", ...errors].join("\n  "));
  }
  for (const warning of warnings) console.error(`edifice: With --aot, ${warning}`);
}
