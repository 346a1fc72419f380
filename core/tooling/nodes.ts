import type { TaskHook } from "../hooks/async";
import type { TaskGroup } from "../hooks/tasks";
import { RENDER_CLASS } from "../reconciler/component";
import { Element, type HostType } from "../reconciler/element";
import * as errors from "../reconciler/errors";
import type * as core from "../reconciler/node";
import { kindOf } from "../reconciler/reflect";
import type { SourcePosition, StackFrame } from "../reconciler/source";
import { hiddenContentOf } from "../reconciler/suspense";
import { tracedHookCalls } from "../reconciler/trace";
import * as tree from "../reconciler/walk";
import { PersistentStateHook } from "../settings/hook";
import type { Cause, Change, Hook, Moment, Node, Props, Task, Version } from "./tree-types";

export { toError } from "../reconciler/errors";

/** The tree that the running app has. */
export const present: Moment = (node) => node.current;

/** The tree that the user sees. */
export const onShow: Moment = (node) => node.shown;

/** A node and all that is in it at one moment, parents first. */
export function walk(start: Node, moment: Moment): Generator<[Node, Version]> {
  return tree.walk(start as core.Node, moment as tree.Moment);
}

/** The app's own root component, inside whatever has been wrapped around it. */
export function appRoot(top: Node, moment: Moment): Node {
  return tree.appRoot(top as core.Node, moment as tree.Moment);
}

/** The name of its tag, such as "Counter" or "Label". */
export function nodeName(node: Node): string {
  return tree.nodeName(node as core.Node);
}

/** The component that a node is, or is in. */
export function ownerOf(node: Node): Node {
  return errors.ownerOf(node as core.Node);
}

/** Where a component is in the app's source. Undefined for an element, and for Edifice's own components. */
export function sourceOf(node: Node): SourcePosition | undefined {
  return errors.sourceOf(node as core.Node);
}

/** A version's children, without the content that a Suspense hides behind its fallback. */
export function visibleChildren(node: Node, version: Version): readonly Node[] {
  const hidden = node.role === "suspense" && hiddenContentOf(version as core.Version);
  return hidden ? version.children.filter((child) => child !== hidden) : version.children;
}

export function isClassComponent({ type }: Version): boolean {
  return RENDER_CLASS in type;
}

/** Whether an element's children are its text, as a Label's are. */
export function holdsText({ type }: Pick<Version, "type">): boolean {
  return (type as Partial<HostType>).holdsText === true;
}

/** Whether a value was made by a JSX expression. It runs none of the value's code. */
export function isElement(value: unknown): value is Element {
  return kindOf(value) === "instance" && Object.getPrototypeOf(value) === Element.prototype;
}

/** Whether `setState` can replace the hook's value. */
export function canBeSet(hook: Hook): boolean {
  return (hook as core.Hook).set !== undefined;
}

/** The recent tasks of a hook, oldest first. Undefined for a hook that starts none. */
export function tasksOf(hook: Hook): readonly Task[] | undefined {
  return (hook as Partial<TaskHook>).group?.tasks;
}

/** If a hook's value came from the settings file, an object that stands for that one reading of it. */
export function settingReadBy(hook: Hook): object | undefined {
  const entry = hook instanceof PersistentStateHook ? hook.binding.seen : undefined;
  return entry?.isFromFile ? entry : undefined;
}

/** For a cause of the kind "task": a function that says whether all tasks of that hook have ended by now. */
export function tasksHaveEnded({ detail }: Cause): () => boolean {
  return () => (detail as TaskGroup).unsettledCount === 0;
}

/** For each hook, the app's own calls that lead to it, outermost first. Empty outside development. */
export function hookCallsOf({ type }: Version): StackFrame[][] {
  return tracedHookCalls(type);
}

/**
 * For a tool that keeps old versions. It lets go of the JSX that the replaced version was made from, which is most of
 * what a commit keeps alive. Only a component reads its `children` again, when it is resumed.
 */
export function releaseJsx({ node, before }: Change): void {
  if (!before || node.isComponent || !node.parent || typeof before.props.children !== "object") return;
  if (!holdsText(node)) (before as { props: Props }).props = { ...before.props, children: undefined };
}
