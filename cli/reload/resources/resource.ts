/** Something that stays open until it is closed, such as a timer, a server or a listener. */
export interface Resource {
  /** The object by which the app knows it. */
  handle(): unknown;
  /** False once it is known to have ended. */
  isOpen(): boolean;
  /** Closes it. The old code is not told, or it might reconnect, restart a process or end the app. */
  close(): void;
  /** Opens it again after `close`, so that the app's handle still works. */
  reopen?(): unknown;
}

/** One call of a function that opens something. */
export interface Opening {
  /** What is opened, in words for the user: "server". */
  readonly kind: string;
  /** What only one resource can have at a time: "TCP port 3000". */
  readonly address?: string;
  /** What it runs. An earlier process of the same program may hold a port or a lock that this one needs. */
  readonly program?: string;
  /** For a listener: what it listens to. */
  readonly target?: object;
  /** Only the app's own calls count, since a package uses this as a detail of other work. */
  readonly appOnly?: boolean;
  /** Only calls made while the module's top level is still running count. */
  readonly topLevelOnly?: boolean;
}

/** What the patched functions report to. */
export interface Tracker {
  /** Whether the code that runs now was set off by a module's top level. It is quick. */
  isActive(): boolean;
  /** Makes way for what is about to be opened. Returns the function to give it to, if it belongs to a module. */
  claim(opening: Opening): ((wrap: () => Resource) => void) | undefined;
  /** A Worker is about to run this file. */
  onWorker(file: string): void;
}

/** Calls the original function or constructor. */
export type Open<Result> = (args: unknown[]) => Result;

/** Puts `around` in the way of a function or a constructor, which keeps its properties and its prototype. */
export function intercept<Result, Self = unknown>(
  holder: object,
  name: string,
  around: (open: Open<Result>, args: unknown[], self: Self) => Result,
): void {
  const original = Reflect.get(holder, name);
  if (typeof original !== "function") return;
  const proxy: object = new Proxy(original, {
    apply: (_, self, args) => around((given) => Reflect.apply(original, self, given), args, self),
    construct: (_, args, target) => {
      const open: Open<Result> = (given) => Reflect.construct(original, given, target === proxy ? original : target);
      return around(open, args, undefined as Self) as object;
    },
  });
  Reflect.set(holder, name, proxy);
}

/** Tracks what a function or a constructor opens. `describe` returns nothing for a call that is to be left alone. */
export function track<Result, Self = unknown>(
  tracker: Tracker,
  [holder, name]: [object, string],
  describe: (args: unknown[], self: Self) => Opening | undefined,
  toResource: (result: Result, call: { args: unknown[]; self: Self; open: Open<Result> }) => Resource,
): void {
  intercept<Result, Self>(holder, name, (open, args, self) => {
    const opening = tracker.isActive() ? describe(args, self) : undefined;
    const own = opening && tracker.claim(opening);
    const result = open(args);
    own?.(() => toResource(result, { args, self, open }));
    return result;
  });
}

/** Keeps an emitter from telling its listeners that it has ended. Returns a function that takes that back. */
export function silence(emitter: NodeJS.EventEmitter): () => void {
  const { emit } = emitter;
  const endings: unknown[] = ["close", "end", "exit", "error", "disconnect"];
  emitter.emit = (event, ...args) => !endings.includes(event) && emit.call(emitter, event, ...args);
  return () => {
    emitter.emit = emit;
  };
}

/** A resource that is an emitter, and says with one event that it has ended. */
export function emitterResource(emitter: NodeJS.EventEmitter, ending: string, close: () => unknown): Resource {
  let isOpen = true;
  emitter.once(ending, () => {
    isOpen = false;
  });
  return {
    handle: () => emitter,
    isOpen: () => isOpen,
    close: () => {
      silence(emitter);
      close();
    },
  };
}

/** A resource that is an EventTarget with a "close" event. */
export function eventTargetResource(target: EventTarget, close: () => unknown): Resource {
  let isOpen = true;
  // It is the first listener, so it can keep the event from the others.
  target.addEventListener("close", (event) => {
    if (!isOpen) event.stopImmediatePropagation();
    isOpen = false;
  });
  return {
    handle: () => target,
    isOpen: () => isOpen,
    close: () => {
      isOpen = false;
      close();
    },
  };
}
