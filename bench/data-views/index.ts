import { join } from "node:path";
import { Child } from "../child";
import { median, type Result, WARM_UP_ROUNDS } from "../measure";
import { buildFloor, runRound } from "../rows/subjects";

/** The medians of each step's time in milliseconds, and of `memory` in megabytes. */
type Medians = (step: string) => number;

const [LAUNCHES, ROUNDS] = [3, 7];

const STEPS = {
  open: "Table of 100,000: open",
  scroll: "Table of 100,000: scroll a page",
  change: "Table of 100,000: change 100 rows in state",
  changeInPlace: "Table of 100,000: change 100 rows in place",
  sortNumbers: "Table of 100,000: sort by numbers",
  sortText: "Table of 100,000: sort by text",
  expand: "Tree: open a node of 100,000",
};

const edifice = [process.execPath, join(import.meta.dir, "edifice.tsx")];

/** Each subject is a command and its count of rows. They take their rounds in turn. */
async function compare(...subjects: [string[], number][]): Promise<Medians[]> {
  const samples = subjects.map((): Record<string, number>[] => []);
  for (let launch = 0; launch < LAUNCHES; launch++) {
    await using stack = new AsyncDisposableStack();
    const running = subjects.map(([command, count]) => ({ child: stack.use(new Child(command)), count }));
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (const [index, { child, count }] of running.entries()) {
        const times = await runRound(child, count);
        if (round >= 0) samples[index]?.push({ ...times, memory: await child.residentMegabytes() });
      }
    }
  }
  return samples.map((rounds) => (step) => median(rounds.map((sample) => sample[step] as number)));
}

export async function measureDataViews(): Promise<Result[]> {
  const paged = [...edifice, "--paged"];
  const [large, small] = (await compare([paged, 10_000_000], [paged, 1000])) as [Medians, Medians];
  const [ours, floor] = (await compare([edifice, 100_000], [[await buildFloor("data_views")], 100_000])) as [
    Medians,
    Medians,
  ];
  const scaling = Object.entries({ open: "open", scroll: "scroll a page", memory: "memory" }).map(
    ([step, name]): Result => ({
      what: `Table of 10,000,000: ${name}`,
      ours: large(step),
      base: small(step),
      against: "of 1,000",
      unit: step === "memory" ? "MB" : "ms",
      target: 1.2,
    }),
  );
  const againstQt = Object.entries(STEPS).map(
    ([step, what]): Result => ({
      what,
      ours: ours(step),
      base: floor(step),
      against: "tuned C++",
      unit: "ms",
      target: 1.5,
    }),
  );
  return [...scaling, ...againstQt];
}
