// React DOM in Chromium, which stands in for Electron.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { findChromium } from "../../tests/support/browser";

/** Debian's `chromium` is a script, whose own time and extensions would count against the browser. */
const DEBIAN_BINARY = "/usr/lib/chromium/chromium";

export function chromiumPath(): string {
  return !process.env.CHROMIUM && existsSync(DEBIAN_BINARY) ? DEBIAN_BINARY : findChromium();
}

/** Bundles one of the scripts in bench/react-dom with React's production build. Returns the address of its page. */
export async function writePage(script: string, folder: string): Promise<string> {
  const sources = join(import.meta.dir, "../react-dom");
  await $`${process.execPath} install --frozen-lockfile`.cwd(sources).quiet();
  await $`${process.execPath} build ${script} --production --outfile ${join(folder, "page.js")}`.cwd(sources).quiet();
  await Bun.write(join(folder, "page.html"), '<!doctype html><body><script src="page.js"></script>');
  return Bun.pathToFileURL(join(folder, "page.html")).href;
}
