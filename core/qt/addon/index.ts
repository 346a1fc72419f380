import { basename, join } from "node:path";
import { addonPath, isCompiled } from "./cache";
import { NO_DESKTOP, noDisplayPlugins, type Variables, withVariables } from "./desktop";
import { type PlatformPackage, platformPackageNames, prebuiltPackage, whyNotPrebuilt } from "./platform-package";
import type { Addon, Id } from "./types";

export interface QtOptions {
  /** Use the offscreen platform even if there is a display. */
  headless?: boolean;
  /** A headless test ignores the desktop's theme, scale and locale, so that its result is the same everywhere. */
  testing?: boolean;
  /** What the desktop calls the app. */
  name?: string;
  /** A built app brings its own addon. */
  addon?: string;
  /** A built app's id, by which the desktop finds its entry, and the path of its icon. */
  identity?: { id: string; icon?: string };
}

/** The C++ layer. Set by `startQt`. */
export let native: Addon;

type Listener = (name: string, detail: unknown, id: Id) => unknown;

const listeners = new Map<Id, Listener>();

let platform: string | undefined;

/** Sets who hears of an object's events and signals. The listener of id 0 hears of all that have none. */
export function listenTo(id: Id, listener: Listener): void {
  listeners.set(id, listener);
}

export function stopListeningTo(id: Id): void {
  listeners.delete(id);
}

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

function platformsToTry(headless: boolean): string[] {
  const { QT_QPA_PLATFORM, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (headless) return [];
  if (QT_QPA_PLATFORM) return [QT_QPA_PLATFORM];
  if (process.platform === "darwin") return ["cocoa"];
  if (process.platform === "win32") return ["windows"];
  return [...(WAYLAND_DISPLAY ? ["wayland"] : []), ...(DISPLAY ? ["xcb"] : [])];
}

/** What Qt should find in the environment while it starts. */
function variablesFor(platforms: string[], isHeadlessTest: boolean): Variables {
  if (isHeadlessTest && !process.env.EDIFICE_KEEP_DESKTOP) return NO_DESKTOP;
  return platforms[0]?.startsWith("offscreen") ? noDisplayPlugins() : {};
}

function open(path: string): Addon {
  const module = { exports: {} };
  process.dlopen(module, path);
  return module.exports as Addon;
}

function notLoaded(error: unknown, advice: string): Error {
  return new Error(`Edifice's Qt layer did not load: ${(error as Error).message}\n${advice}`);
}

function loadPrebuilt({ name, folder, addon, libraries }: PlatformPackage): Addon {
  try {
    const { loadBundledLibraries } = require("./bundled-libraries") as typeof import("./bundled-libraries");
    loadBundledLibraries(join(folder, "lib"), libraries);
    const loaded = open(join(folder, addon));
    loaded.setPluginFolder(join(folder, "plugins"));
    return loaded;
  } catch (error) {
    throw notLoaded(
      error,
      `Run \`bun install --force\` to restore ${name}, or set EDIFICE_COMPILE=1 to compile the layer.`,
    );
  }
}

function load(given: string | undefined): Addon {
  const prebuilt = given ? undefined : prebuiltPackage();
  if (prebuilt) return loadPrebuilt(prebuilt);
  const path = given ?? ensureAddon();
  try {
    return open(path);
  } catch (error) {
    if (given) throw notLoaded(error, "The executable must stay in its folder, with all that came with it.");
    throw notLoaded(
      error,
      `If Qt was removed or replaced, install it and delete ${path}, which is then compiled again.`,
    );
  }
}

function dispatch(id: Id, name: string, detail: unknown): unknown {
  try {
    return (listeners.get(id) ?? listeners.get(0))?.(name, detail, id);
  } catch (error) {
    console.error(error);
    return undefined;
  }
}

/** Starts Qt, once, and returns its platform. That is "offscreen" if no display could be opened. */
export function startQt(options: QtOptions = {}): string {
  if (platform) return platform;
  if (!Bun.isMainThread) throw new Error("Qt runs only on the main thread, so a Worker cannot show elements.");
  const testing = options.testing ?? process.env.NODE_ENV === "test";
  const headless = options.headless ?? testing;
  // Qt aborts if it runs out of platforms, so the list always ends in one that needs nothing.
  const platforms = [...platformsToTry(headless), "offscreen"];
  native = load(options.addon);
  const name = options.name ?? basename(Bun.main).replace(/\.\w+$/, "");
  const variables = variablesFor(platforms, headless && testing);
  platform = withVariables(variables, () => native.start(dispatch, name, platforms.join(";")));
  if (options.identity) native.setIdentity(options.identity.id, options.identity.icon ?? "");
  process.on("exit", () => native.shutDown());
  return platform;
}
