import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { iconFolder } from "../../core/tooling";
import { AOT_GIVES_UP, withoutDesktopLibraries } from "../build/aot";
import { type AppContents, analyzeApp, compile, usesIcons, writeResources } from "../build/bundle";
import { copyNativeFiles } from "../build/native-files";
import { writeNotices } from "../build/notices";
import { CliError } from "../errors/cli-error";
import { shortPath } from "../errors/problem";
import { packageFolder } from "../files/edifice-package";
import { appName } from "../files/project";
import { type EntryOptions, findEntry } from "../launch/entry";

const FOLDERS = ["lib", "plugins", "resources", "icons", "licenses"];

/** `%k` is the entry's own path, so it finds the executable wherever the folder goes, and through a link. */
function desktopEntry(name: string): string {
  const script = `exec "$(dirname "$(readlink -f "\${0#file://}")")/${name}"`;
  const quoted = `"${script.replace(/["$]/g, "\\\\$&")}"`;
  const title = name.replaceAll("-", " ").replace(/^./, (letter) => letter.toUpperCase());
  return `[Desktop Entry]
Type=Application
Name=${title}
Exec=sh -c ${quoted} %k
Icon=application-x-executable
Terminal=false
StartupWMClass=${name}
`;
}

/** The folders of the packages whose code is in the executable or in the addon. */
function packagesIn({ inputs }: AppContents): string[] {
  const compiledIn = ["@nodegui/nodegui", "node-addon-api", "@fortawesome/fontawesome-free"];
  const bundled = [...inputs].flatMap((file) => /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const folders = compiledIn.map((name) => dirname(Bun.resolveSync(`${name}/package.json`, packageFolder)));
  return [...new Set([packageFolder, ...folders, ...bundled])].filter((each) => existsSync(join(each, "package.json")));
}

function megabytes(path: string): string {
  const paths = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [""];
  const bytes = paths.reduce((sum, each) => sum + statSync(join(path, each)).size, 0);
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

function checkOutputFolder(out: string): void {
  if (!existsSync(out)) return;
  if (statSync(out).isDirectory() && (readdirSync(out).length === 0 || existsSync(join(out, "lib", "edifice.node"))))
    return;
  throw new CliError(`${shortPath(out) || "."} is in use and is not an earlier build. Name another folder with --out.`);
}

/** The executable and the desktop entry of the build before, which may have had another name. */
function earlierPrograms(out: string): string[] {
  const entries = readdirSync(out).filter((file) => file.endsWith(".desktop"));
  const names = entries.map((file) => basename(file, ".desktop"));
  const ours = names.filter((name) => readFileSync(join(out, `${name}.desktop`)).includes(`StartupWMClass=${name}\n`));
  return ours.flatMap((name) => [name, `${name}.desktop`]);
}

async function writeBuild(
  folder: string,
  out: string,
  contents: AppContents,
  name: string,
  aot: boolean,
): Promise<void> {
  const files = await copyNativeFiles(folder);
  const { libraries, parts } = aot ? withoutDesktopLibraries(folder, files) : files;
  await writeResources(contents, join(folder, "resources"), [folder, out]);
  await compile(contents, name, libraries, join(folder, name), aot);
  if (usesIcons(contents)) cpSync(iconFolder(), join(folder, "icons"), { recursive: true });
  writeFileSync(join(folder, `${name}.desktop`), desktopEntry(name), { mode: 0o755 });
  const unknown = writeNotices(folder, parts, packagesIn(contents));
  if (unknown.length > 0)
    console.error(`edifice: Found no licence text for ${unknown.join(", ")}. Add it to licenses/.`);
}

export interface BuildOptions extends EntryOptions {
  out?: string;
  aot?: boolean;
}

export async function build(options: BuildOptions): Promise<void> {
  const entry = findEntry(options);
  if (process.platform !== "linux") throw new CliError("`edifice build` can gather Qt's libraries only on Linux.");
  const out = resolve(options.out ?? "dist");
  const wanted = appName(entry.file);
  const name = FOLDERS.includes(wanted) ? `${wanted}-app` : wanted;
  const contents = await analyzeApp(entry);

  let staging: string | undefined;
  try {
    checkOutputFolder(out);
    // Made beside its place, so that a build which fails leaves the last one whole.
    mkdirSync(dirname(out), { recursive: true });
    staging = mkdtempSync(join(dirname(out), `.${basename(out)}-`));
    await writeBuild(staging, out, contents, name, options.aot ?? false);
    mkdirSync(out, { recursive: true });
    const made = readdirSync(staging);
    for (const each of [...FOLDERS, ...earlierPrograms(out), ...made])
      rmSync(join(out, each), { recursive: true, force: true });
    for (const each of made) renameSync(join(staging, each), join(out, each));
  } catch (error) {
    throw error instanceof CliError ? error : new CliError(`The build failed: ${(error as Error).message}`);
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
  const parts = `the executable ${megabytes(join(out, name))}, libraries ${megabytes(join(out, "lib"))}`;
  console.log(`Built ${shortPath(join(out, name))}. The folder is ${megabytes(out)}: ${parts}.`);
  if (options.aot) console.log(AOT_GIVES_UP);
}
