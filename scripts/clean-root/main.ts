// Checks the packages of a release as their users would meet them. A part that has passed is not done again until a
// file of Edifice or of this check changes.
import { join } from "node:path";
import manifest from "../../package.json";
import { startXvfb } from "../../tests/support/xvfb";
import { hashOf, longPath, step } from "../long/steps";
import { DEFAULT_SCOPE, packEdifice, packPlatform, type Tarball } from "../packages/pack";
import { PLATFORMS, type Platform } from "../packages/platforms";
import { checkBuilds, checkFirstUse, cleanUser } from "./first-use";
import { checkNewerDesktop } from "./newer-desktop";

const TARGET = "linux-x64";
const folder = longPath("clean-root");
const packages = join(folder, "packages");

async function makePackages(inputs: string): Promise<[edifice: Tarball, platform: Tarball]> {
  const record = Bun.file(join(packages, "tarballs.json"));
  await step(join(folder, "packages.done"), inputs, async () => {
    const platform = await packPlatform(packages, DEFAULT_SCOPE, TARGET, PLATFORMS[TARGET] as Platform);
    await record.write(JSON.stringify([await packEdifice(packages, DEFAULT_SCOPE), platform]));
  });
  return record.json();
}

const display = await startXvfb();
try {
  const product = hashOf("package.json", ...[...manifest.files, "scripts/packages"].map((name) => `${name}/**`));
  const inputs = [product, hashOf("scripts/clean-root/*", "tests/cli/abilities/*")];
  const tarballs = await makePackages(product);
  await step(join(folder, "first-use.done"), inputs, async () => {
    await checkFirstUse(await cleanUser(display, packages, true), ...tarballs);
  });
  const user = await cleanUser(display, packages, false);
  await step(join(folder, "builds.done"), inputs, () => checkBuilds(user));
  await step(join(folder, "desktop.done"), inputs, () => checkNewerDesktop(user));
  console.log(`The packages in ${packages} have passed.`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  await display.stop();
}
