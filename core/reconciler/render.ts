import { matchChildren } from "./children";
import { renderComponent } from "./component";
import { type Element, type HostType, type Props, sameProps } from "./element";
import { isEqual } from "./equality";
import { describe, ownerOf, RenderFailure } from "./errors";
import { inRenderPass, Journal, provideValue } from "./frame";
import { type Change, NONE, type Node, type Version } from "./node";

/** Qt lays out and paints by recursion, and would overflow the native stack on a much deeper tree. */
export const MAX_DEPTH = 1000;

// A component that renders itself twice inside an ErrorBoundary would otherwise try each of 2^1000 branches.
const MAX_CAUGHT_OVERFLOWS = 100;

/** Works out a commit without touching the tree, so that a render which throws leaves nothing behind. */
export class RenderPass {
  readonly changes: Change[] = [];
  /** What ErrorBoundaries took. */
  readonly caught: RenderFailure[] = [];
  private readonly dirty = new Set<Node>();
  /** For each ancestor of a dirty node, the children that lead to one. */
  private readonly paths = new Map<Node, Node[]>();
  private readonly journal = new Journal();
  private overflows = 0;

  constructor(
    dirty: Iterable<Node>,
    private readonly forced: ReadonlySet<Node>,
    private readonly timed: boolean,
  ) {
    for (const node of dirty) this.mark(node);
  }

  /** Throws a RenderFailure that no boundary took. */
  run(top: Node, props: Props): this {
    try {
      inRenderPass(this.journal, () => this.visit(top, props));
      return this;
    } catch (failure) {
      this.journal.undoTo(0);
      throw failure;
    }
  }

  private mark(node: Node): void {
    if (!node.current || this.dirty.has(node)) return;
    this.dirty.add(node);
    if (this.paths.has(node)) return;
    for (let child = node; child.parent; child = child.parent) {
      const path = this.paths.get(child.parent);
      if (path) {
        path.push(child);
        return;
      }
      this.paths.set(child.parent, [child]);
      if (this.dirty.has(child.parent)) return;
    }
  }

  private visit(node: Node, props: Props): void {
    const changes = this.changes.length;
    const caught = this.caught.length;
    const written = this.journal.length;
    try {
      if (this.needsRender(node, props)) this.render(node, props);
      else this.visitDirtyChildren(node);
    } catch (thrown) {
      const failure = thrown instanceof RenderFailure ? thrown : new RenderFailure(thrown, node);
      if (node.role !== "boundary" || failure.node === node || this.overflows > MAX_CAUGHT_OVERFLOWS) throw failure;
      this.changes.length = changes;
      this.caught.length = caught;
      this.journal.undoTo(written);
      this.showFallback(node, props, failure);
    }
  }

  private showFallback(boundary: Node, props: Props, failure: RenderFailure): void {
    this.caught.push(failure);
    try {
      this.render(boundary, props, { error: failure.error });
    } catch (thrown) {
      throw thrown instanceof RenderFailure ? thrown : new RenderFailure(thrown, boundary);
    }
  }

  private needsRender(node: Node, props: Props): boolean {
    const version = node.current;
    if (!version) return true;
    // The host compares prop by prop anyway, and a deep comparison here would be repeated at every level.
    if (!node.isComponent) return version.props !== props;
    if (!sameProps(version.props, props)) return true;
    if (!this.dirty.has(node)) return false;
    const { updates } = node.root;
    if (this.forced.has(node) || version.hooks.some((hook, i) => hook.outdates?.(version.values[i]))) return true;
    // Only now that all have been asked: a render could bring a new reducer, to which an action means more.
    for (const hook of version.hooks) hook.discard?.(updates);
    return false;
  }

  private visitDirtyChildren(node: Node): void {
    const path = this.paths.get(node);
    if (!path) return;
    for (const child of path.sort((a, b) => a.index - b.index)) this.visit(child, (child.current as Version).props);
  }

  private render(node: Node, props: Props, caught?: { error: unknown }): void {
    if (node.depth > MAX_DEPTH) {
      this.overflows++;
      throw new Error(
        `The tree is over ${MAX_DEPTH} levels deep at ${describe(ownerOf(node))}. Does it render itself?`,
      );
    }
    const before = node.current;
    if (node.isComponent) {
      const start = this.timed ? performance.now() : 0;
      const { type, output, hooks, values } = renderComponent(node, props, caught);
      const renderTime = this.timed ? performance.now() - start : 0;
      const children = this.renderChildren(node, output);
      this.changes.push({ node, before, after: { type, props, children, hooks, values }, renderTime });
      return;
    }
    if (node.role === "provider" && !(before && isEqual(before.props.value, props.value))) this.provide(node, props);
    const holdsText = node.role === "host" && (node.type as unknown as HostType).holdsText;
    const children = holdsText ? NONE : this.renderChildren(node, props.children);
    const after: Version = { type: node.type, props, children, hooks: NONE, values: NONE };
    this.changes.push({ node, before, after, renderTime: 0 });
  }

  private provide(provider: Node, props: Props): void {
    provideValue(provider, props.value);
    for (const consumer of provider.consumers?.values() ?? NONE) this.mark(consumer);
  }

  private renderChildren(parent: Node, children: unknown): readonly Node[] {
    const { nodes, elements, removed } = matchChildren(parent, parent.current?.children ?? NONE, children);
    for (const node of removed) this.unmount(node);
    for (let i = 0; i < nodes.length; i++) this.visit(nodes[i] as Node, (elements[i] as Element).props);
    return nodes;
  }

  private unmount(node: Node): void {
    const before = node.current as Version;
    this.changes.push({ node, before, after: null, renderTime: 0 });
    for (const child of before.children) this.unmount(child);
  }
}
