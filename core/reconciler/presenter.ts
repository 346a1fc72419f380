import type { HostType } from "./element";
import type { Host } from "./host";
import { NONE, type Node, type Version } from "./node";
import { hiddenContentOf } from "./suspense";
import { walk } from "./walk";

/**
 * Brings the host in line with the nodes. An instance lives as long as its node is shown or current, so that
 * travelling to a time before a widget was mounted costs it neither its refs nor its caret and scroll position.
 */
export class Presenter {
  private readonly parked = new Set<Node>();
  /** The content that each Suspense hides behind its fallback, and the host nodes in all of it. */
  private readonly hiddenContent = new Map<Node, Node>();
  private hidden: ReadonlySet<Node> = new Set();
  private gone: Node[] = [];

  constructor(private readonly host: Host) {}

  apply(nodes: Iterable<Node>): void {
    const containers = new Set<Node>();
    for (const node of nodes) {
      const version = node.shown ?? node.current;
      const applied = node.applied;
      node.applied = version;
      if (node.isComponent) showHooks(node, applied);
      if (node.role === "suspense") this.noteHiddenContent(node);
      if (!version) {
        node.soleInstance = undefined;
        if (node.instance) this.gone.push(node);
        continue;
      }
      const hadFailed = node.role === "host" && applied !== null && !node.instance;
      if (node.role === "host") this.applyProps(node, applied, version);
      if (hadFailed) containers.add(node).add(containerOf(node.parent as Node));
      if (version.children !== (applied?.children ?? NONE)) containers.add(containerOf(node));
    }
    for (const node of containers) {
      const children = collectInstances(node, []);
      this.guard(node, () => this.host.setChildren(node.instance, children));
    }
    if (this.hiddenContent.size + this.hidden.size > 0) this.parkHidden();
  }

  private noteHiddenContent(boundary: Node): void {
    const content = hiddenContentOf(boundary.applied);
    if (content) this.hiddenContent.set(boundary, content);
    else this.hiddenContent.delete(boundary);
  }

  /** Leaving a widget out of its parent hides it, but a window or a shortcut has to be told. */
  private parkHidden(): void {
    const before = this.hidden;
    const hidden = new Set<Node>();
    for (const content of this.hiddenContent.values()) {
      for (const [node] of walk(content, ({ applied }) => applied)) if (node.role === "host") hidden.add(node);
    }
    this.hidden = hidden;
    for (const node of hidden.symmetricDifference(before)) {
      if (node.applied) this.guard(node, () => this.host.setParked(node.instance, hidden.has(node) || !node.shown));
    }
  }

  /** Apart from `apply`, so that effects can clean up while their widgets still exist. */
  finish(top: Node): void {
    const gone = this.gone;
    this.gone = [];
    for (const node of gone) {
      // Under held effects a node can go and come back before this runs.
      if (node.applied) continue;
      this.guard(node, () => this.host.destroy(node.instance));
      node.instance = undefined;
      this.parked.delete(node);
    }
    this.guard(top, () => this.host.finish());
  }

  private applyProps(node: Node, applied: Version | null, version: Version): void {
    try {
      if (!node.instance) node.instance = this.host.create(node.type as unknown as HostType, version.props, node);
      else if (applied?.props !== version.props) this.host.update(node.instance, version.props);
      if (!node.shown && !this.parked.has(node)) {
        this.parked.add(node);
        this.host.setParked(node.instance, true);
      } else if (node.shown && this.parked.size > 0 && this.parked.delete(node)) {
        this.host.setParked(node.instance, this.hidden.has(node));
      }
    } catch (error) {
      node.root.report(error, "commit", node);
    }
  }

  private guard(node: Node, work: () => void): void {
    try {
      if (node.instance) work();
    } catch (error) {
      node.root.report(error, "commit", node);
    }
  }
}

function showHooks({ shown }: Node, applied: Version | null): void {
  if (applied && applied.hooks !== shown?.hooks) for (const hook of applied.hooks) hook.show?.(undefined);
  if (shown) for (let i = 0; i < shown.hooks.length; i++) shown.hooks[i]?.show?.(shown.values[i]);
}

/** The node whose instance holds those inside this one. Call it when they may have changed. */
function containerOf(node: Node): Node {
  let container = node;
  for (; container.role !== "host" && container.parent; container = container.parent)
    container.soleInstance = undefined;
  return container;
}

function collectInstances(node: Node, instances: unknown[]): unknown[] {
  const hidden = node.role === "suspense" ? hiddenContentOf(node.applied) : undefined;
  for (const child of node.applied?.children ?? NONE) {
    if (child === hidden) continue;
    const known = child.soleInstance ?? child.instance;
    if (known) {
      instances.push(known);
    } else if (child.role !== "host") {
      const count = instances.length;
      collectInstances(child, instances);
      if (instances.length === count + 1) child.soleInstance = instances[count];
    }
  }
  return instances;
}
