// `bun run deb` does the same with a disk that is really full.
import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readdirSync } from "node:fs";
import { replaceFolder } from "../../../cli/build/output";
import { CLI_TIMEOUT, cleanUp, cliPath, createProject, runCommand, startCli, until } from "../../support/cli";
import { COUNTER } from "../apps";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const FILES = {
  "counter.tsx": COUNTER,
  "dist/counter": "the earlier executable",
  "dist/lib/edifice.node": "the earlier addon",
  "dist/counter-0.0.0-linux-x64.zip": "the earlier zip",
};

function filesIn(folder: string): Promise<Record<string, string>> {
  const paths = [...new Bun.Glob("**/*").scanSync({ cwd: folder, dot: true })];
  const read = async (path: string) => [path, await Bun.file(`${folder}/${path}`).slice(0, 1000).text()];
  return Promise.all(paths.map(read)).then(Object.fromEntries);
}

async function interrupt(cwd: string, signal: NodeJS.Signals, file: string): Promise<number> {
  const build = startCli(["build", "counter.tsx"], { cwd });
  await until(() => existsSync(`${cwd}/.edifice-build-${build.pid}/counter/${file}`));
  return build.stop(signal);
}

test("a build that is killed leaves the earlier one, and one that is interrupted also clears up for both", async () => {
  const project = createProject(FILES);
  expect(await interrupt(project.folder, "SIGKILL", "lib")).toBe(137);
  expect(await filesIn(project.folder)).toMatchObject(FILES);
  expect(await interrupt(project.folder, "SIGINT", "lib")).toBe(130);
  expect(await filesIn(project.folder)).toEqual(FILES);
  expect(readdirSync(project.folder).sort()).toEqual(["counter.tsx", "dist"]);
});

test("a build that cannot write its files says why, and leaves the earlier one", async () => {
  const project = createProject(FILES);
  const limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 2000; exec "$@"', "sh", process.execPath, cliPath];
  const { code, stderr } = await runCommand([...limited, "build", "counter.tsx", "--format", "zip"], {
    cwd: project.folder,
  });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^edifice: The build failed: .*too large.*\n$/)]);
  expect(await filesIn(project.folder)).toEqual(FILES);
});

test("if a part cannot take its place, the earlier parts return to theirs", async () => {
  // The earlier `lib` cannot be moved aside, because a folder of that name is there.
  const project = createProject({ ...FILES, "new/counter": "new", "new.earlier/lib/taken": "", "dist/plugins/a": "" });
  const before = await filesIn(project.folder);
  expect(() => replaceFolder(project.path("dist"), project.path("new"))).toThrow("ENOTEMPTY");
  expect(await filesIn(project.folder)).toEqual(before);
});
