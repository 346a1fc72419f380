import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import type { Frame } from "../reconciler/frame";
import type { Hook, Node } from "../reconciler/node";
import { type Dependencies, sameDependencies } from "./memo";

/** The value of a hook that runs when its dependencies change. */
export interface Effect<Work = () => unknown> {
  readonly work: Work;
  readonly deps: Dependencies | undefined;
  /** Counts the reloads of the component: new code runs its effects again. */
  readonly reloads: number;
  readonly same: typeof sameDependencies;
}

export function yieldEffect<Work>(
  frame: Frame,
  work: Work,
  deps: Dependencies | undefined,
  same = sameDependencies,
): void {
  const reloads = (previousValue<Effect | undefined>(frame)?.reloads ?? 0) + (frame.edited ? 1 : 0);
  yieldValue<Effect<Work>>(frame, { work, deps, reloads, same });
}

export function replaces<Work>(next: Effect<Work>, running: Effect<Work>): boolean {
  return next !== running && (next.reloads !== running.reloads || !next.same(running.deps, next.deps));
}

export class EffectHook implements Hook<Effect> {
  private running: Effect | undefined;
  private undo: unknown;

  constructor(
    private readonly node: Node,
    readonly kind: string,
  ) {}

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  cleanup(effect: Effect): void {
    if (this.running && replaces(effect, this.running)) this.dispose();
  }

  setup(effect: Effect): void {
    if (this.running) return;
    this.running = effect;
    this.undo = effect.work();
    this.watch(this.undo);
  }

  dispose(): void {
    const undo = this.undo;
    this.running = this.undo = undefined;
    if (typeof undo === "function") this.watch(undo());
  }

  private watch(result: unknown): void {
    if (result instanceof Promise) result.catch((error) => this.node.root.report(error, "effect", this.node));
  }
}

/** An effect whose cleanup is whatever function the component gave last. */
class FinalEffectHook extends EffectHook {
  private latest: Effect | undefined;

  commit(effect: Effect): void {
    this.latest = effect;
  }

  override setup(effect: Effect): void {
    const latest = (): unknown => this.latest?.work();
    super.setup({ ...effect, work: () => latest });
  }
}

export const createEffectHook = (node: Node, kind: string): Hook => new EffectHook(node, kind);
const createFinalEffectHook = (node: Node, kind: string): Hook => new FinalEffectHook(node, kind);

/**
 * Runs a side effect, such as starting a timer, after the widgets are updated. `setup` runs after the component mounts
 * and whenever `deps` change. Without `deps`, it runs after every render.
 *
 * `setup` may return a cleanup function, which runs before the next `setup` and when the component unmounts. For async
 * work, use `useAsync`.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a setup that returns nothing must fit, and an async one must not
export function useEffect(setup: () => void | (() => void), deps?: Dependencies): void {
  yieldEffect(nextHook("useEffect", createEffectHook)[1], setup, deps);
}

/**
 * Runs a cleanup that needs no setup. It calls the `cleanup` of the latest render when the component unmounts and
 * whenever `deps` change, but not when it mounts. Without `deps`, only unmounting calls it.
 */
export function useEffectFinal(cleanup: () => unknown, deps: Dependencies = []): void {
  yieldEffect(nextHook("useEffectFinal", createFinalEffectHook)[1], cleanup, deps);
}
