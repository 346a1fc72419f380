import { configureInstallation, type Installation, installation } from "../installation";
import { setDev } from "../reconciler/mode";

export { ensureAddon, type QtOptions, startQt } from "../qt/addon";
export { addonPath, cacheFolder, isCompiled } from "../qt/addon/cache";
export { findCompiler, installCommands, type PackageManager } from "../qt/addon/toolchain";

export interface RuntimeOptions extends Partial<Installation> {
  /** Whether to spend time on finding the app's mistakes. */
  dev?: boolean;
}

/** Says how this process runs its app, before the app is loaded. What is left out stays as it is. */
export function configureRuntime({ dev, ...parts }: RuntimeOptions): void {
  if (dev !== undefined) setDev(dev);
  configureInstallation(parts);
}

/** The folder that holds the SVG files of `Icon`. */
export function iconFolder(): string {
  return installation().iconFolder();
}

/** Makes this process the child of a `runSubprocess`, whose module is named by the first argument. */
export async function serveAsSubprocess(): Promise<void> {
  await import("../subprocess/child");
}
