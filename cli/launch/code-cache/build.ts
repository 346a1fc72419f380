// Makes one of the bundles that `edifice run` caches. It is a program of its own, because it loads Edifice from source.
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { planBundle } from "./bundles";
import { type BundleName, type BundleRecord, codeFolder, edificeFolder, recordFile, stampOf } from "./index";

const HOUR_MS = 3_600_000;
const UNUSED_AFTER_MS = 30 * 24 * HOUR_MS;

/** The coarsest clock of a file system. One that has fractions of a second is at most a tick behind. */
const COARSE_TIME_MS = 2000;
const TICK_MS = 20;

/** Whether the file may have changed since this process started to read, or could change again without a new time. */
function isUnsettled(file: string): boolean {
  const { ctimeMs } = statSync(file);
  const margin = ctimeMs % 1000 === 0 ? COARSE_TIME_MS : TICK_MS;
  return ctimeMs > performance.timeOrigin - margin && ctimeMs < Date.now() + margin;
}

function ageOf(path: string): number {
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
}

/** The folder of the record's bundle, unless its Edifice is gone or it has become old. */
function folderInUse(record: string): string | undefined {
  try {
    const { script, files }: BundleRecord = JSON.parse(readFileSync(record, "utf8"));
    return existsSync(files[0] ?? "") && ageOf(record) < UNUSED_AFTER_MS ? dirname(script) : undefined;
  } catch {
    return undefined;
  }
}

/** What is less than an hour old stays, because another process may be about to use it. */
function removeOldBundles(): void {
  const paths = readdirSync(codeFolder()).map((name) => join(codeFolder(), name));
  const kept = paths.flatMap((path) => {
    const folder = path.endsWith(".json") && folderInUse(path);
    return folder ? [path, folder] : [];
  });
  for (const path of paths) {
    if (!kept.includes(path) && ageOf(path) > HOUR_MS) rmSync(path, { recursive: true, force: true });
  }
}

/** A source map gets absolute paths, which also hold if the cache is behind a link or on another drive. */
async function writeOutput(output: Bun.BuildArtifact, folder: string): Promise<string> {
  const path = join(folder, basename(output.path));
  if (output.kind === "sourcemap") {
    const map: { sources: string[] } = await output.json();
    writeFileSync(path, JSON.stringify({ ...map, sources: map.sources.map((source) => resolve(source)) }));
  } else {
    writeFileSync(path, new Uint8Array(await output.arrayBuffer()));
  }
  return path;
}

async function writeBundle(name: BundleName, outdir: string): Promise<boolean> {
  const { config, inputs } = planBundle(name);
  const { outputs } = await Bun.build({
    ...config,
    root: edificeFolder,
    naming: `${name}.cjs`,
    target: "bun",
    // Only CommonJS can have bytecode outside an executable.
    format: "cjs",
    bytecode: true,
    banner: '"use strict";',
    sourcemap: "linked",
    minify: { whitespace: true },
    // Bun would otherwise put in this process's value.
    define: { ...config.define, "process.env.NODE_ENV": "process.env.NODE_ENV" },
  });
  const files = [...inputs];
  for (const output of outputs) files.push(await writeOutput(output, outdir));
  const record: BundleRecord = { script: join(outdir, `${name}.cjs`), files, stamp: stampOf(files) };
  if (inputs.some(isUnsettled)) return false;
  writeFileSync(join(outdir, "record"), JSON.stringify(record));
  renameSync(join(outdir, "record"), recordFile(name));
  return true;
}

const name = process.argv[2] as BundleName;
const folder = mkdtempSync(join(codeFolder(), `${name}-`));
let isWritten = false;
try {
  isWritten = await writeBundle(name, folder);
} finally {
  if (!isWritten) rmSync(folder, { recursive: true, force: true });
}
removeOldBundles();
