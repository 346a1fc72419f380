// A whole build for Windows needs the cross-compiled Qt, so `bun run wine` checks that.
import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { readdirSync } from "node:fs";
import { CLI_TIMEOUT, cleanUp, createProject, runCli } from "../../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

test.each([
  [["--target", "windows"], 2, "linux-x64, windows-x64"],
  [["--target", "windows-x64", "--format", "deb"], 2, "A deb is for Linux"],
  [["--target", "windows-x64", "--aot"], 2, "--aot compiles only for the system that it runs on"],
  [["--target", "windows-x64"], 1, "this copy of Edifice has no prebuilt package for windows-x64"],
])("build %j says why it cannot, and keeps the earlier zip", async (flags, exitCode, message) => {
  const earlier = "app-1.0.0-windows-x64.zip";
  const project = createProject({ "app.tsx": "export default () => null;", [`dist/${earlier}`]: "earlier" });
  const { code, stderr } = await runCli(["build", "app.tsx", ...flags], { cwd: project.folder });
  expect([code, stderr]).toEqual([exitCode, expect.stringContaining(message)]);
  expect(readdirSync(project.path("dist"))).toEqual([earlier]);
});
