import { existsSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import type { BunPlugin } from "bun";
import { languageOf, readScript, readSource } from "../files/source";
import { appFiles, resolveEdificeHere, scriptsAmong, withEdificeJsx } from "../launch/loader";
import { instrument } from "./instrument";

export interface Import {
  importer: string;
  specifier: string;
  /** By `import()` or `require()`, so that running the importer again may not run it again. */
  lazy: boolean;
}

/** The app's modules as Bun loads them: it instruments each, and learns who imports whom. */
export class ModuleGraph {
  /** The text that each script had when it was last loaded. */
  readonly sources = new Map<string, string>();
  /** For each file of the app, the imports that lead to it. */
  private readonly imports = new Map<string, Import[]>();
  private readonly appFile: RegExp;
  private resolving = false;

  constructor(
    folders: string[],
    private readonly onFile: (file: string) => void,
  ) {
    this.appFile = appFiles(folders);
  }

  readonly plugin: BunPlugin = {
    name: "edifice reload",
    setup: (build) => {
      resolveEdificeHere(build);
      build.onResolve({ filter: /./ }, ({ path, importer, kind }) => {
        if (!this.resolving && this.has(importer)) {
          this.record({ importer, specifier: path, lazy: kind !== "import-statement" });
        }
        return undefined;
      });
      build.onLoad({ filter: scriptsAmong(this.appFile) }, ({ path }) => {
        this.add(path);
        const source = readScript(path);
        this.sources.set(path, source);
        return withEdificeJsx(path, instrument(path, source));
      });
      build.onLoad({ filter: /\.[jt]sx$/ }, ({ path }) => withEdificeJsx(path, readSource(path)));
    },
  };

  has(file: string): boolean {
    return this.imports.has(file);
  }

  isAppFile(file: string): boolean {
    // The app writes to a database that it imports, and an addon cannot be loaded twice.
    return isAbsolute(file) && this.appFile.test(file) && !/\.(db|sqlite3?|node)$/.test(file);
  }

  /** What a script on disk imports. Undefined if it cannot be read or has a syntax error. */
  importsOnDisk(file: string): Bun.Import[] | undefined {
    try {
      return new Bun.Transpiler({ loader: languageOf(file) }).scan(readScript(file)).imports;
    } catch {
      return undefined;
    }
  }

  /** Whether a script on disk is certain to fail before any module runs. */
  isBroken(file: string): boolean {
    if (!this.sources.has(file)) return false;
    const isMissing = ({ kind, path }: Bun.Import): boolean =>
      kind === "import-statement" && path.startsWith(".") && !this.resolve({ importer: file, specifier: path });
    return this.importsOnDisk(file)?.some(isMissing) ?? true;
  }

  /** This file and all that it imports, however indirectly. */
  withImports(entry: string): Set<string> {
    const edges = [...this.imports].flatMap(([file, imports]) => imports.map(({ importer }) => ({ importer, file })));
    const byImporter = Map.groupBy(edges, ({ importer }) => importer);
    const all = new Set([entry]);
    for (const importer of all) for (const { file } of byImporter.get(importer) ?? []) all.add(file);
    return all;
  }

  files(): Set<string> {
    return new Set(this.imports.keys());
  }

  importsOf(file: string): readonly Import[] {
    return this.imports.get(file) ?? [];
  }

  resolve({ importer, specifier }: Omit<Import, "lazy">): string | undefined {
    this.resolving = true;
    try {
      return Bun.resolveSync(specifier, dirname(importer));
    } catch {
      return undefined;
    } finally {
      this.resolving = false;
    }
  }

  /** These files and all that import them, however indirectly. */
  withImporters(files: Iterable<string>): Set<string> {
    const all = new Set(files);
    for (const file of all) for (const { importer } of this.importsOf(file)) all.add(importer);
    return all;
  }

  /** Makes the next import of these files run them again. */
  evict(files: ReadonlySet<string>): void {
    for (const file of files) {
      delete require.cache[file];
      // Bun remembers what each folder holds, and looks again only after a miss.
      if (!existsSync(file)) this.resolve({ importer: file, specifier: "./no such file" });
    }
    for (const [file, imports] of this.imports) {
      this.imports.set(
        file,
        imports.filter((each) => !files.has(each.importer) || (each.lazy && !this.wasRemoved(each))),
      );
    }
  }

  /** The values of `type` in the attributes that this file is imported with. */
  importTypes(file: string): string[] {
    return this.importsOf(file).flatMap(({ importer, specifier }) => {
      const attribute = new RegExp(`${RegExp.escape(specifier)}["']\\s*with\\s*\\{\\s*type:\\s*["'](\\w+)`);
      return attribute.exec(this.sources.get(importer) ?? "")?.[1] ?? [];
    });
  }

  /** Those of these files that the app has asked for at run time, and may still be using. */
  lazyAmong(files: ReadonlySet<string>): string[] {
    return [...files].filter((file) => this.importsOf(file).some(({ lazy }) => lazy) && existsSync(file));
  }

  private wasRemoved({ importer, specifier }: Import): boolean {
    if (!existsSync(importer)) return true;
    return this.sources.get(importer)?.includes(specifier) === true && !readSource(importer).includes(specifier);
  }

  private add(file: string): Import[] {
    this.onFile(file);
    if (!this.has(file)) this.imports.set(file, []);
    return this.imports.get(file) as Import[];
  }

  private record(made: Import): void {
    const file = this.resolve(made);
    if (!file || !this.isAppFile(file)) return;
    const imports = this.add(file);
    if (!imports.some((known) => Bun.deepEquals(known, made))) imports.push(made);
  }
}
