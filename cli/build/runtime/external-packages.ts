import { createRequire } from "node:module";
import { join } from "node:path";
import { resourcesFolder } from "./paths";

/**
 * Some packages look for a plugin from the file of their caller, which is in the executable, or from the working folder.
 * Under `edifice run` both are in the project. So the packages of the setting `external` are found from anywhere.
 */
export function findFromAnywhere(names: string[]): void {
  const { resolve } = createRequire(join(resourcesFolder, "app.js"));
  Bun.plugin({
    name: "edifice external packages",
    setup(build) {
      const filter = new RegExp(`^(${names.map(RegExp.escape).join("|")})(/|$)`);
      build.onResolve({ filter }, ({ path, importer }) =>
        importer.startsWith(resourcesFolder) ? undefined : { path: resolve(path) },
      );
    },
  });
}
