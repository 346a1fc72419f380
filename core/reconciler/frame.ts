import type { Hook, Node } from "./node";

/** The render in progress, as hooks see it. */
export interface Frame {
  readonly node: Node;
  readonly hooks: Hook[];
  readonly values: unknown[];
  /** The values of the render before, or null on a component's first. */
  readonly previous: readonly unknown[] | null;
  /** The component's code was reloaded, so memos and effects must not trust their dependencies. */
  readonly edited: boolean;
  /** On an ErrorBoundary: what was just thrown inside it, and by which node. */
  readonly caught: { error: unknown; node: Node } | undefined;
  /** The component set its own state while rendering. */
  again: boolean;
}

let frame: Frame | undefined;
/** New values of providers, which their nodes get only at the commit. */
let provided: Map<Node, unknown> | undefined;
/** Set throughout a render pass. */
let journal: Journal | undefined;
/** Whether that pass takes in the updates of transitions. */
let withTransitions = false;

/** What a render pass has written to objects that outlast it. */
export class Journal {
  /** In threes: an object, a field, and what that held before. */
  private readonly entries: unknown[] = [];

  get length(): number {
    return this.entries.length;
  }

  record<Target>(target: Target, field: keyof Target): void {
    this.entries.push(target, field, target[field]);
  }

  undoTo(length: number): void {
    while (this.entries.length > length) {
      const [target, field, before] = this.entries.splice(-3);
      Reflect.set(target as object, field as PropertyKey, before);
    }
  }
}

/** Writes a field during a render. If the render is dropped, the field gets its old value back. */
export function assign<Target, Field extends keyof Target>(target: Target, field: Field, value: Target[Field]): void {
  if (target[field] === value) return;
  journal?.record(target, field);
  target[field] = value;
}

/** The render of a component that is under way, if there is one. */
export function currentFrame(): Frame | undefined {
  return frame;
}

/** Makes hooks belong to a frame. Returns the frame before, which the caller puts back in the same way. */
export function enterFrame(next: Frame | undefined): Frame | undefined {
  const outer = frame;
  frame = next;
  return outer;
}

export function outsideRender<T>(work: () => T): T {
  const outer = enterFrame(undefined);
  try {
    return work();
  } finally {
    enterFrame(outer);
  }
}

/** Runs a render pass, which may be inside another root's. Its calls of `assign` go to the given journal. */
export function inRenderPass(passJournal: Journal, isTransition: boolean, work: () => void): void {
  const outer = { frame, provided, journal, withTransitions };
  frame = provided = undefined;
  journal = passJournal;
  withTransitions = isTransition;
  try {
    work();
  } finally {
    ({ frame, provided, journal, withTransitions } = outer);
  }
}

/** Whether a render pass is under way that is not that of a transition. */
export function isUrgentPass(): boolean {
  return journal !== undefined && !withTransitions;
}

/** Gives a provider a new value for the rest of this render pass. */
export function provideValue(provider: Node, value: unknown): void {
  provided ??= new Map();
  provided.set(provider, value);
}

export function providedValue(provider: Node): unknown {
  return provided?.has(provider) ? provided.get(provider) : provider.current?.props.value;
}
