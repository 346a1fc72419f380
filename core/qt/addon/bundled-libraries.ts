// A built app and a platform package bring Qt and all that it needs, so that they run on a system with nothing else.
import { existsSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const RTLD_LAZY = 1;
const MFD_CLOEXEC = 1;

/** Tells one build of a library from another, without reading it. */
export interface LibraryStamp {
  /** The numbers at the end of the real file's name, such as "6.0.30". */
  version: string;
  size: number;
  seconds: number;
}

export interface BundledLibrary {
  /** The name by which other libraries ask for it. */
  name: string;
  /** Its name in `lib`. If that ends in ".zst", it is unpacked into memory. */
  file: string;
  /** What it is a copy of. Qt's libraries have none, because they and the plugins work only as a set. */
  original?: LibraryStamp;
}

export function stampLibrary(path: string): LibraryStamp | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const version = /\.so\.([\d.]+)$/.exec(basename(realpathSync(path)))?.[1] ?? "0";
  return { version, size: stats.size, seconds: Math.floor(stats.mtimeMs / 1000) };
}

function isOlder(version: string, than: string): boolean {
  const [own, other] = [version, than].map((each) => each.split(".").map(Number)) as [number[], number[]];
  const first = own.findIndex((number, index) => number !== (other[index] ?? number));
  return first >= 0 && (own[first] ?? 0) < (other[first] ?? 0);
}

/**
 * A process has one library of each name, and the system's other libraries (its GTK, its graphics driver, its keyring)
 * need the one that they were built with or a newer one. So ours is used only if the system's is missing, is older,
 * or is the very file that ours is a copy of.
 */
export function prefersSystem({ name, original }: BundledLibrary, system: LibraryStamp | undefined): boolean {
  if (!original || !system || Bun.deepEquals(original, system)) return false;
  // GLib must be of exactly the version of the system's GObject and GIO, and Qt uses only its oldest functions.
  return name.startsWith("libglib-") || !isOlder(system.version, original.version);
}

/** The folder of the C library holds the system's libraries for this kind of processor. */
function systemFolder(): string {
  return dirname(/\/.*\/libc[.-][^/\n]*$/m.exec(readFileSync("/proc/self/maps", "utf8"))?.[0] ?? "/usr/lib/libc.so.6");
}

function hasFontSettings(): boolean {
  return Boolean(process.env.FONTCONFIG_FILE || process.env.FONTCONFIG_PATH) || existsSync("/etc/fonts/fonts.conf");
}

/**
 * Loads those of the libraries in `folder` that the system does not provide. The loader then takes them over any
 * other of their name. Unlike LD_LIBRARY_PATH, this needs no wrapper and does not reach the programs that the app starts.
 */
export function loadBundledLibraries(folder: string, libraries: readonly BundledLibrary[]): void {
  if (libraries.length === 0) return;
  const { dlopen } = require("bun:ffi") as typeof import("bun:ffi");
  const loader = dlopen("libdl.so.2", {
    dlopen: { args: ["buffer", "i32"], returns: "ptr" },
    dlerror: { returns: "cstring" },
  }).symbols;
  const load = (path: string): void => {
    if (!loader.dlopen(Buffer.from(`${path}\0`), RTLD_LAZY)) throw new Error(String(loader.dlerror()));
  };
  const loadPacked = (path: string): void => {
    const { symbols } = dlopen("libc.so.6", { memfd_create: { args: ["buffer", "u32"], returns: "i32" } });
    const memory = symbols.memfd_create(Buffer.from(`${basename(path)}\0`), MFD_CLOEXEC);
    writeFileSync(memory, Bun.zstdDecompressSync(readFileSync(path)));
    // The loader remembers this path, so the number must never come to mean another file, and stays open.
    load(`/proc/self/fd/${memory}`);
  };

  const system = systemFolder();
  for (const library of libraries) {
    if (prefersSystem(library, stampLibrary(join(system, library.name)))) continue;
    const path = join(folder, library.file);
    if (!path.endsWith(".zst")) load(path);
    // `bun test --isolate` comes here once for each file.
    else if (!readFileSync("/proc/self/maps", "utf8").includes(`/memfd:${library.file}`)) loadPacked(path);
    if (library.name.startsWith("libfontconfig.") && !hasFontSettings()) {
      (require("./font-settings") as typeof import("./font-settings")).applyFontSettings(path);
    }
  }
}
