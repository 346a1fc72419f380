import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { BuildConfig, BuildOutput, CompileBuildOptions } from "bun";
import { CliError } from "../errors/cli-error";
import { shortPath } from "../errors/problem";
import { reportAotProblems } from "./aot";
import { findFeatureUse, type ShippedCode } from "./bun-features";
import { lateBuiltinsPlugin } from "./late-builtins";

/** Bundles the app with these further settings, and throws if that fails. */
export type Bundler = (config: Omit<BuildConfig, "entrypoints">) => Promise<BuildOutput>;

export interface ExecutableOptions extends CompileBuildOptions {
  aot: boolean;
}

/** Bun's types do not have its experimental options yet. */
interface CompileOptions extends CompileBuildOptions {
  trim?: boolean | { remove: string[] };
  aot?: boolean;
  allowCodeFromDisk?: boolean;
  functionSource?: boolean;
}

/** With splitting, what is imported late costs nothing until then. */
const WITH_BYTECODE: Parameters<Bundler>[0] = {
  format: "esm",
  bytecode: true,
  minify: { whitespace: true },
  splitting: true,
  sourcemap: "linked",
  plugins: [lateBuiltinsPlugin],
};

const OPENED_BY_BUN = /\.(db|sqlite3?|node)$/;

/** The first pass has turned each embedded file into a path. This imports it again, so that the second embeds it. */
function importEmbeddedFiles(script: string, files: string[]): void {
  let code = readFileSync(script, "utf8");
  for (const [index, file] of files.entries()) {
    if (OPENED_BY_BUN.test(file)) {
      const name = basename(file).replace(/-\w+(?=\.\w+$)/, "");
      throw new CliError(`With --aot, ${name} cannot be opened inside the executable. Build without --aot.`);
    }
    const path = JSON.stringify(`./${basename(file)}`);
    code = `${code.replaceAll(path, `embeddedFile${index}`)}\nimport embeddedFile${index} from ${path} with { type: "file" };`;
  }
  writeFileSync(script, code);
}

/** Bun's compiler refuses TypeScript that has a type error, which `edifice run` accepts. So it gets a finished bundle. */
async function compileAheadOfTime(bundle: Bundler, outfile: string, compile: CompileOptions): Promise<void> {
  const outdir = mkdtempSync(join(dirname(outfile), ".bundle-"));
  try {
    const { outputs } = await bundle({ outdir, naming: { entry: "[name].[ext]" }, sourcemap: "linked" });
    const pathsOf = (kind: string): string[] => outputs.filter((each) => each.kind === kind).map(({ path }) => path);
    const entrypoints = pathsOf("entry-point");
    for (const script of entrypoints) importEmbeddedFiles(script, pathsOf("asset"));
    reportAotProblems(await Bun.build({ entrypoints, root: outdir, target: "bun", compile, throw: false }));
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}

/** Writes the app's executable, with only as much of Bun as its code can reach. */
export async function writeExecutable(
  bundle: Bundler,
  code: ShippedCode,
  outfile: string,
  { aot, ...forTarget }: ExecutableOptions,
): Promise<void> {
  const { unused, loadsCode, actsAsBun } = findFeatureUse(code, aot);
  if (aot && actsAsBun) {
    throw new CliError(`--aot leaves out the bun command, which ${shortPath(actsAsBun)} starts. Build without --aot.`);
  }
  const compile: CompileOptions = {
    ...forTarget,
    outfile,
    // The folder that the app happens to be started in must not configure it.
    autoloadBunfig: false,
    autoloadDotenv: false,
    // The packages that ship as folders are found through theirs.
    autoloadPackageJson: true,
    ...(actsAsBun ? {} : { trim: { remove: ["cli", ...unused] } }),
  };
  // The compiler would trim away whatever only the code outside the executable uses.
  const outside = loadsCode ? { allowCodeFromDisk: true, trim: false } : {};
  if (aot) await compileAheadOfTime(bundle, outfile, { ...compile, ...outside, aot, functionSource: false });
  else await bundle({ ...WITH_BYTECODE, compile });
  // The executable holds its own copy of each source map.
  for (const name of readdirSync(dirname(outfile))) if (name.endsWith(".map")) rmSync(join(dirname(outfile), name));
}
