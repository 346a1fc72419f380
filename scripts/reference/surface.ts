// Loads the package's entry points as declarations, which is how a user's editor sees them.
import { readFileSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { $ } from "bun";
import { type ModuleDeclaration, Node, Project, type SourceFile, ts } from "ts-morph";
import manifest from "../../package.json";

export const checkout = resolve(import.meta.dir, "../..");

export interface Export {
  readonly name: string;
  /** There are several for a function with overloads. */
  readonly declarations: readonly Node[];
  /** It is exported with `type`, so a class among its declarations cannot be constructed. */
  readonly isTypeOnly: boolean;
  /** The comment that heads its part of the index file, such as "Hooks". */
  readonly group: string | undefined;
}

export interface EntryPoint {
  /** What a user imports, such as "edifice/testing". */
  readonly specifier: string;
  /** In the order of the source. */
  readonly exports: readonly Export[];
  /** The packages that it exports whole, each with the version that package.json asks for. */
  readonly reexports: readonly { name: string; version: string }[];
  /** What importing it adds to the types of other modules. */
  readonly augmentations: readonly ModuleDeclaration[];
}

/** Whether a declaration is Edifice's, and not a dependency's or the standard library's. */
export function isOwn(node: Node): boolean {
  return !node.getSourceFile().getFilePath().includes("/node_modules/");
}

/** The project's compiler writes the declarations. ts-morph, which has a compiler of its own, only reads them. */
async function emitDeclarations(sources: string[], folder: string): Promise<void> {
  const compilerOptions = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: checkout,
    outDir: folder,
  };
  const config = { extends: join(checkout, "tsconfig.json"), compilerOptions, files: sources, include: [] };
  symlinkSync(join(checkout, "node_modules"), join(folder, "node_modules"));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  const tsc = join(checkout, "node_modules/.bin/tsc");
  const { exitCode, stdout, stderr } = await $`${process.execPath} ${tsc} -p ${folder}`.nothrow().quiet();
  // The types of dependencies are only named, and reading them all would double the time.
  unlinkSync(join(folder, "node_modules"));
  if (exitCode !== 0) throw new Error(`The compiler could not write the declarations:\n${stdout}${stderr}`);
}

/** The names in the export lists of an index file, in order. Declaration files keep no line comments. */
function listedExports(source: string): Map<string, Pick<Export, "group" | "isTypeOnly">> {
  const file = new Project({ useInMemoryFileSystem: true }).createSourceFile("index.ts", readFileSync(source, "utf8"));
  const listed: ReturnType<typeof listedExports> = new Map();
  let group: string | undefined;
  for (const list of file.getExportDeclarations()) {
    const comment = list.getLeadingCommentRanges().at(-1)?.getText() ?? "";
    group = /^\/\/ ([A-Z].*[^.])$/.exec(comment)?.[1] ?? group;
    for (const each of list.getNamedExports()) {
      const name = each.getAliasNode()?.getText() ?? each.getName();
      listed.set(name, { group, isTypeOnly: list.isTypeOnly() || each.isTypeOnly() });
    }
  }
  return listed;
}

function augmentationsOf(entry: SourceFile): ModuleDeclaration[] {
  const files = new Set([entry]);
  for (const file of files) for (const next of file.getReferencedSourceFiles().filter(isOwn)) files.add(next);
  return [...files].flatMap((file) => file.getModules()).filter((module) => !module.hasNamespaceKeyword());
}

function readEntryPoint(specifier: string, source: string, file: SourceFile): EntryPoint {
  const versions: Record<string, string> = manifest.dependencies;
  const reexports = file.getExportDeclarations().flatMap((list) => {
    const name = list.getModuleSpecifierValue() ?? "";
    const version = versions[name];
    return version && list.isNamespaceExport() ? [{ name, version }] : [];
  });
  const listed = listedExports(source);
  const symbols = new Map(file.getExportSymbols().map((symbol) => [symbol.getName(), symbol]));
  const exports = [...new Set([...listed.keys(), ...symbols.keys()])].map((name): Export => {
    const symbol = symbols.get(name);
    const declarations = (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? [];
    if (declarations.length === 0) throw new Error(`The export ${name} of ${specifier} has no declaration.`);
    return { name, declarations, group: undefined, isTypeOnly: false, ...listed.get(name) };
  });
  return { specifier, exports, reexports, augmentations: augmentationsOf(file) };
}

/** Reads every entry point of package.json. The empty `folder` must last as long as the result is in use. */
export async function loadEntryPoints(folder: string): Promise<EntryPoint[]> {
  const targets = Object.entries(manifest.exports)
    .map(([subpath, target]) => ({ subpath, path: typeof target === "string" ? target : target.types }))
    // React documents its own API, and the preload exports nothing.
    .filter(({ subpath }) => !["./package.json", "./react", "./preload"].includes(subpath));
  await emitDeclarations(
    targets.map(({ path }) => join(checkout, path)),
    folder,
  );
  const project = new Project({
    compilerOptions: {
      strict: true,
      types: [],
      lib: ["lib.esnext.d.ts"],
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    },
  });
  const loaded = targets.map(({ subpath, path }) => {
    const file = path.endsWith(".d.ts")
      ? project.createSourceFile(join(folder, path), readFileSync(join(checkout, path), "utf8"))
      : project.addSourceFileAtPath(join(folder, path.replace(/\.ts$/, ".d.ts")));
    return { subpath, path, file };
  });
  return loaded.map(({ subpath, path, file }) =>
    readEntryPoint(join(manifest.name, subpath), join(checkout, path), file),
  );
}

export function nameOf(declaration: Node): string {
  return Node.hasName(declaration) ? declaration.getName() : declaration.getKindName();
}

export function isType(declaration: Node): boolean {
  return Node.isInterfaceDeclaration(declaration) || Node.isTypeAliasDeclaration(declaration);
}

export function isValue({ isTypeOnly, declarations }: Export): boolean {
  return !isTypeOnly && !declarations.every((each) => isType(each) || Node.isModuleDeclaration(each));
}

/** Functions and elements, and then the types that they take. */
export function valuesFirst(exports: readonly Export[]): Export[] {
  return exports.toSorted((a, b) => Number(isValue(b)) - Number(isValue(a)));
}
