// The ways to load a module that Bun's bundler does not follow.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Node, VisitorObject } from "oxc-parser";
import { isFolder, isInside } from "../../files/project";
import { resolveImport } from "../../files/source";
import { isImportMeta, knownPart, lastName, ownPath, UNKNOWN } from "./known-text";
import type { Relocation } from "./relocation";

const MODULE = /\.([cm]?[jt]sx?|json[c5]?|toml|ya?ml|txt|md|node)$/;
/** A pattern may match these, but no app means them. */
const NOT_FOR_THE_APP = /(^|[\\/])(\.|node_modules[\\/])|\.(test|spec|d)\.[cm]?[jt]sx?$/;
const PACKAGE = /^(@[\w.~-]+\/)?\w[\w.~-]*(?=\/|$)/;

/** Bun follows these by itself. */
function isPlain(node: Node): boolean {
  if (node.type === "ConditionalExpression") return isPlain(node.consequent) && isPlain(node.alternate);
  return node.type === "Literal" || (node.type === "TemplateLiteral" && node.expressions.length === 0);
}

/** The modules that a path with unknown parts may name. */
function modulesMatching(path: string, importer: string): string[] {
  const isPattern = path.includes(UNKNOWN);
  const folder = isPattern ? knownPart(path) : dirname(path);
  if (!isFolder(folder)) return [];
  const pattern = new RegExp(`^${path.split(UNKNOWN).map(RegExp.escape).join(".*")}(([\\\\/]index)?\\.\\w+)?$`);
  // Below a folder that holds the importer itself is the whole project.
  const names = readdirSync(folder, { recursive: isPattern && !isInside(importer, folder), encoding: "utf8" });
  const files = names.filter((name) => MODULE.test(name) && !NOT_FOR_THE_APP.test(name));
  return files.map((name) => join(folder, name)).filter((file) => pattern.test(file) && !isFolder(file));
}

/** Notes what a specifier needs as the app runs, and returns the module's own files that it may name. */
function follow(module: Relocation, node: Node): string[] {
  const specifier = module.text.of(node);
  const path = ownPath(specifier) ?? (specifier.startsWith(".") ? resolve(dirname(module.file), specifier) : undefined);
  const files = path ? modulesMatching(path, module.file) : [];
  const name = PACKAGE.exec(specifier)?.[0];
  const isElsewhere = isBuiltin(specifier) || /^\w+:/.test(specifier) || (!path && isAbsolute(specifier));
  if (files.length > 0 || isElsewhere || (path && existsSync(path))) return files;
  if (name) module.packages.add(name);
  else if (specifier.includes(UNKNOWN)) {
    module.loadsAnything ||= !path;
    module.doubts.push(
      `${module.where(node)} loads a module whose name the build cannot work out. If it is part of the app, start ` +
        'the name with its folder, as in "./pages/" + name. If it is a package, list it under "edifice.external".',
    );
  }
  return [];
}

/** Code for an object that has, by its place, a function that loads each of these files from the bundle. */
function loadersCode(module: Relocation, files: string[], load: (specifier: string) => string): string {
  const entries = files.map((file) => `${JSON.stringify(module.placeOf(file))}: () => ${load(JSON.stringify(file))}`);
  return `{${entries.join(", ")}}`;
}

/** Code that opens an imported database. Bun would look for it in the folder that the app is started in. */
function databaseCode(module: Relocation, specifier: string): { database: string; namespace: string } {
  const file = resolveImport(specifier, module.file);
  // Changes that SQLite has not yet moved into the main file are in this one.
  const files = [file, `${file}-wal`].filter((each) => existsSync(each));
  for (const each of files) module.paths.add(each);
  const hash = files.reduce((seed, each) => BigInt(Bun.hash(readFileSync(each), seed)), 0n).toString(16);
  const database = module.call("openDatabase", file, JSON.stringify(hash));
  return { database, namespace: `({ default: ${database}, db: ${database} })` };
}

/** `declared` are all names that the module binds. Statements that must come before its own are added to `prologue`. */
export function redirectModuleLoads(module: Relocation, declared: Set<string>, prologue: string[]): VisitorObject {
  const madeRequires = new Set<string>();
  const isCreateRequire = (node?: Node | null): boolean =>
    node?.type === "CallExpression" && lastName(node.callee) === "createRequire";
  const isBunsRequire = (node: Node): boolean =>
    node.type === "Identifier" && node.name === "require" && !declared.has("require");
  /** These look on disk, whatever they are given. */
  const looksOnDisk = (node: Node): boolean => {
    if (node.type !== "MemberExpression") return isCreateRequire(node) || madeRequires.has(lastName(node));
    if (isImportMeta(node.object)) return /^(resolve|require)/.test(lastName(node));
    return lastName(node) === "resolve" && (isBunsRequire(node.object) || looksOnDisk(node.object));
  };

  return {
    ImportDeclaration(node) {
      const isDatabase = node.attributes.some(({ key, value }) => lastName(key) === "type" && value.value === "sqlite");
      if (!isDatabase) return;
      const { database, namespace } = databaseCode(module, node.source.value);
      module.replace(node, ";");
      for (const { type, local } of node.specifiers) {
        prologue.push(`const ${local.name} = ${type === "ImportNamespaceSpecifier" ? namespace : database};`);
      }
    },
    VariableDeclarator({ id, init }) {
      if (isCreateRequire(init)) madeRequires.add(lastName(id));
    },
    ImportExpression(node) {
      const { start, source, options } = node;
      const more = options ? `, ${module.source.slice(options.start, options.end).replace(/\s+/g, " ")}` : "";
      if (!isPlain(source)) {
        const loaders = loadersCode(module, follow(module, source), (file) => `import(${file}${more})`);
        module.replace({ start, end: start + "import".length }, module.call("importerOf", module.file, loaders));
      } else if (/["']sqlite["']/.test(more)) {
        module.replace(node, `Promise.try(() => ${databaseCode(module, module.text.of(source)).namespace})`);
      }
    },
    CallExpression({ callee, arguments: [first] }) {
      if (!first) return;
      if (looksOnDisk(callee)) {
        for (const file of follow(module, first)) module.paths.add(file);
        if (callee.type === "MemberExpression" && isBunsRequire(callee.object))
          module.replace(callee.object, `${module.call("importMetaOf")}.require`);
        return;
      }
      // A package that was bundled as an ES module has this in place of `require`.
      const isStandIn = callee.type === "Identifier" && callee.name === "__require";
      if (isStandIn ? isBuiltin(module.text.of(first)) : !isBunsRequire(callee) || isPlain(first)) return;
      const loaders = loadersCode(module, follow(module, first), (file) => `require(${file})`);
      module.replace(callee, module.call("requirerOf", module.file, loaders));
    },
  };
}
