// Runs files of the test suite with Bun for Windows, and compares what fails with the list in the manual.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { step } from "../long/steps";
import { WORK } from "./qt";
import { BUN, CHECKOUT, type Wine } from "./wine";

const FILES = ["qt/elements/**/*.test.ts*", "hooks/**/*.test.ts*", "examples/**/*.test.ts*", "subprocess.test.ts"];
const TEST_TIMEOUT_MS = 60_000;
const FILE_TIMEOUT_MS = 600_000;

/** Each row of the manual's table starts with a file, and the start of the names of the tests that fail in it. */
function listedFailures(): { file: string; start: string }[] {
  const manual = readFileSync(join(import.meta.dir, "../../docs/windows.md"), "utf8");
  return [...manual.matchAll(/^\| `(\S+\.test\.tsx?)` \| (.+?) \|/gm)].map(([, file = "", start = ""]) => ({
    file,
    start,
  }));
}

async function outputOfTests(wine: Wine, file: string, version: string): Promise<string> {
  const log = wine.outside(`${WORK}/results/${file}.log`);
  await step(`${log}.done`, version, async () => {
    const tests = ["timeout", `${FILE_TIMEOUT_MS / 1000}`, "wine", BUN, "test", `--timeout=${TEST_TIMEOUT_MS}`];
    const child = Bun.spawn(wine.command([...tests, `./tests/${file}`]), { stdio: ["ignore", "ignore", "pipe"] });
    writeFileSync(log, await child.stderr.text());
  });
  return readFileSync(log, "utf8");
}

/** Runs the files whose paths contain one of `filters`, or all. Returns whether only the listed tests failed. */
export async function runSuite(wine: Wine, version: string, filters: string[]): Promise<boolean> {
  const files = FILES.flatMap((pattern) => [...new Bun.Glob(pattern).scanSync(wine.outside(`${CHECKOUT}/tests`))]);
  const wanted = files.filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)));
  if (wanted.length === 0) throw new Error(`No test file has ${filters.join(" or ")} in its path.`);
  const totals = { passed: 0, listed: 0, unexpected: 0 };
  for (const file of wanted.sort()) {
    const output = await outputOfTests(wine, file, version);
    const count = (what: string): number => Number(new RegExp(`^ (\\d+) ${what}$`, "m").exec(output)?.[1] ?? 0);
    const failed = new Set([...output.matchAll(/^\(fail\) (.*?)(?: \[[\d.]+m?s\])?$/gm)].map(([, name = ""]) => name));
    const starts = listedFailures().flatMap((row) => (row.file === file ? [row.start] : []));
    const unlisted = [...failed].filter((name) => !starts.some((start) => name.startsWith(start)));
    const problems = [
      ...unlisted.map((name) => `failed: ${name}`),
      ...starts
        .filter((start) => ![...failed].some((name) => name.startsWith(start)))
        .map((start) => `is listed, but passed: ${start}`),
      ...(/^Ran \d+ tests? /m.test(output) && count("errors?") === 0 ? [] : ["did not run to its end"]),
      ...(output.includes("signal not found") ? ["connected to a signal that Qt does not know"] : []),
    ];
    console.log(`${file}: ${count("pass")} passed, ${count("fail")} failed`);
    for (const problem of problems) console.log(`  ${problem}`);
    totals.passed += count("pass");
    totals.listed += failed.size - unlisted.length;
    totals.unexpected += problems.length;
  }
  console.log(
    `${totals.passed} passed, ${totals.listed} failed as docs/windows.md lists, ${totals.unexpected} problems.`,
  );
  console.log(`The output of each file is in ${wine.outside(`${WORK}/results`)}.`);
  return totals.unexpected === 0;
}
