import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";

/** Wherever the built folder is now. Bun has followed any link to the executable. */
export const builtFolder = dirname(process.execPath);

/** Where programs keep the data of this user. */
export function userDataFolder(): string {
  const named = process.env[process.platform === "win32" ? "LOCALAPPDATA" : "XDG_DATA_HOME"] ?? "";
  return isAbsolute(named) ? named : join(homedir(), ".local", "share");
}

type ImportMetaPaths = Pick<ImportMeta, "dir" | "dirname" | "path" | "filename" | "url" | "resolve">;

/** What `import.meta` says in a file of the app, given that file's path within the app. */
export function importMetaOf(file: string): ImportMetaPaths {
  const path = join(builtFolder, "resources", file);
  const url = pathToFileURL(path).href;
  const dir = dirname(path);
  return { dir, dirname: dir, path, filename: path, url, resolve: (specifier) => new URL(specifier, url).href };
}
