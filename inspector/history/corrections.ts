// A VirtualList renders, measures its rows, and renders again before anything is painted. Only the result was ever on
// screen, so those commits become a part of the entry that set them off.
import type { Change, Node } from "../../core/tooling";
import type { Facts } from "./facts";
import type { SlimCommit } from "./slim";

/** Whether a commit is such a correction, and changes no state of the app's own. */
export function isCorrection({ commit, hookChanges, storeChanges }: Facts): boolean {
  const { isCorrection, node } = commit.cause;
  return (
    isCorrection === true &&
    storeChanges.length === 0 &&
    hookChanges.every(({ change }) => change.node.type === node?.type)
  );
}

/** One commit that does what these two did, with the cause of the first. */
export function joinCommits(first: SlimCommit, second: SlimCommit): SlimCommit {
  const changes = new Map<Node, Change>(first.changes.map((change) => [change.node, change]));
  for (const change of second.changes) {
    const { node, after, renderTime } = change;
    const earlier = changes.get(node);
    if (!earlier) changes.set(node, change);
    else if (!earlier.before && !after) changes.delete(node);
    else changes.set(node, { ...earlier, after, renderTime: earlier.renderTime + renderTime });
  }
  return {
    cause: first.cause,
    changes: [...changes.values()],
    unchanged: first.unchanged + second.unchanged,
    renderTime: first.renderTime + second.renderTime,
    hostTime: first.hostTime + second.hostTime,
  };
}
