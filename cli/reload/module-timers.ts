import { parseStack } from "../../core/tooling";

/** The timers that one run of a module has started from its top level. */
interface Run {
  file: string;
  timers: Set<Timer>;
}

type StartTimer = (callback: (...args: unknown[]) => unknown, ...rest: unknown[]) => Timer;

/** An effect cleans up after itself, but top-level code cannot: without this, each save would add another timer. */
export class ModuleTimers {
  private readonly runs = new Map<string, Run>();
  /** Set while one of these timers fires, so that a timeout which starts the next is followed. */
  private firing: Run | undefined;

  constructor(private readonly runningFile: () => string | undefined) {
    for (const name of ["setTimeout", "setInterval"] as const) {
      const apply = (start: StartTimer, _this: unknown, args: Parameters<StartTimer>): Timer => {
        const run = typeof args[0] === "function" ? this.owner() : undefined;
        return run ? this.startFor(run, start, args, name === "setTimeout") : start(...args);
      };
      Object.assign(globalThis, { [name]: new Proxy(globalThis[name] as unknown as StartTimer, { apply }) });
    }
  }

  /** Stops tracking these modules' timers, which keep running until the caller stops or restores them. */
  release(files: Iterable<string>): { stop(): void; restore(): void } {
    const runs = [...files].flatMap((file) => this.runs.get(file) ?? []);
    for (const { file } of runs) this.runs.delete(file);
    return {
      stop: () => {
        for (const { timers } of runs) for (const timer of timers) clearTimeout(timer);
      },
      restore: () => {
        for (const run of runs) this.runs.set(run.file, run);
      },
    };
  }

  private owner(): Run | undefined {
    const file = this.runningFile() ?? this.firing?.file;
    if (file === undefined) return undefined;
    // A timer that another module starts on this one's behalf is that module's state, and may never be started again.
    const caller = parseStack(new Error("timer").stack).find((frame) => frame.file !== import.meta.path);
    if (caller?.file !== file) return undefined;
    const run = this.firing ?? this.runs.get(file) ?? { file, timers: new Set() };
    if (!this.firing) this.runs.set(file, run);
    return run;
  }

  private startFor(run: Run, start: StartTimer, [callback, ...rest]: Parameters<StartTimer>, once: boolean): Timer {
    const fire = (...args: unknown[]): void => {
      if (once) run.timers.delete(timer);
      this.firing = run;
      try {
        callback.apply(timer, args);
      } finally {
        this.firing = undefined;
      }
    };
    const timer = start(fire, ...rest);
    run.timers.add(timer);
    return timer;
  }
}
