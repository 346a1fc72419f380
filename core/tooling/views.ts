import { native } from "../qt/addon";
import type { Id } from "../qt/addon/types";
import type { QtHost } from "../qt/host";
import { type Instance, instances, type ViewWatcher } from "../qt/instance";
import { instanceOf, windowsOf } from "../qt/probe";
import { hasViewState, readViewState, savedParts, showViewStates, type ViewState } from "../qt/view-parts";
import { isEqual } from "../reconciler/equality";
import type * as core from "../reconciler/node";
import type { Root } from "../reconciler/root";
import type { Node } from "./tree-types";

export type { ViewState };

/** The view states of elements. That of the top node says which element has the focus. */
export type ViewStates = ReadonlyMap<Node, ViewState>;

export type ViewChange = readonly [node: Node, state: ViewState, before: ViewState | undefined];

/**
 * Follows what the widgets of one app keep and no hook does. Elements say when theirs may have changed, and only those
 * are read.
 */
export class Views {
  /** The running app's states as they were last read. During time travel the widgets show others. */
  private present = new WeakMap<Node, ViewState>();
  private readonly unread = new Set<Instance>();
  private readonly secret = new WeakSet<Node>();
  private readonly postponed = new Map<string, () => void>();
  private focused: Node | undefined;
  /** The focus of each window in the present. It may be in a part of an element, such as a cell's editor. */
  private focusedWidgets: Id[] = [];

  private readonly watcher: ViewWatcher = {
    onMount: (instance) => {
      const parts = instance.definition.viewState;
      for (const name in parts) parts[name]?.watch?.(instance);
      this.watcher.onChange(instance);
    },
    onChange: (instance) => {
      if (hasViewState(instance)) this.unread.add(instance);
    },
    onUnmount: (instance) => void this.unread.delete(instance),
    onFocus: ({ node }) => {
      if (!this.root.travelling) this.focused = node;
    },
    postpone: (instance, kind, work) => {
      const key = `${instance.id} ${kind}`;
      this.postponed.delete(key);
      this.postponed.set(key, () => instance.destroyed || work());
    },
  };

  constructor(private readonly root: Root) {}

  start(): void {
    (this.root.host as QtHost).viewWatcher = this.watcher;
    for (const instance of this.elements()) this.watcher.onMount(instance);
  }

  stop(): void {
    (this.root.host as QtHost).viewWatcher = undefined;
    this.unread.clear();
  }

  /** Lets Qt lay out, if that can still change what is to be read. */
  finishLayouts(): void {
    const [first] = this.unread;
    if (first) native.finishLayouts(first.id);
  }

  /** The running app's states that differ from the last call. */
  takeChanges(): ViewChange[] {
    const changes: ViewChange[] = [];
    const note = (node: Node, state: ViewState): void => {
      const before = this.present.get(node);
      if (isEqual(state, before)) return;
      this.present.set(node, state);
      changes.push([node, state, before]);
    };
    for (const instance of this.unread) {
      const { node } = instance;
      // During time travel, only an element that the running app has just mounted still has the present's state.
      const isInPresent = !this.root.travelling || (!node.shown && !this.present.has(node));
      if (isInPresent && node.current && !instance.destroyed) note(node, readViewState(instance));
      this.noteSecret(instance);
    }
    this.unread.clear();
    if (this.focused) note(this.root.top, { focused: this.focused });
    return changes;
  }

  /** Has the next `takeChanges` report every element, as the widgets are now. */
  startOver(): void {
    this.present = new WeakMap();
    this.postponed.clear();
    this.readAgain();
  }

  /** Has the next `takeChanges` look at every element, since code can change a widget unannounced through its ref. */
  readAgain(): void {
    for (const instance of this.elements()) this.watcher.onChange(instance);
  }

  /** Reads all widgets as they are now. It changes nothing that `takeChanges` reports. */
  readAll(): ViewStates {
    const elements = this.elements().filter((instance) => instance.node.current && hasViewState(instance));
    for (const instance of elements) this.noteSecret(instance);
    const stateOf = (instance: Instance): ViewState =>
      this.root.travelling ? (this.present.get(instance.node) ?? {}) : readViewState(instance);
    return new Map(elements.map((instance) => [instance.node, stateOf(instance)]));
  }

  /** What a session may hold of these states. A field that has ever hidden its text is left out. */
  forSession(states: ViewStates): ViewStates {
    const saved = new Map<Node, ViewState>();
    for (const [node, state] of states) {
      const parts = this.secret.has(node) ? undefined : savedParts(node as core.Node, state);
      if (parts) saved.set(node, parts);
    }
    return saved;
  }

  /** To be called just before time travel starts, and after `takeChanges`. */
  leavePresent(): void {
    this.focusedWidgets = windowsOf(this.root).map(({ id }) => native.focusChild(id));
  }

  /** Gives these states to the elements on show. Any other element stays as it is. */
  show(states: ViewStates): void {
    const focused = states.get(this.root.top)?.focused as core.Node | undefined;
    this.showEach(states, [(focused?.shown && instanceOf(focused)?.id) || 0]);
    if (!this.root.travelling && focused) this.focused = focused;
  }

  /** Ends time travel, once the present's versions are on show. Then it does what the app has asked for meanwhile. */
  returnToPresent(): void {
    this.showEach(this.present, this.focusedWidgets);
    this.root.returnToPresent();
    const works = [...this.postponed.values()];
    this.postponed.clear();
    for (const work of works) work();
  }

  private elements(): Instance[] {
    return [...instances.values()].filter(({ node, definition }) => definition.viewState && node.root === this.root);
  }

  private noteSecret(instance: Instance): void {
    const parts = instance.definition.viewState;
    for (const name in parts) if (parts[name]?.isSecret?.(instance)) this.secret.add(instance.node);
  }

  private showEach(states: Pick<ViewStates, "get">, focusedWidgets: readonly Id[]): void {
    const due = new Map<Instance, ViewState>();
    for (const instance of this.elements()) {
      const state = instance.node.shown && states.get(instance.node);
      if (state) due.set(instance, state);
    }
    showViewStates(due, () => {
      for (const id of focusedWidgets) {
        const isElsewhere = native.get(id, "visible") && native.focusChild(native.windowOf(id)) !== id;
        if (isElsewhere) native.call(id, "setFocus");
      }
    });
  }
}
