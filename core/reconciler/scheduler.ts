import { describe, ownerOf } from "./errors";
import type { Node } from "./node";

/** Commits in a row, each set off by the effects of the one before. */
export const MAX_CHAINED_COMMITS = 1000;

// A loop of updates through promises would starve Qt and timers, so after this many it must wait its turn.
const FLUSHES_PER_TURN = 200;

export interface Work {
  /** A node that waits for a render, if there is one. */
  waiting(): Node | undefined;
  renderAndCommit(): void;
  abandon(error: Error, node: Node): void;
}

const scheduled = new Set<Scheduler>();

/** Renders at once what is waiting in any root. */
export function flushEveryRoot(): void {
  for (const scheduler of [...scheduled]) scheduler.flush();
}

let inTransition = false;

/**
 * Whether an update that is made now belongs to a transition. Such an update renders after all urgent ones, and only
 * once it can do so without replacing anything on screen with a fallback.
 */
export function isInTransition(): boolean {
  return inTransition;
}

/** Runs `work`, and makes its updates those of a transition, or urgent ones. */
export function withTransition<Result>(isTransition: boolean, work: () => Result): Result {
  const outer = inTransition;
  inTransition = isTransition;
  try {
    return work();
  } finally {
    inTransition = outer;
  }
}

/** Batches updates into a microtask, and stops render loops. */
export class Scheduler {
  /** A render or a commit is under way. */
  busy = false;
  private flushes = 0;

  constructor(private readonly work: Work) {}

  schedule(): void {
    if (scheduled.has(this)) return;
    scheduled.add(this);
    const run = (): void => {
      scheduled.delete(this);
      this.flush();
    };
    // The count starts again at the next turn, which is asked for early enough to come first unless this is a loop.
    if (++this.flushes === FLUSHES_PER_TURN / 2) {
      setImmediate(() => {
        this.flushes = 0;
      });
    }
    if (this.flushes < FLUSHES_PER_TURN) queueMicrotask(run);
    else setImmediate(run);
  }

  /** Does nothing inside a commit, whose own loop takes up what is new. */
  flush(): void {
    if (this.busy) return;
    this.busy = true;
    try {
      for (let commits = 0, node = this.work.waiting(); node; commits++, node = this.work.waiting()) {
        if (commits === MAX_CHAINED_COMMITS) {
          const advice = "State that an effect or a resize handler sets must come to rest: check its dependencies.";
          this.work.abandon(
            new Error(`${describe(ownerOf(node))} rendered ${commits} times in a row. ${advice}`),
            node,
          );
          return;
        }
        this.work.renderAndCommit();
      }
    } finally {
      this.busy = false;
    }
  }
}
