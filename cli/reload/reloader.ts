import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { type ElementType, swapComponentsWith } from "../../core/tooling";
import { UsageError } from "../errors/cli-error";
import { firstError, type Problem, problemAt } from "../errors/problem";
import { isInside, projectFolder } from "../files/project";
import { type Entry, rootComponent } from "../launch/entry";
import { loadAppWith } from "../launch/loader";
import { ComponentVersions } from "./component-versions";
import { RUNTIME } from "./instrument";
import { describeLoadError } from "./load-problem";
import { ModuleGraph } from "./module-graph";
import { ModuleTimers } from "./module-timers";
import { hasRun, UnfinishedModules } from "./unfinished-modules";
import { Watcher } from "./watcher";

/** A top-level await that takes longer than this gives way to a newer save. */
const INTERRUPT_AFTER_MS = 1000;
/** An await in a package or in a `for await` cannot be interrupted. After this long, the user is told. */
const REPORT_STUCK_AFTER_MS = 10_000;

/** The running app, as the reloader sees it. */
export interface ReloadTarget {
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
}

/** Loads the app, and on each save runs what changed again. A reload is all or nothing. */
export class Reloader {
  private readonly versions = new ComponentVersions();
  private readonly timers = new ModuleTimers(() => this.versions.runningFile);
  private readonly modules: ModuleGraph;
  private readonly unfinished: UnfinishedModules;
  private readonly watcher: Watcher;
  private readonly folder: string;
  private stopped = false;
  /** Saved since the last attempt began. */
  private readonly saved = new Set<string>();
  /** The files of an attempt that failed. The next attempt runs them again. */
  private failed = new Set<string>();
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
    this.modules = new ModuleGraph(folders, (file) => {
      if (!dir || folders.some((folder) => isInside(file, folder))) this.watcher.add(file);
    });
    this.unfinished = new UnfinishedModules(this.modules);
    const { versions } = this;
    const { begin, wait } = this.unfinished;
    const runtime = { begin, wait, scope: versions.enterScope.bind(versions), mark: versions.mark.bind(versions) };
    Object.defineProperty(globalThis, RUNTIME, { value: runtime });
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
    const scripts = files.filter((file) => this.modules.has(file));
    for (const file of scripts) this.saved.add(file);
    if (this.unresolved && this.modules.resolve(this.unresolved)) this.saved.add(this.unresolved.importer);
    if (this.saved.size === 0) return;
    if (this.busy) this.interrupt?.();
    else void this.work();
  }

  private async work(): Promise<void> {
    this.busy = true;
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
    const { modules, versions, timers } = this;
    versions.commitLateImports();
    const stale = modules.withImporters([...saved, ...this.failed]);
    const known = modules.files();
    const involved = (): Set<string> => stale.union(modules.files().difference(known));
    const oldTimers = timers.release(stale);
    modules.evict(stale);
    this.unresolved = undefined;

    const root = await this.load(stale).catch((thrown) => this.reportFailure(thrown, involved()));
    if (this.stopped) return false;
    const gone = new Set([...stale].filter((file) => !existsSync(file)));
    const undo = root && versions.commit(stale, gone);
    const shown = root !== undefined && this.target.show(root);
    if (shown) {
      this.failed = new Set();
      oldTimers.stop();
    } else {
      // A new module that has run to its end keeps its state, like any other that did not change.
      this.failed = modules.withImporters([...involved()].filter((file) => stale.has(file) || !hasRun(file)));
      undo?.();
      versions.discard(this.failed);
      timers.release(this.failed).stop();
      oldTimers.restore();
      if (undo) this.target.showPrevious();
      else await this.abandon();
    }
    this.watchForMissingFile();
    return shown && stale.has(this.entry.file);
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
