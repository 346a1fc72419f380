// `edifice run` keeps bundles of Edifice's modules, compiled to bytecode. This file is read from source at each start,
// so it imports as little as it can. build.ts makes the bundles.
import { join, resolve } from "node:path";
// biome-ignore lint/style/noRestrictedImports: core/tooling.ts would load from source what the cache is to provide.
import { cacheFolder } from "../../../core/qt/addon/cache-folder";

/**
 * "preload" begins to load Qt on a thread, "start" has the other modules that every app loads, and "nodegui" has those
 * that refs and Canvas need.
 */
export type BundleName = "preload" | "start" | "nodegui";

/** Says which bundle is current. */
export interface BundleRecord {
  script: string;
  /** All that the bundle was made from, and its own files. The first is Edifice's package.json. */
  files: string[];
  stamp: string;
}

/** What a bundle exports. */
interface Bundle {
  /** The paths of its ES modules. */
  modules: string[];
  /** The paths of its CommonJS modules. */
  commonJs?: string[];
  /** Gives a module's exports by its place in those two lists. */
  load(index: number): Record<string, unknown>;
}

// An `import` of it would also load its streams and promises, and core/file-system.ts is itself in a bundle.
const fileSystem = (): typeof import("node:fs") => process.getBuiltinModule("node:fs");

export const edificeFolder = resolve(import.meta.dir, "../../..");

export const codeFolder = (): string => join(cacheFolder(), "code");

/** Each copy of Edifice has its own, for each build of Bun. */
export function recordFile(name: BundleName): string {
  return join(codeFolder(), `${name}-${Bun.hash(edificeFolder + Bun.revision).toString(16)}.json`);
}

/** A program can set a file's modification time, as npm does, but every write also moves its `ctime`. */
export function stampOf(files: readonly string[]): string {
  const { statSync } = fileSystem();
  const numbers = new Float64Array(4 * files.length);
  for (let i = 0; i < files.length; i++) {
    const stats = statSync(files[i] as string, { throwIfNoEntry: false });
    if (stats) numbers.set([stats.ctimeMs, stats.mtimeMs, stats.size, stats.ino], 4 * i);
  }
  return Bun.hash(numbers).toString(16);
}

function currentScript(name: BundleName): string | undefined {
  try {
    const { script, files, stamp }: BundleRecord = JSON.parse(fileSystem().readFileSync(recordFile(name), "utf8"));
    return stampOf(files) === stamp ? script : undefined;
  } catch {
    return undefined;
  }
}

function makeScript(name: BundleName): string | undefined {
  try {
    const fs = fileSystem();
    fs.mkdirSync(codeFolder(), { recursive: true });
    fs.accessSync(codeFolder(), fs.constants.W_OK);
    // In Edifice's own folder, so that the project's bunfig.toml preloads nothing there.
    Bun.spawnSync([process.execPath, join(import.meta.dir, "build.ts"), name], {
      cwd: edificeFolder,
      env: { ...process.env, EDIFICE_CACHE: cacheFolder() },
      stdio: ["ignore", "ignore", "ignore"],
    });
  } catch {
    return undefined;
  }
  return currentScript(name);
}

/**
 * From now on, whoever imports one of the bundle's modules gets the bundle's copy. Where the cache cannot be used,
 * modules load from source as usual.
 */
export function useCachedCode(name: BundleName): void {
  // A debugger should show the source.
  if (process.execArgv.some((flag) => flag.startsWith("--inspect"))) return;
  const script = currentScript(name) ?? makeScript(name);
  if (!script) return;
  const { modules, commonJs = [], load }: Bundle = require(script);
  const forward = (index: number): string => `module.exports = require(${JSON.stringify(script)}).load(${index});`;
  Bun.plugin({
    name: `edifice ${name} bundle`,
    setup(build) {
      for (const [index, path] of [...modules, ...commonJs].entries()) {
        build.module(path, () =>
          index < modules.length
            ? { exports: load(index), loader: "object" }
            : { contents: forward(index), loader: "js" },
        );
      }
    },
  });
}

/** Call it before anything else of Edifice is loaded. */
export function startFromCache(): void {
  // A project's preload has imported Edifice from source, and two copies of it cannot share hooks.
  if (Symbol.for("edifice.loaded") in globalThis) return;
  useCachedCode("preload");
  useCachedCode("start");
}
