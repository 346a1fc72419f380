// Adapts NodeGui's modules as Bun loads or bundles them, so that each class is loaded only when it is first used.
import { dirname, join, relative, sep } from "node:path";
import type { BunPlugin } from "bun";
import { fileSystem } from "../../file-system";

const NODEGUI_MODULES = /[\\/]@nodegui[\\/]nodegui[\\/]dist[\\/].*\.js$/;

/** How TypeScript has compiled an import. Each use of it then reads, for example, `QFont_1.QFont`. */
const IMPORT = /^(?:const|var) (\w+_\d+) = (require\("(\.[^"]*)"\));$/gm;

/** These two register and find the class for a native object, so that class must have been loaded by then. */
const REGISTRY_USE = /(?<=(?:_wrapperRegistry|nativeWrapperRegistry)\.(?:has|get|set)\()[\w.]+/g;

function withLazyImports(source: string): string {
  const loads = new Map<string, string>();
  const declared = source.replace(IMPORT, (_, name: string, load: string) => {
    loads.set(name, `(${name} ??= ${load})`);
    return `let ${name};`;
  });
  return declared.replace(/\b\w+_\d+(?=\.)/g, (name) => loads.get(name) ?? name);
}

/** An index gives each name by a statement of this form. */
const REEXPORT = /^Object\.defineProperty\(exports, "(\w+)", .* return (\w+_\d+)\.(\w+); /gm;
const REEXPORT_ALL = /^__exportStar\(require\("(.*)"\)/gm;

function reexportsOf(index: string): [name: string, file: string, original: string][] {
  const source = fileSystem().readFileSync(index, "utf8");
  const beside = (path = ""): string => join(dirname(index), path);
  const files = new Map(source.matchAll(IMPORT).map(([, name, , path]) => [name, beside(path)]));
  return [
    ...source.matchAll(REEXPORT_ALL).flatMap(([, folder]) => reexportsOf(beside(`${folder}/index.js`))),
    ...source
      .matchAll(REEXPORT)
      .map(([, name, module, original]) => [name, files.get(module), original] as [string, string, string]),
  ];
}

/** One object of getters takes a quarter of the time of NodeGui's hundreds of statements. */
function lazyIndex(index: string): string {
  const getters = reexportsOf(index).map(([name, file, original], slot) => {
    const path = JSON.stringify(`./${relative(dirname(index), file).replaceAll(sep, "/")}`);
    return `get ${name}() { return (modules[${slot}] ??= require(${path})).${original}; }`;
  });
  return `const modules = {};
module.exports = Object.defineProperty({ ${getters.join(",\n")} }, "__esModule", { value: true });`;
}

/** No line of a class moves, so stacks still name NodeGui's own lines. */
function adapt(path: string): string {
  const edifice = `require(${JSON.stringify(join(import.meta.dir, "corrections.ts"))})`;
  // This one would look for a binary made for Qode.
  if (/utils[\\/]addon\.js$/.test(path)) return `module.exports = { __esModule: true, default: ${edifice}.addon };`;
  // The index would also load a module that wraps the global timers for Qode's event loop.
  if (/(dist|QtEnums)[\\/]index\.js$/.test(path)) return lazyIndex(path);
  const source = withLazyImports(fileSystem().readFileSync(path, "utf8"));
  if (/core[\\/]Component\.js$/.test(path)) {
    const adopting = source.replace("this.native = native;", () => `return ${edifice}.objectFor(this, native);`);
    return `${adopting}\n${edifice}.correctModule(exports);`;
  }
  const adapted = source
    .replace('require("events")', () => edifice)
    // It makes names for widgets, which method-corrections.ts has always given by then. It would bring node:crypto.
    .replace('require("@paralleldrive/cuid2")', "{}")
    .replace(REGISTRY_USE, (type) => `${edifice}.withClassLoaded(${type})`);
  return /^class /m.test(source) ? `${adapted}\n${edifice}.correctModule(exports);` : adapted;
}

export const nodeGuiPlugin: BunPlugin = {
  name: "edifice nodegui",
  setup(build) {
    build.onLoad({ filter: NODEGUI_MODULES }, ({ path }) => ({ contents: adapt(path), loader: "js" }));
  },
};
