import { basename } from "node:path";
import { loadBundledLibraries } from "./bundled-libraries";
import { NO_DESKTOP, noDisplayPlugins, platformsToTry, type Variables, withVariables } from "./desktop";
import type { AddonFiles } from "./locate";
import { waitForFonts, waitForLibraries } from "./preloader";
import type { Addon, Id } from "./types";

export { ensureAddon } from "./locate";

export interface QtOptions {
  /** Use the offscreen platform even if there is a display. */
  headless?: boolean;
  /** A headless test ignores the desktop's theme, scale and locale, so that its result is the same everywhere. */
  testing?: boolean;
  /** What the desktop calls the app. */
  name?: string;
  /** A built app brings its own addon. */
  files?: AddonFiles;
  /** A built app's id, by which the desktop finds its entry, and the path of its icon. */
  identity?: { id: string; icon?: string };
}

/** The C++ layer. It is empty until `startQt` has run. */
export const native = {} as Addon;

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

export function hasQtStarted(): boolean {
  return platform !== undefined;
}

/** What Qt should find in the environment while it starts. */
function variablesFor(platforms: string[], isHeadlessTest: boolean): Variables {
  if (isHeadlessTest && !process.env.EDIFICE_KEEP_DESKTOP) return NO_DESKTOP;
  return platforms[0]?.startsWith("offscreen") ? noDisplayPlugins() : {};
}

function load({ addon, libraries, plugins, explain }: AddonFiles, headless: boolean): void {
  try {
    loadBundledLibraries(addon, libraries, headless);
    // If a library of the system's has failed there, loading the addon says why.
    waitForLibraries();
    process.dlopen({ exports: native }, addon);
    if (plugins) native.setPluginFolder(plugins);
  } catch (error) {
    throw new Error(explain((error as Error).message));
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
  load(options.files ?? (require("./locate") as typeof import("./locate")).locateAddon(), headless);
  const name = options.name ?? basename(Bun.main).replace(/\.\w+$/, "");
  const variables = variablesFor(platforms, headless && testing);
  waitForFonts();
  platform = withVariables(variables, () => native.start(dispatch, name, platforms.join(";")));
  if (options.identity) native.setIdentity(options.identity.id, options.identity.icon ?? "");
  process.on("exit", () => native.shutDown());
  return platform;
}
