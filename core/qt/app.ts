import type { QWidget } from "@nodegui/nodegui";
import { nextHook, yieldValue } from "../reconciler/component";
import type { Children } from "../reconciler/element";
import type { AppError, ErrorInfo } from "../reconciler/errors";
import type { NodeRoot } from "../reconciler/node";
import { hasRefresher } from "../reconciler/refresh";
import { Root } from "../reconciler/root";
import { flushSettings } from "../settings";
import { definitionOf } from "./define-element";
import { closeDialogs } from "./dialogs";
import { ExportList } from "./elements/roots";
import { QtHost } from "./host";
import { hosts, type Instance } from "./instance";

/** Options of `createApp`. */
export interface AppOptions {
  /** Called with each error that no `ErrorBoundary` caught. Without it, errors are printed to the terminal. */
  onError?: (error: Error, info: ErrorInfo) => void;
}

/** What `createApp` returns. */
export interface App {
  /**
   * Shows the app. The promise resolves once the app has stopped, which happens when its last `Window` is closed, when
   * you call `stop()`, or on SIGINT or SIGTERM. It rejects if the very first render throws.
   */
  start(): Promise<void>;
  /**
   * Stops the app, just after the current code has returned. This unmounts every component, runs the cleanups of effects
   * and aborts all tasks. It waits at most two seconds for the tasks to end.
   */
  stop(): void;
  /** Renders at once, and returns the live widgets of the root `<ExportList>`'s children. */
  exportWidgets(): QWidget[];
}

const TASK_TIMEOUT_MS = 2000;
const REPEATED_SIGNAL_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const runningApps = new WeakMap<App | NodeRoot, RunningApp>();

function print(error: Error, { phase, componentStack }: ErrorInfo): void {
  console.error(
    `Error in ${phase === "effect" ? "an" : "a"} ${phase}: ${error.stack || error.message}\n${componentStack}`,
  );
}

/** Under `bun run`, one Ctrl-C comes twice: from the terminal, and passed on. A later one ends the process outright. */
function ignoreRepeatedSignal(signal: NodeJS.Signals): void {
  const ignore = (): void => {};
  process.on(signal, ignore);
  setTimeout(() => process.off(signal, ignore), REPEATED_SIGNAL_MS).unref();
}

/** One app, from its first render until it has stopped. */
class RunningApp {
  readonly root: Root;
  readonly stopped = Promise.withResolvers<void>();
  private started: Promise<void> | undefined;
  private stopping = false;
  private lastError: Error | undefined;

  constructor(
    private readonly element: Children,
    private readonly onError: NonNullable<AppOptions["onError"]>,
  ) {
    const host = new QtHost();
    host.onLastWindowClosed = this.stop;
    this.root = new Root(host, (error) => this.report(error));
  }

  readonly start = (): Promise<void> => {
    this.started ??= this.run();
    return this.started;
  };

  readonly stop = (): void => {
    if (this.stopping) return;
    this.stopping = true;
    // The caller may be an effect, in the middle of a commit.
    queueMicrotask(() => void this.shutDown());
  };

  readonly exportWidgets = (): QWidget[] => {
    if (this.stopping) throw new Error("exportWidgets() was called on an app that has stopped.");
    if (!this.mount()) throw this.firstRenderFailure();
    const [list, ...others] = (this.root.top.instance as Instance).children;
    if (list?.definition !== definitionOf(ExportList) || others.length > 0) {
      this.root.render(null);
      throw new Error("exportWidgets() needs an app whose root is one <ExportList>.");
    }
    return list.children.map((child) => list.host.publicInstance(child) as QWidget).filter(Boolean);
  };

  private mount(): boolean {
    // `edifice dev` starts an app with nothing in it, and the history should begin with what it renders later.
    if (this.element === null) return true;
    return this.stopping || this.root.top.current !== null || this.root.render(this.element) || !!this.root.top.current;
  }

  private firstRenderFailure(): Error {
    return new Error(`The app's first render failed: ${this.lastError?.message}`, { cause: this.lastError });
  }

  private async run(): Promise<void> {
    const signals = ["SIGINT", "SIGTERM"] as const;
    const uncaughtEvents = ["uncaughtException", "unhandledRejection"] as const;
    const reportUncaught = (error: unknown): void => this.root.report(error, "handler", this.root.top);
    const keepAlive = setInterval(() => {}, LONGEST_TIMER_MS);
    const onSignal = (signal: NodeJS.Signals): void => {
      ignoreRepeatedSignal(signal);
      for (const each of signals) process.off(each, onSignal);
      this.stop();
    };
    for (const signal of signals) process.on(signal, onSignal);
    for (const event of uncaughtEvents) process.on(event, reportUncaught);
    try {
      const failure = this.mount() || hasRefresher() ? undefined : this.firstRenderFailure();
      if (failure) this.stop();
      await this.stopped.promise;
      if (failure) throw failure;
    } finally {
      clearInterval(keepAlive);
      for (const signal of signals) process.off(signal, onSignal);
      for (const event of uncaughtEvents) process.off(event, reportUncaught);
    }
  }

  private async shutDown(): Promise<void> {
    this.root.unmount();
    if (hosts.size === 0) closeDialogs();
    // Not the globals, which a test may have replaced with fake timers.
    const { setTimeout, clearTimeout } = process.getBuiltinModule("node:timers");
    const timeUp = Promise.withResolvers<void>();
    const timer = setTimeout(timeUp.resolve, TASK_TIMEOUT_MS);
    await Promise.race([Promise.all(this.root.tasks), timeUp.promise]);
    clearTimeout(timer);
    flushSettings();
    this.stopped.resolve();
  }

  private report({ error, phase, componentStack }: AppError): void {
    const info = { phase, componentStack };
    this.lastError = error;
    try {
      this.onError(error, info);
    } catch (thrown) {
      print(error, info);
      console.error("onError threw in its turn:", thrown);
    }
  }
}

/** Makes an app from a root element. Nothing is rendered, and Qt is not started, until you call `start` on it. */
export function createApp(element: Children, { onError = print }: AppOptions = {}): App {
  const running = new RunningApp(element, onError);
  const app: App = { start: running.start, stop: running.stop, exportWidgets: running.exportWidgets };
  runningApps.set(app, running).set(running.root, running);
  return app;
}

function runningAppOf(owner: App | NodeRoot): RunningApp {
  const running = runningApps.get(owner);
  if (!running) throw new Error("Expected an app that createApp made.");
  return running;
}

export function rootOf(app: App): Root {
  return runningAppOf(app).root;
}

export function whenStopped(app: App): Promise<void> {
  return runningAppOf(app).stopped.promise;
}

/** Returns a function that stops the app, for example for a Quit menu item. */
export function useStop(): () => void {
  // The app is looked up late, as the copy of it on which a session is tried out has none.
  const [hook, frame] = nextHook("useStop", ({ root }, kind) => ({
    kind,
    stop: (): void => runningAppOf(root).stop(),
  }));
  return yieldValue(frame, hook.stop);
}
