import { join, resolve } from "node:path";
import manifest from "../../package.json";
import { isInside } from "./project";

/** The folder of the Edifice that is running. */
export const packageFolder = resolve(import.meta.dir, "../..");

/** Whether a file is Edifice's own. The examples and tests in its checkout are not. */
export function isEdificeFile(file: string): boolean {
  return manifest.files.concat("package.json").some((name) => isInside(file, join(packageFolder, name)));
}
