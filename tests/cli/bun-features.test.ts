import { afterAll, expect, test } from "bun:test";
import { findFeatureUse } from "../../cli/build/bun-features";
import { cleanUp, createProject } from "../support/cli";

afterAll(cleanUp);

function useOf(source: string, place = "own") {
  const file = createProject({ "code.ts": source }).path("code.ts");
  return findFeatureUse({ own: [], bundled: [], onDisk: [], [place]: [file] }, false);
}

const everything = useOf("").unused;
const keptFor = (source: string, place?: string) => {
  const { unused } = useOf(source, place);
  return everything.filter((name) => !unused.includes(name));
};

test.each([
  ["await Bun.build({})", ["bundler"]],
  ['import page from "./page.html"', ["bundler"]],
  ['import { sql, $ } from "bun"', ["sql", "shell"]],
  ["const { RedisClient } = globalThis.Bun", ["redis"]],
  ["Bun?.Archive", ["archive"]],
  ["await Bun.file(path).image()", ["image"]],
  ['import { Image } from "edifice"; const build = await import("./build"); Bun.file(sql)', []],
])("%s keeps %p, in the app, in a package and in a file beside the executable", (source, kept) => {
  for (const place of ["own", "bundled", "onDisk"]) expect(keptFor(source, place)).toEqual(kept);
});

test.each(["await import(plugin)", 'require("./plugins/" + name)', "eval(text)", "Bun[name]"])(
  "an app with %s keeps everything",
  (source) => expect(useOf(source)).toMatchObject({ unused: [], loadsCode: true }),
);

test("an app that starts itself as bun is noticed", () => {
  expect(useOf('Bun.spawn([process.execPath], { env: { BUN_BE_BUN: "1" } })').actsAsBun).toEndWith("code.ts");
});
