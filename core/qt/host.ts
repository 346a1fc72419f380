import type { ElementType, HostType, Props } from "../reconciler/element";
import type { Host } from "../reconciler/host";
import { NONE, type Node } from "../reconciler/node";
import { native, startQt } from "./addon";
import type { Id } from "./addon/types";
import { arrangeInOrder } from "./arrange";
import { definitionOf } from "./define-element";
import type { Definition } from "./definition";
import { Label } from "./elements/label";
import { ImplicitWindow } from "./elements/window";
import { listen, unlisten } from "./events/dispatch";
import { forgetEdits } from "./events/edits";
import { hosts, Instance, type InstanceHost, registerHost, unregisterHost, type ViewWatcher } from "./instance";
import { releaseWrapper, wrapWidgetLazily } from "./nodegui";
import { applyPalette } from "./palette";
import { releaseStyle } from "./style/apply";
import { propSchemaOf, writeProps } from "./write-props";

/** Shows a tree as Qt widgets. */
export class QtHost implements Host<Instance>, InstanceHost {
  readonly textType: ElementType = Label;
  readonly windows = new Set<Instance>();
  readonly keptOpenBy = new Set<Instance>();
  readonly detached: Instance[] = [];
  readonly wantingFocus: Instance[] = [];
  top: Node | undefined;
  onLastWindowClosed: (() => void) | undefined;
  viewWatcher: ViewWatcher | undefined;
  private readonly finishListeners = new Set<() => void>();
  private unfinished = new Set<Instance>();
  private readonly madeAhead = new Map<Node, Id>();
  private toDelete: Instance[] = [];

  /** Elements that stand outside any Window get one from this container. */
  createContainer(node: Node): Instance {
    this.top = node;
    const definition = definitionOf(ImplicitWindow);
    return new Instance(this, definition, propSchemaOf(definition), node);
  }

  create(type: HostType, props: Props, node: Node): Instance {
    const definition = definitionOf(type);
    const instance = new Instance(this, definition, propSchemaOf(definition), node);
    try {
      this.build(instance, definition, props);
    } catch (error) {
      if (instance.id) this.destroy(instance);
      throw error;
    }
    return instance;
  }

  /** Qt makes a widget in its parent much faster than it moves one there, and so parents' are made early. */
  private widgetFor(node: Node, kind: string, { placement }: Definition<Instance>): Id {
    const made = this.madeAhead.get(node);
    if (made) return made;
    let around = placement || !node.shown ? null : node.parent;
    while (around && around.role !== "host") around = around.parent;
    const definition = around && definitionOf(around.type);
    if (!around || definition?.arrange !== arrangeInOrder || typeof definition.widget !== "string") {
      return native.create(kind, 0);
    }
    if (around.instance) return native.create(kind, (around.instance as Instance).id);
    const container = this.widgetFor(around, definition.widget, definition);
    this.madeAhead.set(around, container);
    return native.create(kind, container);
  }

  private build(instance: Instance, definition: Definition<Instance>, props: Props): void {
    const { widget, signals, setUp, finish } = definition;
    if (!hosts.has(this)) {
      startQt();
      registerHost(this);
    }
    if (widget) {
      instance.id =
        typeof widget === "string" ? this.widgetFor(instance.node, widget, definition) : widget(instance, props);
      listen(instance);
    }
    for (const signature in signals) native.connect(instance.id, signature);
    setUp?.(instance);
    writeProps(instance, props, true);
    if (finish) this.unfinished.add(instance);
    this.viewWatcher?.onMount(instance);
  }

  update(instance: Instance, props: Props): void {
    writeProps(instance, props, false);
    if (instance.definition.finish) this.unfinished.add(instance);
  }

  setChildren(instance: Instance, children: Instance[]): void {
    const { definition } = instance;
    let takingRoom = children;
    // In a plain list, a child that stays where it was has been looked at before.
    const known = instance.placed === instance.children ? instance.children : NONE;
    for (let i = 0; i < children.length; i++) {
      const child = children[i] as Instance;
      if (i < known.length && child === known[i]) continue;
      const { placement, parent } = child.definition;
      if (placement && takingRoom === children) takingRoom = children.filter((other) => !other.definition.placement);
      if (parent && parent !== definition.name && !child.parent) child.report(`must be a child of a <${parent}>.`);
      child.parent = instance;
    }
    instance.children = children;
    // Importing Edifice and making an app start no Qt, so the container gets its widget only if it needs one.
    if (instance.node === this.top && !instance.id) {
      if (takingRoom.length === 0) return;
      this.build(instance, definition, {});
    }
    if (definition.arrange) definition.arrange(instance, takingRoom);
    else if (takingRoom.length > 0) instance.report("cannot hold children. Put it and them in a view.");
    if (definition.finish) this.unfinished.add(instance);
  }

  requestFinish(instance: Instance): void {
    this.unfinished.add(instance);
  }

  onFinish(listener: () => void): () => void {
    this.finishListeners.add(listener);
    return () => void this.finishListeners.delete(listener);
  }

  setParked(instance: Instance, parked: boolean): void {
    instance.parked = parked;
    if (instance.definition.finish) this.unfinished.add(instance);
  }

  destroy(instance: Instance): void {
    instance.destroyed = true;
    this.toDelete.push(instance);
    this.viewWatcher?.onUnmount(instance);
  }

  finish(): void {
    if (!hosts.has(this)) {
      applyPalette();
      return;
    }
    this.madeAhead.clear();
    // Elements first, as a window sizes itself by them when it opens.
    this.finishEach((instance) => instance.definition.placement !== "window");
    for (const instance of this.detached.splice(0)) {
      if (instance.position < 0 && !instance.destroyed) native.setParent(instance.id, 0);
    }
    applyPalette();
    // A new window opens before an old one goes, so that the app is never without.
    this.finishEach(() => true);
    this.deleteDestroyed();
    native.showNewChildren();
    for (const instance of this.wantingFocus.splice(0)) native.call(instance.id, "setFocus");
    for (const listener of this.finishListeners) listener();
  }

  private finishEach(isDue: (instance: Instance) => boolean): void {
    for (const instance of this.unfinished) {
      if (!isDue(instance)) continue;
      this.unfinished.delete(instance);
      try {
        if (!instance.destroyed) instance.definition.finish?.(instance);
        instance.succeeded("");
      } catch (error) {
        instance.failed("", error);
      }
    }
  }

  private deleteDestroyed(): void {
    const batch = this.toDelete;
    this.toDelete = [];
    for (const instance of batch) {
      unlisten(instance);
      forgetEdits(instance);
      instance.definition.tearDown?.(instance);
      if (instance.node === this.top) unregisterHost(this);
    }
    // Qt deletes a whole subtree faster than it deletes its widgets one by one.
    const [outer, inner]: [Id[], Id[]] = [[], []];
    for (const { id, position, parent } of batch) (position >= 0 && parent?.destroyed ? inner : outer).push(id);
    if (batch.length > 0) native.destroyAll(outer.concat(inner));
    for (const instance of batch) {
      releaseStyle(instance);
      releaseWrapper(instance.id);
      instance.id = 0;
    }
  }

  publicInstance(instance: Instance): unknown {
    const { styling, methods } = instance.definition;
    if (!instance.id || !styling) return null;
    // React's form libraries call `focus` on the ref of the first field that is invalid.
    const forReact = instance.node.followsReact && { focus: (): unknown => native.call(instance.id, "setFocus") };
    return Object.assign(wrapWidgetLazily(instance.id), forReact, methods?.(instance));
  }
}
