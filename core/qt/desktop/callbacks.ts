import type { InstanceHost } from "../instance";

/**
 * Calls a function that the app gave to `toast` or `notify` as it would a handler of an element: its errors are
 * reported, and the history names it. `host` is undefined if no app was running. Returns whether the app took input.
 */
export function callBack(host: InstanceHost | undefined, name: string, callback: (() => unknown) | undefined): boolean {
  const top = host?.top;
  if (top && (!top.instance || top.root.travelling)) return false;
  if (top && callback) top.root.run({ kind: "event", name }, callback);
  else callback?.();
  return true;
}
