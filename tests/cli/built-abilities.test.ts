import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { cleanUp, createProject, runCli, runCommand } from "../support/cli";

setDefaultTimeout(300_000);
afterAll(cleanUp);

const app = join(import.meta.dir, "abilities/app.tsx");
const env = { LC_ALL: "sv_SE.UTF-8", QT_QPA_PLATFORM: "offscreen" };
const underRun = JSON.parse((await runCli(["run", app], { env })).stdout);

async function build(...flags: string[]) {
  const project = createProject();
  const { code, stdout, stderr } = await runCli(["build", app, ...flags], { cwd: project.folder });
  expect([code, stderr]).toEqual([0, ""]);
  const report = JSON.parse((await runCommand([project.path("dist/abilities")], { env })).stdout);
  return { report, stdout, path: (file: string) => project.path(`dist/${file}`) };
}

test("the app tries what it should", () => {
  expect(underRun).toMatchObject({
    intl: { money: "1.234,50\u00a0€", region: "Allemagne", words: 3, zone: "+05:45", decoded: "日" },
    runtime: { subprocess: 42, wasm: 42, sqlite: 42, fetched: "served" },
    qt: { edits: ["a", ""], sorted: "azä中啊", number: "1234,5" },
  });
  expect(underRun.qt.encodings).toHaveLength(11);
});

test("a built app does all that it does under run, with half of Bun and a part of ICU's data", async () => {
  const { report, path } = await build();
  expect(report).toEqual(underRun);
  expect(statSync(path("abilities")).size).toBeLessThan(0.6 * statSync(process.execPath).size);

  const notice = readFileSync(path("licenses/NOTICE.txt"), "utf8");
  expect(notice).toMatch(/^lib\/libicudata\.so\.\d+ /m);
  expect(statSync(path(/^lib\/libicudata\S+/m.exec(notice)[0])).size).toBeLessThan(6e6);
  expect(notice).toMatch(/^Yoga.* yoga /m);
  const licence = (file: string) => readFileSync(path(`licenses/${file}`), "utf8");
  expect(licence("yoga/LICENSE")).toContain("Copyright (c) Facebook");
  expect(licence("bun/LICENSE")).toContain("Permission is hereby granted");
  expect(licence("bun/license.mdx")).toContain("boringssl");
  expect(licence("javascriptcore/LGPL-2")).toContain("GNU LIBRARY GENERAL PUBLIC LICENSE");
  expect(licence("common-licenses/LGPL-3")).toContain("GNU LESSER GENERAL PUBLIC LICENSE");

  expect(existsSync(path("plugins/platformthemes/libqgtk3.so"))).toBe(true);
  expect(existsSync(path("lib/libgtk-3.so.0"))).toBe(false);
});

test("so does one that is built with --aot, which says what it gives up", async () => {
  const { report, stdout, path } = await build("--aot");
  expect(report).toEqual(underRun);
  expect(stdout).toMatch(/gives these up:\n {2}- The JIT compiler/);
  expect(existsSync(path("lib/libglib-2.0.so.0"))).toBe(false);
  expect(readFileSync(path("licenses/NOTICE.txt"), "utf8")).not.toContain("libglib");
});
