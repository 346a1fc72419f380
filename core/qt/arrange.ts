import { NONE } from "../reconciler/node";
import { native } from "./addon";
import type { Instance } from "./instance";

/** Records which children are inside a container. Those that left are set aside at the end of the commit. */
export function recordPlaced(container: Instance, children: readonly Instance[]): void {
  const old = container.placed;
  const left = old.length > 0 ? old.filter((child, index) => child !== children[index]) : NONE;
  for (const child of left) child.position = -1;
  for (let i = 0; i < children.length; i++) (children[i] as Instance).position = i;
  for (const child of left) if (child.position < 0) container.host.detached.push(child);
  container.placed = children;
}

/** Marks the longest run of children that are already in order, so that only the others move. */
function findStaying(children: readonly Instance[]): Uint8Array {
  const tails: number[] = [];
  const previous = new Int32Array(children.length);
  const positionAt = (index: number): number => (children[index] as Instance).position;
  for (let i = 0; i < children.length; i++) {
    const position = positionAt(i);
    if (position < 0) continue;
    let high = tails.length;
    let low = high > 0 && positionAt(tails[high - 1] as number) < position ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (positionAt(tails[middle] as number) < position) low = middle + 1;
      else high = middle;
    }
    previous[i] = tails[low - 1] ?? -1;
    tails[low] = i;
  }
  const staying = new Uint8Array(children.length);
  for (let i = tails.at(-1) ?? -1; i >= 0; i = previous[i] as number) staying[i] = 1;
  return staying;
}

/** Both lists are pairs of a widget and an index. */
function move(container: Instance, taken: number[], inserted: number[]): void {
  if (taken.length + inserted.length === 0) return;
  container.withoutSignals(() => native.moveChildren(container.id, taken, inserted));
}

/** Handles two children that have changed places. Returns false for any other change. */
function trySwap(container: Instance, children: Instance[], first: number, last: number): boolean {
  const old = container.placed;
  const [one, other] = [old[first] as Instance, old[last] as Instance];
  if (children[first] !== other || children[last] !== one) return false;
  for (let i = first + 1; i < last; i++) if (children[i] !== old[i]) return false;
  if (!native.swapAlike(container.id, one.id, first, other.id, last)) {
    // Of two neighbours, only one has to move.
    if (last === first + 1) return false;
    move(container, [other.id, last, one.id, first], [other.id, first, one.id, last]);
  }
  [other.position, one.position] = [first, last];
  container.placed = children;
  return true;
}

/** For containers that hold a list: moves as few widgets as will give the new order. */
export function arrangeInOrder(container: Instance, children: Instance[]): void {
  const old = container.placed;
  // What is the same at the start and at the end stays.
  let start = 0;
  let oldEnd = old.length;
  let end = children.length;
  while (start < oldEnd && start < end && old[start] === children[start]) start++;
  for (; start < oldEnd && start < end && old[oldEnd - 1] === children[end - 1]; end--) oldEnd--;
  if (end === oldEnd && end > start && trySwap(container, children, start, end - 1)) return;

  const taken: number[] = [];
  const inserted: number[] = [];
  if (oldEnd === start) {
    for (let i = start; i < end; i++) inserted.push((children[i] as Instance).id, i);
  } else {
    const staying = findStaying(children.slice(start, end));
    const kept = new Uint8Array(oldEnd - start);
    for (let i = start; i < end; i++) {
      const child = children[i] as Instance;
      if (staying[i - start]) kept[child.position - start] = 1;
      else inserted.push(child.id, i);
    }
    // From the back, so that each index still holds when its turn comes.
    for (let i = oldEnd - 1; i >= start; i--) if (!kept[i - start]) taken.push((old[i] as Instance).id, i);
  }
  move(container, taken, inserted);
  recordPlaced(container, children);
}
