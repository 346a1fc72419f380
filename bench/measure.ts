import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** One figure of Edifice's beside the one that it is held against, both from the same run. */
export interface Result {
  what: string;
  ours: number;
  base: number;
  /** What `base` is. */
  against: string;
  unit: "ms" | "µs" | "MB" | "wake-ups";
  /** The highest ratio that meets the goal. Left out for a figure that is there for comparison alone. */
  target?: number;
}

export const ROUNDS = 5;
/** Rounds before those that count, for every subject alike. */
export const WARM_UP_ROUNDS = 3;

export const checkout = join(import.meta.dir, "..");

export const edificeCommand = (...args: string[]): string[] => [
  process.execPath,
  join(checkout, "cli/main.ts"),
  ...args,
];

export const subjectFile = (name: string): string => join(import.meta.dir, "subjects", name);

/** A temporary folder, which goes at the end of its `using`. */
export function scratchFolder(): { path: string } & Disposable {
  const path = mkdtempSync(join(tmpdir(), "edifice-bench-"));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }) };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** Runs the subjects in turn, round after round, so that a busy spell hits all alike. Gives each one's median. */
export async function alternate<Name extends string>(
  subjects: Record<Name, () => number | Promise<number>>,
  rounds = ROUNDS,
  warmUps = WARM_UP_ROUNDS,
): Promise<Record<Name, number>> {
  const names = Object.keys(subjects) as Name[];
  const samples = new Map(names.map((name) => [name, [] as number[]]));
  for (let round = -warmUps; round < rounds; round++) {
    for (const name of names) {
      const sample = await subjects[name]();
      if (round >= 0) samples.get(name)?.push(sample);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(samples.get(name) ?? [])])) as Record<Name, number>;
}

export function elapsed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}
