// Finds the addon of an Edifice that is installed: a platform package's, or one that is compiled here.
import { dirname, join } from "node:path";
import { type BundledLibrary, preloadBundledLibraries } from "./bundled-libraries";
import { addonPath, isCompiled, type QtStamp, qtStampFile, readRecord } from "./cache";
import { platformPackageNames, prebuiltPackage, whyNotPrebuilt } from "./platform-package";
import { startLoading } from "./preloader";

/** An addon, and what must be loaded with it. */
export interface AddonFiles {
  addon: string;
  libraries: readonly BundledLibrary[];
  /** Qt's plugins, unless Qt finds them by itself. */
  plugins?: string;
  /** The message for a failure to load them, which says what to do. */
  explain(cause: string): string;
}

const withAdvice =
  (advice: string) =>
  (cause: string): string =>
    `Edifice's Qt layer did not load: ${cause}\n${advice}`;

/** Set by `preloadQt`. */
let found: AddonFiles | undefined;

/** Returns the path of the addon for the system's Qt, after compiling it if this is its first use. */
export function ensureAddon(): string {
  const path = addonPath();
  if (isCompiled(path)) return path;
  // Someone who has installed a release does not expect a compiler to start.
  const reason = platformPackageNames().length > 0 && whyNotPrebuilt();
  if (reason) console.error(`Edifice's prebuilt Qt layer is not used, because ${reason}.`);
  const build = Bun.spawnSync([process.execPath, join(import.meta.dir, "build.ts")], {
    stdio: ["ignore", "ignore", "inherit"],
    env: process.env,
  });
  if (!build.success) throw new Error("Edifice's Qt layer could not be compiled: the cause is above.");
  // A source may have been edited while it was compiled.
  return addonPath();
}

function prebuiltFiles(): AddonFiles | undefined {
  const prebuilt = prebuiltPackage();
  if (!prebuilt) return undefined;
  const { name, folder, addon, libraries } = prebuilt;
  const advice = `Run \`bun install --force\` to restore ${name}, or set EDIFICE_COMPILE=1 to compile the layer.`;
  return { addon: join(folder, addon), libraries, plugins: join(folder, "plugins"), explain: withAdvice(advice) };
}

function compiledFiles(addon: string): AddonFiles {
  const advice = `If Qt was removed or replaced, install it and delete ${addon}, which is then compiled again.`;
  return { addon, libraries: [], explain: withAdvice(advice) };
}

export function locateAddon(): AddonFiles {
  return found ?? prebuiltFiles() ?? compiledFiles(ensureAddon());
}

function preloadSystemQt(addon: string): void {
  const core = readRecord<QtStamp>(qtStampFile(addon))?.library;
  // That variable could lead the addon to another Qt, which must not be mixed with this one.
  if (!core || process.env.LD_LIBRARY_PATH) return;
  const names = ["Core", "Gui", "Widgets"].map((module) => `libQt6${module}.so.6`);
  const libraries = names.map((name) => ({ name, path: join(dirname(core), name) }));
  startLoading(addon, libraries, true);
}

/** Begins to load Qt on a thread, if that needs no compiler. `startQt` does the rest, and reports any failure. */
export function preloadQt(): void {
  if (process.platform !== "linux") return;
  try {
    found = prebuiltFiles();
    if (found) {
      preloadBundledLibraries(found.addon, found.libraries);
      return;
    }
    const addon = addonPath();
    if (!isCompiled(addon)) return;
    found = compiledFiles(addon);
    preloadSystemQt(addon);
  } catch {}
}
