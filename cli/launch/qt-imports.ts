// Bun reads every export of a CommonJS module that is imported, and reading one of `edifice/qt` loads its class. So a
// file that only imports names from it gets a module with just the names that occur in that file.
import type { BunPlugin } from "bun";
import { loadNodeGui } from "../../core/tooling";
import { readSource } from "../files/source";

const NAMESPACE = "edifice-qt";

/** The words of a file, or undefined if it may use an export that it does not spell out. */
function wordsIn(file: string): Set<string> | undefined {
  const source = readSource(file);
  const uses = source.split("edifice/qt").slice(0, -1);
  const namesAll = uses.length > 0 && uses.every((before) => /\}\s*from\s*["']$/.test(before.slice(-40)));
  // A name could be written with escapes.
  return namesAll && !source.includes("\\u") ? new Set(source.match(/\w+/g)) : undefined;
}

function namesFor(importer: string): string[] | undefined {
  try {
    const words = wordsIn(importer);
    return words && Object.keys(loadNodeGui()).filter((name) => words.has(name));
  } catch {
    // It is no file, or Qt does not start. The whole module then says what is wrong.
    return undefined;
  }
}

export const qtImportsPlugin: BunPlugin = {
  name: "edifice qt imports",
  setup(build) {
    build.onResolve({ filter: /^edifice\/qt$/ }, ({ importer }) => {
      const names = namesFor(importer);
      return names && { namespace: NAMESPACE, path: `(${names})` };
    });
    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => {
      const qt = loadNodeGui();
      const names = path.match(/\w+/g) ?? [];
      const exports = Object.fromEntries(names.map((name) => [name, Reflect.get(qt, name)]));
      return { exports: { ...exports, default: qt }, loader: "object" };
    });
  },
};
