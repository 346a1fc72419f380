import { cpSync, mkdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import type { BuildConfig, BuildOutput, BunPlugin } from "bun";
import { type BundledLibrary, settingsNameOf } from "../../core/tooling";
import { CliError } from "../errors/cli-error";
import { describeError, formatProblem } from "../errors/problem";
import { isEdificeFile } from "../files/edifice-package";
import { isInside } from "../files/project";
import { readScript, readSource } from "../files/source";
import { type Entry, missingExport, SCRIPT } from "../launch/entry";
import { appLoader, withEdificeJsx } from "../launch/loader";
import type { AppDetails } from "./app-details";
import { importMetaCode, PATHS_IMPORT, relocate } from "./asset-paths";
import type { ShippedCode } from "./bun-features";
import { type Bundler, writeExecutable } from "./executable";
import { nodeGuiPlugin } from "./nodegui-plugin";
import type { AppIdentity } from "./runtime/desktop-entry";

/** What Bun turns into a value. It gives any other import as a path, which Qt cannot open inside the executable. */
const DATA = /\.(jsonc?|json5|toml|ya?ml|txt|md|html|css|node|wasm|db|sqlite3?)$/;

/** All that an app is made of. */
export interface AppContents {
  entry: Entry;
  /** The folder that `resources` stands for: the nearest that holds all of the app's files. */
  root: string;
  /** Files and folders that the app opens by path. */
  assets: Set<string>;
  /** Scripts that it starts by path. */
  subprocesses: Set<string>;
  /** Every file that goes into a bundle. */
  inputs: Set<string>;
}

function isAppFile(file: string, entry: Entry): boolean {
  return !isEdificeFile(file) && !relative(dirname(entry.file), file).split(sep).includes("node_modules");
}

function resources({ entry, root, assets, subprocesses }: AppContents, read: (file: string) => string): BunPlugin {
  return {
    name: "edifice resources",
    setup(build) {
      build.onLoad({ filter: /./, namespace: "file" }, ({ path }) => {
        if (!SCRIPT.test(path)) {
          if (DATA.test(path) || !extname(path)) return undefined;
          assets.add(path);
          return { contents: `export default ${importMetaCode(path, root)}.path;${PATHS_IMPORT}`, loader: "js" };
        }
        if (!isAppFile(path, entry) || /\.c[jt]s$/.test(path)) return undefined;
        const { source, paths } = relocate(path, read(path), root);
        for (const each of paths) (SCRIPT.test(each) && statSync(each).isFile() ? subprocesses : assets).add(each);
        return withEdificeJsx(path, source);
      });
    },
  };
}

async function bundle(contents: AppContents, config: BuildConfig): Promise<BuildOutput> {
  // Bun passes on only the message of what a plugin throws, and not its place.
  let unreadable: unknown;
  const read = (file: string): string => {
    try {
      return readScript(file);
    } catch (error) {
      unreadable ??= error;
      throw error;
    }
  };
  const result = await Bun.build({
    target: "bun",
    plugins: [nodeGuiPlugin, resources(contents, read), appLoader],
    define: { "process.env.NODE_ENV": '"production"' },
    throw: false,
    ...config,
  });
  if (result.success) return result;
  throw new CliError(formatProblem(describeError(unreadable ?? result.logs.find(({ level }) => level === "error"))));
}

/** Bundles the app and each script that it starts, only to learn what they need. */
export async function analyzeApp(entry: Entry, app: AppDetails): Promise<AppContents> {
  const contents: AppContents = {
    entry,
    root: dirname(entry.file),
    assets: new Set(app.assets),
    subprocesses: new Set(),
    inputs: new Set(),
  };
  const scripts = new Set([entry.file]);
  for (const script of scripts) {
    const { metafile } = await bundle(contents, { entrypoints: [script], metafile: true });
    for (const input of Object.keys(metafile?.inputs ?? {})) contents.inputs.add(resolve(input));
    for (const each of contents.subprocesses) scripts.add(each);
    const exported = Object.values(metafile?.outputs ?? {}).flatMap((output) => output.exports);
    if (script === entry.file && !exported.includes(entry.exportName)) throw missingExport(entry, exported.sort());
  }
  const folder = join(dirname(entry.file), "assets");
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) contents.assets.add(folder);
  for (const file of [
    ...[...contents.inputs].filter((input) => isAppFile(input, entry)),
    ...contents.assets,
    ...scripts,
  ]) {
    while (!isInside(file, contents.root)) contents.root = dirname(contents.root);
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

/** Writes the assets and the subprocess modules. `skipped` are folders that must not be copied into themselves. */
export async function writeResources(contents: AppContents, folder: string, skipped: string[]): Promise<void> {
  const target = (file: string): string => join(folder, relative(contents.root, file));
  for (const asset of contents.assets) {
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

/** Call it once all other scripts are in the folder of `outfile`, because they decide how much of Bun it needs. */
export async function compile(
  contents: AppContents,
  app: AppIdentity,
  libraries: BundledLibrary[],
  outfile: string,
  aot: boolean,
): Promise<void> {
  const { file, exportName } = contents.entry;
  const quoted = JSON.stringify;
  const start = join(import.meta.dir, "start.js");
  const code = `import { launch } from "./runtime/launch";
await launch(${quoted({ ...app, settingsName: settingsNameOf(file) })}, ${quoted(libraries)}, async () => (await import(${quoted(file)}))[${quoted(exportName)}]);`;
  const bundler: Bundler = (config) => bundle(contents, { entrypoints: [start], files: { [start]: code }, ...config });
  await writeExecutable(bundler, shippedCode(contents, dirname(outfile)), outfile, aot);
}
