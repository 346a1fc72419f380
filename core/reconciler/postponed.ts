import { describe } from "./errors";
import type { Node, NodeRoot } from "./node";
import { isSuspended, type Suspension, type Wait } from "./suspense";
import { type Batch, Transitions } from "./transitions";

// Content whose every try ends in promises that it has just made would otherwise try for ever.
const MAX_FRUITLESS_TRIES = 100;

/** The work of a root that waits: suspended content, and transitions. It asks for each to be rendered when it can be. */
export class Postponed {
  private readonly boundaries = new Map<Node, Wait>();
  /** Updates that suspended outside any Suspense. The screen stays as it is until they can render. */
  private held: Batch | undefined;
  readonly transitions: Transitions;
  /** For each promise that has not settled, the nodes to try again then. */
  private readonly watched = new WeakMap<object, Set<Node>>();
  private readonly fruitlessTries = new WeakMap<Node, number>();
  private readonly woken = new WeakSet<Node>();

  constructor(
    private readonly root: NodeRoot,
    private readonly schedule: () => void,
  ) {
    this.transitions = new Transitions(schedule);
  }

  get waits(): ReadonlyMap<Node, Wait> {
    return this.boundaries;
  }

  get isSuspended(): boolean {
    return this.boundaries.size > 0 || this.held !== undefined;
  }

  /** The urgent updates together with those that were held, or else a transition. */
  nextBatch(urgent: Batch): Batch {
    const { held } = this;
    if (urgent.dirty.size === 0 && !urgent.props) return this.transitions.take() ?? urgent;
    if (!held) return urgent;
    this.held = undefined;
    return {
      dirty: urgent.dirty.union(held.dirty),
      forced: urgent.forced.union(held.forced),
      props: urgent.props ?? held.props,
      cause: held.cause ?? urgent.cause,
    };
  }

  /** Keeps a batch that could not be committed, and tries it again when one of its promises has settled. */
  hold(batch: Batch, suspensions: readonly Suspension[]): void {
    if (batch.isTransition) this.transitions.putBack(batch);
    else this.held = batch;
    this.watch(this.root.top, suspensions);
  }

  afterCommit(waits: readonly Wait[]): void {
    // The commit may have removed what a transition was waiting for.
    if (!this.transitions.retryAll()) {
      this.woken.delete(this.root.top);
      this.fruitlessTries.delete(this.root.top);
    }
    for (const boundary of this.boundaries.keys()) {
      if (isSuspended(boundary.current)) continue;
      this.boundaries.delete(boundary);
      this.fruitlessTries.delete(boundary);
    }
    for (const wait of waits) {
      this.boundaries.set(wait.boundary, wait);
      this.watch(wait.boundary, wait.suspensions);
    }
  }

  /** New code may not need what the old code was waiting for. */
  retryAll(): void {
    for (const node of [...this.boundaries.keys(), this.root.top]) {
      this.fruitlessTries.delete(node);
      this.retry(node);
    }
  }

  /** Drops the updates that wait, and those behind the given boundaries. A Suspense still tries again when it can. */
  clear(boundaries: readonly Node[] = []): void {
    const batches = [this.held, ...this.transitions.clear(), ...boundaries.map((node) => this.boundaries.get(node))];
    for (const node of batches.flatMap((batch) => [...(batch?.dirty ?? [])])) {
      for (const hook of node.current?.hooks ?? []) hook.discard?.(this.root.updates);
    }
    this.held = undefined;
  }

  private watch(node: Node, suspensions: readonly Suspension[]): void {
    const areAllNew = suspensions.every(({ promise }) => !this.watched.get(promise)?.has(node));
    const tries = (this.fruitlessTries.get(node) ?? 0) + (this.woken.delete(node) && areAllNew ? 1 : 0);
    this.fruitlessTries.set(node, tries);
    if (tries >= MAX_FRUITLESS_TRIES) {
      const culprit = (suspensions[0] as Suspension).node;
      const advice = "Make the promise outside the component that waits for it, and keep it between renders.";
      const error = new Error(`${describe(culprit)} waits for a new promise on every render. ${advice}`);
      this.fruitlessTries.delete(node);
      this.root.report(error, "render", culprit);
      return;
    }
    for (const { promise } of suspensions) {
      const known = this.watched.get(promise);
      const nodes = (known ?? new Set<Node>()).add(node);
      if (known) continue;
      this.watched.set(promise, nodes);
      const wake = (): void => {
        this.watched.delete(promise);
        for (const each of nodes) {
          this.woken.add(each);
          this.retry(each);
        }
      };
      promise.then(wake, wake);
    }
  }

  private retry(node: Node): void {
    const { root } = this;
    if (node !== root.top) {
      if (isSuspended(node.current)) root.invalidate(node, true);
      return;
    }
    if (this.held) root.invalidate(node, true);
    if (this.transitions.retryAll()) this.schedule();
  }
}
