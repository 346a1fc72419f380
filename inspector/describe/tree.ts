import { type AttachedApp, type Node, nodeName, type Version, visibleChildren } from "../../core/tooling";
import type { TreeRow, Update } from "../protocol";
import { shorten } from "../values/preview";

/** A node of `GET /api/tree`. */
export type TreeNode = Omit<TreeRow, "children"> & { children: TreeNode[] };

const TEXT_IN_A_ROW = 120;
const TEXT_FOR_SCRIPTS = 100_000;

function labelsOf(app: AttachedApp, node: Node, { props }: Version, textLength: number): Omit<TreeRow, "children"> {
  const { id, role, key } = node;
  const text = app.widgets.of(node)?.text;
  const testId = role === "host" && typeof props.testId === "string" ? props.testId : undefined;
  return { id, name: nodeName(node), key, role, testId, text: text && shorten(text, textLength) };
}

/** What is shown inside a node. Fragments give way to what they hold. */
export function nestedTree(app: AttachedApp, parent: Node): TreeNode[] {
  return (parent.shown ? visibleChildren(parent, parent.shown) : []).flatMap((node) => {
    if (!node.shown || node.role === "fragment") return nestedTree(app, node);
    return [{ ...labelsOf(app, node, node.shown, TEXT_FOR_SCRIPTS), children: nestedTree(app, node) }];
  });
}

interface Sent {
  node: Node;
  version: Version;
  labels: string;
  round: number;
}

/** What one page knows of the tree. Commits do nothing for it: it compares when the page is ready for more. */
export class TreeMirror {
  private readonly sent = new Map<number, Sent>();
  private round = 0;

  constructor(private readonly app: AttachedApp) {}

  node(id: number | null): Node | undefined {
    return this.sent.get(id ?? 0)?.node;
  }

  /** The rows that have changed since the last call. */
  update(): Update["tree"] {
    const round = ++this.round;
    const rows: TreeRow[] = [];
    const waiting = [this.app.top];
    let seen = 0;
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      const version = node.shown;
      if (!version) continue;
      seen++;
      const children = visibleChildren(node, version);
      for (const child of children) waiting.push(child);
      const known = this.sent.get(node.id);
      if (known?.version === version) {
        known.round = round;
        continue;
      }
      const row = labelsOf(this.app, node, version, TEXT_IN_A_ROW);
      const labels = `${row.name}\0${row.testId}\0${row.text}`;
      this.sent.set(node.id, { node, version, labels, round });
      if (known?.labels === labels && known.version.children === version.children) continue;
      rows.push({ ...row, children: children.map(({ id }) => id) });
    }
    const removed: number[] = [];
    if (seen < this.sent.size) for (const [id, known] of this.sent) if (known.round !== round) removed.push(id);
    for (const id of removed) this.sent.delete(id);
    return rows.length + removed.length > 0 ? { top: this.app.top.id, rows, removed } : undefined;
  }
}
