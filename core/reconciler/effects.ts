import type { Hook, Node } from "./node";

/** The object that `useRef` returns, which holds its value in `current`. It is compared by identity, not by value. */
export class RefObject<T> {
  constructor(public current: T) {}
}

/**
 * What an element's `ref` prop takes. An object gets the widget in its `current`. A function is called with the widget,
 * and with `null` when the element unmounts. If the function returns a cleanup function, that is called instead of the
 * second call.
 */
export type Ref<T> = { current: T | null | undefined } | ((value: T | null) => unknown) | null;

function attachRef(node: Node, ref: NonNullable<Ref<unknown>>): () => void {
  const value = node.root.publicInstance(node);
  if (typeof ref === "function") {
    const cleanup = ref(value);
    return typeof cleanup === "function" ? (cleanup as () => void) : () => ref(null);
  }
  if (typeof ref !== "object")
    throw new Error(`A ref comes from useRef or is a function, but this is a ${typeof ref}.`);
  ref.current = value;
  return () => {
    ref.current = null;
  };
}

function run(node: Node, name: string, work: () => void): void {
  node.root.run({ kind: "effect", name, node }, work);
}

function needsRef({ role, settled, current, releaseRef }: Node): boolean {
  if (role !== "host") return false;
  const ref = current?.props.ref;
  // A widget that could not be made at the mount may have been made since.
  return ref !== settled?.props.ref || (ref != null && !releaseRef);
}

/** Hands each changed ref its widget, after emptying every old one. */
export function updateRefs(nodes: readonly Node[]): void {
  const changed = nodes.filter(needsRef);
  for (const node of changed) {
    if (node.releaseRef) run(node, "ref", node.releaseRef);
    node.releaseRef = undefined;
  }
  for (const node of changed) {
    const ref = node.current?.props.ref as Ref<unknown> | undefined;
    if (!ref || !node.instance) continue;
    // So that a ref which throws is not tried again at each update.
    node.releaseRef = () => {};
    run(node, "ref", () => {
      node.releaseRef = attachRef(node, ref);
    });
  }
}

export function runCleanups(nodes: readonly Node[]): void {
  for (const node of nodes) {
    const { settled, current } = node;
    node.settled = current;
    if (!settled) continue;
    for (let i = 0; i < settled.hooks.length; i++) {
      const hook = settled.hooks[i] as Hook;
      if (settled.hooks !== current?.hooks) {
        if (hook.dispose) run(node, hook.kind, () => hook.dispose?.());
      } else if (hook.cleanup) {
        run(node, hook.kind, () => hook.cleanup?.(current.values[i]));
      }
    }
  }
}

export function runSetups(nodes: readonly Node[]): void {
  for (const node of nodes) {
    const version = node.current;
    if (!version) continue;
    for (let i = 0; i < version.hooks.length; i++) {
      const hook = version.hooks[i] as Hook;
      if (hook.setup) run(node, hook.kind, () => hook.setup?.(version.values[i]));
    }
  }
}
