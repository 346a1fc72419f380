import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { connectedStores, type ElementType, type Node, swapComponentsWith } from "../../core/tooling";
import { UsageError } from "../errors/cli-error";
import { describeError, firstError, formatWithTrace, type Problem, problemAt, shortPath } from "../errors/problem";
import { isInside, projectFolder } from "../files/project";
import { type Entry, rootComponent } from "../launch/entry";
import { loadAppWith } from "../launch/loader";
import { ClassVersions } from "./class-versions";
import { ComponentVersions } from "./component-versions";
import { HotModules } from "./hot-modules";
import { findInstanceHolders } from "./instance-holders";
import { describeLoadError } from "./load-problem";
import { ModuleGraph } from "./module-graph";
import { ModuleResources } from "./resources/module-resources";
import { installRuntime } from "./runtime";
import { hasRun, UnfinishedModules } from "./unfinished-modules";
import { Watcher } from "./watcher";
import { WorkerFiles } from "./worker-files";

/** A top-level await that takes longer than this gives way to a newer save. */
const INTERRUPT_AFTER_MS = 1000;
/** An await in a package or in a `for await` cannot be interrupted. After this long, the user is told. */
const REPORT_STUCK_AFTER_MS = 10_000;

/** The running app, as the reloader sees it. */
export interface ReloadTarget {
  /** Renders the updates that are waiting, and returns the node that holds the app. */
  flush(): Node;
  /** Renders the new code. False if a render threw, which the target reports itself. */
  show(root: ElementType): boolean;
  /** Renders the previous code again, after a `show` that failed. */
  showPrevious(): void;
  /** The new code did not load. */
  fail(problem: Problem, thrown: unknown): void;
  /** Makes elements read these picture files again. Returns the files that were in use. */
  rereadPictures(files: string[]): string[];
  /** A save has reached the screen. */
  reloaded(files: string[], milliseconds: number): void;
  /** Tells the user of something that a save could not keep or mend. */
  warn(message: string): void;
}

function disposedNote(file: string): string {
  return `The dispose callbacks of ${shortPath(file)} have run, so what they ended is missing until a save works.`;
}

/** Loads the app, and on each save runs what changed again. A reload is all or nothing. */
export class Reloader {
  private readonly versions = new ComponentVersions();
  private readonly classes = new ClassVersions(this.versions);
  private readonly hot = new HotModules((thrown) => this.target.warn(formatWithTrace(describeError(thrown))));
  private readonly resources: ModuleResources;
  private readonly workers: WorkerFiles;
  private readonly modules: ModuleGraph;
  private readonly unfinished: UnfinishedModules;
  private readonly watcher: Watcher;
  private readonly folder: string;
  private stopped = false;
  /** Saved since the last attempt began. */
  private readonly saved = new Set<string>();
  /** The files of an attempt that failed. The next attempt runs them again. */
  private failed = new Set<string>();
  /** The modules that the app has imported and not dropped since. */
  private imported = new Set<string>();
  private unresolved: { importer: string; specifier: string } | undefined;
  private busy = false;
  private interrupt: (() => void) | undefined;

  /** With `dir`, only the files in it and in the entry's folder are watched. */
  constructor(
    private readonly entry: Entry,
    dir: string | undefined,
    private readonly target: ReloadTarget,
  ) {
    const folders = [...(dir ? [dir] : []), dirname(entry.file)];
    this.folder = dir ?? projectFolder(entry.file);
    this.watcher = new Watcher(this.folder, (files) => this.onChange(files));
    const watch = (file: string): void => {
      if (!dir || folders.some((folder) => isInside(file, folder))) this.watcher.add(file);
    };
    this.modules = new ModuleGraph(folders, watch);
    this.unfinished = new UnfinishedModules(this.modules);
    this.workers = new WorkerFiles(this.modules, watch);
    this.resources = new ModuleResources(
      this.modules,
      () => this.hot.allData(),
      (file, starter) => this.workers.add(file, starter),
    );
    const { versions, classes, hot, resources, unfinished } = this;
    installRuntime({ versions, classes, hot, resources, unfinished });
    swapComponentsWith(versions);
    loadAppWith(this.modules.plugin);
  }

  /** Resolves once the window shows the app, or the error that kept it from loading. */
  start(): Promise<void> {
    this.failed.add(this.entry.file);
    return this.work();
  }

  stop(): void {
    this.stopped = true;
    this.watcher.close();
  }

  /** Pictures outside the project are not watched: they are the app's data, and there may be any number of them. */
  watchPicture(file: string): void {
    if (isInside(file, this.folder) || isInside(file, dirname(this.entry.file))) this.watcher.add(file);
  }

  private onChange(files: string[]): void {
    const start = performance.now();
    const pictures = this.target.rereadPictures(files).filter((file) => !this.modules.has(file));
    if (pictures.length > 0) this.target.reloaded(pictures, performance.now() - start);
    const scripts = files.filter((file) => this.modules.has(file) || this.workers.startersOf(file).length > 0);
    for (const file of scripts) this.saved.add(file);
    if (this.unresolved && this.modules.resolve(this.unresolved)) this.saved.add(this.unresolved.importer);
    if (this.saved.size === 0) return;
    if (this.busy) this.interrupt?.();
    else void this.work();
  }

  private async work(): Promise<void> {
    this.busy = true;
    this.resources.leaveAll();
    try {
      do {
        const start = performance.now();
        const saved = [...this.saved];
        this.saved.clear();
        if ((await this.attempt(saved)) && saved.length > 0) this.target.reloaded(saved, performance.now() - start);
      } while (this.saved.size > 0);
    } finally {
      this.busy = false;
    }
  }

  private async attempt(saved: string[]): Promise<boolean> {
    const { modules, versions, hot } = this;
    versions.commitLateImports();
    const changed = [...saved, ...saved.flatMap((file) => this.workers.startersOf(file)), ...this.failed];
    const stale = modules.withImporters(changed.filter((file) => modules.has(file) || file === this.entry.file));
    const known = modules.files();
    const involved = (): Set<string> => stale.union(modules.files().difference(known));
    this.imported = this.imported.union(modules.withImports(this.entry.file));
    // Nothing can take a `dispose` back, so it does not run for a save that is certain to fail.
    const disposes = hot.mustDispose(stale) && !changed.some((file) => modules.isBroken(file));
    const disposed = disposes ? await hot.dispose(stale) : [];
    hot.setAside(stale);
    this.resources.begin(stale);
    const endStoreReload = connectedStores().beginReload(stale);
    modules.evict(stale);
    this.unresolved = undefined;

    const root = await this.load(stale).catch((thrown) => this.reportFailure(thrown, involved()));
    if (this.stopped) return false;
    const outcome = root && this.show(root, stale);
    endStoreReload(outcome?.shown === true);
    const notes = outcome?.shown ? [...outcome.notes, ...(await this.finish())] : [];
    if (!outcome?.shown) {
      // A new module that has run to its end keeps its state, like any other that did not change.
      const unfit = [...involved()].filter((file) => stale.has(file) || !hasRun(file));
      this.failed = modules.withImporters([...unfit, ...this.resources.displacers()]);
      outcome?.undo();
      versions.discard(this.failed);
      if (outcome) this.target.showPrevious();
      else await this.abandon();
      await hot.undo(this.failed);
      notes.push(...(await this.resources.undo(this.failed)), ...disposed.map(disposedNote));
    }
    for (const note of notes) this.target.warn(note);
    this.watchForMissingFile();
    return outcome?.shown === true && stale.has(this.entry.file);
  }

  /** Makes the new code current and renders it. If that fails, `undo` makes the previous code current again. */
  private show(root: ElementType, stale: ReadonlySet<string>): { shown: boolean; notes: string[]; undo(): void } {
    // What the old code has left to do is not the new code's fault.
    const top = this.target.flush();
    const undoComponents = this.versions.commit(stale, new Set([...stale].filter((file) => !existsSync(file))));
    const classChanges = this.classes.commit();
    const { renewals, notes } = findInstanceHolders(top, classChanges);
    const undo = (): void => {
      classChanges.undo();
      undoComponents();
    };
    return { shown: this.versions.withRenewals(renewals, () => this.target.show(root)), notes, undo };
  }

  /** After a reload that worked: ends the old runs and the dropped modules. Returns what to tell the user. */
  private async finish(): Promise<string[]> {
    this.failed = new Set();
    const imported = this.modules.withImports(this.entry.file);
    const dropped = this.imported.difference(imported);
    this.imported = imported;
    if (dropped.size > 0) this.modules.evict(dropped);
    this.versions.forget(dropped);
    await this.hot.commit();
    await this.hot.drop(dropped);
    return this.resources.commit(dropped);
  }

  /** Undefined if a newer save has overtaken it. */
  private async load(stale: ReadonlySet<string>): Promise<ElementType | undefined> {
    const importAll = async (): Promise<ElementType> => {
      const module = await import(this.entry.file);
      for (const file of this.modules.lazyAmong(stale)) await import(file);
      return rootComponent(this.entry, module);
    };
    const overtaken = Promise.withResolvers<undefined>();
    const timeout = setTimeout(() => {
      this.interrupt = () => overtaken.resolve(undefined);
      if (this.saved.size > 0) this.interrupt();
    }, INTERRUPT_AFTER_MS);
    try {
      return await Promise.race([importAll(), overtaken.promise]);
    } finally {
      clearTimeout(timeout);
      this.interrupt = undefined;
    }
  }

  private async abandon(): Promise<void> {
    const message = "A top-level await has not ended, and no save can take effect until it does. Restart Edifice.";
    const timeout = setTimeout(() => this.target.fail({ message }, undefined), REPORT_STUCK_AFTER_MS);
    await this.unfinished.abandon(this.failed);
    clearTimeout(timeout);
  }

  private reportFailure(thrown: unknown, files: ReadonlySet<string>): undefined {
    const { file, shownAs } = this.entry;
    const cause = firstError(thrown);
    if (cause instanceof ResolveMessage) this.unresolved = { importer: cause.referrer, specifier: cause.specifier };
    if (!existsSync(file)) {
      this.unresolved = undefined;
      this.target.fail({ message: `${shownAs} is gone. Put it back, or start Edifice again on its new name.` }, thrown);
    } else if (thrown instanceof UsageError) {
      this.target.fail(problemAt(thrown.message, { file, line: 1, column: 1 }), thrown);
    } else {
      this.target.fail(describeLoadError(thrown, this.modules, files), thrown);
    }
    return undefined;
  }

  private watchForMissingFile(): void {
    this.watcher.search(this.unresolved !== undefined);
    // It may have come before the search began.
    if (this.unresolved && this.modules.resolve(this.unresolved)) this.saved.add(this.unresolved.importer);
  }
}
