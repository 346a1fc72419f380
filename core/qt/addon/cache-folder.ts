// `edifice run` loads this file from source before it can use its cache, so it must stay small.
import { join, resolve } from "node:path";

function homeFolder(): string {
  return (process.platform !== "win32" && process.env.HOME) || process.getBuiltinModule("node:os").homedir();
}

/** The folder that holds compiled addons and compiled code: `EDIFICE_CACHE`, or else the user's cache. */
export function cacheFolder(): string {
  const { EDIFICE_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (EDIFICE_CACHE) return resolve(EDIFICE_CACHE);
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homeFolder(), "AppData", "Local"), "edifice");
  return join(XDG_CACHE_HOME || join(homeFolder(), ".cache"), "edifice");
}
