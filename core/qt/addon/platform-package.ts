// A platform package holds the addon and its Qt, ready to load. docs/architecture.md describes its layout.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import manifest from "../../../package.json";
import type { BundledLibrary } from "./bundled-libraries";
import { readRecord, sourcesHash } from "./cache";

/** A file that someone else wrote. Its licence is in the folder `licenses/<owner>`. */
export interface NativePart {
  file: string;
  owner?: string;
  version?: string;
}

/** Describes the addon, Qt and their licences, once they are in one folder. Paths are relative to that folder. */
export interface NativeFiles {
  addon: string;
  /** What must be loaded from `lib` before the addon, in this order. */
  libraries: BundledLibrary[];
  parts: NativePart[];
  /** Qt's version. */
  qt: string;
  /** On Linux, the oldest version of the C library that the files work with. */
  glibc?: string;
}

/** The content of platform.json. */
export interface PlatformManifest extends NativeFiles {
  /** The `sourcesHash` of the C++ that the addon was compiled from. */
  sources: string;
}

export interface PlatformPackage extends PlatformManifest {
  name: string;
  /** Holds the files. A built app gets a copy of all that is in it, beside its executable. */
  folder: string;
}

/** The name of this system, as `edifice build --target` and the platform packages spell it. */
export const HOST_TARGET = `${process.platform.replace("win32", "windows")}-${process.arch}`;

const edificeFolder = resolve(import.meta.dir, "../../..");

/** Only a release has platform packages, which it lists as optional. A checkout has none. */
export function platformPackageNames(): string[] {
  return Object.keys((manifest as { optionalDependencies?: object }).optionalDependencies ?? {});
}

/** Bun's own resolver is not used, because it may fetch a missing package from the registry. */
function findInstalled(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  return dirname(from) === from ? undefined : findInstalled(name, dirname(from));
}

/** The platform package that fits this Edifice, or a clause that says why there is none. */
export function findPlatformPackage(target: string): PlatformPackage | string {
  const name = platformPackageNames().find((each) => each.endsWith(`/${target}`));
  if (!name) return `this copy of Edifice has no prebuilt package for ${target}`;
  const installed = findInstalled(name, edificeFolder);
  if (!installed) return `${name} is not installed`;
  const platform = readRecord<PlatformManifest>(join(installed, "platform.json"));
  if (!platform) return `${name} is damaged`;
  if (platform.sources !== sourcesHash()) return `${name} was made for another version of Edifice`;
  return { ...platform, name, folder: join(installed, "runtime") };
}

function glibcVersion(): string | undefined {
  const { dlopen } = require("bun:ffi") as typeof import("bun:ffi");
  try {
    return String(dlopen("libc.so.6", { gnu_get_libc_version: { returns: "cstring" } }).symbols.gnu_get_libc_version());
  } catch {
    return undefined;
  }
}

function choose(): PlatformPackage | string {
  if (process.env.EDIFICE_COMPILE) return "EDIFICE_COMPILE is set";
  const found = findPlatformPackage(HOST_TARGET);
  if (typeof found === "string" || !found.glibc) return found;
  const [major, minor] = glibcVersion()?.split(".") ?? ["0", "0"];
  const fits = Bun.semver.satisfies(`${major}.${minor}.0`, `>=${found.glibc}`);
  return fits ? found : `${found.name} needs glibc ${found.glibc} or later`;
}

/** The package whose addon this process uses. Without one, the addon is compiled for the system's Qt. */
export function prebuiltPackage(): PlatformPackage | undefined {
  const choice = choose();
  return typeof choice === "string" ? undefined : choice;
}

/** A clause that says why the addon is compiled, if it is. */
export function whyNotPrebuilt(): string | undefined {
  const choice = choose();
  return typeof choice === "string" ? choice : undefined;
}
