import { join, sep } from "node:path";
import type { BunPlugin, OnLoadResultSourceCode, PluginBuilder } from "bun";
import { configureRuntime } from "../../core/tooling";
import manifest from "../../package.json";
import { packageFolder } from "../files/edifice-package";
import { languageOf, readScript, SourceError } from "../files/source";
import { resolveReactHere } from "./react-plugin";

const entryPoints: Record<string, string | { default: string }> = manifest.exports;

function unknownEntryPoint(specifier: string, importer: string): SourceError {
  const known = Object.keys(entryPoints).filter((name) => !/jsx|json/.test(name));
  const names = known.map((name) => `edifice${name.slice(1)}`).join(", ");
  return new SourceError(`Cannot find the module "${specifier}". Edifice has ${names}.`, importer, specifier);
}

/** Matches the app's files: not Edifice's, and not a package's unless one of `folders` is inside that package. */
export function appFiles(folders: string[] = []): RegExp {
  const within = (folder: string): string => RegExp.escape(folder + sep);
  const edifice = manifest.files.map((name) => within(join(packageFolder, name)));
  const start = `^(?!${edifice.join("|")}|${RegExp.escape(join(packageFolder, "package.json"))})`;
  return new RegExp(`${start}(?:${folders.map(within).join("|")})?(?!.*node_modules[\\\\/]).*`);
}

export function scriptsAmong(files: RegExp): RegExp {
  return new RegExp(`${files.source}\\.(m?[jt]s|[jt]sx)$`);
}

/** Makes `edifice` mean this copy: two copies cannot share hooks, and a lone file has none to find. */
export function resolveEdificeHere(build: PluginBuilder): void {
  build.onResolve({ filter: /^edifice(\/|$)/ }, ({ path, importer }) => {
    const target = entryPoints[`.${path.slice("edifice".length)}`];
    // Left to itself, Bun would look in the registry, where the name is another project's.
    if (!target) throw unknownEntryPoint(path, importer);
    return { path: join(packageFolder, typeof target === "string" ? target : target.default) };
  });
  resolveReactHere(build);
}

/** Makes a file's JSX Edifice's whatever the tsconfig says, unless the file names its own. No position moves. */
export function withEdificeJsx(file: string, source: string): OnLoadResultSourceCode {
  const pragma = /@jsx(ImportSource|Runtime)?\s/.test(source)
    ? ""
    : "\n// @jsxRuntime automatic @jsxImportSource edifice";
  return { contents: source + pragma, loader: languageOf(file) };
}

/** Lets Bun run or bundle an app with no tsconfig and no node_modules. */
export const appLoader: BunPlugin = {
  name: "edifice",
  setup(build) {
    resolveEdificeHere(build);
    for (const filter of [scriptsAmong(appFiles()), /\.[jt]sx$/]) {
      build.onLoad({ filter }, ({ path }) => withEdificeJsx(path, readScript(path)));
    }
  },
};

/** Has this process, and those that `runSubprocess` starts, load the app through a plugin. */
export function loadAppWith(plugin: BunPlugin): void {
  Bun.plugin(plugin);
  configureRuntime({ subprocessCommand: () => [process.execPath, join(import.meta.dir, "subprocess.ts")] });
}
