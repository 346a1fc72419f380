import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { tsconfig } from "../../cli/init/starter";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

test("an app type-checks with a package whose types bring in the browser's, as those of highlight.js do", async () => {
  const entries = ["edifice", "edifice/testing", "edifice/plot", "edifice/inspector", "highlight.js"];
  const imports = entries.map((entry, index) => `export * as entry${index} from "${entry}";`);
  const project = createProject({ "tsconfig.json": tsconfig, "app.ts": imports.join("\n") });
  mkdirSync(project.path("node_modules"));
  symlinkSync(checkout, project.path("node_modules/edifice"));
  for (const name of ["@types", "highlight.js"]) {
    symlinkSync(join(checkout, "node_modules", name), project.path(`node_modules/${name}`));
  }
  const tsc = [process.execPath, join(checkout, "node_modules/.bin/tsc"), "--pretty", "false"];
  expect((await runCommand(tsc, { cwd: project.folder })).output.trim()).toBe("");
});
