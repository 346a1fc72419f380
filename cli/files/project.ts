import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, join, sep } from "node:path";

/** The nearest folder above a file that has a package.json or a tsconfig.json, or else the file's own. */
export function projectFolder(file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (["package.json", "tsconfig.json"].some((name) => existsSync(join(folder, name)))) return folder;
  }
  return dirname(file);
}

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

/** The entry's own name. If that says nothing, its folder's within a project, or else its package's. */
export function appName(file: string): string {
  const stem = basename(file, extname(file));
  if (!/^(app|main|index)$/i.test(stem)) return slug(stem);
  const [folder, project] = [dirname(file), projectFolder(file)];
  if (folder !== project && basename(folder) !== "src") return slug(basename(folder));
  try {
    const { name } = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
    return slug(basename(name));
  } catch {
    return slug(stem);
  }
}
