import { native } from "./addon";
import type { Instance } from "./instance";

/** Records which children are inside a container. Those that left are set aside at the end of the commit. */
export function recordPlaced(container: Instance, children: readonly Instance[]): void {
  for (const child of container.placed) child.position = -1;
  for (let i = 0; i < children.length; i++) (children[i] as Instance).position = i;
  for (const child of container.placed) if (child.position < 0) container.host.detached.push(child);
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

/** For containers that hold a list: moves as few widgets as will give the new order. */
export function arrangeInOrder(container: Instance, children: Instance[]): void {
  const old = container.placed;
  const taken: number[] = [];
  const inserted: number[] = [];
  if (old.length === 0) {
    for (let i = 0; i < children.length; i++) inserted.push((children[i] as Instance).id, i);
  } else {
    const staying = findStaying(children);
    const kept = new Uint8Array(old.length);
    for (let i = 0; i < children.length; i++) {
      const child = children[i] as Instance;
      if (staying[i]) kept[child.position] = 1;
      else inserted.push(child.id, i);
    }
    // From the back, so that each index still holds when its turn comes.
    for (let i = old.length - 1; i >= 0; i--) if (!kept[i]) taken.push((old[i] as Instance).id, i);
  }
  if (taken.length + inserted.length > 0)
    container.withoutSignals(() => native.moveChildren(container.id, taken, inserted));
  recordPlaced(container, children);
}
