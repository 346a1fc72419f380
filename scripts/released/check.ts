// Runs and type-checks the examples and tests of each release against today's code. Arguments go to `bun test`.
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { $ } from "bun";
import { parseSync } from "oxc-parser";
import manifest from "../../package.json";
import { type Release, releases } from "./releases";

const checkout = resolve(import.meta.dir, "../..");
const tsc = join(checkout, "node_modules/.bin/tsc");

/** Fills a folder with today's package, and with the examples and tests of the release. */
async function assemble(folder: string, { commit, amended, helpersFromToday }: Release): Promise<void> {
  await $`git -C ${checkout} archive ${commit} examples tests tsconfig.json | tar -x -C ${folder}`;
  for (const { file, from, to } of amended) {
    const text = readFileSync(join(folder, file), "utf8");
    if (!text.includes(from)) throw new Error(`${file} of ${commit} does not hold ${from}`);
    await Bun.write(join(folder, file), text.replace(from, to));
  }
  for (const path of [...manifest.files, "package.json", "LICENSE", "bunfig.toml", ...helpersFromToday]) {
    if (existsSync(join(checkout, path))) cpSync(join(checkout, path), join(folder, path), { recursive: true });
  }
  symlinkSync(join(checkout, "node_modules"), join(folder, "node_modules"));
}

/** Whether a test file, with all the helpers that it imports, reaches Edifice only by the package's name. */
function usesOnlyPublicApi(folder: string, file: string, release: Release, seen = new Set<string>()): boolean {
  if (seen.has(file) || release.helpersFromToday.includes(file) || !/\.tsx?$/.test(file)) return true;
  seen.add(file);
  const { staticImports, staticExports } = parseSync(file, readFileSync(join(folder, file), "utf8")).module;
  const requests = [...staticImports, ...staticExports.flatMap(({ entries }) => entries)];
  return requests.every(({ moduleRequest }) => {
    const specifier = moduleRequest?.value ?? "";
    if (!specifier.startsWith(".")) return true;
    const target = join(dirname(file), specifier);
    if (manifest.files.some((part) => target.startsWith(`${part}/`))) return false;
    return usesOnlyPublicApi(folder, relative(folder, Bun.resolveSync(`./${target}`, folder)), release, seen);
  });
}

/**
 * The compiler's complaints about a folder, as "file(line,column): code". Tests are not held to the type checker, so
 * only a complaint that the release itself did not get is a break.
 */
async function typeErrors(folder: string, files: string[]): Promise<Map<string, string>> {
  const project = { extends: "./tsconfig.json", include: ["examples", ...files], exclude: [] };
  await Bun.write(join(folder, "tsconfig.released.json"), JSON.stringify(project));
  const output = await $`${process.execPath} ${tsc} -p tsconfig.released.json --pretty false`
    .cwd(folder)
    .nothrow()
    .text();
  return new Map([...output.matchAll(/^(.*?error TS\d+).*/gm)].map(([line, place = ""]) => [place, line]));
}

async function check(release: Release, now: string, then: string): Promise<boolean> {
  await assemble(now, release);
  await $`git -C ${checkout} archive ${release.commit} | tar -x -C ${then}`;
  symlinkSync(join(checkout, "node_modules"), join(then, "node_modules"));
  const files = [...new Bun.Glob("tests/**/*.test.{ts,tsx}").scanSync(now)]
    .filter((file) => !(file in release.leftOut) && usesOnlyPublicApi(now, file, release))
    .sort();

  const known = await typeErrors(then, files);
  const broken = [...(await typeErrors(now, files))].filter(([place]) => !known.has(place));
  for (const [, line] of broken) console.error(line);
  console.log(`${release.commit}: ${broken.length} new type errors in its examples and ${files.length} test files.`);

  const skipped = Object.keys({ ...release.unreliable, ...release.forbidAdditions });
  const others = skipped.map((name) => `(?!.*${RegExp.escape(name)})`);
  const flags = [`--test-name-pattern=^${others.join("")}`, ...process.argv.slice(2)];
  const command = [process.execPath, "test", ...flags, ...files.map((file) => `./${file}`)];
  const code = await Bun.spawn(command, { cwd: now, stdio: ["ignore", "inherit", "inherit"] }).exited;
  return broken.length === 0 && code === 0;
}

for (const release of releases) {
  const [now = "", then = ""] = ["now", "then"].map((name) =>
    realpathSync(mkdtempSync(join(tmpdir(), `edifice-${name}-`))),
  );
  try {
    if (!(await check(release, now, then))) process.exitCode = 1;
  } finally {
    for (const folder of [now, then]) rmSync(folder, { recursive: true, force: true });
  }
}
