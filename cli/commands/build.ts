import { cpSync, existsSync, mkdirSync, realpathSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { HOST_TARGET, iconFolder } from "../../core/tooling";
import { AOT_GIVES_UP, DESKTOP_LIBRARIES, withoutDesktopLibraries } from "../build/aot";
import { type AppDetails, readAppDetails } from "../build/app-details";
import { iconFileName } from "../build/app-icon";
import { analyzeApp, compile, usesIcons, writeResources } from "../build/bundle";
import type { AppContents } from "../build/contents";
import { type ArchiveFormat, writeArchive } from "../build/formats";
import { copyNativeFiles } from "../build/native-files";
import { writeNotices } from "../build/notices";
import { bytesIn, checkOutputFolder, replaceFolder, withStaging } from "../build/output";
import { namesOf } from "../build/packages/package-folders";
import { type AppIdentity, desktopEntry, execBesideEntry } from "../build/runtime/desktop-entry";
import { checkWindowsOptions, WINDOWS, windowsCompileOptions } from "../build/windows";
import { CliError } from "../errors/cli-error";
import { shortPath } from "../errors/problem";
import { packageFolder } from "../files/edifice-package";
import { type EntryOptions, findEntry } from "../launch/entry";

export interface BuildOptions extends EntryOptions {
  out?: string;
  target?: string;
  format?: "folder" | ArchiveFormat;
  aot?: boolean;
}

/** All that is decided before anything is written. */
interface Plan {
  app: AppDetails;
  contents: AppContents;
  out: string;
  target: string;
  /** The name of the executable's file. */
  program: string;
  format: "folder" | ArchiveFormat;
  aot: boolean;
}

/** The folders of the packages whose code ships, in any form. */
function packagesIn({ inputs, packages }: AppContents): string[] {
  const compiledIn = ["@nodegui/nodegui", "node-addon-api", "@fortawesome/fontawesome-free"];
  const bundled = [...inputs].flatMap((file) => /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const folders = compiledIn.map((name) => dirname(Bun.resolveSync(`${name}/package.json`, packageFolder)));
  return [...new Set([packageFolder, ...folders, ...bundled, ...packages.folders])].filter((each) =>
    existsSync(join(each, "package.json")),
  );
}

function megabytes(path: string): string {
  return `${(bytesIn(path) / 1e6).toFixed(1)} MB`;
}

function identityOf({ name, title, id, version, description, icon }: AppDetails): AppIdentity {
  return { name, title, id, version, description, iconFile: icon && iconFileName(icon.type) };
}

/** Only a folder has a place that is known now. An archive is unpacked anywhere. */
function writeDesktopEntry(folder: string, { app, out, format }: Plan): void {
  const identity = identityOf(app);
  const exec = execBesideEntry(app.name, format === "folder" ? join(out, app.name) : app.name);
  const icon = format === "folder" && identity.iconFile ? join(out, identity.iconFile) : undefined;
  writeFileSync(join(folder, `${app.name}.desktop`), desktopEntry(identity, exec, icon), { mode: 0o755 });
}

/** Fills the app's folder. Returns the Debian packages of the libraries that it leaves to the system. */
async function writeBuild(folder: string, plan: Plan): Promise<string[]> {
  const { app, contents, out, target, program, aot } = plan;
  mkdirSync(folder);
  const files = await copyNativeFiles(folder, target);
  const { libraries, parts } = aot ? withoutDesktopLibraries(folder, files) : files;
  await writeResources(contents, join(folder, "resources"), [dirname(folder), out]);
  const forTarget = target === WINDOWS ? await windowsCompileOptions(app, dirname(folder)) : {};
  await compile(contents, identityOf(app), libraries, join(folder, program), { ...forTarget, aot });
  if (usesIcons(contents)) cpSync(iconFolder(), join(folder, "icons"), { recursive: true });
  if (app.icon) writeFileSync(join(folder, iconFileName(app.icon.type)), app.icon.bytes);
  if (target !== WINDOWS) writeDesktopEntry(folder, plan);
  const unknown = writeNotices(folder, parts, packagesIn(contents));
  if (unknown.length > 0)
    console.error(`edifice: Found no licence text for ${unknown.join(", ")}. Add it to licenses/.`);
  return [`libc6 (>= ${files.glibc})`, ...(aot ? Object.values(DESKTOP_LIBRARIES) : [])];
}

/** Makes the build in `staging`, puts it in its place, and returns what to tell the user. */
async function makeBuild(staging: string, plan: Plan): Promise<string> {
  const { app, out, target, program, format } = plan;
  const path = join(staging, app.name);
  const depends = await writeBuild(path, plan);
  const parts = `the executable ${megabytes(join(path, program))}, libraries ${megabytes(join(path, "lib"))}`;
  const size = megabytes(path);
  if (format === "folder") {
    replaceFolder(out, path);
    return `Built ${shortPath(join(out, program))}. The folder is ${size}: ${parts}.`;
  }
  const compression = plan.aot ? "zst" : "gz";
  const archive = await writeArchive(format, { path, app, target, depends, compression });
  const file = join(out, basename(archive));
  renameSync(archive, file);
  return `Built ${shortPath(file)}, which is ${megabytes(file)}. Unpacked, it is ${size}: ${parts}.`;
}

export async function build(options: BuildOptions): Promise<void> {
  const entry = findEntry(options);
  if (process.platform !== "linux") throw new CliError("`edifice build` runs only on Linux, also for other systems.");
  const { target = HOST_TARGET, format = target === WINDOWS ? "zip" : "folder", aot = false } = options;
  if (target === WINDOWS) checkWindowsOptions(format, aot);
  const out = resolve(options.out ?? "dist");
  const app = await readAppDetails(entry.file);
  const program = target === WINDOWS ? `${app.name}.exe` : app.name;
  const plan: Plan = { app, contents: await analyzeApp(entry, app, target), out, target, program, format, aot };
  for (const warning of plan.contents.warnings) console.error(`edifice: ${warning}`);
  try {
    checkOutputFolder(out, format !== "folder");
    // A rename works only within one file system, and `out` may be a link to another.
    const parent = format === "folder" ? dirname(existsSync(out) ? realpathSync(out) : out) : out;
    console.log(await withStaging(parent, (staging) => makeBuild(staging, plan)));
  } catch (error) {
    throw error instanceof CliError ? error : new CliError(`The build failed: ${(error as Error).message}`);
  }
  const whole = namesOf(plan.contents.packages.folders);
  if (whole.length > 0) console.log(`These packages ship as folders: ${whole.join(", ")}.`);
  if (aot) console.log(AOT_GIVES_UP);
}
