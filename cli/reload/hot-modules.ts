import { shortPath } from "../errors/problem";

type Callback = (data: Record<string, unknown>) => unknown;

/** What one run of a module has asked for. */
interface Callbacks {
  readonly file: string;
  readonly dispose: Callback[];
  readonly prune: Callback[];
}

/** A callback that takes longer than this no longer holds up the reload. */
const PATIENCE_MS = 2000;

function ignore(): void {}

/** Provides `import.meta.hot`, and runs the callbacks that modules give it. */
export class HotModules {
  private readonly data = new Map<string, Record<string, unknown>>();
  private readonly current = new Map<string, Callbacks>();
  /** The runs that the reload under way has replaced, which come back if it fails. */
  private previous = new Map<string, Callbacks>();

  /** `report` gets what a callback throws. */
  constructor(private readonly report: (thrown: unknown) => void) {}

  /** The `import.meta.hot` of a module that starts to run. */
  create(file: string): object {
    const callbacks: Callbacks = { file, dispose: [], prune: [] };
    this.current.set(file, callbacks);
    if (!this.data.has(file)) this.data.set(file, {});
    const adder = (name: "dispose" | "prune") => (callback: Callback) => {
      if (typeof callback !== "function") throw new TypeError(`import.meta.hot.${name} takes a function.`);
      callbacks[name].push(callback);
    };
    // A module's importers always run again and there is no server to talk to, so these have nothing to do.
    const unused = ["accept", "acceptExports", "decline", "invalidate", "on", "off", "send"];
    return {
      ...Object.fromEntries(unused.map((name) => [name, ignore])),
      data: this.data.get(file),
      dispose: adder("dispose"),
      prune: adder("prune"),
    };
  }

  allData(): Iterable<object> {
    return this.data.values();
  }

  mustDispose(files: Iterable<string>): boolean {
    return [...files].some((file) => this.current.get(file)?.dispose.length);
  }

  /** Runs the `dispose` callbacks of these modules. Returns the files that had any. */
  dispose(files: Iterable<string>): Promise<string[]> {
    return this.run(this.current, files, "dispose");
  }

  /** Call it before these modules run again. */
  setAside(files: ReadonlySet<string>): void {
    this.previous = new Map([...this.current].filter(([file]) => files.has(file)));
    for (const file of this.previous.keys()) this.current.delete(file);
  }

  /** After a reload that worked. A module that did not run again keeps its `prune` callbacks for when it is dropped. */
  async commit(): Promise<void> {
    await this.run(this.previous, this.previous.keys(), "dispose");
    for (const [file, callbacks] of this.previous) if (!this.current.has(file)) this.current.set(file, callbacks);
    this.previous = new Map();
  }

  /** After a reload that failed: ends the new runs of these modules, and takes the previous ones back. */
  async undo(files: ReadonlySet<string>): Promise<void> {
    await this.dispose(files);
    for (const [file, callbacks] of this.previous) this.current.set(file, callbacks);
    this.previous = new Map();
  }

  /** For modules that the app no longer imports. */
  async drop(files: ReadonlySet<string>): Promise<void> {
    await this.dispose(files);
    await this.run(this.current, files, "prune");
    for (const file of files) {
      this.current.delete(file);
      this.data.delete(file);
    }
  }

  /** A module cleans up before those that it imports, since it may still need them. */
  private async run(
    runs: Map<string, Callbacks>,
    files: Iterable<string>,
    name: "dispose" | "prune",
  ): Promise<string[]> {
    const wanted = new Set(files);
    const due = [...runs.values()].filter((run) => wanted.has(run.file) && run[name].length > 0).reverse();
    for (const run of due) {
      for (const callback of run[name].splice(0)) {
        const late = Promise.withResolvers<never>();
        const message = `A ${name} callback in ${shortPath(run.file)} has not finished. The reload goes on without it.`;
        const timer = setTimeout(() => late.reject(new Error(message)), PATIENCE_MS);
        await Promise.race([Promise.try(callback, this.data.get(run.file) ?? {}), late.promise]).catch(this.report);
        clearTimeout(timer);
      }
    }
    return due.map(({ file }) => file);
  }
}
