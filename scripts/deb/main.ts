// `bun run deb`: builds an app with every kind of package as a deb, and starts it in clean Debian roots on X11 and on
// Wayland. A part that has passed is not done again until a file of Edifice or of this check changes.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json";
import { writeKindsApp } from "../../tests/cli/shipping/kinds";
import { hashOf, longPath, run, step } from "../long/steps";
import { openToolsRoot, type Screen, startWayland, startX11 } from "./displays";
import { checkInstalled } from "./installed";

const folder = longPath("deb");
const project = join(folder, "project");
const pictures = join(folder, "screenshots");
const build = [process.execPath, join(import.meta.dir, "../../cli/main.ts"), "build", "src/app.tsx"];
const product = hashOf("package.json", ...[...manifest.files, "tests/cli/shipping/app"].map((name) => `${name}/**`));
const inputs = [product, hashOf("scripts/deb/*")];

async function makeDeb(variant: string, flags: string[]): Promise<string> {
  const out = join(folder, variant);
  await step(`${out}.done`, product, async () => {
    rmSync(out, { recursive: true, force: true });
    await run([...build, "--format", "deb", "--out", out, ...flags], project);
  });
  return join(out, readdirSync(out)[0] ?? "");
}

const screens: Screen[] = [];
try {
  const tools = await openToolsRoot();
  if (!Bun.which("Xvfb") || !Bun.which("xdotool")) await run([join(import.meta.dir, "../setup"), "--tests"]);
  await step(`${project}.done`, product, async () => {
    rmSync(project, { recursive: true, force: true });
    writeKindsApp(project);
    await run([process.execPath, "install", "--frozen-lockfile"], project);
  });
  mkdirSync(pictures, { recursive: true });
  for (const start of [startX11, startWayland]) screens.push(await start(tools));
  for (const [variant, flags] of Object.entries({ default: [], aot: ["--aot"] })) {
    const deb = await makeDeb(variant, flags);
    for (const release of [12, 13] as const) {
      const name = `${variant}-debian-${release}`;
      await step(join(folder, `${name}.done`), inputs, () =>
        checkInstalled(deb, release, screens, join(pictures, name)),
      );
    }
  }
  await step(join(folder, "full-disk.done"), inputs, () =>
    run(["unshare", "--mount", process.execPath, join(import.meta.dir, "full-disk.ts"), project, ...build]),
  );
  console.log(`The debs have passed. The screenshots are in ${pictures}.`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  for (const screen of screens) await screen.stop();
}
