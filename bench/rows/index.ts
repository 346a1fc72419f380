import { join } from "node:path";
import { $ } from "bun";
import { cacheFolder } from "../../core/qt/addon/cache";
import { Child } from "../child";
import { median, type Result, ROUNDS, WARM_UP_ROUNDS } from "../measure";

type Times = Record<string, number>;

const STEPS = {
  create: ["create", 1.5],
  styled: ["create, every widget styled", 1.5],
  append: ["append as many again", 1.5],
  update: ["update every tenth", 2],
  select: ["select one", 2],
  swap: ["swap two", 2],
  remove: ["remove one", 2],
  clear: ["clear", 2],
} as const;

/** One process can be a third slower than the next, so the short workload is run in several. */
const LAUNCHES = 7;

const edifice = [process.execPath, join(import.meta.dir, "edifice.tsx")];

/** Compiles the C++ baselines, and returns the path of one. */
export async function buildFloor(program = "rows"): Promise<string> {
  const [source, folder] = [
    join(import.meta.dir, "../floor"),
    join(cacheFolder(), `floor-${Bun.hash(import.meta.dir)}`),
  ];
  await $`cmake -S ${source} -B ${folder} -DCMAKE_BUILD_TYPE=Release && cmake --build ${folder}`.quiet();
  return join(folder, program);
}

export async function runRound(subject: Child, count: number): Promise<Times> {
  subject.send(count);
  const lines = (await subject.readUntil("done")).map((line) => line.split(" "));
  return Object.fromEntries(lines.map(([step, time]) => [step, Number(time)]));
}

/** Starts each command once, and gives the rounds of each, which they take in turn. */
async function launch(commands: string[][], count: number): Promise<Times[][]> {
  await using stack = new AsyncDisposableStack();
  const subjects = commands.map((command) => ({ child: stack.use(new Child(command)), rounds: [] as Times[] }));
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const { child, rounds } of subjects) rounds.push(await runRound(child, count));
  }
  return subjects.map(({ rounds }) => rounds);
}

function medians(rounds: Times[]): Times {
  return Object.fromEntries(
    Object.keys(STEPS).map((step) => [step, median(rounds.map((times) => times[step] as number))]),
  );
}

/** For each command, the medians of its processes' very first rounds, and of the rounds that count. */
async function runSubjects(
  commands: string[][],
  count: number,
  launches = 1,
): Promise<{ first: Times; medians: Times }[]> {
  const runs: Times[][][] = [];
  while (runs.length < launches) runs.push(await launch(commands, count));
  return commands.map((_, subject) => ({
    first: medians(runs.flatMap((run) => run[subject]?.slice(0, 1) ?? [])),
    medians: medians(runs.flatMap((run) => run[subject]?.slice(WARM_UP_ROUNDS) ?? [])),
  }));
}

function compare(label: string, ours: Times = {}, base: Times = {}, against: string, hasTarget = false): Result[] {
  return Object.entries(STEPS)
    .filter(([step]) => Number.isFinite(base[step]))
    .map(([step, [name, target]]) => ({
      what: `${label}: ${name}`,
      ours: ours[step] as number,
      base: base[step] as number,
      against,
      unit: "ms",
      target: hasTarget ? target : undefined,
    }));
}

export async function measureRows(count: number): Promise<Result[]> {
  const [ours, floor] = await runSubjects([edifice, [await buildFloor()]], count, count > 1000 ? 1 : LAUNCHES);
  const label = `${count.toLocaleString("en")} rows`;
  return [
    ...compare(label, ours?.medians, floor?.medians, "tuned C++", true),
    ...(count > 1000 ? [] : compare(`${label}, first round`, ours?.first, floor?.first, "tuned C++")),
  ];
}

/** Untuned C++ and react-nodegui, which are too slow to run at 10,000 rows. */
export async function measureOthers(): Promise<Result[]> {
  const folder = join(import.meta.dir, "../react-nodegui");
  await $`${process.execPath} install --frozen-lockfile`.cwd(folder).quiet();
  const commands = [edifice, [await buildFloor(), "--plain"], [process.execPath, join(folder, "rows.js")]];
  const [ours, plain, react] = await runSubjects(commands, 1000);
  return [
    ...compare("1,000 rows", ours?.medians, plain?.medians, "plain C++"),
    ...compare("1,000 rows", ours?.medians, react?.medians, "react-nodegui"),
  ];
}
