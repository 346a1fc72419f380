// The package for Linux has this machine's Qt, so it runs where the C library is at least as new as here.
import { join } from "node:path";
import { gatherNativeFiles } from "../../cli/build/libraries";
import { HOST_TARGET, type NativeFiles } from "../../core/qt/addon/platform-package";
import { longPath, outputOf } from "../long/steps";

/** A build on a machine without one of these plugins only lacks it, but a release must have them all. */
const REQUIRED_PLUGINS = [
  "qxcb",
  "qwayland-generic",
  "qt-plugin-wayland-egl",
  "qgtk3",
  "qxdgdesktopportal",
  "qsvg",
  "qwebp",
  "qtiff",
];

/** It has a cache of its own, so that no addon that was compiled with other settings is ever released. */
async function compileAddon(): Promise<string> {
  const addon = JSON.stringify(join(import.meta.dir, "../../core/qt/addon"));
  const cache = `EDIFICE_CACHE=${longPath("release", "linux-x64")}`;
  return (await outputOf(["env", cache, process.execPath, "--print", `require(${addon}).ensureAddon()`])).trim();
}

export async function fillLinuxRuntime(folder: string): Promise<NativeFiles> {
  if (HOST_TARGET !== "linux-x64") throw new Error(`The package for linux-x64 cannot be made on ${HOST_TARGET}.`);
  const files = await gatherNativeFiles(await compileAddon(), folder);
  const missing = REQUIRED_PLUGINS.filter((name) => !files.parts.some(({ file }) => file.endsWith(`/lib${name}.so`)));
  if (missing.length > 0) throw new Error(`Qt lacks the plugins ${missing.join(", ")}. Run \`scripts/setup\`.`);
  return files;
}
