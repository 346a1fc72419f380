import { type BundledLibrary, preloadBundledLibraries } from "../../../core/tooling";
import { builtAddon, resourcesFolder } from "./paths";

/** The first thing that a built app does. When it is started for another job, such as a subprocess, it needs no Qt. */
export function preload(libraries: BundledLibrary[]): void {
  const first = process.argv[2] ?? "";
  if (!first.startsWith("--edifice-") && !first.startsWith(resourcesFolder))
    preloadBundledLibraries(builtAddon, libraries);
}
