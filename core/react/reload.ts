// A save runs `const client = new QueryClient()` again, and the provider then hands out the new client. A library's
// hook has kept an object that it made from the old one, and would silently go on with that. So it is made anew.
import { isPlainObject } from "../reconciler/equality";
import { currentFrame, type Frame } from "../reconciler/frame";
import { isReloading } from "../reconciler/refresh";

const withReplacedContext = new WeakSet<Frame>();

/** False for plain data, and for built-in containers such as a Map. */
function isInstance(value: unknown): boolean {
  return !isPlainObject(value) && Object.prototype.toString.call(value) === "[object Object]";
}

/** To be called just after a hook has read a context. */
export function noteReplacedContext(): void {
  const frame = isReloading() && currentFrame();
  if (!frame) return;
  const before = frame.previous?.[frame.values.length - 1];
  if (isInstance(before) && before !== frame.values.at(-1)) withReplacedContext.add(frame);
}

/** Undefined unless the component that is rendering has read a context whose instance a reload has replaced. */
export function renewerOfState(initialise: () => unknown): ((state: unknown) => unknown) | undefined {
  const frame = isReloading() && currentFrame();
  return frame && withReplacedContext.has(frame) ? (state) => (isInstance(state) ? initialise() : state) : undefined;
}
