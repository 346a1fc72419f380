import type { NativeFiles } from "../../core/qt/addon/platform-package";
import { fillLinuxRuntime } from "./linux";
import { fillWindowsRuntime } from "./windows";

export interface Platform {
  /** These fields of package.json keep a package manager from installing the package on other systems. */
  fits: { os: string[]; cpu: string[]; libc?: string[] };
  /** Puts the addon, Qt, `plugins/` and `licenses/` into the empty folder, and describes them. */
  fillRuntime(folder: string): Promise<NativeFiles>;
}

/** Each platform that has a prebuilt package, by the name that `edifice build --target` has for it. */
export const PLATFORMS: Record<string, Platform> = {
  "linux-x64": { fits: { os: ["linux"], cpu: ["x64"], libc: ["glibc"] }, fillRuntime: fillLinuxRuntime },
  "windows-x64": { fits: { os: ["win32"], cpu: ["x64"] }, fillRuntime: fillWindowsRuntime },
};
