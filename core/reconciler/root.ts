import { Committer } from "./committer";
import { runSetups } from "./effects";
import { type Children, type ElementType, Fragment, type Props } from "./element";
import { type AppError, componentStack, RenderFailure, toError } from "./errors";
import { outsideRender } from "./frame";
import type { Host } from "./host";
import {
  type Cause,
  type Hook,
  NONE,
  Node,
  type NodeRoot,
  type Phase,
  type StateRestorer,
  type Turn,
  type Version,
} from "./node";
import { causes, type Observer } from "./observer";
import type { Postponed } from "./postponed";
import { latest, renewalOf, whileReloading } from "./refresh";
import { RenderPass } from "./render";
import { Scheduler } from "./scheduler";
import type { Batch } from "./transitions";

const OUTSIDE: Cause = { kind: "outside" };

/** The nodes of a render that threw, and the count of updates at that time. The next render tries them again. */
interface FailedBatch {
  readonly nodes: Set<Node>;
  readonly upTo: number;
}

/** Updates that have failed twice must not block newer ones. Returns whether any could have caused this failure. */
function dropUpdatesAbove(thrower: Node, { nodes, upTo }: FailedBatch): boolean {
  const before = nodes.size;
  for (let node: Node | null = thrower; node; node = node.parent) {
    if (nodes.delete(node)) for (const hook of node.current?.hooks ?? NONE) hook.discard?.(upTo);
  }
  return nodes.size < before;
}

/** One tree: it takes updates, renders them, and has them committed to a host. */
export class Root implements NodeRoot {
  readonly top: Node = new Node(this, null, Fragment as ElementType, 0);
  readonly tasks = new Set<Promise<void>>();
  updates = 0;
  restoreState: StateRestorer | undefined;

  private readonly watching = new Set<Observer>();
  private readonly committer: Committer;
  private readonly scheduler = new Scheduler({
    waiting: () =>
      this.dirty.values().next().value ??
      (this.nextProps && this.top) ??
      this.postponed?.transitions.due()?.dirty.values().next().value,
    renderAndCommit: () => this.renderAndCommit(),
    abandon: (error, node) => {
      this.dirty.clear();
      this.postponed?.clear();
      this.report(error, "render", node);
    },
  });
  private postponed: Postponed | undefined;
  private nextProps: Props | undefined;
  private dirty = new Set<Node>();
  private forced = new Set<Node>();
  private cause: Cause | undefined;
  private failed: FailedBatch | undefined;
  private failures = 0;

  constructor(
    readonly host: Host,
    private readonly onError: (error: AppError) => void,
  ) {
    this.committer = new Committer(host, this.top);
    this.top.instance = host.createContainer(this.top);
  }

  get textType(): ElementType {
    return this.host.textType;
  }

  get observers(): ReadonlySet<Observer> {
    return this.watching;
  }

  get travelling(): boolean {
    return this.committer.travelling;
  }

  /** Whether some part of the tree is waiting for a promise. */
  get isSuspended(): boolean {
    return this.postponed?.isSuspended ?? false;
  }

  /** Returns the function that stops the observer from hearing more. */
  observe(observer: Observer): () => void {
    this.watching.add(observer);
    return () => void this.watching.delete(observer);
  }

  /** Renders new content at once. False if a render threw and no boundary took it. */
  render(children: Children): boolean {
    this.nextProps = { children };
    this.cause ??= { kind: "render" };
    return this.flush();
  }

  /** Renders what is waiting at once. False if a render threw and no boundary took it. */
  flush(): boolean {
    const failures = this.failures;
    this.scheduler.flush();
    return failures === this.failures;
  }

  /** Renders what is waiting, with the state that `restore` gives in place of each hook's own. */
  flushRestoring(restore: StateRestorer): void {
    this.restoreState = restore;
    try {
      this.flush();
    } finally {
      this.restoreState = undefined;
    }
  }

  invalidate(node: Node, force = false): void {
    this.dirty.add(node);
    if (force) this.forced.add(node);
    if (this.watching.size > 0) this.cause ??= causes().getStore();
    this.scheduler.schedule();
  }

  invalidateInTransition(node: Node, hook: Hook): Turn {
    return this.postpone().transitions.add(node, hook, this.watching.size > 0 ? causes().getStore() : undefined);
  }

  invalidateForStore(node: Node, name: string): void {
    const outer = this.watching.size > 0 ? causes().getStore() : undefined;
    if (this.watching.size > 0 && outer?.kind !== "event")
      this.cause ??= { kind: "store", name, node, detail: outer?.kind === "task" ? outer : undefined };
    this.invalidate(node);
  }

  run(cause: Cause, work: () => unknown): void {
    const fail = (error: unknown): void => {
      const phase = cause.kind === "effect" || cause.kind === "task" ? cause.kind : "handler";
      this.report(error, phase, cause.node ?? this.top);
    };
    let result: unknown;
    try {
      result = this.watching.size > 0 ? causes().run(cause, work) : work();
      if (result instanceof Promise) result.catch(fail);
    } catch (error) {
      fail(error);
    }
    if (this.watching.size > 0) this.tell((observer) => observer.onRun?.(cause, result));
  }

  report(thrown: unknown, phase: Phase, node: Node, caught = false): void {
    const error: AppError = { error: toError(thrown), phase, node, caught, componentStack: componentStack(node) };
    outsideRender(() => {
      this.tell((observer) => observer.onError?.(error));
      if (!caught) this.onError(error);
    });
  }

  taskChanged(node: Node): void {
    this.tell((observer) => observer.onTask?.(node));
  }

  publicInstance(node: Node): unknown {
    return this.host.publicInstance(node.instance);
  }

  /** A tool that throws must not leave a commit half done. */
  private tell(news: (observer: Observer) => void): void {
    for (const observer of this.watching) {
      try {
        news(observer);
      } catch (error) {
        console.error(error);
      }
    }
  }

  /** Renders every component that has newer code, and lets failed boundaries try again. */
  refresh(): boolean {
    this.flush();
    this.cause = { kind: "reload" };
    const visit = (node: Node): void => {
      const version = node.current;
      if (!version) return;
      if (node.role === "boundary") version.hooks[0]?.set?.(null);
      if (node.isComponent && (version.type !== latest(node.type) || renewalOf(version))) this.invalidate(node, true);
      version.children.forEach(visit);
    };
    visit(this.top);
    this.postponed?.retryAll();
    const rendered = whileReloading(() => this.flush());
    this.cause = undefined;
    return rendered;
  }

  /** Shows these nodes at these versions, on top of what is shown. The app runs on, unseen. */
  travel(versions: ReadonlyMap<Node, Version | null>): void {
    this.committer.travel(versions);
  }

  returnToPresent(): void {
    this.committer.returnToPresent();
  }

  /** Makes what is shown the running app, and then brings effects in line with it, once. */
  resume(): void {
    const nodes = this.committer.endTravel();
    this.failed = undefined;
    this.postponed?.clear(nodes);
    this.holdEffects(() => {
      this.cause = { kind: "resume" };
      this.committer.adoptShown(nodes, (node, { hooks }) => {
        for (const hook of hooks) {
          hook.discard?.(this.updates);
          hook.resume?.();
        }
        this.invalidate(node, true);
      });
      this.flush();
      this.cause = undefined;
    });
  }

  /** Runs no effect for the commits that `work` makes, and then runs those that their sum calls for. */
  holdEffects(work: () => void): void {
    this.committer.holdEffects(work);
  }

  /** Unmounts everything, for good. Inside a commit, it waits for the end of that. */
  unmount(): void {
    if (!this.top.instance) return;
    if (this.scheduler.busy) {
      queueMicrotask(() => this.unmount());
      return;
    }
    if (this.travelling) this.returnToPresent();
    this.failed = undefined;
    this.postponed?.clear();
    this.render(null);
    this.host.destroy(this.top.instance);
    this.host.finish();
    this.top.instance = undefined;
  }

  /** An app that never suspends and starts no transition does not load this code. */
  private postpone(): Postponed {
    const { Postponed } = require("./postponed") as typeof import("./postponed");
    this.postponed ??= new Postponed(this, () => this.scheduler.schedule());
    return this.postponed;
  }

  private renderAndCommit(): void {
    const urgent: Batch = { dirty: this.dirty, forced: this.forced, props: this.nextProps, cause: this.cause };
    const batch = this.postponed?.nextBatch(urgent) ?? urgent;
    const { dirty, forced, isTransition = false, cause = OUTSIDE } = batch;
    const { failed } = this;
    const props = batch.props ?? this.top.current?.props ?? {};
    this.dirty = new Set();
    this.forced = new Set();
    this.nextProps = this.cause = this.failed = undefined;

    const start = performance.now();
    const attempt = (): RenderPass | RenderFailure => {
      try {
        const nodes = failed ? dirty.union(failed.nodes) : dirty;
        const options = { forced, isTransition, waits: this.postponed?.waits, timed: this.watching.size > 0 };
        return new RenderPass(nodes, options).run(this.top, props);
      } catch (thrown) {
        return thrown instanceof RenderFailure ? thrown : new RenderFailure(thrown, this.top);
      }
    };
    let result = attempt();
    while (result instanceof RenderFailure && failed && dropUpdatesAbove(result.node, failed)) result = attempt();
    if (result instanceof RenderPass && result.suspensions.length > 0) {
      this.failed = failed;
      this.postpone().hold(batch, result.suspensions);
      return;
    }
    if (result instanceof RenderPass) {
      this.commit(result, cause, performance.now() - start);
      return;
    }
    this.failed = { nodes: failed ? dirty.union(failed.nodes) : dirty, upTo: this.updates };
    this.failures++;
    this.report(result.error, "render", result.node);
  }

  private commit({ changes, caught, waits }: RenderPass, cause: Cause, renderTime: number): void {
    if (changes.length === 0) return;
    if (this.watching.size > 0) this.tell((observer) => observer.beforeCommit?.());
    const accepted = this.committer.accept(changes);
    (waits.length > 0 ? this.postpone() : this.postponed)?.afterCommit(waits);
    const { due, hostTime } = this.committer.show(accepted);
    this.tell((observer) => observer.onCommit?.({ cause, changes, renderTime, hostTime }));
    for (const failure of caught) this.report(failure.error, "render", failure.node, true);
    runSetups(due);
  }
}
