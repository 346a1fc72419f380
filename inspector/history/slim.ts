import { type Change, type Commit, holdsText, releaseJsx } from "../../core/tooling";

/** A commit without the elements that rendered and stayed as they were. */
export interface SlimCommit extends Commit {
  /** How many those are. */
  readonly unchanged: number;
}

/**
 * Whether an element's two versions show the same. A new handler does not count: the past takes no input, and resuming
 * renders the component that made it.
 */
export function showsTheSame({ node, before, after }: Omit<Change, "renderTime">): boolean {
  if (node.role !== "host" || !before || before.children !== after?.children) return false;
  const [old, next] = [before.props, after.props];
  for (const name in next) {
    if (old[name] === next[name] || (name === "children" && !holdsText(node))) continue;
    if (typeof old[name] !== "function" || typeof next[name] !== "function" || !name.startsWith("on")) return false;
  }
  for (const name in old) if (!(name in next) && name !== "children") return false;
  return !holdsText(node) || old.children === next.children;
}

/**
 * Most of the cost of recording is the garbage collector's, which must mark all that history keeps. In a
 * typical render most elements do not change, so those are left to die young.
 */
export function slim(commit: Commit): SlimCommit {
  const changes: Change[] = [];
  for (const change of commit.changes) {
    if (!showsTheSame(change)) changes.push(change);
    releaseJsx(change);
  }
  return { ...commit, changes, unchanged: commit.changes.length - changes.length };
}
