import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCli } from "../support/cli";

// That the new project installs, runs and passes its test is in install.test.ts.

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

test("makes the folder and a project that depends on this Edifice", async () => {
  const project = createProject();
  const { code, stdout } = await runCli(["init", "apps/Mon Été"], { cwd: project.folder });
  expect(code).toBe(0);
  const files = [
    ".gitignore",
    "AGENTS.md",
    "app.test.tsx",
    "app.tsx",
    "bunfig.toml",
    "edifice-env.d.ts",
    "package.json",
    "tsconfig.json",
  ];
  expect(readdirSync(project.path("apps/Mon Été")).sort()).toEqual(files);
  expect(JSON.parse(project.read("apps/Mon Été/package.json"))).toMatchObject({
    name: "mon-ete",
    dependencies: { edifice: `file:${checkout}` },
    scripts: { dev: "edifice dev app.tsx", test: "bun test" },
  });
  expect(stdout).toContain('cd "apps/Mon Été"');
});

test("overwrites nothing, writes through no link, and says what is left to do", async () => {
  const mine = { "app.tsx": "mine", "package.json": '{ "name": "mine" }', "tsconfig.json": "{}", "bunfig.toml": "" };
  const project = createProject(mine);
  symlinkSync(project.path("elsewhere"), project.path(".gitignore"));
  const { code, stdout } = await runCli(["init"], { cwd: project.folder });
  expect(code).toBe(0);
  for (const [name, contents] of Object.entries(mine)) {
    expect(project.read(name)).toBe(contents);
    expect(stdout).toContain(`kept   ${name}`);
  }
  expect(["elsewhere", "app.test.tsx"].filter((name) => existsSync(project.path(name)))).toEqual([]);
  expect(stdout).toContain('"jsxImportSource": "edifice"');
  expect(stdout).toContain('preload = ["edifice/preload"]');
  expect(stdout).toContain(`edifice@file:${checkout}`);
});

test("a file where the folder should be gets one line", async () => {
  const { code, stderr } = await runCli(["init", "taken"], { cwd: createProject({ taken: "" }).folder });
  expect(stderr).toMatch(/^edifice: Cannot make the folder taken: .*\n$/);
  expect(code).toBe(1);
});
