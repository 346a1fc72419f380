// Checks the C++ files that are newer than the first release with clang-format and clang-tidy. With --format, it
// rewrites their layout instead. Any other argument narrows it to the files whose path contains that.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { $ } from "bun";
import { cacheFolder, nativeSources } from "../core/qt/addon/cache";

/** The C++ files of this commit stay as they were written. */
const FIRST_RELEASE = "422fe9a";

/** A header is read as a source file, where these two warnings would be false. */
const HEADER_FLAGS = ["-x", "c++", "-Wno-pragma-once-outside-header", "-Wno-unused"];

const checkout = resolve(import.meta.dir, "..");

async function gitPaths(...args: string[]): Promise<string[]> {
  return (await $`git -C ${checkout} ${args}`.text()).split("\0");
}

/** Files that git does not track yet count too, so that they can be checked before a commit. */
async function filesToCheck(): Promise<string[]> {
  const older = new Set(await gitPaths("ls-tree", "-r", "-z", "--name-only", FIRST_RELEASE));
  const all = await gitPaths("ls-files", "-z", "--cached", "--others", "--exclude-standard");
  return all.filter((file) => /\.(cpp|cc|h|hpp)$/.test(file) && !older.has(file) && existsSync(join(checkout, file)));
}

async function run(tool: string, ...args: string[]): Promise<boolean> {
  if (!Bun.which(tool)) throw new Error(`There is no ${tool}. \`scripts/setup --tests\` installs it.`);
  const { exitCode, stdout, stderr } = await $`${tool} ${args}`.cwd(checkout).nothrow().quiet();
  // Even on a clean file, clang-tidy counts the thousands of warnings that it has ignored in Qt's headers.
  if (exitCode !== 0) console.error(`${stdout}${stderr}`);
  return exitCode === 0;
}

/** The flags that the addon is compiled with. CMake only configures a build to tell them, and compiles nothing. */
async function compilerFlags(): Promise<string[]> {
  const packageFolder = (name: string): string => dirname(Bun.resolveSync(`${name}/package.json`, checkout));
  const work = mkdtempSync(join(tmpdir(), "edifice-lint-"));
  try {
    const settings = [
      "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
      `-DNODEGUI_DIR=${packageFolder("@nodegui/nodegui")}`,
      `-DNODE_ADDON_API_DIR=${packageFolder("node-addon-api")}`,
      `-DNODE_API_DIR=${join(packageFolder("node-api-headers"), "include")}`,
    ];
    await $`cmake -S ${nativeSources} -B ${work} ${settings}`.quiet();
    const entries: { command: string }[] = await Bun.file(join(work, "compile_commands.json")).json();
    // A unity build lists no source by its own name, and all its parts have the same flags.
    const command = entries.find((entry) => entry.command.includes("/edifice.dir/"))?.command;
    if (!command) throw new Error("CMake lists no command that compiles the addon.");
    const words = (await $`sh -c ${`printf '%s\\0' ${command}`}`.text()).split("\0");
    return words.slice(1, words.indexOf("-o"));
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** A file's text, and that of the project's headers which it includes. */
function withIncludes(path: string, seen = new Set<string>()): string[] {
  if (seen.has(path) || !existsSync(path)) return [];
  seen.add(path);
  const text = readFileSync(path, "utf8");
  const headers = Array.from(text.matchAll(/^#include "(.*?)"/gm), ([, name = ""]) => join(dirname(path), name));
  return [text, ...headers.flatMap((header) => withIncludes(header, seen))];
}

/** clang-tidy takes ten seconds a file, so a file that has passed is not checked again until its inputs change. */
async function isTidy(file: string, flags: string[], settings: string): Promise<boolean> {
  const inputs = [file, settings, flags.join().replaceAll(checkout, ""), ...withIncludes(join(checkout, file))];
  const passed = join(cacheFolder(), "tidy", Bun.SHA1.hash(JSON.stringify(inputs), "hex"));
  if (existsSync(passed)) return true;
  if (!(await run("clang-tidy", "--quiet", file, "--", ...flags))) return false;
  mkdirSync(dirname(passed), { recursive: true });
  writeFileSync(passed, "");
  return true;
}

async function check(files: string[]): Promise<boolean> {
  const isFormatted = await run("clang-format", "--dry-run", "--Werror", ...files);
  if (!isFormatted) console.error("`bun run format:cpp` corrects the layout.");
  // CMake names no standard if it is the compiler's default, and Clang's default may be older.
  const flags = ["-std=gnu++17", ...(await compilerFlags()), "-Wall"];
  const settings = await $`clang-tidy --version && cat ${join(checkout, ".clang-tidy")}`.nothrow().text();
  const waiting = files.values();
  let untidy = 0;
  const checkWaiting = async (): Promise<void> => {
    for (const file of waiting) {
      const own = /\.h(pp)?$/.test(file) ? HEADER_FLAGS : [];
      // napi_hooks.h, which is forced ahead of each file, would include this one a second time.
      const common = file.endsWith("wrapper_hooks.h") ? flags.toSpliced(flags.indexOf("-include"), 2) : flags;
      if (!(await isTidy(file, [...common, ...own], settings))) untidy++;
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, checkWaiting));
  console.log(`Checked ${files.length} C++ files. clang-tidy found problems in ${untidy}.`);
  return isFormatted && untidy === 0;
}

try {
  const { values, positionals } = parseArgs({ options: { format: { type: "boolean" } }, allowPositionals: true });
  const isWanted = (file: string): boolean =>
    positionals.length === 0 || positionals.some((part) => file.includes(part));
  const files = (await filesToCheck()).filter(isWanted);
  if (files.length === 0) console.log(`There is no such C++ file that is newer than ${FIRST_RELEASE}.`);
  else if (!(values.format ? await run("clang-format", "-i", ...files) : await check(files))) process.exitCode = 1;
} catch (error) {
  console.error(error instanceof $.ShellError ? error.stderr.toString() : (error as Error).message);
  process.exitCode = 1;
}
