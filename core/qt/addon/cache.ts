import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { dependencies } from "../../../package.json";
import { cacheFolder } from "./cache-folder";

export { cacheFolder };

/** Defined in the code that `edifice run` caches, which is itself made again when one of the sources changes. */
declare const EDIFICE_SOURCES_HASH: string | undefined;

export const nativeSources = resolve(import.meta.dir, "../../native");
export const NODEGUI_VERSION = dependencies["@nodegui/nodegui"];

/** Tells one installed Qt from the next, without starting a program to ask for its version. */
export interface QtStamp {
  /** The path of Qt's core library that stays the same through an upgrade. */
  library: string;
  /** The size and the real path of that library. On Linux, the path ends in Qt's version. */
  identity: string;
}

/** Changes whenever an addon that was compiled before would no longer fit this Edifice. */
export function sourcesHash(): string {
  if (typeof EDIFICE_SOURCES_HASH === "string") return EDIFICE_SOURCES_HASH;
  const hash = new Bun.CryptoHasher("sha1").update(NODEGUI_VERSION);
  for (const name of readdirSync(nativeSources).sort()) {
    hash.update(name).update(readFileSync(join(nativeSources, name)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** Where the addon for these sources is, or will be. The file appears only once it is whole. */
export function addonPath(): string {
  return join(cacheFolder(), `edifice-${process.platform}-${process.arch}-${sourcesHash()}.node`);
}

/** Returns undefined if the file is missing, or was cut off as it was written. */
export function readRecord<Content>(file: string): Content | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

export function stampQt(coreLibrary: string): QtStamp {
  const library = coreLibrary.replace(/(\.so\.\d+)[.\d]*$/, "$1");
  const size = statSync(library, { throwIfNoEntry: false })?.size;
  return { library, identity: size === undefined ? "missing" : `${size} ${realpathSync(library)}` };
}

export function isCurrentQt({ library, identity }: QtStamp): boolean {
  return stampQt(library).identity === identity;
}

/** Only CMake knows which Qt it compiles for, so that is kept beside the addon and is not in its name. */
export function qtStampFile(addon: string): string {
  return `${addon}.qt.json`;
}

/** Whether the addon exists, and the Qt that it was compiled for has not been replaced since. */
export function isCompiled(addon: string): boolean {
  if (!existsSync(addon)) return false;
  const qt = readRecord<QtStamp>(qtStampFile(addon));
  return !qt || isCurrentQt(qt);
}
