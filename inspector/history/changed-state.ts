import type { Change } from "../../core/tooling";

/** A state hook to which a change gave a new value. */
export interface HookChange {
  readonly change: Change;
  readonly index: number;
}

/** The indexes of the state hooks to which a change gave new values. */
export function changedState({ before, after }: Pick<Change, "before" | "after">): number[] {
  const indexes: number[] = [];
  if (!before || before.hooks !== after?.hooks) return indexes;
  for (let i = 0; i < after.hooks.length; i++) {
    if (after.hooks[i]?.holdsState && !Object.is(before.values[i], after.values[i])) indexes.push(i);
  }
  return indexes;
}

/** Outer components first, as one reads the tree. */
export function hookChangesIn(changes: readonly Change[]): HookChange[] {
  const found: HookChange[] = [];
  for (const change of changes) {
    if (!change.after?.hooks.length) continue;
    for (const index of changedState(change)) found.push({ change, index });
  }
  return found.sort((a, b) => a.change.node.depth - b.change.node.depth);
}
