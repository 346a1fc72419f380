import { existsSync, statSync } from "node:fs";
import { basename, extname, sep } from "node:path";
import { givenAppName } from "../../core/tooling";

export { projectFolder } from "../../core/tooling";

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** A name that suits a package, a program and a desktop entry. */
export function slug(name: string): string {
  // Unicode's tables cost 2 MB, so a plain name does without.
  const letters = /^[ -~]*$/.test(name) ? name : name.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  return (
    letters
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .replace(/^-|-$/g, "") || "app"
  );
}

/** What the executable and the desktop call the app. */
export function appName(file: string): string {
  return slug(givenAppName(file) ?? basename(file, extname(file)));
}
