// What a handler leaves running when it returns. It is the only sign that an edit's answer is still to come.
import type { AsyncLocalStorage } from "node:async_hooks";

interface Part {
  /** A timer's delay, and 0 for anything whose length is not known. */
  readonly delay: number;
  isRunning(): boolean;
}

/** Bun has these fields of Node's timers. Nothing else tells of a timer that was cleared. */
interface TimerFields {
  readonly _destroyed?: boolean;
  readonly _idleTimeout?: number;
}

let storage: AsyncLocalStorage<StartedWork> | undefined;
let restoreFunctions: (() => void)[] | undefined;
let timerPrototype: object | undefined;

/** The timers and promises that one call has started, also after an `await` or from one of those timers. */
export class StartedWork {
  /** It has sent a message to a worker or a server, of which nothing tells when the reply is due. */
  hasSentMessage = false;
  private readonly parts: Part[] = [];
  private isOpen = true;

  /** The work that the running code is a part of. */
  static current(): StartedWork | undefined {
    return storage?.getStore();
  }

  run<Result>(call: () => Result): Result {
    storage ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
    return storage.run(this, call);
  }

  /** Takes a promise or a timer, and ignores anything else. */
  add(started: unknown): void {
    const timer = started as TimerFields | undefined;
    if (timer?._destroyed === false) this.addPart(() => !timer._destroyed, timer._idleTimeout);
    // A call of `then` would hide the promise's rejection.
    else if (started instanceof Promise) this.addPart(() => Bun.peek.status(started) === "pending");
  }

  addPart(isRunning: () => boolean, delay = 0): void {
    if (this.isOpen) this.parts.push({ delay, isRunning });
  }

  /** Leaves out what the code that is running now starts, such as the effects of an answer. */
  skipCurrentCall(): void {
    this.isOpen = false;
    queueMicrotask(() => {
      this.isOpen = true;
    });
  }

  isRunning(longestDelay: number): boolean {
    return this.parts.some((part) => part.delay <= longestDelay && part.isRunning());
  }

  countEnded(): number {
    return this.parts.filter((part) => !part.isRunning()).length;
  }
}

/** Returns the undo, which leaves alone a function that someone else has put there since, such as a fake timer. */
function watchCalls(owner: object, name: string, kind: "start" | "message" = "start"): () => void {
  const original = Reflect.get(owner, name);
  if (typeof original !== "function") return () => {};
  const watched = new Proxy(original, {
    apply(start, self, args): unknown {
      const started = Reflect.apply(start, self, args);
      const work = StartedWork.current();
      if (work && kind === "message") work.hasSentMessage = true;
      else work?.add(started);
      return started;
    },
  });
  Reflect.set(owner, name, watched);
  return () => void (Reflect.get(owner, name) === watched && Reflect.set(owner, name, original));
}

/** Bun has no hook for the start of a timer, so these functions are wrapped while an edit's answer may still come. */
export function startWatchingWork(): void {
  if (restoreFunctions) return;
  timerPrototype ??= Object.getPrototypeOf(
    process
      .getBuiltinModule("node:timers")
      .setTimeout(() => {})
      .close(),
  );
  restoreFunctions = [
    watchCalls(globalThis, "setTimeout"),
    watchCalls(globalThis, "setInterval"),
    watchCalls(globalThis, "fetch"),
    watchCalls(Bun, "sleep"),
    watchCalls(timerPrototype as object, "refresh"),
    watchCalls(Worker.prototype, "postMessage", "message"),
    watchCalls(MessagePort.prototype, "postMessage", "message"),
    watchCalls(WebSocket.prototype, "send", "message"),
  ];
}

export function stopWatchingWork(): void {
  for (const restore of restoreFunctions ?? []) restore();
  restoreFunctions = undefined;
}

/** Calls `call`, and adds the tasks that it starts to `work`. */
export function addStartedTasks<Result>(
  tasks: ReadonlySet<Promise<void>>,
  work: StartedWork,
  call: () => Result,
): Result {
  const known = new Set(tasks);
  try {
    return call();
  } finally {
    for (const task of tasks) if (!known.has(task)) work.add(task);
  }
}
