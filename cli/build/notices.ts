import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { NativePart } from "../../core/tooling";
import { packageFolder } from "../files/edifice-package";
import { copyLicences, filesIn, type Owner } from "./system-licences";

/** The licences of what is compiled into Bun and into NodeGui, whose packages do not hold them. */
const OWN_COPIES = join(import.meta.dir, "licenses");

const IN_EXECUTABLE: NativePart[] = [
  { file: "Bun, in the executable", owner: "bun", version: Bun.version },
  { file: "JavaScriptCore, in the executable", owner: "javascriptcore", version: `of Bun ${Bun.version}` },
];

const YOGA: NativePart = { file: "Yoga, in edifice.node", owner: "yoga", version: "of NodeGui" };

const PREAMBLE = `This distribution includes the software below. Each folder here holds the licence of the part that it is named for.
Where a notice points to /usr/share/common-licenses, the text is in the folder common-licenses.

Qt (https://www.qt.io) is used under the GNU Lesser General Public License, version 3. It is not modified, and is
linked as shared libraries: its libraries and plugins may be replaced with any compatible build. Its source is at
https://download.qt.io/archive/qt/, and the source of every library is in the source package that is named below.
If ICU's data library is here, the tables that Qt does not read have been left out of it.
`;

const ABOUT_BUN = `
The executable holds Bun (MIT), which links JavaScriptCore (LGPL 2) and other libraries statically. The folder bun
lists those libraries with their licences, and says where their source is and how to link Bun again.
`;

/** Bun's own statement of its licences, which comes with its types. */
function bunStatement(): string {
  const types = dirname(Bun.resolveSync("@types/bun/package.json", packageFolder));
  return join(dirname(Bun.resolveSync("bun-types/package.json", types)), "docs/project/license.mdx");
}

function copyPackageLicence(out: string, folder: string): NativePart {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Owner;
  const files = filesIn(folder).filter((path) => /^(licen[sc]e|copying|notice)/i.test(basename(path)));
  copyLicences(out, manifest.name, files);
  return { file: manifest.name, owner: manifest.name, version: manifest.version };
}

/** Returns the parts whose licence was not found. */
function writeList(out: string, preamble: string, parts: NativePart[]): string[] {
  const rows = parts.map(({ file, owner, version }) => (owner ? `${file.padEnd(72)} ${owner} ${version}` : file));
  writeFileSync(join(out, "licenses", "NOTICE.txt"), `${preamble}\n${rows.sort().join("\n")}\n`);
  return parts.filter(({ owner }) => !owner || !existsSync(join(out, "licenses", owner))).map(({ file }) => file);
}

/**
 * Completes `licenses/`, which has the licences of the native parts already, with those of Bun and of the packages in
 * these folders. Returns the parts whose licence was not found.
 */
export function writeNotices(out: string, nativeParts: NativePart[], packages: string[]): string[] {
  cpSync(OWN_COPIES, join(out, "licenses"), { recursive: true });
  copyLicences(out, "bun", [bunStatement()]);
  const packageParts = packages.map((folder) => copyPackageLicence(out, folder));
  return writeList(out, PREAMBLE + ABOUT_BUN, [...IN_EXECUTABLE, YOGA, ...packageParts, ...nativeParts]);
}

/** The same for a platform package, which has the addon but no executable. */
export function writeAddonNotices(out: string, nativeParts: NativePart[]): string[] {
  copyLicences(out, "yoga", filesIn(join(OWN_COPIES, "yoga")));
  const packageParts = ["@nodegui/nodegui", "node-addon-api"].map((name) =>
    copyPackageLicence(out, dirname(Bun.resolveSync(`${name}/package.json`, packageFolder))),
  );
  return writeList(out, PREAMBLE, [YOGA, ...packageParts, ...nativeParts]);
}
