// Makes bundled code find in `resources` what it found in the project, and notes what must be there.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname } from "node:path";
import { parseEnv } from "node:util";
import type { BunPlugin, Loader, OnLoadResult, OnResolveArgs } from "bun";
import { isEdificeFile } from "../files/edifice-package";
import { isFolder } from "../files/project";
import { readScript, readSource, resolveImport } from "../files/source";
import { SCRIPT } from "../launch/entry";
import { withEdificeJsx } from "../launch/loader";
import { type AppContents, isAppFile, placeOf } from "./contents";
import { findPackage, HOST_PACKAGES } from "./packages/installed";
import { helperModule, type Relocation, relocate } from "./relocation";

/** What Bun turns into a value. It gives any other import as a path, which Qt cannot open inside the executable. */
const DATA = /\.(jsonc?|json5|toml|ya?ml|txt|md|html|css)$/;
/** Holds the files that are imported `with { type }`, which `onLoad` is not told. Their paths start with the type. */
const TYPED = "edifice-typed";

function pathModule(contents: AppContents, file: string): OnLoadResult {
  contents.assets.add(file);
  const path = `importMetaOf(${JSON.stringify(placeOf(contents, file))}).path`;
  return {
    contents: `import { importMetaOf } from ${helperModule("importMetaOf")}; export default ${path};`,
    loader: "js",
  };
}

function loadFromDisk(contents: AppContents, file: string): OnLoadResult {
  const meta = `require(${helperModule("importMetaOf")}).importMetaOf(${JSON.stringify(placeOf(contents, file))})`;
  return { contents: `const meta = ${meta}; module.exports = meta.require(meta.path);`, loader: "js" };
}

/** Bun reads these files in the working folder under `edifice run`. They may hold secrets, so they never ship. */
function envFileWith(variable: string): string | undefined {
  const files = [".env", ".env.local", ".env.development", ".env.production"];
  return files.find(
    (file) => existsSync(file) && !isFolder(file) && Object.hasOwn(parseEnv(readFileSync(file, "utf8")), variable),
  );
}

function noteNeeds(contents: AppContents, found: Relocation): void {
  for (const path of found.paths) {
    const isRun = SCRIPT.test(path) && !isFolder(path) && !found.readPaths.has(path);
    (isRun ? contents.subprocesses : contents.assets).add(path);
  }
  for (const name of found.packages) {
    const folder = !HOST_PACKAGES.includes(name) && findPackage(name, dirname(found.file));
    if (folder) contents.lookedUp.set(name, folder);
  }
  for (const [name, node] of found.variables) {
    const file = envFileWith(name);
    const cure = "Give it a default in the code, or set it where the app is started.";
    if (file)
      found.doubts.push(`${found.where(node)} gets ${name} from ${file}, which a built app does not read. ${cure}`);
  }
  contents.loadsAnything ||= found.loadsAnything;
  for (const doubt of [...found.doubts, ...(contents.hasListedAssets ? [] : found.doubtsAboutAssets)]) {
    contents.warnings.add(doubt);
  }
}

/**
 * In a package that ships as a folder, CommonJS runs from there, where all its tricks work. An ES module is bundled
 * with its paths pointing there, because a bundle cannot wait for one on disk without changing the order of imports.
 */
function loadScript(contents: AppContents, file: string): OnLoadResult {
  const isInFolder = contents.packages.placeOf(file) !== undefined;
  if (!isInFolder && !isAppFile(file, contents.entry)) return undefined;
  const original = isInFolder || /\.c[jt]s$/.test(file) ? readSource(file) : readScript(file);
  const { source, found, isEsModule } = relocate(file, original, (each) => placeOf(contents, each), !isInFolder);
  if (!isInFolder) noteNeeds(contents, found);
  else if (!isEsModule && !contents.packages.needsHost(file)) return loadFromDisk(contents, file);
  return source === undefined ? undefined : withEdificeJsx(file, source);
}

export function resourcesPlugin(contents: AppContents, onError: (error: unknown) => void): BunPlugin {
  const reporting = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      onError(error);
      throw error;
    }
  };
  return {
    name: "edifice resources",
    setup(build) {
      build.onResolve({ filter: /./ }, (args) => {
        const { type } = (args as OnResolveArgs & { with?: { type?: string } }).with ?? {};
        if (!type || type === "macro" || isEdificeFile(args.importer)) return undefined;
        return { namespace: TYPED, path: `${type}:${reporting(() => resolveImport(args.path, args.importer))}` };
      });
      build.onLoad({ filter: /./, namespace: TYPED }, ({ path }) => {
        const [type, file] = path.split(/:(.*)/s) as [Loader, string];
        return type === "file" ? pathModule(contents, file) : { contents: readFileSync(file), loader: type };
      });
      build.onLoad({ filter: /./, namespace: "file" }, ({ path }) => {
        if (SCRIPT.test(path)) return reporting(() => loadScript(contents, path));
        if (DATA.test(path) || !extname(path)) return undefined;
        if (extname(path) !== ".node") return pathModule(contents, path);
        contents.assets.add(path);
        return loadFromDisk(contents, path);
      });
    },
  };
}

function isInstalled({ path, importer, kind }: OnResolveArgs): boolean {
  try {
    return !!(kind === "dynamic-import"
      ? Bun.resolveSync(path, dirname(importer))
      : createRequire(importer).resolve(path));
  } catch {
    return false;
  }
}

/** A package may name a module that it loads only on request, such as a database's driver. That need not be installed. */
export function optionalModulesPlugin({ entry }: AppContents): BunPlugin {
  return {
    name: "edifice optional modules",
    setup(build) {
      build.onResolve({ filter: /./, namespace: "file" }, (args) => {
        const { path, importer, kind } = args;
        const isLazy = kind === "dynamic-import" || kind === "require-call" || kind === "require-resolve";
        if (!isLazy || isEdificeFile(importer) || isAppFile(importer, entry) || isInstalled(args)) return undefined;
        const atTopLevel = new RegExp(`^(const|let|var) [^=]+= *require\\(["']${RegExp.escape(path)}["']`, "m");
        return atTopLevel.test(readFileSync(importer, "utf8")) ? undefined : { path, external: true };
      });
    },
  };
}
