// A build is made in a hidden folder and takes its place at the very end, so that the earlier one stays whole.
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { CliError } from "../errors/cli-error";
import { shortPath } from "../errors/problem";
import { isFolder } from "../files/project";
import { FOLDERS } from "./app-details";
import { iconFileName } from "./app-icon";

const STAGING = /^\.edifice-build-(\d+)$/;
const ARCHIVE = /-(linux|windows)-\w+\.(tar\.\w+|zip)$|_\w+\.deb$/;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const ICON_FILES = [iconFileName("png"), iconFileName("svg")];

export function bytesIn(path: string): number {
  const paths = isFolder(path) ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [""];
  return paths.reduce((sum, each) => sum + statSync(join(path, each)).size, 0);
}

/** An archive replaces only its namesake, so it may go into any folder. A folder build replaces more. */
export function checkOutputFolder(out: string, isArchive: boolean): void {
  if (!existsSync(out)) return;
  const isFree = (): boolean => readdirSync(out).every((name) => ARCHIVE.test(name) || STAGING.test(name));
  if (isFolder(out) && (isArchive || isFree() || existsSync(join(out, "lib", "edifice.node")))) return;
  throw new CliError(`${shortPath(out) || "."} is in use and is not an earlier build. Name another folder with --out.`);
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Runs the work with an empty folder in `parent`. That is removed afterwards, or by the next build if this one is killed. */
export async function withStaging<T>(parent: string, work: (staging: string) => Promise<T>): Promise<T> {
  const remove = (folder: string): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  mkdirSync(parent, { recursive: true });
  for (const name of readdirSync(parent)) {
    const pid = Number(STAGING.exec(name)?.[1]);
    if (pid && !isRunning(pid) && lstatSync(join(parent, name)).uid === process.getuid?.()) remove(join(parent, name));
  }
  const staging = join(parent, `.edifice-build-${process.pid}`);
  const finish = (): void => {
    remove(staging);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  // With a listener, a signal waits for synchronous code, and so cannot stop `replaceFolder` halfway.
  const onSignal = (signal: NodeJS.Signals): void => {
    finish();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    mkdirSync(staging);
    return await work(staging);
  } finally {
    finish();
  }
}

/** The executable and the desktop entry of the build before, which may have had another name. */
function earlierPrograms(out: string): string[] {
  const entries = readdirSync(out).filter((file) => file.endsWith(".desktop"));
  const names = entries.map((file) => basename(file, ".desktop"));
  const ours = names.filter((name) => readFileSync(join(out, `${name}.desktop`)).includes(`StartupWMClass=${name}\n`));
  return ours.flatMap((name) => [name, `${name}.desktop`]);
}

/** Moves a staged build into `out`, where the user's own files stay. It only renames, and undoes that if one fails. */
export function replaceFolder(out: string, built: string): void {
  const aside = `${built}.earlier`;
  for (const folder of [out, aside]) mkdirSync(folder, { recursive: true });
  const made = readdirSync(built);
  const replaced = new Set([...FOLDERS, ...ICON_FILES, ...earlierPrograms(out), ...made]);
  const earlier = readdirSync(out).filter((name) => replaced.has(name));
  const moves = [
    ...earlier.map((name) => [join(out, name), join(aside, name)] as const),
    ...made.map((name) => [join(built, name), join(out, name)] as const),
  ];
  for (const [index, [from, to]] of moves.entries()) {
    try {
      renameSync(from, to);
    } catch (error) {
      for (const [source, target] of moves.slice(0, index).reverse()) renameSync(target, source);
      throw error;
    }
  }
}
