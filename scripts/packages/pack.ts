// Makes the tarballs of a release: Edifice under a scoped name, and one package for each platform.
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeAddonNotices } from "../../cli/build/notices";
import { tarballName } from "../../cli/init/edifice-source";
import { sourcesHash } from "../../core/qt/addon/cache";
import type { PlatformManifest } from "../../core/qt/addon/platform-package";
import manifest from "../../package.json";
import { outputOf } from "../long/steps";
import { PLATFORMS, type Platform } from "./platforms";

/** The name `edifice` is another project's on npm. */
export const DEFAULT_SCOPE = "@edifice-ui";

const checkout = resolve(import.meta.dir, "../..");

export interface Tarball {
  file: string;
  /** Its package.json. */
  manifest: { name: string; version: string };
}

function writeJson(file: string, content: object): void {
  writeFileSync(file, `${JSON.stringify(content, null, 2)}\n`);
}

/** Packs what `fill` puts into a folder. The tarball appears only once it is whole, and has the name that npm gives. */
async function pack(out: string, contents: Tarball["manifest"], fill: (folder: string) => unknown): Promise<Tarball> {
  mkdirSync(out, { recursive: true });
  const staging = mkdtempSync(join(out, ".packing-"));
  try {
    const folder = join(staging, "package");
    mkdirSync(folder);
    await fill(folder);
    writeJson(join(folder, "package.json"), contents);
    copyFileSync(join(checkout, "LICENSE"), join(folder, "LICENSE"));
    const packed = join(staging, "package.tgz");
    await outputOf([process.execPath, "pm", "pack", "--quiet", "--gzip-level", "6", "--filename", packed], folder);
    const file = resolve(out, tarballName(contents.name, contents.version));
    renameSync(packed, file);
    return { file, manifest: contents };
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** It lists every platform, also those that are packed on another machine. */
export function packEdifice(out: string, scope: string): Promise<Tarball> {
  const { scripts: _scripts, devDependencies, ...published } = manifest;
  const platforms = Object.keys(PLATFORMS).map((target) => [`${scope}/${target}`, manifest.version]);
  const contents = {
    ...published,
    name: `${scope}/edifice`,
    optionalDependencies: Object.fromEntries(platforms),
    // `edifice init` gives a new project this version of TypeScript.
    devDependencies: { typescript: devDependencies.typescript },
    publishConfig: { access: "public" },
  };
  return pack(out, contents, (folder) => {
    for (const name of [...manifest.files, "README.md"]) {
      cpSync(join(checkout, name), join(folder, name), { recursive: true });
    }
  });
}

export function packPlatform(out: string, scope: string, target: string, platform: Platform): Promise<Tarball> {
  const contents = {
    name: `${scope}/${target}`,
    version: manifest.version,
    description: `Edifice's Qt layer and Qt, prebuilt for ${target}`,
    license: "SEE LICENSE IN runtime/licenses",
    ...platform.fits,
    publishConfig: { access: "public" },
  };
  return pack(out, contents, async (folder) => {
    const runtime = join(folder, "runtime");
    mkdirSync(runtime);
    const files = await platform.fillRuntime(runtime);
    const unknown = writeAddonNotices(runtime, files.parts);
    if (unknown.length > 0) throw new Error(`Found no licence text for ${unknown.join(", ")}.`);
    writeJson(join(folder, "platform.json"), { ...files, sources: sourcesHash() } satisfies PlatformManifest);
  });
}
