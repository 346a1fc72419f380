// Every built app loads this file, so it leaves Node's larger modules until they are needed.
import { basename, dirname, isAbsolute, join } from "node:path";

/** Wherever the built folder is now. Bun has followed any link to the executable. */
export const builtFolder = dirname(process.execPath);

export const builtAddon = join(builtFolder, "lib", "edifice.node");

/** Where programs keep the data of this user. */
export function userDataFolder(): string {
  const named = process.env[process.platform === "win32" ? "LOCALAPPDATA" : "XDG_DATA_HOME"] ?? "";
  return isAbsolute(named) ? named : join(process.getBuiltinModule("node:os").homedir(), ".local", "share");
}

export const resourcesFolder = join(builtFolder, "resources");

type Paths = Pick<ImportMeta, "dir" | "dirname" | "path" | "filename" | "url" | "file" | "env" | "resolve" | "require">;

/** What `import.meta` says in a file of the app, given that file's path within `resources`. */
export function importMetaOf(place: string): Paths & { resolveSync(specifier: string): string } {
  const path = join(resourcesFolder, place);
  const url = Bun.pathToFileURL(path).href;
  const dir = dirname(path);
  const resolveSync = (specifier: string): string => Bun.resolveSync(specifier, dir);
  const resolve = (specifier: string): string =>
    /^([./]|\w+:)/.test(specifier) ? new URL(specifier, url).href : Bun.pathToFileURL(resolveSync(specifier)).href;
  const { createRequire } = process.getBuiltinModule("node:module");
  const names = { dir, dirname: dir, path, filename: path, url, file: basename(path) };
  return { ...names, env: process.env as Paths["env"], resolve, resolveSync, require: createRequire(path) };
}
