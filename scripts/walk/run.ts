// Runs a walk in child processes, and goes on in a new one after each crash.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { ensureAddon } from "../../core/qt/addon";
import { cacheFolder } from "../../core/qt/addon/cache";
import { readDeclarations } from "./signatures";

export interface Job {
  classNames: string[];
  /** A pattern for the descriptions of the calls to make, such as "QLabel.setText(null)". */
  only: string;
  /** How many of them an earlier process has made. */
  skip: number;
}

export interface Tally {
  /** As "QLabel.setText", so an inherited method counts for each class. */
  methods: Set<string>;
  worked: number;
  threw: number;
  /** A line for each call that crashed or hung. */
  failures: string[];
}

/** A process that has begun no new call for this long has hung. */
const PATIENCE_MS = 15_000;

/** Returns how many calls were begun, and whether the process got as far as its exit. */
async function runChild(job: Job, folder: string, tally: Tally): Promise<{ calls: number; isDone: boolean }> {
  // Settings and files stay in the folder, and the desktop's display and message bus are out of reach.
  const env = {
    HOME: folder,
    TMPDIR: folder,
    EDIFICE_CACHE: cacheFolder(),
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    DO_NOT_TRACK: "1",
  };
  // The C library then overwrites what is freed, so that a use of it does not go unnoticed.
  Object.assign(env, { MALLOC_PERTURB_: "165", GLIBC_TUNABLES: "glibc.malloc.tcache_count=0" });
  const command = [process.execPath, join(import.meta.dir, "child.ts"), JSON.stringify(job)];
  const child = Bun.spawn(command, { cwd: folder, env, stdout: "pipe", stderr: "pipe" });
  const errors = child.stderr.text();
  let [calls, step, hasHung] = [0, "", false];
  const timer = setTimeout(() => {
    hasHung = true;
    child.kill("SIGKILL");
  }, PATIENCE_MS);
  for await (const line of createInterface({ input: Readable.from(child.stdout) })) {
    const [kind, text = ""] = line.split("\t");
    timer.refresh();
    if (kind === "worked" || kind === "threw") tally[kind]++;
    else step = kind === "call" ? text : `${text} after ${step || "nothing"}`;
    if (kind !== "call") continue;
    calls++;
    tally.methods.add(text.slice(0, text.indexOf("(")));
  }
  const code = await child.exited;
  clearTimeout(timer);
  if (code === 1 || !step) throw new Error(`The walk itself failed at ${step || "its start"}:\n${await errors}`);
  if (code !== 0) tally.failures.push(`${hasHung ? "hung" : `crashed (${child.signalCode ?? code})`}: ${step}`);
  return { calls, isDone: code === 0 || step.startsWith("exit") };
}

/** Each group of classes shares a process. */
export async function walk(groups: string[][], only = "", onProgress?: (tally: Tally) => void): Promise<Tally> {
  ensureAddon();
  const tally: Tally = { methods: new Set(), worked: 0, threw: 0, failures: [] };
  const folder = mkdtempSync(join(tmpdir(), "edifice-walk-"));
  try {
    writeFileSync(join(folder, "declarations.json"), JSON.stringify(readDeclarations()));
    for (const classNames of groups) {
      for (let skip = 0, isDone = false; !isDone; ) {
        const result = await runChild({ classNames, only, skip }, folder, tally);
        skip += result.calls;
        isDone = result.isDone || result.calls === 0;
        onProgress?.(tally);
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return tally;
}
