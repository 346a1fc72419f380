// Stands in for `import()` and `require()` where the name is computed. The build has bundled the files that the name
// may mean. Anything else is looked for on disk, from the module's place in `resources`.
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { importMetaOf, resourcesFolder } from "./paths";

type Loaders<Module> = Record<string, () => Module>;

const ENDINGS = ["", ".tsx", ".jsx", ".ts", ".mjs", ".js", ".cjs", ".json", ".mts", ".cts"];

function findLoader<Module>(folder: string, specifier: string, loaders: Loaders<Module>): (() => Module) | undefined {
  const path = specifier.startsWith("file:") ? fileURLToPath(specifier) : specifier;
  if (!path.startsWith(".") && !isAbsolute(path)) return undefined;
  const place = relative(resourcesFolder, resolve(folder, path)).replaceAll(sep, "/");
  const stems = [place, `${place}/index`, place.replace(/\.[cm]?jsx?$/, "")];
  const key = stems.flatMap((stem) => ENDINGS.map((end) => stem + end)).find((each) => Object.hasOwn(loaders, each));
  return key === undefined ? undefined : loaders[key];
}

export function importerOf(
  file: string,
  loaders: Loaders<Promise<unknown>>,
): (specifier: unknown, options?: ImportCallOptions) => Promise<unknown> {
  const meta = importMetaOf(file);
  return async (specifier, options) =>
    findLoader(meta.dir, String(specifier), loaders)?.() ?? import(meta.resolveSync(String(specifier)), options);
}

export function requirerOf(file: string, loaders: Loaders<unknown>): (specifier: string) => unknown {
  const meta = importMetaOf(file);
  return (specifier) => (findLoader(meta.dir, specifier, loaders) ?? (() => meta.require(specifier)))();
}
