import { matchChildren } from "./children";
import { renderComponent } from "./component";
import { type Element, type HostType, identicalProps, type Props, sameProps } from "./element";
import { describe, ownerOf, RenderFailure } from "./errors";
import { inRenderPass, Journal, provideValue } from "./frame";
import { type Change, NONE, type Node, type Version } from "./node";
import { sameContextValue, samePropsForReact } from "./react-rules";
import { contentOf, isPromiseLike, isSuspended, type Suspension, suspenseChildren, type Wait } from "./suspense";
import { present, walk } from "./walk";

/** Qt lays out and paints by recursion, and would overflow the native stack on a much deeper tree. */
export const MAX_DEPTH = 1000;

// A component that renders itself twice inside an ErrorBoundary would otherwise try each of 2^1000 branches.
const MAX_CAUGHT_OVERFLOWS = 100;

export interface PassOptions {
  /** Nodes that render whatever their hooks say. The pass adds to the set. */
  readonly forced: Set<Node>;
  /** What each Suspense that shows its fallback is waiting for. */
  readonly waits: ReadonlyMap<Node, Wait> | undefined;
  readonly timed: boolean;
  readonly isTransition: boolean;
}

/** The lengths of a pass's lists at one time, to which it can go back. */
type Checkpoint = [changes: number, caught: number, suspensions: number, waits: number, written: number];

let passes = 0;

/** Works out a commit without touching the tree, so that a render which throws leaves nothing behind. */
export class RenderPass {
  readonly changes: Change[] = [];
  /** What ErrorBoundaries took. */
  readonly caught: RenderFailure[] = [];
  /** The components that suspended and that no Suspense took. If there is one, the pass must not be committed. */
  readonly suspensions: Suspension[] = [];
  /** One for each Suspense that has tried its content and shows its fallback. */
  readonly waits: Wait[] = [];
  private readonly dirty = new Set<Node>();
  /** For each ancestor of a dirty node, the children that lead to one. */
  private readonly paths = new Map<Node, Node[]>();
  private readonly journal = new Journal();
  private readonly number = ++passes;
  private overflows = 0;

  constructor(
    dirty: Iterable<Node>,
    private readonly options: PassOptions,
  ) {
    for (const node of dirty) this.mark(node);
  }

  /** Throws a RenderFailure that no boundary took. */
  run(top: Node, props: Props): this {
    try {
      inRenderPass(this.journal, this.options.isTransition, () => this.visit(top, props));
      if (this.suspensions.length > 0) this.journal.undoTo(0);
      return this;
    } catch (failure) {
      this.journal.undoTo(0);
      throw failure;
    }
  }

  private mark(node: Node): void {
    if (!node.current || this.dirty.has(node)) return;
    this.dirty.add(node);
    node.markedIn = this.number;
    if (this.paths.has(node)) return;
    for (let child = node; child.parent; child = child.parent) {
      const path = this.paths.get(child.parent);
      if (path) {
        path.push(child);
        return;
      }
      this.paths.set(child.parent, [child]);
      child.parent.markedIn = this.number;
      if (this.dirty.has(child.parent)) return;
    }
  }

  private force(node: Node): void {
    this.options.forced.add(node);
    this.mark(node);
  }

  private checkpoint(): Checkpoint {
    return [this.changes.length, this.caught.length, this.suspensions.length, this.waits.length, this.journal.length];
  }

  private rollBack([changes, caught, suspensions, waits, written]: Checkpoint): void {
    this.changes.length = changes;
    this.caught.length = caught;
    this.suspensions.length = suspensions;
    this.waits.length = waits;
    this.journal.undoTo(written);
  }

  private visit(node: Node, props: Props): void {
    const checkpoint = node.role === "boundary" ? this.checkpoint() : undefined;
    try {
      if (node.role === "suspense") this.visitSuspense(node, props);
      else if (this.needsRender(node, props)) this.render(node, props);
      else this.visitDirtyChildren(node);
    } catch (thrown) {
      if (isPromiseLike(thrown)) {
        // The siblings still render, so that all that they need starts to load at once.
        this.suspensions.push({ promise: thrown, node });
        return;
      }
      const failure = thrown instanceof RenderFailure ? thrown : new RenderFailure(thrown, node);
      if (!checkpoint || failure.node === node || this.overflows > MAX_CAUGHT_OVERFLOWS) throw failure;
      this.rollBack(checkpoint);
      this.showFallback(node, props, failure);
    }
  }

  /** Content that suspends keeps the versions that it had, and its updates wait for the next try. */
  private visitSuspense(boundary: Node, props: Props): void {
    const before = boundary.current;
    const content = contentOf(before);
    const wasSuspended = isSuspended(before);
    const hasNews = before?.props !== props || this.options.forced.has(boundary);
    const tries = hasNews || (wasSuspended && this.paths.get(boundary)?.includes(content as Node) === true);
    const checkpoint = this.checkpoint();
    const last = this.options.waits?.get(boundary);
    if (tries) {
      for (const node of last?.dirty ?? NONE) this.mark(node);
      for (const node of last?.forced ?? NONE) this.force(node);
      this.renderSuspense(boundary, props, false);
    } else {
      this.visitDirtyChildren(boundary);
      if (wasSuspended) return;
    }
    const suspensions = this.suspensions.slice(checkpoint[2]);
    // A transition hides nothing that is on screen. It waits as a whole instead.
    if (suspensions.length === 0 || (this.options.isTransition && before && !wasSuspended)) return;
    this.rollBack(checkpoint);
    const dirty = content ? this.dirtyWithin(content, []) : [];
    this.waits.push({ boundary, suspensions, dirty, forced: dirty.filter((node) => this.options.forced.has(node)) });
    this.renderSuspense(boundary, props, true);
  }

  private renderSuspense(node: Node, props: Props, showsFallback: boolean): void {
    const before = node.current;
    const hidden = showsFallback ? contentOf(before) : undefined;
    const children = this.renderChildren(node, suspenseChildren(props, before, showsFallback), hidden);
    const after: Version = { type: node.type, props, children, hooks: NONE, values: NONE };
    this.changes.push({ node, before, after, renderTime: 0 });
  }

  private dirtyWithin(node: Node, found: Node[]): Node[] {
    if (this.dirty.has(node)) found.push(node);
    for (const child of this.paths.get(node) ?? NONE) this.dirtyWithin(child, found);
    return found;
  }

  private showFallback(boundary: Node, props: Props, failure: RenderFailure): void {
    this.caught.push(failure);
    try {
      this.render(boundary, props, failure);
    } catch (thrown) {
      throw thrown instanceof RenderFailure ? thrown : new RenderFailure(thrown, boundary);
    }
  }

  private needsRender(node: Node, props: Props): boolean {
    const version = node.current;
    if (!version) return true;
    // The host compares prop by prop anyway, and a deep comparison here would be repeated at every level.
    if (!node.isComponent) return version.props !== props;
    if (!(node.followsReact ? samePropsForReact(version, props) : sameProps(version.props, props))) return true;
    if (!this.dirty.has(node)) return false;
    const { updates } = node.root;
    if (this.options.forced.has(node) || version.hooks.some((hook, i) => hook.outdates?.(version.values[i])))
      return true;
    // Only now that all have been asked: a render could bring a new reducer, to which an action means more.
    for (const hook of version.hooks) hook.discard?.(updates);
    return false;
  }

  private visitDirtyChildren(node: Node): void {
    const path = this.paths.get(node);
    if (!path) return;
    for (const child of path.sort((a, b) => a.index - b.index)) this.visit(child, (child.current as Version).props);
  }

  private render(node: Node, props: Props, caught?: RenderFailure): void {
    if (node.depth > MAX_DEPTH) {
      this.overflows++;
      throw new Error(
        `The tree is over ${MAX_DEPTH} levels deep at ${describe(ownerOf(node))}. Does it render itself?`,
      );
    }
    const before = node.current;
    if (node.isComponent) {
      const { timed } = this.options;
      const start = timed ? performance.now() : 0;
      const { type, output, hooks, values } = renderComponent(node, props, caught);
      const renderTime = timed ? performance.now() - start : 0;
      const children = this.renderChildren(node, output);
      this.changes.push({ node, before, after: { type, props, children, hooks, values }, renderTime });
      return;
    }
    if (node.role === "provider" && !(before && sameContextValue(node, before.props.value, props.value)))
      this.provide(node, props);
    const holdsText = node.role === "host" && (node.type as unknown as HostType).holdsText;
    const children = holdsText ? NONE : this.renderChildren(node, props.children);
    const after: Version = { type: node.type, props, children, hooks: NONE, values: NONE };
    this.changes.push({ node, before, after, renderTime: 0 });
  }

  private provide(provider: Node, props: Props): void {
    provideValue(provider, props.value);
    for (const consumer of provider.consumers?.values() ?? NONE) this.mark(consumer);
    if (!provider.readers && !this.options.waits?.size) return;
    // Content that has never mounted has no consumers on record, so each waiting Suspense tries again.
    for (const [node, version] of walk(provider, present)) {
      if (provider.readers?.has(version.values) || (node.role === "suspense" && isSuspended(version))) this.force(node);
    }
  }

  private renderChildren(parent: Node, children: unknown, skipped?: Node): readonly Node[] {
    const { nodes, elements, removed } = matchChildren(parent, parent.current?.children ?? NONE, children);
    for (const node of removed) this.unmount(node);
    if (parent.followsReact) for (const node of nodes) node.followsReact = true;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i] as Node;
      const { props } = elements[i] as Element;
      if (node !== skipped && !this.isUntouched(node, props)) this.visit(node, props);
    }
    return nodes;
  }

  /** A quick test for what `visit` would find too, which spares most rows of a long list the rest. */
  private isUntouched(node: Node, props: Props): boolean {
    const version = node.current;
    if (version === null || node.markedIn === this.number || node.followsReact) return false;
    return node.role === "component" && identicalProps(version.props, props);
  }

  private unmount(node: Node): void {
    const before = node.current as Version;
    this.changes.push({ node, before, after: null, renderTime: 0 });
    for (const child of before.children) this.unmount(child);
  }
}
