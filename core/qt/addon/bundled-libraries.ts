// A built app and a platform package bring Qt and all that it needs, so that they run on a system with nothing else.
import { platformsToTry } from "./desktop";
import { isPreloading, type Library, startLoading, waitForLibraries } from "./preloader";

/** A library in the folder of the addon. */
export interface BundledLibrary extends Omit<Library, "path"> {
  /** Set if only the plugins of these platforms need it. */
  onlyFor?: string[];
}

function hasFontSettings(): boolean {
  const { FONTCONFIG_FILE, FONTCONFIG_PATH } = process.env;
  return Boolean(FONTCONFIG_FILE || FONTCONFIG_PATH) || Bun.file("/etc/fonts/fonts.conf").size > 0;
}

/** Those that an app on one of these platforms needs, with their paths. */
function neededOn(platforms: string[], addon: string, libraries: readonly BundledLibrary[]): Library[] {
  const folder = addon.slice(0, addon.lastIndexOf("/"));
  // QT_QPA_PLATFORM may list several, and give them options.
  const tried = platforms.join();
  return libraries
    .filter(({ onlyFor }) => onlyFor?.some((name) => tried.includes(name)) ?? true)
    .map(({ name, original }) => ({ path: `${folder}/${name}`, name, original }));
}

/** Begins what `loadBundledLibraries` does, on a thread. That function then reports any failure. */
export function preloadBundledLibraries(addon: string, libraries: readonly BundledLibrary[]): void {
  try {
    if (libraries.length > 0) startLoading(addon, neededOn(platformsToTry(false), addon, libraries), hasFontSettings());
  } catch {}
}

/**
 * Loads those of the libraries that the system does not provide. The loader then takes them over any other of their
 * name. Unlike LD_LIBRARY_PATH, this needs no wrapper and does not reach the programs that the app starts.
 */
export function loadBundledLibraries(addon: string, libraries: readonly BundledLibrary[], headless: boolean): void {
  if (libraries.length === 0) return;
  if (!isPreloading()) startLoading(addon, neededOn(platformsToTry(headless), addon, libraries), false);
  const failure = waitForLibraries();
  if (failure) throw new Error(failure);
  if (!hasFontSettings()) (require("./font-settings") as typeof import("./font-settings")).applyFontSettings();
}
