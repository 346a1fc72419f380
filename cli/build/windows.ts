// What `edifice build` does only for Windows.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { CompileBuildOptions } from "bun";
import { cacheFolder } from "../../core/tooling";
import { CliError, UsageError } from "../errors/cli-error";
import type { AppDetails } from "./app-details";
import { type ResourceEntry, resedit } from "./resedit";

export const WINDOWS = "windows-x64";

const BUN_PACKAGE = "@oven/bun-windows-x64";
const RESOURCE_TYPES = { icon: 3, iconGroup: 14, version: 16 };
const ICON_SIDES = [16, 24, 32, 48, 256];
/** Qt gives the icon of this name to each window that has none of its own. */
const ICON_NAME = "IDI_ICON1";
const ENGLISH_IN_UNICODE = { lang: 1033, codepage: 1200 };

export function checkWindowsOptions(format: string, aot: boolean): void {
  if (format === "deb") throw new UsageError(`A deb is for Linux. For ${WINDOWS}, --format takes zip, tar or folder.`);
  if (aot) throw new UsageError(`--aot compiles only for the system that it runs on. Leave it out for ${WINDOWS}.`);
}

/** Bun's own Windows executable, of the version that runs here. It comes from the registry once, and then from Bun's cache. */
export async function readWindowsBun(): Promise<Buffer> {
  mkdirSync(cacheFolder(), { recursive: true });
  const cwd = mkdtempSync(join(cacheFolder(), "bun-"));
  try {
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ dependencies: { [BUN_PACKAGE]: Bun.version } }));
    const command = [process.execPath, "install", "--os=win32", "--cpu=x64"];
    const child = Bun.spawn(command, { cwd, stdio: ["ignore", "ignore", "pipe"] });
    const [errors, code] = await Promise.all([child.stderr.text(), child.exited]);
    if (code !== 0) throw new CliError(`A build for Windows needs ${BUN_PACKAGE}, which did not install:\n${errors}`);
    return readFileSync(join(cwd, "node_modules", BUN_PACKAGE, "bin/bun.exe"));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

async function iconItem(png: Uint8Array, side: number): Promise<unknown> {
  const bytes = await new Bun.Image(png).resize(side, side).png().bytes();
  return resedit().Data.RawIconItem.from(bytes, side, side, 32);
}

function addVersionInfo(entries: ResourceEntry[], { title, version }: AppDetails): void {
  const info = resedit().Resource.VersionInfo.createEmpty();
  const [major = 0, minor = 0, patch = 0] = version.split(".").map((part) => Number.parseInt(part, 10) || 0);
  info.lang = ENGLISH_IN_UNICODE.lang;
  info.setFileVersion(major, minor, patch, 0, info.lang);
  info.setProductVersion(major, minor, patch, 0, info.lang);
  const texts = { ProductName: title, FileDescription: title, ProductVersion: version, FileVersion: version };
  info.setStringValues(ENGLISH_IN_UNICODE, texts);
  info.outputToResourceEntries(entries);
}

/** Writes the executable that the app is compiled into: Bun's, with the app's name and icon in place of Bun's. */
async function writeBase(file: string, app: AppDetails): Promise<void> {
  const { NtExecutable, NtExecutableResource, Resource } = resedit();
  // Bun's signature would not hold for the changed file.
  const executable = NtExecutable.from(await readWindowsBun(), { ignoreCert: true });
  const resources = NtExecutableResource.from(executable);
  const replaced: unknown[] = Object.values(RESOURCE_TYPES);
  resources.entries = resources.entries.filter(({ type }) => !replaced.includes(type));
  addVersionInfo(resources.entries, app);
  const { icon } = app;
  if (icon?.type === "svg") {
    console.error('edifice: The windows get the SVG icon, but the .exe file can have only a PNG as "edifice.icon".');
  } else if (icon) {
    const items = await Promise.all(ICON_SIDES.map((side) => iconItem(icon.bytes, side)));
    Resource.IconGroupEntry.replaceIconsForResource(resources.entries, ICON_NAME, ENGLISH_IN_UNICODE.lang, items);
  }
  resources.outputResource(executable);
  writeFileSync(file, new Uint8Array(executable.generate()));
}

/** Has Bun make a program for Windows that opens no console. `staging` is for a file that is not shipped. */
export async function windowsCompileOptions(app: AppDetails, staging: string): Promise<CompileBuildOptions> {
  const executablePath = join(staging, ".bun.exe");
  await writeBase(executablePath, app);
  return { target: "bun-windows-x64", executablePath, windows: { hideConsole: true } };
}
