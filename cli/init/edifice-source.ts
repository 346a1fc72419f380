// Finds out where this copy of Edifice came from, so that a new project can depend on the same one.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { platformPackageNames } from "../../core/tooling";
import { name, version } from "../../package.json";
import { packageFolder } from "../files/edifice-package";

export interface EdificeSource {
  /** What package.json has for the dependency `edifice`. */
  source: string;
  /** The tarballs that take the place of platform packages from the registry, by the names of those. */
  overrides: Record<string, string>;
}

/** The name that npm gives to the tarball of a package. */
export function tarballName(packageName: string, packageVersion: string): string {
  return `${packageName.replace("@", "").replace("/", "-")}-${packageVersion}.tgz`;
}

/** How the project that holds this Edifice came by it. A git URL is pinned to the commit in its lockfile. */
function installedFrom(project: string): string | undefined {
  const lockfile = join(project, "bun.lock");
  if (!existsSync(lockfile)) return undefined;
  const { packages } = Bun.JSONC.parse(readFileSync(lockfile, "utf8")) as { packages?: Record<string, string[]> };
  const source = (packages?.edifice ?? packages?.[name])?.[0]?.slice(`${name}@`.length);
  if (!source || /^(git\+|github:|https?:)/.test(source)) return source;
  const path = resolve(project, source.replace(/^file:/, ""));
  return existsSync(path) ? `file:${path}` : undefined;
}

/** A release's tarballs are in one folder. */
function platformTarballsBeside(source: string): Record<string, string> {
  if (!source.startsWith("file:") || !source.endsWith(".tgz")) return {};
  const folder = dirname(source.slice("file:".length));
  const tarballs = platformPackageNames().map((each) => [each, join(folder, tarballName(each, version))] as const);
  return Object.fromEntries(
    tarballs.filter(([, file]) => existsSync(file)).map(([each, file]) => [each, `file:${file}`]),
  );
}

/** Never a bare version: the package named `edifice` on npm is another project, so a release has a scope. */
export function thisEdifice(): EdificeSource {
  const [project = "", inside] = packageFolder.split(`${sep}node_modules${sep}`);
  const published = inside && name.startsWith("@") ? `npm:${name}@^${version}` : undefined;
  const source = (inside && installedFrom(project)) || published || `file:${packageFolder}`;
  return { source, overrides: platformTarballsBeside(source) };
}
