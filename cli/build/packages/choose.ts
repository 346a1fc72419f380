// Decides which packages cannot live in the executable alone.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { CliError } from "../../errors/cli-error";
import { isEdificeFile } from "../../files/edifice-package";
import { SCRIPT } from "../../launch/entry";
import type { AppDetails } from "../app-details";
import { type AppContents, isAppFile } from "../contents";
import { RUNTIME_FOLDER, relocate } from "../relocation";
import { addonsIn, findPackage, HOST_PACKAGES, nameOf, packageOf } from "./installed";
import { namesOf } from "./package-folders";

/** Most files have none of this, and so need not be parsed. */
const MAY_NEED_ITS_PLACE =
  /__dirname|__filename|import\.meta|require\.resolve|__require\(|["']sqlite["']|\b(require|import)\s*\((?!\s*("[^"]*"|'[^']*')\s*\))/;

/** For each file in a bundle, the files that it imports. */
export type ImportGraph = Map<string, string[]>;

/** The packages' files that the app reaches by itself. What only Edifice imports is known to work in a bundle. */
function filesOfPackages(contents: AppContents, graph: ImportGraph): Map<string, string[]> {
  const byPackage = new Map<string, string[]>();
  const files = new Set([contents.entry.file, ...contents.subprocesses]);
  for (const file of files) {
    const folder = isAppFile(file, contents.entry) ? undefined : packageOf(file);
    if (folder) byPackage.set(folder, [...(byPackage.get(folder) ?? []), file]);
    for (const imported of graph.get(file) ?? []) {
      const other = packageOf(imported);
      const name = isEdificeFile(imported) ? "edifice" : other && other !== folder && nameOf(other);
      if (folder && name && dirname(imported) !== RUNTIME_FOLDER) contents.packages.noteImport(folder, name);
      if (!name || !HOST_PACKAGES.includes(name)) files.add(imported);
    }
  }
  return byPackage;
}

/** Adds the packages of the setting `external`. That comes first, because the bundler may not be able to read them. */
export function addExternalPackages({ entry, packages, external }: AppContents): void {
  const found = external.map((name): [string, string] => {
    const folder = findPackage(name, dirname(entry.file));
    if (HOST_PACKAGES.includes(name)) throw new CliError(`"edifice.external" lists ${name}, which is always built in.`);
    if (!folder)
      throw new CliError(`"edifice.external" lists ${name}, which is not installed. Run \`bun add ${name}\`.`);
    return [name, folder];
  });
  packages.add(found);
}

/** Adds the packages that the app looks up as it runs, that have native code, or that look for files beside their own. */
export function choosePackageFolders(contents: AppContents, app: AppDetails, graph: ImportGraph): void {
  const { packages, lookedUp, warnings } = contents;
  const reached = filesOfPackages(contents, graph);
  const loadingAnything: string[] = [];
  const chosen = [...reached].filter(([folder, files]) => {
    const modules = files.flatMap((file) => {
      const source = SCRIPT.test(file) ? readFileSync(file, "utf8") : "";
      return MAY_NEED_ITS_PLACE.test(source) ? relocate(file, source, String, false) : [];
    });
    for (const name of modules.flatMap(({ found }) => [...found.packages])) packages.noteImport(folder, name);
    if (modules.some(({ found }) => found.loadsAnything)) loadingAnything.push(folder);
    return modules.some(({ source }) => source) || addonsIn(folder).length > 0;
  });
  packages.add([...lookedUp, ...chosen.map(([folder]): [string, string] => [nameOf(folder), folder])]);

  const shipped = [...HOST_PACKAGES, ...namesOf([...reached.keys(), ...packages.folders])];
  const isLeftOut = (name: string): boolean => !shipped.includes(name) && !name.startsWith("@types/");
  // A package of the same workspace is bundled as if it were the app's own code.
  const isInstalled = (name: string): boolean => !!packageOf(`${findPackage(name, dirname(contents.entry.file))}/`);
  const leftOut = app.dependencies.filter((name) => isLeftOut(name) && isInstalled(name));
  if (loadingAnything.length === 0 || leftOut.length === 0) return;
  warnings.add(
    `The build cannot tell which modules ${namesOf(loadingAnything).join(", ")} may load, and has left out ` +
      `${leftOut.join(", ")}, which nothing imports. List what the app needs of these under "edifice.external".`,
  );
}
