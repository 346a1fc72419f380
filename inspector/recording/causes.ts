import { type Cause, type Commit, tasksHaveEnded } from "../../core/tooling";
import { changedState } from "../history/changed-state";

/** A handler commits once, and once more after an await. One that goes on after it has returned has started a timer. */
const COMMITS_OF_A_HANDLER = 2;
/** An effect's first news after longer than this is more likely a slow clock's than the answer to a request. */
const SLOWEST_EFFECT_MS = 5000;
const UNRECORDED = /^on(Mouse(Enter|Leave|Move)|Resize|WindowStateChange)$/;

/** One call of a handler, an effect or a task. */
interface Run {
  readonly startedAt: number;
  /** The commit that an effect or a task was started by. */
  readonly parent: Arrival | undefined;
  /** It has not yet given way to the event loop. */
  fresh: boolean;
  commits: number;
  /** How many commits an async handler had made when it ended. */
  commitsAtEnd?: number;
}

/** What a chain of effects goes back to. */
interface Origin {
  readonly isRepeatable: () => boolean;
  /** How often the chain has changed each hook after a wait. */
  readonly changes: WeakMap<object, number>;
}

/** How a commit came about. */
export interface Arrival {
  /** It came after a wait, so a step of a test is over before it. */
  readonly late: boolean;
  /** Whether a test will get it too, which it will not from a clock or a socket. Later commits may change the answer. */
  readonly isRepeatable: () => boolean;
  readonly origin: Origin;
}

/** Tells what the user's steps bring about, at once or later, from what happens by itself. */
export class Causes {
  private readonly runs = new WeakMap<Cause, Run>();
  private readonly arrivals = new WeakMap<Commit, Arrival>();
  /** The commit whose effects may be running. */
  private committing: Arrival | undefined;

  /** `onHandlerEnd` is called when an async handler has ended. */
  constructor(private readonly onHandlerEnd: () => void) {}

  onRun(cause: Cause, result: unknown): void {
    const parent = cause.kind === "event" ? undefined : this.committing;
    const run: Run = { startedAt: performance.now(), parent, fresh: true, commits: 0 };
    this.runs.set(cause, run);
    // The render of what it has set is in the queue already.
    queueMicrotask(() => {
      run.fresh = false;
    });
    if (cause.kind !== "event" || !(result instanceof Promise) || UNRECORDED.test(cause.name ?? "")) return;
    const end = (): void => {
      run.commitsAtEnd = run.commits;
      this.onHandlerEnd();
    };
    result.then(end, end);
  }

  onCommit(commit: Commit): Arrival {
    const arrival = this.explain(commit);
    this.arrivals.set(commit, arrival);
    this.committing = arrival;
    queueMicrotask(() => {
      if (this.committing === arrival) this.committing = undefined;
    });
    return arrival;
  }

  isRepeatable(commit: Commit): boolean {
    return this.arrivals.get(commit)?.isRepeatable() ?? commit.cause.kind === "render";
  }

  private explain({ cause, changes }: Commit): Arrival {
    const run = this.runs.get(cause);
    const late = run !== undefined && (!run.fresh || run.parent?.late === true);
    if (run && cause.kind === "effect" && run.parent) {
      const { origin } = run.parent;
      const hooks = late
        ? changes.flatMap((change) => changedState(change).map((i) => change.after?.hooks[i] ?? {}))
        : [];
      for (const hook of hooks) origin.changes.set(hook, (origin.changes.get(hook) ?? 0) + 1);
      const isTimely = performance.now() - run.startedAt < SLOWEST_EFFECT_MS;
      const ticks = (): boolean => hooks.some((hook) => (origin.changes.get(hook) ?? 0) > 1);
      return { late, origin, isRepeatable: () => isTimely && origin.isRepeatable() && !ticks() };
    }
    const isRepeatable = judgeOf(cause, run);
    return { late, isRepeatable, origin: { isRepeatable, changes: new WeakMap() } };
  }
}

/** What it returns outlives the history's entries, and so holds on to no commit and no earlier run. */
function judgeOf(cause: Cause, run: Run | undefined): () => boolean {
  const { kind, name = "" } = cause;
  if (kind === "task") return tasksHaveEnded(cause);
  if (kind !== "event" || !run) return () => kind === "render" || kind === "inspector";
  if (UNRECORDED.test(name)) return () => false;
  const place = ++run.commits;
  return () => place === 1 || place <= (run.commitsAtEnd ?? 0) || run.commits <= COMMITS_OF_A_HANDLER;
}
