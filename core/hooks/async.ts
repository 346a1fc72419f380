import { nextHook, yieldValue } from "../reconciler/component";
import { assign } from "../reconciler/frame";
import type { Hook, Node } from "../reconciler/node";
import { type Effect, replaces, yieldEffect } from "./effect";
import type { Dependencies } from "./memo";
import { TaskGroup } from "./tasks";

/** Options of `useAsync` and `useAsyncCall`. */
export interface AsyncOptions {
  /**
   * How many tasks may run at once, or `null` for no limit. At the limit, a new task aborts the oldest.
   * @default 1
   */
  maxConcurrent?: number | null;
}

type Work = (signal: AbortSignal, ...args: never[]) => unknown;

/** A hook that runs tasks, as tools see it. */
export interface TaskHook extends Hook {
  readonly group: TaskGroup;
}

function limitOf(kind: string, { maxConcurrent = 1 }: AsyncOptions): number {
  if (maxConcurrent === null || maxConcurrent === Infinity) return Infinity;
  if (Number.isInteger(maxConcurrent) && maxConcurrent >= 1) return maxConcurrent;
  throw new Error(`${kind}'s maxConcurrent must be a whole number from 1, or null, but is ${maxConcurrent}.`);
}

class AsyncHook implements TaskHook {
  readonly group: TaskGroup;
  limit = 1;
  private requested: Effect<Work> | undefined;
  private waiting: Work | undefined;

  constructor(
    node: Node,
    readonly kind: string,
  ) {
    this.group = new TaskGroup(node, kind, () => this.startIfRoom());
  }

  readonly cancel = (): void => {
    this.waiting = undefined;
    this.group.abort();
  };

  cleanup(effect: Effect<Work>): void {
    if (!this.requested || !replaces(effect, this.requested)) return;
    this.requested = this.waiting = undefined;
    this.group.abort(this.limit - 1);
  }

  setup(effect: Effect<Work>): void {
    if (this.requested) return;
    this.requested = effect;
    this.waiting = effect.work;
    this.startIfRoom();
  }

  dispose(): void {
    this.requested = undefined;
    this.cancel();
  }

  private startIfRoom(): void {
    const work = this.waiting;
    if (!work || this.group.unsettledCount >= this.limit) return;
    this.waiting = undefined;
    this.group.start(work);
  }
}

class AsyncCallHook implements TaskHook {
  readonly group: TaskGroup;
  limit = 1;
  private work: Work | undefined;

  constructor(
    private readonly node: Node,
    readonly kind: string,
  ) {
    this.group = new TaskGroup(node, kind);
  }

  readonly cancel = (): void => this.group.abort();

  readonly call = (...args: never[]): void => {
    const work = this.work;
    if (!work || !this.node.current?.hooks.includes(this)) return;
    this.group.abort(this.limit - 1);
    this.group.start((signal) => work(signal, ...args));
  };

  commit(work: Work): void {
    this.work = work;
  }

  dispose(): void {
    this.cancel();
  }
}

const createAsyncHook = (node: Node, kind: string): AsyncHook => new AsyncHook(node, kind);
const createAsyncCallHook = (node: Node, kind: string): AsyncCallHook => new AsyncCallHook(node, kind);

/**
 * Runs an async function, called a task, after the component mounts and again whenever `deps` change. Use it to load
 * data. Without `deps`, the task runs once. The hook returns a function that cancels the task.
 *
 * The task gets an `AbortSignal` to pass on to `fetch` or `sleep`. The signal aborts when the component unmounts. By
 * default it also aborts when `deps` change, and the next task starts only after the aborted one has returned or
 * thrown. If `deps` change several times in the meantime, only the newest task runs.
 */
export function useAsync(
  task: (signal: AbortSignal) => unknown,
  deps: Dependencies = [],
  options: AsyncOptions = {},
): () => void {
  const [hook, frame] = nextHook("useAsync", createAsyncHook);
  assign(hook, "limit", limitOf(hook.kind, options));
  yieldEffect(frame, task, deps);
  return hook.cancel;
}

/**
 * Runs an async function, called a task, when you ask for it, for example on a click. It returns `[call, cancel]`, and
 * both functions stay the same between renders.
 *
 * `call(...args)` starts the `task` of the latest render at once, as `task(signal, ...args)`. If as many tasks are
 * running as `maxConcurrent` allows, it first aborts the oldest. Calling `cancel()` or unmounting the component aborts
 * all of them.
 */
export function useAsyncCall<Args extends unknown[]>(
  task: (signal: AbortSignal, ...args: Args) => unknown,
  options: AsyncOptions = {},
): [call: (...args: Args) => void, cancel: () => void] {
  const [hook, frame] = nextHook("useAsyncCall", createAsyncCallHook);
  assign(hook, "limit", limitOf(hook.kind, options));
  yieldValue(frame, task);
  return [hook.call as unknown as (...args: Args) => void, hook.cancel];
}
