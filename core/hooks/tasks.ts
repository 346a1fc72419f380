import { describe } from "../reconciler/errors";
import { isDev } from "../reconciler/mode";
import type { Node } from "../reconciler/node";

export interface Task {
  state: "running" | "aborted" | "failed" | "done";
  /** An aborted task is unsettled until its function has returned. */
  settled: boolean;
  readonly startedAt: number;
  error?: unknown;
}

const PATIENCE_AFTER_ABORT_MS = 1000;
const SETTLED_TASKS_KEPT = 10;

/** The tasks of one hook. */
export class TaskGroup {
  /** Those that have not settled, oldest first. */
  private readonly unsettled = new Map<Task, { controller: AbortController; warning?: Timer }>();
  private readonly settled: Task[] = [];
  private warned = false;

  constructor(
    private readonly node: Node,
    private readonly kind: string,
    private readonly onSettled?: () => void,
  ) {}

  get unsettledCount(): number {
    return this.unsettled.size;
  }

  /** The last few that settled, and then all that have not. */
  get tasks(): Task[] {
    return [...this.settled, ...this.unsettled.keys()];
  }

  start(work: (signal: AbortSignal) => unknown): void {
    const { node, kind } = this;
    const controller = new AbortController();
    const task: Task = { state: "running", settled: false, startedAt: Date.now() };
    const { promise, resolve } = Promise.withResolvers<void>();
    this.unsettled.set(task, { controller });
    node.root.tasks.add(promise);
    this.notify();
    node.root.run({ kind: "task", name: kind, node, detail: this }, async () => {
      try {
        await work(controller.signal);
        if (task.state === "running") task.state = "done";
      } catch (error) {
        if (isAbort(error, controller.signal)) return;
        task.state = "failed";
        task.error = error;
        node.root.report(error, "task", node);
      } finally {
        node.root.tasks.delete(promise);
        resolve();
        this.settle(task);
      }
    });
  }

  /** Aborts the oldest running tasks, until no more than `keep` run. */
  abort(keep = 0): void {
    const running = [...this.unsettled].filter(([task]) => task.state === "running");
    for (const [task, control] of running.slice(0, Math.max(0, running.length - keep))) {
      task.state = "aborted";
      if (isDev() && !this.warned) control.warning = setTimeout(() => this.warn(), PATIENCE_AFTER_ABORT_MS).unref();
      control.controller.abort();
      this.notify();
    }
  }

  private settle(task: Task): void {
    clearTimeout(this.unsettled.get(task)?.warning);
    task.settled = true;
    this.unsettled.delete(task);
    if (this.settled.push(task) > SETTLED_TASKS_KEPT) this.settled.shift();
    this.notify();
    this.onSettled?.();
  }

  private warn(): void {
    if (this.warned) return;
    this.warned = true;
    console.warn(
      `A ${this.kind} task in ${describe(this.node)} ignores its signal: it still runs a second after its abort. ` +
        "Pass the signal to fetch and sleep, or call signal.throwIfAborted().",
    );
  }

  private notify(): void {
    this.node.root.taskChanged(this.node);
  }
}

function isAbort(error: unknown, signal: AbortSignal): boolean {
  return signal.aborted && (error === signal.reason || (error as Error | undefined)?.name === "AbortError");
}
