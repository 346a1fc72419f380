// The programs that run the rows workload, and how they take turns.
import { join } from "node:path";
import { $ } from "bun";
import { cacheFolder } from "../../core/qt/addon/cache";
import { Child } from "../child";
import { median, ROUNDS, WARM_UP_ROUNDS } from "../measure";

/** Milliseconds, by the name of the step. */
export type Times = Record<string, number>;

export interface Subject extends AsyncDisposable {
  runRound(count: number): Promise<Times>;
}

export type Starter = () => Subject | Promise<Subject>;

/** The medians of a subject's very first rounds, and of the rounds that count. */
export interface Medians {
  first: Times;
  later: Times;
}

/** Compiles the C++ baselines, and returns the path of one. */
export async function buildFloor(program = "rows"): Promise<string> {
  const source = join(import.meta.dir, "../floor");
  const folder = join(cacheFolder(), `floor-${Bun.hash(import.meta.dir)}`);
  await $`cmake -S ${source} -B ${folder} -DCMAKE_BUILD_TYPE=Release && cmake --build ${folder}`.quiet();
  return join(folder, program);
}

export async function runRound(child: Child, count: number): Promise<Times> {
  child.send(count);
  const lines = (await child.readUntil("done")).slice(0, -1).map((line) => line.split(" "));
  return Object.fromEntries(lines.map(([step, time]) => [step, Number(time)]));
}

/** A program that speaks the protocol of workload.ts. */
export function program(command: string[]): Starter {
  return () => {
    const child = new Child(command);
    return { runRound: (count) => runRound(child, count), [Symbol.asyncDispose]: () => child[Symbol.asyncDispose]() };
  };
}

/** Starts each subject once, and gives the rounds of each, which they take in turn. */
async function launch(starters: Starter[], count: number): Promise<Times[][]> {
  await using stack = new AsyncDisposableStack();
  const running: { subject: Subject; rounds: Times[] }[] = [];
  for (const start of starters) running.push({ subject: stack.use(await start()), rounds: [] });
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const { subject, rounds } of running) rounds.push(await subject.runRound(count));
  }
  return running.map(({ rounds }) => rounds);
}

function medians(rounds: Times[]): Times {
  const steps = Object.keys(rounds[0] ?? {});
  return Object.fromEntries(steps.map((step) => [step, median(rounds.map((times) => times[step] as number))]));
}

export async function runSubjects(starters: Starter[], count: number, launches = 1): Promise<Medians[]> {
  const runs: Times[][][] = [];
  while (runs.length < launches) runs.push(await launch(starters, count));
  return starters.map((_, subject) => ({
    first: medians(runs.flatMap((run) => run[subject]?.slice(0, 1) ?? [])),
    later: medians(runs.flatMap((run) => run[subject]?.slice(WARM_UP_ROUNDS) ?? [])),
  }));
}
