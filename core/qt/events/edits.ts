import type { Props } from "../../reconciler/element";
import { flushEveryRoot } from "../../reconciler/scheduler";
import type { ArgumentsOf, Instance, InstanceWith } from "../instance";

/** Inputs that the user has changed and the app has yet to answer, with the props that they had then. */
const edited = new Map<Instance, Props>();

/** The props that an input had before the user's edit, while the app has yet to answer that. */
export function propsBeforeEdit(instance: Instance): Props | undefined {
  return edited.get(instance);
}

export function forgetEdit(instance: Instance): void {
  edited.delete(instance);
}

/** Renders what is waiting, and then takes back the edits that the app did not accept. */
export function flushAll(): void {
  flushEveryRoot();
  for (const [instance, beforeEdit] of edited) {
    edited.delete(instance);
    instance.writeControlled(beforeEdit);
  }
}

/** Tells the app of the user's change to a controlled value. */
export function emitEdit<P, Name extends keyof P & string>(
  instance: InstanceWith<P>,
  handler: Name,
  ...args: ArgumentsOf<P[Name]>
): void {
  // Not every edit comes with input: a held spin button repeats on a timer.
  if (edited.size === 0) queueMicrotask(flushAll);
  if (!edited.has(instance)) edited.set(instance, instance.props);
  instance.emit(handler, ...args);
}
