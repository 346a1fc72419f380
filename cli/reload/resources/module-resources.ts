import { AsyncLocalStorage } from "node:async_hooks";
import { syncBuiltinESMExports } from "node:module";
import { currentWork, field } from "../../../core/tooling";
import { shortPath } from "../../errors/problem";
import { reachableFrom } from "../held-values";
import type { ModuleGraph } from "../module-graph";
import { type Call, callers, isStillMade } from "./call-site";
import { trackEvents } from "./events";
import { trackNetwork } from "./network";
import { trackProcesses } from "./processes";
import type { Opening, Resource, Tracker } from "./resource";

/** One run of a module's top-level code, with all that it sets off later. */
interface Run {
  readonly file: string;
  /** The handler, effect or render that imported the module, if one did. */
  readonly work: unknown;
  /** The reload that it belongs to. */
  readonly reload: number;
  /** The run that loaded it with `require`, which goes on afterwards. */
  outer: Run | undefined;
  isAtTopLevel: boolean;
}

interface Owned extends Pick<Opening, "kind" | "address" | "program"> {
  readonly resource: Resource;
  readonly run: Run;
  readonly target: WeakRef<object> | undefined;
  /** The calls that opened it, innermost first. */
  readonly calls: Call[];
}

function isAlike(a: Owned, b: Owned): boolean {
  const isSameCall = a.kind === b.kind && a.calls[0]?.file === b.calls[0]?.file;
  return isSameCall && a.run.file === b.run.file && a.target?.deref() === b.target?.deref();
}

function describe({ kind, address, run }: Owned): string {
  return `${kind} that ${shortPath(run.file)} opened${address ? ` on ${address}` : ""}`;
}

/**
 * Closes what a module has opened from its top level, once the module has run again or has been dropped. The old
 * resources stay open until the reload has worked, except for one that is in the way of a new one.
 */
export class ModuleResources implements Tracker {
  private readonly context = new AsyncLocalStorage<Run | undefined>();
  private readonly owned = new Set<Owned>();
  /** Those of old runs that stay open because a helper or a package seems to reuse them. */
  private readonly cached = new Set<Owned>();
  private readonly builtinGlobals = new Set(Reflect.ownKeys(globalThis));
  /** The run of each module whose code the app is using. */
  private runs = new Map<string, Run>();
  private reload = 0;
  /** While a reload is under way: the runs before it, the files that run again, and what has had to make way. */
  private attempt: { runs: Map<string, Run>; stale: ReadonlySet<string>; displaced: Owned[] } | undefined;
  private pruneAt = 64;

  /** `keptData` gives the `import.meta.hot.data` of all modules. */
  constructor(
    private readonly modules: ModuleGraph,
    private readonly keptData: () => Iterable<object>,
    private readonly onWorkerFile: (file: string, starter: string) => void,
  ) {
    trackEvents(this);
    trackNetwork(this);
    trackProcesses(this);
    syncBuiltinESMExports();
  }

  /** A module calls this before its own code. */
  enter(file: string): void {
    const run = { file, work: currentWork(), reload: this.reload, outer: this.context.getStore(), isAtTopLevel: true };
    this.runs.set(file, run);
    this.context.enterWith(run);
  }

  /** A module calls this after its own code. */
  leave(file: string): void {
    const run = this.runs.get(file);
    this.context.enterWith(run?.outer);
    if (run) Object.assign(run, { outer: undefined, isAtTopLevel: false });
  }

  /** The reloader calls this, since a module's `import()` may have started the watcher that wakes it. */
  leaveAll(): void {
    this.context.enterWith(undefined);
  }

  isActive(): boolean {
    const run = this.context.getStore();
    // A module's timer may set state, but the render and the effects that follow are the component's.
    return run !== undefined && run.work === currentWork();
  }

  onWorker(file: string): void {
    const starter = callers(false)?.find((frame) => this.modules.has(frame.file))?.file;
    const owner = starter ?? this.context.getStore()?.file;
    if (owner) this.onWorkerFile(file, owner);
  }

  claim({ kind, address, program, target, appOnly, topLevelOnly }: Opening): ReturnType<Tracker["claim"]> {
    const run = this.context.getStore() as Run;
    if (topLevelOnly && !run.isAtTopLevel) return undefined;
    const frames = callers(!appOnly);
    if (!frames || (appOnly && frames[0] && !this.modules.has(frames[0].file))) return undefined;
    if (this.runs.get(run.file) === run) this.makeWay(run, address, program);
    const calls = frames.map(({ file, line }) => ({ file, line, source: this.modules.sources.get(file) }));
    return (wrap) => {
      // The listeners that a resource adds for itself are not the module's.
      const resource = this.context.run(undefined, wrap);
      const added = { kind, address, program, target: target && new WeakRef(target), resource, run, calls };
      // A helper that opens late has only now shown that it does not reuse the old one.
      const replaced = [...this.cached].filter((old) => old.run !== run && isAlike(old, added));
      if (!this.attempt && this.runs.get(run.file) === run) this.closeUnlessKept(replaced);
      this.owned.add(added);
      if (this.owned.size > this.pruneAt) this.pruneAt = 64 + 2 * this.select(() => true).length;
    };
  }

  /** Call it before these modules run again. */
  begin(stale: ReadonlySet<string>): void {
    this.reload++;
    this.attempt = { runs: new Map(this.runs), stale, displaced: [] };
  }

  /** After a reload that worked. Returns what the user should be told. */
  commit(dropped: ReadonlySet<string>): string[] {
    const { stale, displaced } = this.endAttempt();
    for (const file of dropped) this.runs.delete(file);
    const ended = stale.union(dropped);
    const isOld = ({ run }: Owned): boolean => run.reload < this.reload || dropped.has(run.file);
    const old = this.select((each) => ended.has(each.run.file) && isOld(each));
    const fresh = this.select((each) => !isOld(each));
    const mayStay = (each: Owned): boolean => !dropped.has(each.run.file) && !fresh.some((next) => isAlike(each, next));
    this.closeUnlessCached(old, ended, mayStay);
    const robbed = displaced.filter(({ run }) => !ended.has(run.file));
    return robbed.map((each) => `The ${describe(each)} was closed, because the new code uses the same address.`);
  }

  /** After a reload that failed: closes what the new runs of these files opened. Returns what to tell the user. */
  async undo(failed: ReadonlySet<string>): Promise<string[]> {
    const { runs, displaced } = this.endAttempt();
    const older = this.select(({ run }) => run.reload < this.reload);
    const fresh = this.select(({ run }) => run.reload === this.reload && failed.has(run.file));
    const isFirst = (each: Owned): boolean => ![...older, ...displaced].some((old) => isAlike(old, each));
    this.closeUnlessCached(fresh, failed, isFirst);
    this.runs = new Map([...[...this.runs].filter(([file]) => !failed.has(file)), ...runs]);

    const notes: string[] = [];
    for (const each of displaced) {
      // The new code may have put the holder of the address where it is kept.
      this.close(this.select(({ address }) => address !== undefined && address === each.address));
      if (await this.reopen(each)) this.owned.add(each);
      else notes.push(`The ${describe(each)} made way for the new code, and stays closed until a save works.`);
    }
    return notes;
  }

  /** The modules whose new run has taken the address of an old one. They must run again if the reload fails. */
  displacers(): string[] {
    const taken = new Set(this.attempt?.displaced.map(({ address }) => address));
    return this.select(({ address }) => address !== undefined && taken.has(address)).map(({ run }) => run.file);
  }

  private endAttempt(): NonNullable<typeof this.attempt> {
    const { attempt } = this;
    this.attempt = undefined;
    return attempt as NonNullable<typeof attempt>;
  }

  private async reopen({ resource }: Owned): Promise<boolean> {
    try {
      await resource.reopen?.();
      return resource.reopen !== undefined;
    } catch {
      return false;
    }
  }

  /** The open resources that pass the test. */
  private select(test: (each: Owned) => boolean): Owned[] {
    for (const each of this.owned) if (!each.resource.isOpen()) this.forget(each);
    return [...this.owned].filter(test);
  }

  private makeWay(run: Run, address: string | undefined, program: string | undefined): void {
    const { attempt } = this;
    if (address === undefined && program === undefined) return;
    const isReplaced = (old: Run): boolean => old.reload < run.reload && this.runs.get(old.file) !== old;
    // During a reload, the holder may be a module that is about to be dropped.
    const mustYield = (old: Run): boolean => isReplaced(old) || (attempt !== undefined && old.reload < run.reload);
    const closed =
      address === undefined
        ? this.closeUnlessKept(this.select((old) => old.program === program && isReplaced(old.run)))
        : this.close(this.select((old) => old.address === address && mustYield(old.run)));
    attempt?.displaced.push(...closed);
  }

  /**
   * A helper or a package that does not run again may open something once and reuse it, as a shared connection. That
   * shows when the call which led to it is still there, and has opened nothing this time.
   */
  private mayBeCached({ calls }: Owned, ended: ReadonlySet<string>): boolean {
    const call = calls.find(({ file }) => ended.has(file));
    if (call === calls[0]) return false;
    return !call || isStillMade(call, this.modules.sources.get(call.file) ?? "");
  }

  private closeUnlessCached(resources: Owned[], ended: ReadonlySet<string>, mayStay: (each: Owned) => boolean): void {
    if (resources.length === 0) return;
    const kept = this.keptValues();
    for (const each of resources) {
      if (kept.has(each.resource.handle())) continue;
      // A listener may have been added just once to something that is kept.
      if (mayStay(each) && (kept.has(each.target?.deref()) || this.mayBeCached(each, ended))) this.cached.add(each);
      else this.close([each]);
    }
  }

  private closeUnlessKept(resources: Owned[]): Owned[] {
    const kept = resources.length > 0 ? this.keptValues() : undefined;
    return this.close(resources.filter(({ resource }) => !kept?.has(resource.handle())));
  }

  /** What the app has put in `import.meta.hot.data` or on `globalThis` is meant to outlive a reload. */
  private keptValues(): ReadonlySet<unknown> {
    const globals = Reflect.ownKeys(globalThis).filter((key) => !this.builtinGlobals.has(key));
    return reachableFrom([...this.keptData(), ...globals.map((key) => field(globalThis, key))]);
  }

  private forget(each: Owned): void {
    this.owned.delete(each);
    this.cached.delete(each);
  }

  private close(resources: Owned[]): Owned[] {
    for (const each of resources) {
      this.forget(each);
      try {
        each.resource.close();
      } catch {
        // The app has closed it already.
      }
    }
    return resources;
  }
}
