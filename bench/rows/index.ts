import { join } from "node:path";
import { $ } from "bun";
import { startReactDom } from "../browser/rows";
import { edificeCommand, type Result } from "../measure";
import { buildFloor, program, runSubjects, type Times } from "./subjects";

const STEP_NAMES = {
  create: "create",
  styled: "create, every widget styled",
  append: "append as many again",
  update: "update every tenth",
  select: "select one",
  swap: "swap two",
  remove: "remove one",
  clear: "clear",
};

type Step = keyof typeof STEP_NAMES;

const TARGETS: Record<Step, number> = {
  create: 1.25,
  styled: 1.5,
  append: 1.5,
  update: 2,
  select: 2,
  swap: 2,
  remove: 2,
  clear: 2,
};
const SHORT_SWAP_TARGET = 3;
const FIRST_TIME_TARGET = 4;

/** One process can be a third slower than the next, and has only one first time, so a workload is run in several. */
const LAUNCHES = { short: 9, long: 3 };

const underRun = (file: string): string[] => edificeCommand("run", join(import.meta.dir, file), "--headless");
const widgets = program(underRun("edifice.tsx"));

const rowsOf = (count: number): string => `${count.toLocaleString("en")} rows`;

function compare(
  label: string,
  ours: Times = {},
  base: Times = {},
  against: string,
  targetOf?: (step: Step) => number,
): Result[] {
  return (Object.keys(STEP_NAMES) as Step[])
    .filter((step) => step in base)
    .map((step) => ({
      what: `${label}: ${STEP_NAMES[step]}`,
      ours: ours[step] as number,
      base: base[step] as number,
      against,
      unit: "ms",
      target: targetOf?.(step),
    }));
}

export async function measureRows(count: number): Promise<Result[]> {
  const isShort = count <= 1000;
  const launches = isShort ? LAUNCHES.short : LAUNCHES.long;
  const [ours, floor] = await runSubjects([widgets, program([await buildFloor()])], count, launches);
  const targetOf = (step: Step): number => (isShort && step === "swap" ? SHORT_SWAP_TARGET : TARGETS[step]);
  return [
    ...compare(rowsOf(count), ours?.later, floor?.later, "tuned C++", targetOf),
    ...compare(`${rowsOf(count)}, first time`, ours?.first, floor?.first, "tuned C++", () => FIRST_TIME_TARGET),
  ];
}

/** React DOM in Chromium, against rows of widgets and against a Table. */
export async function measureBrowserRows(): Promise<Result[]> {
  const results: Result[] = [];
  for (const count of [1000, 10_000]) {
    const subjects = [widgets, program(underRun("table.tsx")), startReactDom];
    const [ours, table, browser] = await runSubjects(subjects, count, count > 1000 ? 1 : 3);
    results.push(
      ...compare(`Table of ${rowsOf(count)}`, table?.later, browser?.later, "Chromium", () => 1),
      ...compare(rowsOf(count), ours?.later, browser?.later, "Chromium"),
    );
  }
  return results;
}

/** Untuned C++ and react-nodegui, which are too slow to run at 10,000 rows. */
export async function measureOthers(): Promise<Result[]> {
  const folder = join(import.meta.dir, "../react-nodegui");
  await $`${process.execPath} install --frozen-lockfile`.cwd(folder).quiet();
  const others = [
    [await buildFloor(), "--plain"],
    [process.execPath, join(folder, "rows.js")],
  ];
  const [ours, plain, react] = await runSubjects([widgets, ...others.map(program)], 1000);
  return [
    ...compare(rowsOf(1000), ours?.later, plain?.later, "plain C++"),
    ...compare(rowsOf(1000), ours?.later, react?.later, "react-nodegui"),
  ];
}
