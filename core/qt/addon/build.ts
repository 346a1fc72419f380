// A program of its own: the loader waits for it synchronously, and a lock stays fresh only where timers run.
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { lockSync } from "proper-lockfile";
import { addonPath, cacheFolder, isCompiled, nativeSources, qtStampFile } from "./cache";
import { preloaderOf } from "./preloader";
import { findCompiler, missingMessage } from "./toolchain";
import { readSources, recordInputs, removeStaleObjects } from "./work-folder";

const MEMORY_PER_COMPILER = 1.5 * 2 ** 30;

const say = (text: string): boolean => process.stderr.write(`${text}\n`);
const packageFolder = (name: string): string => dirname(Bun.resolveSync(`${name}/package.json`, import.meta.dir));

/** Runs CMake, showing its progress, and returns its output if it failed. */
async function cmake(args: string[]): Promise<string | undefined> {
  const child = Bun.spawn(["cmake", ...args], { stdout: "pipe", stderr: "pipe" });
  const errors = child.stderr.text();
  const log: string[] = [];
  for await (const line of createInterface({ input: Readable.from(child.stdout) })) {
    log.push(line);
    const progress = /^\[\s*(\d+\/\d+|\d+%)\]/.exec(line);
    if (progress) process.stderr.write(`  ${progress[1]}${process.stderr.isTTY ? "\r" : "\n"}`);
  }
  return (await child.exited) === 0 ? undefined : `${log.join("\n")}\n${await errors}`;
}

/** Adds nothing to the cache if a source changes meanwhile, as the addon may then hold either version of it. */
async function compile(): Promise<void> {
  if (!findCompiler()) throw new Error(missingMessage("a C++ compiler"));
  if (!Bun.which("cmake")) throw new Error(missingMessage("CMake"));
  say(`Compiling Edifice's Qt layer into ${cacheFolder()}. This happens once, and takes a few minutes.`);

  // One work folder for each copy of Edifice, so that an edit to its C++ does not compile NodeGui again.
  const work = join(cacheFolder(), `build-${Bun.hash(nativeSources).toString(16)}`);
  const sources = readSources();
  const target = addonPath();
  removeStaleObjects(work, sources);
  const configureLog = await cmake([
    ...["-S", nativeSources, "-B", work],
    ...(Bun.which("ninja") && !existsSync(work) ? ["-G", "Ninja"] : []),
    `-DNODEGUI_DIR=${packageFolder("@nodegui/nodegui")}`,
    `-DNODE_ADDON_API_DIR=${packageFolder("node-addon-api")}`,
    `-DNODE_API_DIR=${join(packageFolder("node-api-headers"), "include")}`,
  ]);
  if (configureLog) {
    // CMake remembers what it did not find.
    rmSync(work, { recursive: true, force: true });
    throw new Error(/Qt6/.test(configureLog) ? missingMessage("Qt 6.2 or later, with its SVG module") : configureLog);
  }
  const qt = recordInputs(work, sources);
  const jobs = Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / MEMORY_PER_COMPILER)));
  const buildLog = await cmake(["--build", work, "--parallel", String(jobs)]);
  if (buildLog)
    throw new Error(`${buildLog}\nEdifice's Qt layer did not compile. \`edifice doctor\` checks the tools.`);

  if (!Bun.deepEquals(sources, readSources())) return;

  // An addon for the last Qt must not be left beside the new stamp.
  rmSync(target, { force: true });
  if (qt) writeFileSync(qtStampFile(target), JSON.stringify(qt));
  if (existsSync(join(work, "preloader.node"))) {
    copyFileSync(join(work, "preloader.node"), `${target}.partial`);
    renameSync(`${target}.partial`, preloaderOf(target));
  }
  copyFileSync(join(work, "edifice.node"), `${target}.partial`);
  renameSync(`${target}.partial`, target);
  say("Compiled Edifice's Qt layer.");
}

/** The release is synchronous: Ctrl-C ends CMake too, and could end this process in the middle of a slower one. */
async function lockCache(): Promise<() => void> {
  mkdirSync(cacheFolder(), { recursive: true });
  for (let waited = false; ; waited = true) {
    try {
      return lockSync(cacheFolder(), { lockfilePath: join(cacheFolder(), "build.lock"), stale: 20_000 });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
      if (!waited) say("Waiting for another process that is compiling Edifice's Qt layer.");
      await Bun.sleep(250);
    }
  }
}

try {
  if (!isCompiled(addonPath())) {
    const unlock = await lockCache();
    try {
      while (!isCompiled(addonPath())) await compile();
    } finally {
      unlock();
    }
  }
} catch (error) {
  say((error as Error).message);
  process.exitCode = 1;
}
