import { configureInstallation, type Installation, installation } from "../installation";
import { native } from "../qt/addon";
import { fileOfBytes } from "../qt/elements/picture-source";
import { setDev } from "../reconciler/mode";

export { ensureAddon, type QtOptions, startQt } from "../qt/addon";
export { type BundledLibrary, preloadBundledLibraries } from "../qt/addon/bundled-libraries";
export { addonPath, cacheFolder, isCompiled, sourcesHash } from "../qt/addon/cache";
export {
  findPlatformPackage,
  HOST_TARGET,
  type NativeFiles,
  type NativePart,
  type PlatformPackage,
  platformPackageNames,
  prebuiltPackage,
  whyNotPrebuilt,
} from "../qt/addon/platform-package";
export { type LibraryStamp, preloaderOf } from "../qt/addon/preloader";
export { findCompiler, installCommands, type PackageGroup, type PackageManager } from "../qt/addon/toolchain";

export { loadNodeGui } from "../qt/nodegui";
export { nodeGuiPlugin } from "../qt/nodegui/plugin";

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

/** Whether Qt, which must have started, can decode these bytes as a picture. */
export function canDecodePicture(bytes: Uint8Array): boolean {
  try {
    return native.decodedSize(fileOfBytes(bytes)).width > 0;
  } catch {
    return false;
  }
}

/** Makes this process the child of a `runSubprocess`, whose module is named by the first argument. */
export async function serveAsSubprocess(): Promise<void> {
  await import("../subprocess/child");
}
