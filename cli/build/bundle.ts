import { cpSync, existsSync, mkdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { BuildConfig, BuildOutput } from "bun";
import { type BundledLibrary, nodeGuiPlugin, settingsNameOf } from "../../core/tooling";
import { CliError } from "../errors/cli-error";
import { describeError, formatProblem } from "../errors/problem";
import { isEdificeFile } from "../files/edifice-package";
import { isFolder, isInside } from "../files/project";
import { readSource } from "../files/source";
import { type Entry, missingExport, SCRIPT } from "../launch/entry";
import { appLoader } from "../launch/loader";
import type { AppDetails } from "./app-details";
import type { ShippedCode } from "./bun-features";
import { type AppContents, isAppFile, placeOf } from "./contents";
import { type Bundler, type ExecutableOptions, writeExecutable } from "./executable";
import { addExternalPackages, choosePackageFolders, type ImportGraph } from "./packages/choose";
import { nameOf, packageOf } from "./packages/installed";
import { checkNativeCode } from "./packages/native-code";
import { PackageFolders } from "./packages/package-folders";
import { optionalModulesPlugin, resourcesPlugin } from "./resources-plugin";
import type { AppIdentity } from "./runtime/desktop-entry";

async function bundle(contents: AppContents, config: BuildConfig): Promise<BuildOutput> {
  // Bun passes on only the message of what a plugin throws, and not its place.
  let unreadable: unknown;
  const onError = (error: unknown): void => {
    unreadable ??= error;
  };
  const plugins = [nodeGuiPlugin, resourcesPlugin(contents, onError), appLoader, optionalModulesPlugin(contents)];
  const result = await Bun.build({
    target: "bun",
    define: { "process.env.NODE_ENV": '"production"' },
    throw: false,
    ...config,
    plugins: [...plugins, ...(config.plugins ?? [])],
  });
  if (result.success) return result;
  const cause = unreadable ?? result.logs.find(({ level }) => level === "error");
  // This is no fault in the source, but one such as a full disk.
  if (cause instanceof BuildMessage && !cause.position?.file) throw new CliError(`The build failed: ${cause.message}`);
  const problem = describeError(cause);
  const folder = problem.file && !isEdificeFile(problem.file) && packageOf(problem.file);
  const cure = folder
    ? `\n\nThis is in the package ${nameOf(folder)}. If the app works under \`edifice run\`, list that under "edifice.external" in package.json.`
    : "";
  throw new CliError(formatProblem(problem) + cure);
}

/** Bundles the app and each script that it starts, and returns what imports what. */
async function followImports(contents: AppContents): Promise<ImportGraph> {
  const { entry } = contents;
  const graph: ImportGraph = new Map();
  // The metafile also lists what plugins made up.
  const filesAmong = (paths: string[]): string[] => paths.map((path) => resolve(path)).filter(existsSync);
  const scripts = new Set([entry.file]);
  for (const script of scripts) {
    const { metafile } = await bundle(contents, { entrypoints: [script], metafile: true });
    for (const [input, { imports }] of Object.entries(metafile?.inputs ?? {})) {
      const imported = imports.flatMap(({ path, external }) => (external ? [] : path));
      for (const file of filesAmong([input])) graph.set(file, filesAmong(imported));
    }
    for (const each of contents.subprocesses) scripts.add(each);
    const exported = Object.values(metafile?.outputs ?? {}).flatMap((output) => output.exports);
    if (script === entry.file && !exported.includes(entry.exportName)) throw missingExport(entry, exported.sort());
  }
  return graph;
}

/** Learns what the app needs in order to run on a target such as "linux-x64". */
export async function analyzeApp(entry: Entry, app: AppDetails, target: string): Promise<AppContents> {
  const listed = [...app.assets, ...[join(dirname(entry.file), "assets")].filter(isFolder)];
  const contents: AppContents = {
    entry,
    root: dirname(entry.file),
    assets: new Set(listed),
    subprocesses: new Set(),
    inputs: new Set(),
    packages: new PackageFolders(target),
    external: app.external,
    lookedUp: new Map(),
    loadsAnything: false,
    warnings: new Set(),
    hasListedAssets: listed.length > 0,
  };
  addExternalPackages(contents);
  const graph = await followImports(contents);
  contents.inputs = new Set(graph.keys());
  choosePackageFolders(contents, app, graph);
  for (const warning of checkNativeCode(contents.packages, target)) contents.warnings.add(warning);
  const own = [...contents.inputs].filter((input) => isAppFile(input, entry));
  for (const file of [...own, ...contents.assets, ...contents.subprocesses]) {
    while (!contents.packages.placeOf(file) && !isInside(file, contents.root)) contents.root = dirname(contents.root);
  }
  return contents;
}

/** An icon's name may be computed, so an app that has any icon gets them all. */
export function usesIcons({ inputs, entry }: AppContents): boolean {
  const sources = [...inputs]
    .filter((file) => SCRIPT.test(file) && !isEdificeFile(file))
    .flatMap((file) => {
      const source = readSource(file);
      // A package that is not written for Edifice, such as NodeGui, uses these words for other things.
      return isAppFile(file, entry) || /["']edifice["']/.test(source) ? [source] : [];
    });
  const mentions = (words: RegExp): boolean => sources.some((source) => words.test(source));
  return mentions(/\bIcon(Button)?\b/) || (mentions(/\b(Table|Tree|List)\b/) && mentions(/\bicon\b/));
}

/** Writes the assets, the packages and the subprocess modules. `skipped` are folders that must not be copied into themselves. */
export async function writeResources(contents: AppContents, folder: string, skipped: string[]): Promise<void> {
  const target = (file: string): string => join(folder, placeOf(contents, file));
  contents.packages.copyTo(folder);
  for (const asset of contents.assets) {
    if (contents.packages.placeOf(asset)) continue;
    const isWanted = (path: string): boolean =>
      path === asset || !(/^(\.|node_modules$)/.test(basename(path)) || skipped.includes(path));
    mkdirSync(dirname(target(asset)), { recursive: true });
    cpSync(asset, target(asset), { recursive: true, dereference: true, filter: isWanted });
  }
  for (const script of contents.subprocesses) {
    const { outputs } = await bundle(contents, { entrypoints: [script] });
    await Bun.write(target(script), outputs[0] as Blob);
  }
}

function shippedCode({ inputs, entry }: AppContents, folder: string): ShippedCode {
  const scripts = [...inputs].filter((file) => SCRIPT.test(file));
  const files = [...new Bun.Glob("**/*").scanSync({ cwd: folder, absolute: true, dot: true })];
  return {
    own: scripts.filter((file) => isAppFile(file, entry)),
    bundled: scripts.filter((file) => !isAppFile(file, entry)),
    onDisk: files.filter((file) => SCRIPT.test(file)),
  };
}

/** The statements that only some apps need before they start. */
function preparations({ loadsAnything, external }: AppContents): string[] {
  const finder = `require("./runtime/external-packages").findFromAnywhere(${JSON.stringify(external)});`;
  return [...(loadsAnything ? ['import "./runtime/shared-modules";'] : []), ...(external.length > 0 ? [finder] : [])];
}

/** Call it once all other scripts are in the folder of `outfile`, because they decide how much of Bun it needs. */
export async function compile(
  contents: AppContents,
  app: AppIdentity,
  libraries: BundledLibrary[],
  outfile: string,
  options: ExecutableOptions,
): Promise<void> {
  const { file, exportName } = contents.entry;
  const quoted = JSON.stringify;
  const start = join(import.meta.dir, "start.js");
  const main = join(import.meta.dir, "main.js");
  const files = {
    // The rest is imported late, so that it loads while Qt does.
    [start]: `import { preload } from "./runtime/preload";
const libraries = ${quoted(libraries)};
preload(libraries);
await (await import(${quoted(main)})).main(libraries);`,
    [main]: `import { launch } from "./runtime/launch";
${preparations(contents).join("\n")}
export const main = (libraries) => launch(${quoted({ ...app, settingsName: settingsNameOf(file) })}, libraries, async () => (await import(${quoted(file)}))[${quoted(exportName)}]);`,
  };
  const bundler: Bundler = (config) => bundle(contents, { entrypoints: [start], files, ...config });
  await writeExecutable(bundler, shippedCode(contents, dirname(outfile)), outfile, options);
}
