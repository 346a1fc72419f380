// View state is what Qt or an element keeps and no hook does, such as a scroll position or an uncontrolled text.
// An element lists its parts in its definition, and tells of changes. Only a tool ever reads or writes them.
import { native } from "./addon";
import type { Check } from "./checks";
import type { ViewPart } from "./definition";
import type { Instance } from "./instance";

/** Says that an element's view state may have changed. The host says it for props, signals and input. */
export function noteViewChange(instance: Instance): void {
  instance.host.viewWatcher?.onChange(instance);
}

/**
 * Runs what the app asks of a widget. The app lives in the present, so during time travel the work waits for the
 * return. Only the latest request of each kind is kept.
 */
export function inPresent(instance: Instance, kind: string, work: () => void): void {
  const { viewWatcher } = instance.host;
  if (viewWatcher && instance.node.root.travelling) viewWatcher.postpone(instance, kind, work);
  else work();
}

/** Calls back once the time travel that is going on has ended, in the present or by resuming. */
export function afterTravel({ host, node }: Instance, callback: () => void): void {
  const stop = host.onFinish(() => {
    if (node.root.travelling) return;
    stop();
    callback();
  });
}

/** The part for a controlled prop, which counts while the app leaves the prop out. `from` may name a Qt property. */
export function uncontrolled<Value>(
  name: string,
  check: Check<Value>,
  from: string | ((instance: Instance) => Value) = name,
): ViewPart<Instance> {
  return {
    check,
    applies: (instance) => !instance.controls(name),
    read: typeof from === "string" ? ({ id }) => native.get(id, from) : from,
    write: (instance, value) => instance.schema.table[name]?.write?.(instance, value),
  };
}
