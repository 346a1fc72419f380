import { type App, rootOf, whenStopped } from "../qt/app";
import { watchInput, watchRepaints } from "../qt/events/dispatch";
import type { QtHost } from "../qt/host";
import type { Children } from "../reconciler/element";
import type * as core from "../reconciler/node";
import type { Root } from "../reconciler/root";
import { type InputEvent, toInputEvent } from "./input-event";
import { InputSender } from "./input-sender";
import { Sessions } from "./sessions";
import type { AppError, Cause, Commit, Node, Version } from "./tree-types";
import { Views } from "./views";
import { Widgets } from "./widgets";

/** What a tool can hear from an app. */
export interface Observer {
  /** A commit is about to change the widgets. */
  beforeCommit?(): void;
  /** Called once the widgets show the commit, before its effects start. */
  onCommit?(commit: Commit): void;
  /** A handler, an effect or a task has been called, and has returned this. */
  onRun?(cause: Cause, result: unknown): void;
  /** Also called for an error that an ErrorBoundary took. */
  onError?(error: AppError): void;
  /** A task of this component has started or ended. */
  onTask?(node: Node): void;
  /** The widgets have caught up with a commit or with a step of time travel. A window may have opened. */
  onShown?(): void;
  /** Sees the user's input before the app does. Returning true keeps it from the app and from Qt. */
  onInput?(event: InputEvent): unknown;
  /** Qt is about to paint a window again. This may be watched only once the app has had a widget. */
  onRepaint?(): void;
}

/** A tool's hold on one app. */
export class AttachedApp {
  readonly widgets: Widgets;
  readonly input: InputSender = new InputSender();
  readonly views: Views;
  readonly sessions: Sessions;
  /** Resolves once the app has stopped. */
  readonly stopped: Promise<void>;
  private readonly root: Root;

  constructor(app: App) {
    this.root = rootOf(app);
    this.stopped = whenStopped(app);
    this.widgets = new Widgets(this.root);
    this.views = new Views(this.root);
    this.sessions = new Sessions(this.root, this.views);
  }

  /** The node that holds the whole app. */
  get top(): Node {
    return this.root.top;
  }

  /** Whether the windows show other versions than the running app's. */
  get travelling(): boolean {
    return this.root.travelling;
  }

  /** Returns the function that ends the watching. */
  watch(observer: Observer): () => void {
    const { root } = this;
    const { beforeCommit, onCommit, onRun, onError, onTask, onShown, onInput, onRepaint } = observer;
    const undos: (() => void)[] = [];
    if (beforeCommit || onCommit || onRun || onError || onTask) undos.push(root.observe(observer));
    if (onShown) undos.push((root.host as QtHost).onFinish(() => onShown.call(observer)));
    if (onRepaint) undos.push(watchRepaints(() => onRepaint.call(observer)));
    if (onInput) {
      undos.push(
        watchInput((input) => {
          const isAnotherApps = input.target && input.target.node.root !== root;
          return !isAnotherApps && onInput.call(observer, toInputEvent(input));
        }),
      );
    }
    return () => {
      for (const undo of undos.splice(0)) undo();
    };
  }

  /** Renders the updates that are waiting. False if a render threw and no boundary took it. */
  flush(): boolean {
    return this.root.flush();
  }

  /** Replaces all that the app shows. False as for `flush`. */
  render(children: Children): boolean {
    return this.root.render(children);
  }

  /** Renders every component that has been swapped for new code. False as for `flush`. */
  refresh(): boolean {
    return this.root.refresh();
  }

  /** Gives a hook for which `canBeSet` holds a new value, and renders. False as for `flush`. */
  setState(node: Node, hookIndex: number, value: unknown): boolean {
    const owner = node as core.Node;
    this.root.run({ kind: "inspector", name: "edit", node: owner }, () =>
      owner.current?.hooks[hookIndex]?.set?.(value),
    );
    return this.root.flush();
  }

  /** Shows these nodes at these versions, on top of what is shown. The app runs on, unseen. */
  showVersions(versions: ReadonlyMap<Node, Version | null>): void {
    this.root.travel(versions as ReadonlyMap<core.Node, core.Version | null>);
  }

  /** Ends time travel, and gives the widgets the present's view state. */
  showPresent(): void {
    this.views.returnToPresent();
  }

  /** Makes what is shown the running app. */
  resume(): void {
    this.root.resume();
  }
}
