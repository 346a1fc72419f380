import { existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { native, startQt } from "../addon";
import { assertValid, check, show } from "../checks";
import { simulatedDesktop } from "./simulation";

/** On some desktops xdg-open runs for as long as the program that it has started, so only an early failure counts. */
const FAILURE_WINDOW_MS = 2000;

const aTarget = check(
  "an address or a path",
  (value) => value instanceof URL || (typeof value === "string" && !!value),
);

/** A URL starts with its scheme, so the program that gets it cannot take it for an option. */
function urlOf(target: string | URL): string {
  if (typeof target === "string" && existsSync(target)) return pathToFileURL(target).href;
  const url = URL.parse(String(target));
  if (!url) throw new Error('there is no such file, and an address must start with a scheme such as "https:"');
  if (url.protocol === "file:" && !existsSync(fileURLToPath(url))) throw new Error("there is no such file");
  return url.href;
}

/** Qt would start the same program, but never says whether it has failed. */
async function runOpener(opener: string, url: string): Promise<void> {
  const variables = native.inheritedEnvironment().map((each) => each.split(/=(.*)/s, 2));
  const child = Bun.spawn([opener, url], {
    env: Object.fromEntries(variables),
    stdio: ["ignore", "ignore", "ignore"],
    // What it opens must outlive the app and its terminal.
    detached: true,
  });
  const code = await Promise.race([child.exited, setTimeout(FAILURE_WINDOW_MS, 0, { ref: false })]);
  child.unref();
  if (code === 3) throw new Error("the desktop has no program for it");
  if (code !== 0) throw new Error(`xdg-open failed with the exit code ${code}`);
}

async function open(url: string): Promise<void> {
  const simulated = simulatedDesktop();
  if (simulated) return simulated.open(url);
  if (startQt() === "offscreen") throw new Error("the app is running with no display");
  const opener = process.platform === "linux" && Bun.which("xdg-open");
  if (opener) await runOpener(opener, url);
  else if (!native.openUrl(url)) throw new Error("the desktop has no program for it");
}

export async function handToDesktop(target: string | URL): Promise<void> {
  assertValid("What openExternal opens", aTarget, target);
  try {
    await open(urlOf(target));
  } catch (error) {
    throw new Error(`openExternal cannot open ${show(String(target))}: ${(error as Error).message}.`, { cause: error });
  }
}
