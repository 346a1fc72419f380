import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";

interface Manifest {
  name?: unknown;
  edifice?: { name?: unknown };
}

function folderWith(names: string[], file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (names.some((name) => existsSync(join(folder, name)))) return folder;
  }
  return dirname(file);
}

/** The nearest folder above a file that has a package.json or a tsconfig.json, or else the file's own. */
export function projectFolder(file: string): string {
  return folderWith(["package.json", "tsconfig.json"], file);
}

function manifestIn(folder: string): Manifest | undefined {
  try {
    // Trimming drops a byte-order mark.
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").trim());
  } catch {
    return undefined;
  }
}

/**
 * The name that the package gives under "edifice", or else the entry's own. If that says nothing, it is the name of the
 * entry's folder within a project, or else of its package. Stored settings are found by it, so these rules must stay.
 */
export function givenAppName(entry: string): string | undefined {
  const chosen = manifestIn(folderWith(["package.json"], entry))?.edifice?.name;
  if (typeof chosen === "string" && chosen.trim() !== "") return chosen;
  const stem = basename(entry, extname(entry));
  if (!/^(app|main|index)$/i.test(stem)) return stem;
  const [folder, project] = [dirname(entry), projectFolder(entry)];
  if (folder !== project && basename(folder) !== "src") return basename(folder);
  const name = manifestIn(project)?.name;
  return typeof name === "string" ? basename(name) : undefined;
}

/** The name under which an app's settings are stored. Apps that have none must not all share the name "app". */
export function settingsNameOf(entry: string): string {
  const project = projectFolder(entry);
  return givenAppName(entry) || basename(basename(project) === "src" ? dirname(project) : project);
}
