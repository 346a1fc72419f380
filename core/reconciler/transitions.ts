import { waitForActions } from "./actions";
import type { Props } from "./element";
import type { Cause, Hook, Node, Turn } from "./node";

/** The updates that one render pass takes. */
export interface Batch {
  readonly dirty: Set<Node>;
  readonly forced: Set<Node>;
  readonly cause: Cause | undefined;
  /** New props for the top node. */
  readonly props?: Props;
  readonly isTransition?: boolean;
}

/** Updates that may wait, and that show together. */
class Transition implements Batch {
  readonly isTransition = true;
  readonly dirty = new Set<Node>();
  readonly forced = new Set<Node>();
  readonly hooks = new Set<Hook>();
  /** Its own, and those of the transitions that it has taken in. */
  readonly turns: [{ isWaiting: boolean }, ...{ isWaiting: boolean }[]] = [{ isWaiting: true }];
  /** False once it has suspended, until something happens that may let it render. */
  isDue = true;

  constructor(readonly cause: Cause | undefined) {}

  takeIn(other: Transition): void {
    for (const node of other.dirty) this.dirty.add(node);
    for (const hook of other.hooks) this.hooks.add(hook);
    this.turns.push(...other.turns);
  }

  setWaiting(isWaiting: boolean): void {
    for (const turn of this.turns) turn.isWaiting = isWaiting;
  }
}

/** The transitions of a root that have yet to be committed. One that suspends does not hold up the others. */
export class Transitions {
  private readonly pending = new Set<Transition>();
  /** The one that has not been tried yet, which new updates join. */
  private open: Transition | undefined;

  constructor(private readonly schedule: () => void) {}

  add(node: Node, hook: Hook, cause: Cause | undefined): Turn {
    const open = this.open ?? new Transition(cause);
    this.open = open;
    // The updates of one hook apply in order, so the transitions that hold them become one.
    for (const other of this.pending) {
      if (other !== open && other.hooks.has(hook) && this.pending.delete(other)) open.takeIn(other);
    }
    this.pending.add(open);
    open.dirty.add(node);
    open.hooks.add(hook);
    this.schedule();
    return open.turns[0];
  }

  /** The transition to render next, if it is time for one. */
  due(): Batch | undefined {
    const due = this.pending.values().find(({ isDue }) => isDue);
    return due && !waitForActions(this.schedule) ? due : undefined;
  }

  /** Lets the updates of the transition that is due render. */
  take(): Batch | undefined {
    const due = this.due() as Transition | undefined;
    if (due === this.open) this.open = undefined;
    if (due && this.pending.delete(due)) due.setWaiting(false);
    return due;
  }

  /** For a transition that suspended. */
  putBack(batch: Batch): void {
    const transition = batch as Transition;
    transition.setWaiting(true);
    transition.isDue = false;
    this.pending.add(transition);
  }

  /** Returns whether there is any. */
  retryAll(): boolean {
    for (const transition of this.pending) transition.isDue = true;
    return this.pending.size > 0;
  }

  /** Forgets all transitions, and returns them. */
  clear(): Batch[] {
    const all = [...this.pending];
    for (const transition of all) transition.setWaiting(false);
    this.pending.clear();
    this.open = undefined;
    return all;
  }
}
