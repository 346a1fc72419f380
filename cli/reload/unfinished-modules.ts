import type { ModuleGraph } from "./module-graph";

export function hasRun(file: string): boolean {
  return file in require.cache;
}

/**
 * Bun forgets a module only once it has run or thrown. A load that fails or is overtaken leaves modules that have
 * done neither, and no later save would reach them, so this makes them throw.
 */
export class UnfinishedModules {
  private abandoned: ReadonlySet<string> = new Set();
  private readonly waits = new Set<(reason: Error) => void>();

  constructor(private readonly modules: ModuleGraph) {}

  /** A module calls this before any code of its own. */
  readonly begin = (file: string): void => {
    if (this.abandoned.has(file)) throw new Error(`${file} belongs to a save that failed.`);
  };

  /** What a module awaits at its top level passes through here. */
  readonly wait = (value: unknown): Promise<unknown> => {
    const { promise, resolve, reject } = Promise.withResolvers();
    this.waits.add(reject);
    Promise.resolve(value)
      .then(resolve, reject)
      .finally(() => this.waits.delete(reject));
    return promise;
  };

  async abandon(files: Iterable<string>): Promise<void> {
    const all = [...files];
    this.abandoned = new Set(all.filter((file) => !hasRun(file)));
    for (const reject of this.waits) reject(new Error("A newer save has taken over."));
    this.waits.clear();
    for (const file of this.abandoned) await import(file).catch(() => {});
    for (const file of all) {
      for (const type of this.modules.importTypes(file)) await import(file, { with: { type } }).catch(() => {});
    }
    this.abandoned = new Set();
  }
}
