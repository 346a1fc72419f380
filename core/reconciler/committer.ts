import { runCleanups, runSetups, updateRefs } from "./effects";
import type { Host } from "./host";
import { type Change, NONE, type Node, type Version } from "./node";
import { Presenter } from "./presenter";

const mayHaveLayoutEffects = (node: Node): boolean => node.followsReact || node.role === "suspense";

const loadLayoutEffects = (): typeof import("./layout-effects") => require("./layout-effects");

/** The nodes of one commit. */
interface Accepted {
  readonly nodes: readonly Node[];
  /** Whether any of them may have layout effects. */
  readonly hasReact: boolean;
}

/** Moves the versions that nodes point to, in commits and in time travel, and has the host and the effects follow. */
export class Committer {
  private readonly presenter: Presenter;
  /** During time travel: the nodes whose shown and current versions may differ. */
  private diverged: Set<Node> | undefined;
  /** While effects are held: the nodes that wait for theirs. */
  private unsettled: Set<Node> | undefined;

  constructor(
    private readonly host: Host,
    private readonly top: Node,
  ) {
    this.presenter = new Presenter(host);
  }

  get travelling(): boolean {
    return this.diverged !== undefined;
  }

  /** Makes the changes the running app's. None of the app's code runs here. */
  accept(changes: readonly Change[]): Accepted {
    const nodes: Node[] = [];
    let hasReact = false;
    for (const { node, after } of changes) {
      nodes.push(node);
      hasReact ||= mayHaveLayoutEffects(node);
      node.become(after);
      if (!this.diverged) node.shown = after;
      else if (after || node.shown) this.diverged.add(node);
      else this.diverged.delete(node);
      this.unsettled?.add(node);
      if (after) for (let i = 0; i < after.hooks.length; i++) after.hooks[i]?.commit?.(after.values[i]);
    }
    return { nodes, hasReact };
  }

  /** Tells the host. Returns the nodes whose effects are now to be set up, and the milliseconds that the host took. */
  show({ nodes, hasReact }: Accepted): { due: readonly Node[]; hostTime: number } {
    const due = this.unsettled ? NONE : nodes;
    const applyStart = performance.now();
    this.presenter.apply(nodes);
    const applyTime = performance.now() - applyStart;
    this.settle(due, hasReact);
    const finishStart = performance.now();
    if (!this.unsettled) this.presenter.finish(this.top);
    return { due, hostTime: applyTime + performance.now() - finishStart };
  }

  travel(versions: ReadonlyMap<Node, Version | null>): void {
    this.diverged ??= new Set();
    for (const [node, version] of versions) {
      node.shown = version;
      this.diverged.add(node);
    }
    this.present(versions.keys());
  }

  returnToPresent(): void {
    const nodes = this.diverged ?? NONE;
    this.diverged = undefined;
    for (const node of nodes) node.shown = node.current;
    this.present(nodes);
  }

  /** Leaves the past on show, and returns the nodes in which it differs from the running app. */
  endTravel(): Node[] {
    const nodes = [...(this.diverged ?? NONE)].filter((node) => node.current !== node.shown);
    this.diverged = undefined;
    return nodes;
  }

  /** Makes what these nodes show the running app's. Call it inside `holdEffects`. */
  adoptShown(nodes: Node[], onComponent: (node: Node, version: Version) => void): void {
    for (const node of nodes) node.become(node.shown);
    for (const node of nodes.sort((a, b) => b.depth - a.depth || a.index - b.index)) {
      this.unsettled?.add(node);
      if (node.isComponent && node.current) onComponent(node, node.current);
    }
    this.presenter.apply(nodes);
  }

  holdEffects(work: () => void): void {
    if (this.unsettled) {
      work();
      return;
    }
    const unsettled = new Set<Node>();
    this.unsettled = unsettled;
    try {
      work();
    } finally {
      this.unsettled = undefined;
      const nodes = [...unsettled];
      this.settle(nodes, nodes.some(mayHaveLayoutEffects));
      this.presenter.finish(this.top);
      runSetups(nodes);
    }
  }

  private present(nodes: Iterable<Node>): void {
    this.presenter.apply(nodes);
    this.presenter.finish(this.top);
  }

  /** Does all that comes before the setups of effects. Layout effects are over by then, as they are in React. */
  private settle(nodes: readonly Node[], hasReact: boolean): void {
    const layout = hasReact ? new (loadLayoutEffects().LayoutEffects)(nodes) : undefined;
    layout?.cleanUp();
    updateRefs(nodes);
    layout?.setUp(() => this.host.finish());
    runCleanups(nodes);
  }
}
