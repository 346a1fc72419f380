// Each scenario in libraries/scenarios is played on real React and on Edifice. After each step, both must show the same.
import { afterAll, beforeAll, expect, setDefaultTimeout, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";
import { libraries, requireLibraries } from "../support/libraries";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

async function play(stage: string, preload: string) {
  const project = createProject();
  const env = { STAGE: stage, RECORDINGS: project.path("recordings.json") };
  const command = [process.execPath, "test", "--preload", preload, "./harness/play.ts"];
  const { code, output } = await runCommand(command, { cwd: libraries, env });
  if (code !== 0) throw new Error(`The scenarios failed on ${stage}:\n${output}`);
  return JSON.parse(project.read("recordings.json"));
}

let expected: Record<string, Record<string, unknown[]>>;
let actual: typeof expected;

beforeAll(async () => {
  requireLibraries();
  [expected, actual] = await Promise.all([
    play("react", "./harness/react-preload.ts"),
    play("edifice", join(checkout, "cli/launch/preload.ts")),
  ]);
});

test.each(readdirSync(join(libraries, "scenarios")))("%s shows what it shows on React, after every step", (file) => {
  expect(Object.values(expected[file]).flat().length).toBeGreaterThan(5);
  expect(actual[file]).toEqual(expected[file]);
});
