// Cross-compiles Edifice's Qt layer for Windows, against the Qt of qt.ts.
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { nativeSources, sourcesHash } from "../../core/qt/addon/cache";
import { step } from "../long/steps";
import { CROSS_OPTIONS, type CrossQt, compileIn, QT, WORK, writeIfChanged } from "./qt";

const HEADER_PACKAGES = ["@nodegui/nodegui", "node-addon-api", "node-api-headers"];

const packageFolder = (name: string): string => dirname(Bun.resolveSync(`${name}/package.json`, import.meta.dir));
const versionOf = (name: string): string => require(join(packageFolder(name), "package.json")).version;

/** The root gets copies, so that every checkout shares one build folder and compiles only what differs. */
function copySources(folder: string): void {
  const names = readdirSync(nativeSources);
  for (const name of names) writeIfChanged(join(folder, name), readFileSync(join(nativeSources, name)));
  for (const name of readdirSync(folder)) if (!names.includes(name)) rmSync(join(folder, name));
}

/** Returns the addon's path in the root. */
export async function crossCompileAddon({ root, base }: CrossQt): Promise<string> {
  const [packages, sources, build] = [`${WORK}/packages`, `${WORK}/native`, `${WORK}/addon`];
  const outside = (path: string): string => join(root.path, path);
  const versions = HEADER_PACKAGES.map(versionOf);
  await step(outside(`${packages}.done`), versions, async () => {
    rmSync(outside(packages), { recursive: true, force: true });
    for (const name of HEADER_PACKAGES) cpSync(packageFolder(name), outside(join(packages, name)), { recursive: true });
  });
  await step(outside(`${build}.done`), [base, versions, sourcesHash()], async () => {
    copySources(outside(sources));
    // The addon needs this one header of Qt's test library, and nothing of the library itself.
    const header = readFileSync(outside(`${base}/src/testlib/qtestspontaneevent.h`));
    writeIfChanged(outside(`${QT}/include/QtTest/qtestspontaneevent.h`), header);
    await root.run([
      ...["cmake", "-S", sources, "-B", build, ...CROSS_OPTIONS],
      // The addon's own CMake file chooses how far to optimise.
      "-DCMAKE_BUILD_TYPE=None",
      `-DNODEGUI_DIR=${packages}/@nodegui/nodegui`,
      `-DNODE_ADDON_API_DIR=${packages}/node-addon-api`,
      `-DNODE_API_DIR=${packages}/node-api-headers/include`,
    ]);
    await compileIn(root, build);
  });
  return `${build}/edifice.node`;
}
