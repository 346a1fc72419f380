import { existsSync, readFileSync } from "node:fs";
import { dirname, extname, join, sep } from "node:path";
import type { BunPlugin, OnLoadResultSourceCode, PluginBuilder } from "bun";
import { configureInstallation } from "../core/installation";
import manifest from "../package.json";
import { isInside } from "./project";

/** The folder of the Edifice that is running. */
export const packageFolder = dirname(import.meta.dir);

/** Whether a file is Edifice's own. The examples and tests in its checkout are not. */
export function isEdifices(file: string): boolean {
  return manifest.files.concat("package.json").some((name) => isInside(file, join(packageFolder, name)));
}

const entryPoints: Record<string, string | { default: string }> = manifest.exports;

/** A file that cannot be loaded. `near` is the text in it that is at fault. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly file: string,
    readonly near: string,
  ) {
    super(message);
  }
}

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

const REACT_HOOKS = /^import [^;"']*\buse[A-Z][^;"']* from ["']react["']/m;

/** Makes `edifice` mean this copy: two copies cannot share hooks, and a lone file has none to find. */
export function resolveEdificeHere(build: PluginBuilder): void {
  build.onResolve({ filter: /^edifice(\/|$)/ }, ({ path, importer }) => {
    const target = entryPoints[`.${path.slice("edifice".length)}`];
    // Left to itself, Bun would look in the registry, where the name is another project's.
    if (!target) throw unknownEntryPoint(path, importer);
    return { path: join(packageFolder, typeof target === "string" ? target : target.default) };
  });
  // React's own error would blame the rules of hooks.
  build.onResolve({ filter: /^react$/ }, ({ importer }) => {
    const hooks =
      importer.includes("node_modules") || !existsSync(importer) ? null : REACT_HOOKS.exec(readSource(importer));
    if (hooks)
      throw new SourceError('React\'s hooks do not work here. Import them from "edifice".', importer, hooks[0]);
    return undefined;
  });
}

const GARBLED = "\uFFFD";
const MARKED_ENCODINGS: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };

/** A source file's text: UTF-8, or what its byte-order mark says. */
export function readSource(file: string): string {
  const bytes = readFileSync(file);
  return new TextDecoder((MARKED_ENCODINGS[bytes.toString("hex", 0, 2)] ?? "utf-8") as Bun.Encoding).decode(bytes);
}

/** The same, for running it. A legacy code page cannot be told from another, and would garble the app's text. */
export function readScript(file: string): string {
  const source = readSource(file);
  const isGarbled = source.includes(GARBLED) && !readFileSync(file).includes(GARBLED);
  if (isGarbled) throw new SourceError("This file is not UTF-8. Save it again in that encoding.", file, GARBLED);
  return source;
}

export function languageOf(file: string): "ts" | "tsx" | "jsx" {
  const extension = extname(file);
  if (extension === ".tsx") return "tsx";
  return extension.endsWith("ts") ? "ts" : "jsx";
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
  configureInstallation({ subprocessCommand: () => [process.execPath, join(import.meta.dir, "subprocess.ts")] });
}
