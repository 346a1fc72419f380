// Runs a Tree's `loadChildren`, and keeps what it gave.

import type { Key } from "../../reconciler/element";
import { toError } from "../../reconciler/errors";
import { show } from "../checks";
import type { InstanceWith } from "../instance";
import { afterTravel } from "../view-state";
import type { TreeNode, TreeProps } from "./types";

export type Loaded = readonly TreeNode[] | "loading" | "failed";

/** What the loads that have ended gave, by the keys of their nodes. */
export type Settled = ReadonlyMap<Key, readonly TreeNode[] | "failed">;

export class ChildLoader {
  private settled = new Map<Key, readonly TreeNode[] | "failed">();
  /** A copy of `settled` that never changes, kept until the original does. */
  private copy: Settled | undefined;
  private readonly running = new Map<Key, AbortController>();

  constructor(
    private readonly tree: InstanceWith<TreeProps>,
    private readonly onSettled: () => void,
  ) {}

  get isEmpty(): boolean {
    return this.settled.size === 0;
  }

  snapshot(): Settled {
    this.copy ??= new Map(this.settled);
    return this.copy;
  }

  restore(snapshot: Settled): void {
    this.settled = new Map(snapshot);
    this.copy = snapshot;
    this.onSettled();
  }

  childrenOf(key: Key): Loaded {
    return this.settled.get(key) ?? "loading";
  }

  /** Takes the open nodes that have `children: true`. Loads those that are new, and gives up on all others. */
  loadOnly(open: ReadonlyMap<Key, TreeNode>): void {
    for (const key of this.running.keys()) if (!open.has(key)) this.forget(key);
    // A node that failed tries again when it next opens.
    for (const [key, loaded] of this.settled) if (loaded === "failed" && !open.has(key)) this.forget(key);
    for (const [key, node] of open) if (!this.settled.has(key) && !this.running.has(key)) void this.load(node);
  }

  /** Forgets the children of the nodes that are not among these. */
  keepOnly(keys: ReadonlySet<Key>): void {
    for (const key of this.settled.keys()) if (!keys.has(key)) this.forget(key);
  }

  forget(key: Key): void {
    const running = this.running.get(key);
    this.running.delete(key);
    if (this.settled.delete(key)) this.copy = undefined;
    running?.abort();
  }

  forgetAll(): void {
    for (const key of [...this.running.keys(), ...this.settled.keys()]) this.forget(key);
  }

  private async ask(node: TreeNode, signal: AbortSignal): Promise<readonly TreeNode[]> {
    // It starts outside the commit, so that the app's function may set state or unmount the tree.
    await undefined;
    signal.throwIfAborted();
    const { loadChildren } = this.tree.props;
    if (!loadChildren) throw new Error("the node has `children: true`, but the tree has no such prop.");
    const children = await loadChildren(node, signal);
    if (!Array.isArray(children)) throw new Error(`it gave ${show(children)}, not a list of nodes.`);
    return children;
  }

  private async load(node: TreeNode): Promise<void> {
    const controller = new AbortController();
    this.running.set(node.key, controller);
    const [result] = await Promise.allSettled([this.ask(node, controller.signal)]);
    if (this.tree.node.root.travelling) await new Promise<void>((resolve) => afterTravel(this.tree, resolve));
    if (controller.signal.aborted) return;
    this.copy = undefined;
    this.running.delete(node.key);
    this.settled.set(node.key, result.status === "fulfilled" ? result.value : "failed");
    this.onSettled();
    if (result.status === "fulfilled") return;
    const { reason } = result;
    this.tree.report(`loadChildren failed for the key ${show(node.key)}: ${toError(reason).message}`, reason);
  }
}
