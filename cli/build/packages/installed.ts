// What the build reads from the packages in node_modules.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

export interface PackageManifest {
  name?: string;
  os?: string | string[];
  cpu?: string | string[];
  dependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: object;
  peerDependenciesMeta?: object;
}

/** These are in the executable, and a second copy of them would not work. */
export const HOST_PACKAGES = ["edifice", "react", "react-dom", "@nodegui/nodegui"];

export function manifestOf(folder: string): PackageManifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").trim()) as PackageManifest;
}

/** The name by which a package is imported, which for an alias is not the one in its package.json. */
export function nameOf(folder: string): string {
  const installedAs = /node_modules[\\/]((@[^\\/]+[\\/])?[^\\/]+)$/.exec(folder)?.[1];
  return installedAs?.replace("\\", "/") ?? manifestOf(folder).name ?? folder;
}

/** The real folder of the package that this name means in a folder. */
export function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return realpathSync(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

/** The folder of the installed package that a file belongs to. */
export function packageOf(file: string): string | undefined {
  const folder = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=[\\/])/.exec(file)?.[0];
  return !folder || existsSync(join(folder, "package.json")) ? folder : packageOf(folder);
}

export function declaredNeeds(folder: string): string[] {
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = manifestOf(folder);
  const names = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies, ...peerDependenciesMeta });
  return names.filter((name) => !name.startsWith("@types/"));
}

/** Whether a package's `os` and `cpu` allow a target such as "linux-x64". */
export function fitsTarget(folder: string, target: string): boolean {
  const [system = "", processor = ""] = target.replace("windows", "win32").split("-");
  const allows = (field: string | string[] = [], value: string): boolean => {
    const list = [field].flat();
    return !list.includes(`!${value}`) && (list.includes(value) || list.every((each) => /^(!|any$)/.test(each)));
  };
  const { os, cpu } = manifestOf(folder);
  return allows(os, system) && allows(cpu, processor);
}

export function addonsIn(folder: string): string[] {
  const files = [...new Bun.Glob("**/*.node").scanSync({ cwd: folder })];
  return files.filter((file) => !file.startsWith("node_modules")).map((file) => join(folder, file));
}
