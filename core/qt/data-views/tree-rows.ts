// The nodes of a Tree, as the flat list of those that show.
import type { Key } from "../../reconciler/element";
import { show } from "../checks";
import { emitEdit } from "../events/edits";
import type { InstanceWith } from "../instance";
import { ChildLoader, type Loaded } from "./child-loader";
import { drawItem, editItem, keyOfItem, labelOfItem, toggleItem } from "./items";
import type { Problems } from "./problems";
import { type Branches, type CellEdit, type DrawnRow, positionsOf, ROW_FLAGS, type Rows } from "./rows";
import type { TreeNode, TreeProps } from "./types";

/** Siblings that show one after another, with no open node between them. The first is `nodes[offset]`. */
interface Run {
  readonly position: number;
  readonly nodes: Loaded;
  readonly offset: number;
  readonly depth: number;
  /** The position of their parent, or -1. */
  readonly parent: number;
}

const PLACEHOLDERS = { loading: "Loading…", failed: "Could not load. Double-click to try again." };

const hasChildren = (node: TreeNode | undefined): node is TreeNode =>
  node?.children === true || (Array.isArray(node?.children) && node.children.length > 0);

export class TreeRows implements Rows, Branches {
  count = 0;
  readonly branches: Branches = this;
  private runs: Run[] = [];
  /** The user's, which count while the app gives none. */
  ownExpanded: readonly Key[];
  private open: ReadonlySet<Key> = new Set();
  /** What the runs were made from. */
  private source: { nodes: readonly TreeNode[]; expanded: readonly Key[] } | undefined;
  /** The nodes that `loader` last had its children checked against. */
  private prunedFor: readonly TreeNode[] | undefined;
  /** The open nodes whose children come from `loadChildren`. */
  private lazy = new Map<Key, TreeNode>();
  readonly loader: ChildLoader;

  constructor(
    private readonly tree: InstanceWith<TreeProps>,
    private readonly problems: Problems,
    private readonly onChange: () => void,
  ) {
    this.ownExpanded = tree.props.defaultExpanded ?? [];
    this.loader = new ChildLoader(tree, () => this.rebuild());
  }

  private get expanded(): readonly Key[] {
    return this.tree.props.expanded ?? this.ownExpanded;
  }

  private rebuild(): void {
    this.source = undefined;
    this.onChange();
  }

  update(afresh: boolean): void {
    const [nodes, expanded] = [this.tree.prop("nodes"), this.expanded];
    if (afresh || this.source?.nodes !== nodes || this.source.expanded !== expanded) {
      this.source = { nodes, expanded };
      this.open = new Set(expanded);
      this.flatten(nodes);
      this.problems.checkKeys(this.count, (position) => this.keyAt(position));
    }
    if (this.tree.node.root.travelling) return;
    if (this.prunedFor !== nodes && !this.loader.isEmpty) {
      const lazy = this.allNodes().filter(({ node }) => node.children === true);
      this.loader.keepOnly(new Set(lazy.map(({ node }) => node.key)));
    }
    this.prunedFor = nodes;
    this.loader.loadOnly(this.lazy);
  }

  private childrenOf(node: TreeNode): Loaded {
    return node.children === true
      ? this.loader.childrenOf(node.key)
      : Array.isArray(node.children)
        ? node.children
        : [];
  }

  /** The index of the first open node from `start` on, or the length. */
  private nextOpen(nodes: readonly TreeNode[], start: number): number {
    for (let index = start; index < nodes.length; index++) {
      const node = nodes[index];
      if (node?.children && this.open.has(node.key) && hasChildren(node)) return index;
    }
    return nodes.length;
  }

  /** It keeps its own stack, so that no depth overflows JavaScript's. */
  private flatten(top: readonly TreeNode[]): void {
    const stack: { nodes: Loaded; offset: number; parent: number; key?: Key }[] = [
      { nodes: top, offset: 0, parent: -1 },
    ];
    const above = new Set<Key | undefined>();
    [this.runs, this.count, this.lazy] = [[], 0, new Map()];
    for (let level = stack.at(-1); level; level = stack.at(-1)) {
      const { nodes, offset, parent } = level;
      const isList = typeof nodes !== "string";
      const next = isList ? this.nextOpen(nodes, offset) : 0;
      const opened = isList ? nodes[next] : undefined;
      const length = isList ? Math.min(next + 1, nodes.length) - offset : 1;
      if (length > 0) this.runs.push({ position: this.count, nodes, offset, depth: stack.length - 1, parent });
      this.count += length;
      level.offset = next + 1;
      if (!opened) {
        above.delete(stack.pop()?.key);
      } else if (above.has(opened.key)) {
        this.problems.report("duplicate", `has a cycle: the node with the key ${show(opened.key)} is inside itself.`);
      } else {
        if (opened.children === true) this.lazy.set(opened.key, opened);
        above.add(opened.key);
        stack.push({ nodes: this.childrenOf(opened), offset: 0, parent: this.count - 1, key: opened.key });
      }
    }
  }

  /** Every node that is known, closed ones too. */
  private allNodes(): { node: TreeNode; parent: number }[] {
    const found = this.tree.prop("nodes").flatMap((node) => (node ? [{ node, parent: -1 }] : []));
    const entered = new Set<Key>();
    for (let parent = 0; parent < found.length; parent++) {
      const above = found[parent]?.node;
      if (!hasChildren(above) || entered.has(above.key)) continue;
      entered.add(above.key);
      const children = this.childrenOf(above);
      for (const node of typeof children === "string" ? [] : children) if (node) found.push({ node, parent });
    }
    return found;
  }

  private runAt(position: number): Run | undefined {
    if (position < 0 || position >= this.count) return undefined;
    let [low, high] = [0, this.runs.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.runs[middle] as Run).position <= position) low = middle;
      else high = middle - 1;
    }
    return this.runs[low];
  }

  private nodeAt(position: number): TreeNode | undefined {
    const run = this.runAt(position);
    return !run || typeof run.nodes === "string" ? undefined : run.nodes[run.offset + position - run.position];
  }

  keyAt(position: number): Key | undefined {
    return keyOfItem(this.nodeAt(position));
  }

  draw(position: number): DrawnRow {
    const { nodes, depth = 0 } = this.runAt(position) ?? {};
    if (typeof nodes === "string") return { flags: ROW_FLAGS.placeholder, depth, cells: [PLACEHOLDERS[nodes]] };
    const [node, isOpen] = [this.nodeAt(position), this.isExpanded(position)];
    if (node?.children && node.children !== true && !Array.isArray(node.children)) {
      this.problems.report(
        "children",
        `children of the key ${show(node.key)} must be a list or true, but is ${show(node.children)}.`,
      );
    }
    const flags = isOpen === undefined ? 0 : ROW_FLAGS.expandable | (isOpen ? ROW_FLAGS.expanded : 0);
    return { flags, depth, cells: [drawItem(this.problems, "nodes", node)] };
  }

  textAt(position: number): string {
    return labelOfItem(this.nodeAt(position));
  }

  argumentsAt(position: number): unknown[] | undefined {
    return this.keyAt(position) === undefined ? undefined : [this.nodeAt(position)];
  }

  editAt(position: number): CellEdit | undefined {
    return editItem(this.tree, this.nodeAt(position));
  }

  toggleAt(position: number): (() => void) | undefined {
    return toggleItem(this.tree, this.nodeAt(position));
  }

  copy(keys: ReadonlySet<Key>): string[][] {
    return positionsOf(this, keys).map((position) => [this.textAt(position)]);
  }

  dispose(): void {
    this.loader.forgetAll();
  }

  isExpanded(position: number): boolean | undefined {
    const node = this.nodeAt(position);
    return hasChildren(node) ? this.open.has(node.key) : undefined;
  }

  private expand(keys: Key[]): void {
    if (!this.tree.props.expanded) this.ownExpanded = keys;
    emitEdit(this.tree, "onExpand", [...keys]);
    this.onChange();
  }

  setExpanded(position: number, open: boolean): void {
    const key = this.keyAt(position);
    if (key === undefined || this.isExpanded(position) !== !open) return;
    this.expand(open ? [...this.expanded, key] : this.expanded.filter((each) => each !== key));
  }

  parentOf(position: number): number {
    return this.runAt(position)?.parent ?? -1;
  }

  retry(position: number): boolean {
    const hasFailed = this.runAt(position)?.nodes === "failed";
    if (hasFailed) this.reload(this.keyAt(this.parentOf(position)));
    return hasFailed;
  }

  reload(key: Key | undefined): void {
    if (key === undefined) this.loader.forgetAll();
    else this.loader.forget(key);
    this.prunedFor = undefined;
    this.rebuild();
  }

  uncover(key: Key): void {
    const all = this.allNodes();
    const closed: Key[] = [];
    const parent = all.find(({ node }) => node.key === key)?.parent ?? -1;
    for (let above = all[parent]; above; above = all[above.parent]) {
      if (!this.open.has(above.node.key)) closed.push(above.node.key);
    }
    if (closed.length > 0) this.expand([...this.expanded, ...closed.reverse()]);
  }
}
