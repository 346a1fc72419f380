// Asks the system's package manager who made each library, and under which licence.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { NativePart } from "../../core/tooling";

export interface Owner {
  name: string;
  version: string;
  licenceFiles: string[];
}

/** Debian's notices point to the full texts here, instead of holding them. */
const COMMON_LICENCES = "/usr/share/common-licenses";

async function lines(...command: string[]): Promise<string[]> {
  const text = await Bun.$`${command}`
    .env({ ...process.env, LC_ALL: "C" })
    .nothrow()
    .quiet()
    .text();
  return text.split("\n").filter(Boolean);
}

export function filesIn(folder: string): string[] {
  const paths = existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  return paths.filter((path) => existsSync(path) && statSync(path).isFile());
}

async function debianOwners(files: string[]): Promise<Map<string, Owner>> {
  // dpkg knows a file under /lib or under /usr/lib, though the two are one folder.
  const tail = (path: string): string => path.replace(/^\/usr\//, "/");
  const matches = await lines("dpkg-query", "--search", ...files.flatMap((file) => [tail(file), `/usr${tail(file)}`]));
  const packages = new Map(matches.map((line) => [tail(line.slice(line.indexOf(": ") + 2)), line.split(":")[0] ?? ""]));
  // Packages that were made from one source have one notice, which can be long.
  const format = ["Package", "source:Package", "source:Version"].map((field) => `\${${field}}`).join(" ");
  const sources = await lines("dpkg-query", "--show", `--showformat=${format}\\n`, ...new Set(packages.values()));
  const owners = new Map<string, Owner>();
  for (const file of files) {
    const binary = packages.get(tail(file));
    const [, name, version = ""] = sources.find((line) => line.startsWith(`${binary} `))?.split(" ") ?? [];
    const copyright = [`/usr/share/doc/${binary}/copyright`].filter((path) => existsSync(path));
    if (name) owners.set(file, { name, version, licenceFiles: copyright });
  }
  return owners;
}

async function otherOwner(file: string): Promise<Owner | undefined> {
  if (Bun.which("pacman")) {
    const [, name, version = ""] = /owned by (\S+) (\S+)/.exec((await lines("pacman", "-Qo", file)).join()) ?? [];
    return name ? { name, version, licenceFiles: filesIn(`/usr/share/licenses/${name}`) } : undefined;
  }
  const [name, version] = await lines("rpm", "-qf", "--queryformat", "%{NAME}\\n%{VERSION}\\n", file);
  return name && version ? { name, version, licenceFiles: await lines("rpm", "-qL", name) } : undefined;
}

async function systemOwners(files: string[]): Promise<Map<string, Owner | undefined>> {
  if (Bun.which("dpkg-query")) return debianOwners(files);
  return new Map(await Promise.all(files.map(async (file) => [file, await otherOwner(file)] as const)));
}

/** Copies those of the files that exist into `licenses/<owner>`. */
export function copyLicences(out: string, owner: string, files: string[]): void {
  const folder = join(out, "licenses", owner);
  for (const file of files.filter((each) => existsSync(each))) {
    mkdirSync(folder, { recursive: true });
    copyFileSync(file, join(folder, basename(file)));
  }
}

/** Copies the licences of the system's files. `origins` has where each came from, by its path in `out`. */
export async function copySystemLicences(out: string, origins: Map<string, string>): Promise<NativePart[]> {
  const owners = await systemOwners([...origins.values()].map((path) => realpathSync(path)));
  const notices = new Set<string>();
  const parts = [...origins].map(([file, origin]): NativePart => {
    const owner = owners.get(realpathSync(origin));
    if (!owner) return { file };
    copyLicences(out, owner.name, owner.licenceFiles);
    for (const each of owner.licenceFiles.filter((path) => existsSync(path))) notices.add(readFileSync(each, "utf8"));
    return { file, owner: owner.name, version: owner.version };
  });
  const cited = filesIn(COMMON_LICENCES).filter((path) => [...notices].some((notice) => notice.includes(path)));
  copyLicences(out, "common-licenses", cited);
  return parts;
}
