import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { dependencies } from "../../../package.json";

export const nativeSources = resolve(import.meta.dir, "../../native");

/** The folder that holds compiled addons: `EDIFICE_CACHE`, or else the user's cache. */
export function cacheFolder(): string {
  const { EDIFICE_CACHE, XDG_CACHE_HOME } = process.env;
  return EDIFICE_CACHE ? resolve(EDIFICE_CACHE) : join(XDG_CACHE_HOME || join(homedir(), ".cache"), "edifice");
}

/** Where the addon for these sources is, or will be. The file appears only once it is whole. */
export function addonPath(): string {
  const hash = new Bun.CryptoHasher("sha1").update(dependencies["@nodegui/nodegui"]);
  for (const name of readdirSync(nativeSources).sort()) {
    hash.update(name).update(readFileSync(join(nativeSources, name)));
  }
  return join(cacheFolder(), `edifice-${process.platform}-${process.arch}-${hash.digest("hex").slice(0, 16)}.node`);
}
