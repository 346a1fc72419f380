// What the long commands share: a folder outside the checkout, and steps that are not done twice.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { lock } from "proper-lockfile";

/** A path in the folder that keeps roots and build folders between runs: `EDIFICE_LONG`, or else in the user's cache. */
export function longPath(...parts: string[]): string {
  const { EDIFICE_LONG, XDG_CACHE_HOME } = process.env;
  return resolve(EDIFICE_LONG || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "edifice-long"), ...parts);
}

/** Runs a program with its output shown, and throws if it fails. */
export async function run(command: string[], cwd?: string): Promise<void> {
  const code = await Bun.spawn(command, { cwd, stdio: ["ignore", "inherit", "inherit"] }).exited;
  if (code !== 0) throw new Error(`This command ended with code ${code}: ${command.join(" ")}`);
}

/** Runs a program, and returns what it printed. Throws if it fails. */
export async function outputOf(command: string[], cwd?: string): Promise<string> {
  const child = Bun.spawn(command, { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const [output, code] = await Promise.all([child.stdout.text(), child.exited]);
  if (code !== 0) throw new Error(`This command ended with code ${code}: ${command.join(" ")}\n${output}`);
  return output;
}

/** Changes when Bun does, or a file of the checkout that one of these patterns matches. */
export function hashOf(...paths: string[]): string {
  const checkout = resolve(import.meta.dir, "../..");
  const hash = new Bun.CryptoHasher("sha1").update(Bun.version);
  const files = paths.flatMap((path) => [...new Bun.Glob(path).scanSync(checkout)]);
  for (const file of files.sort()) hash.update(file).update(readFileSync(join(checkout, file)));
  return hash.digest("hex");
}

/**
 * Does the work unless the file `stamp` says that it was finished with the same inputs. Work that was interrupted is
 * called again, so it must cope with what it left. A second process waits for the first.
 */
export async function step(stamp: string, inputs: unknown, work: () => Promise<void>): Promise<void> {
  const record = JSON.stringify(inputs);
  const isDone = (): boolean => existsSync(stamp) && readFileSync(stamp, "utf8") === record;
  if (isDone()) return;
  mkdirSync(dirname(stamp), { recursive: true });
  const retries = { forever: true, minTimeout: 1000, maxTimeout: 1000 };
  const unlock = await lock(stamp, { realpath: false, stale: 120_000, retries });
  try {
    if (isDone()) return;
    rmSync(stamp, { force: true });
    await work();
    writeFileSync(stamp, record);
  } finally {
    await unlock();
  }
}
