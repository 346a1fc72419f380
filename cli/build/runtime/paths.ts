import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** Wherever the built folder is now. Bun has followed any link to the executable. */
export const builtFolder = dirname(process.execPath);

type ImportMetaPaths = Pick<ImportMeta, "dir" | "dirname" | "path" | "filename" | "url" | "resolve">;

/** What `import.meta` says in a file of the app, given that file's path within the app. */
export function importMetaOf(file: string): ImportMetaPaths {
  const path = join(builtFolder, "resources", file);
  const url = pathToFileURL(path).href;
  const dir = dirname(path);
  return { dir, dirname: dir, path, filename: path, url, resolve: (specifier) => new URL(specifier, url).href };
}
