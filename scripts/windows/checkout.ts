// A copy of this checkout as it would be installed on Windows, with the Windows package of the release.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readWindowsBun } from "../../cli/build/windows";
import { sourcesHash } from "../../core/qt/addon/cache";
import manifest from "../../package.json";
import { longPath, outputOf, run, step } from "../long/steps";
import { DEFAULT_SCOPE, packPlatform } from "../packages/pack";
import { PLATFORMS, type Platform } from "../packages/platforms";
import { writeIfChanged } from "./qt";
import { BUN, CHECKOUT, type Wine } from "./wine";

const TARGET = "windows-x64";
const PACKAGE = `${DEFAULT_SCOPE}/${TARGET}`;

const checkout = resolve(import.meta.dir, "../..");

/** Returns a hash of the files that a test can depend on. */
async function copyFiles(folder: string): Promise<string> {
  const listed = await outputOf(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], checkout);
  const files = listed.split("\0").filter((file) => file && existsSync(join(checkout, file)));
  for (const name of new Set(files.map((file) => file.split("/")[0] as string))) {
    rmSync(join(folder, name), { recursive: true, force: true });
  }
  const hash = new Bun.CryptoHasher("sha1");
  for (const file of files.sort()) {
    const content = readFileSync(join(checkout, file));
    writeIfChanged(join(folder, file), content);
    if (!/^(docs|scripts|tests\/windows)\/|^[^/]+\.md$/.test(file)) hash.update(file).update(content);
  }
  return hash.digest("hex");
}

async function installPlatformPackage(folder: string): Promise<void> {
  const installed = join(folder, "node_modules", PACKAGE);
  const packing = readFileSync(join(checkout, "scripts/packages/windows.ts"), "utf8");
  await step(`${installed}.done`, [sourcesHash(), String(Bun.hash(packing))], async () => {
    const platform = PLATFORMS[TARGET] as Platform;
    const { file } = await packPlatform(longPath("release", "packages"), DEFAULT_SCOPE, TARGET, platform);
    rmSync(installed, { recursive: true, force: true });
    mkdirSync(installed);
    await run(["tar", "--extract", "--file", file, "--strip-components=1"], installed);
  });
  const released = { ...manifest, optionalDependencies: { [PACKAGE]: manifest.version } };
  writeFileSync(join(folder, "package.json"), JSON.stringify(released, null, 2));
}

/** Returns what changes whenever a test could give another result. */
export async function installCheckout(wine: Wine): Promise<string> {
  const folder = wine.outside(CHECKOUT);
  const version = await copyFiles(folder);
  // With the packages of both systems, it can also build an app for Windows from here.
  await run([process.execPath, "install", "--frozen-lockfile", "--os=win32", "--os=linux", "--cpu=x64"], folder);
  await step(wine.outside(`${BUN}.done`), Bun.version, async () => {
    writeFileSync(wine.outside(BUN), await readWindowsBun());
  });
  await installPlatformPackage(folder);
  return `${Bun.version} ${version}`;
}
