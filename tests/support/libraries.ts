import { existsSync } from "node:fs";
import { join } from "node:path";

/** The package that holds React's libraries for the tests. */
export const libraries = join(import.meta.dir, "../react/libraries");

export function requireLibraries(): void {
  if (!existsSync(join(libraries, "node_modules")))
    throw new Error("Run scripts/setup --tests to install the libraries.");
}
