import { type Hook, type LayoutEffect, NONE, type Node } from "./node";
import { contentOf, isHidden, isSuspended } from "./suspense";

interface Entry {
  readonly node: Node;
  readonly kind: string;
  readonly effect: LayoutEffect<unknown>;
  /** Undefined if the hook has gone. */
  readonly value: unknown;
  readonly isHidden: boolean;
}

/** The layout effects of one commit: those of its nodes, and of the content that it hides or shows again. */
export class LayoutEffects {
  private readonly entries: Entry[] = [];
  private readonly seen = new Set<Node>();

  constructor(nodes: readonly Node[]) {
    for (const node of nodes) {
      if (node.role !== "suspense") this.add(node);
      else if (isSuspended(node.settled) !== isSuspended(node.current)) this.addAll(contentOf(node.current));
    }
  }

  cleanUp(): void {
    for (const entry of this.entries) this.run(entry, () => entry.effect.cleanup(entry.value, entry.isHidden));
  }

  /** `finishHost` is called first if any effect is due, so that it can measure the widgets. */
  setUp(finishHost: () => void): void {
    const due = this.entries.filter(({ effect, value, isHidden }) => value && !isHidden && !effect.isRunning);
    if (due[0]) this.run(due[0], finishHost);
    for (const entry of due) this.run(entry, () => entry.effect.setup(entry.value));
  }

  private run({ node, kind }: Entry, work: () => void): void {
    node.root.run({ kind: "effect", name: kind, node }, work);
  }

  private addAll(node: Node | undefined): void {
    if (!node) return;
    for (const child of node.current?.children ?? NONE) this.addAll(child);
    this.add(node);
  }

  private add(node: Node): void {
    if (!node.followsReact || !node.isComponent || this.seen.has(node)) return;
    this.seen.add(node);
    const { settled, current } = node;
    if (settled && settled.hooks !== current?.hooks) this.addHooks(node, settled.hooks, NONE);
    if (current) this.addHooks(node, current.hooks, current.values);
  }

  private addHooks(node: Node, hooks: readonly Hook[], values: readonly unknown[]): void {
    for (const [index, { kind, layout }] of hooks.entries()) {
      if (layout) this.entries.push({ node, kind, effect: layout, value: values[index], isHidden: isHidden(node) });
    }
  }
}
