// A ref is filled at the mount, and most are then not used for a while, or only to set the focus. So until something
// has loaded NodeGui, a ref gets a stand-in. At its first other use, that same object becomes NodeGui's wrapper.
import { native } from "../addon";
import type { Id } from "../addon/types";

/** These do what NodeGui's methods of the same name do when they get no arguments. */
const COMMON_METHODS: Record<string, (id: Id) => unknown> = {
  setFocus: (id) => native.call(id, "setFocus"),
  update: (id) => native.call(id, "update"),
  hasFocus: (id) => native.get(id, "focus"),
  width: (id) => native.get(id, "width"),
  height: (id) => native.get(id, "height"),
};

/** `complete` must give the stand-in another prototype. */
export function createStandIn(id: Id, complete: () => void): object {
  const completed = (): object => {
    complete();
    return standIn;
  };
  const common = Object.entries(COMMON_METHODS).map(([name, run]) => {
    const method = (...args: unknown[]): unknown => {
      const isSimple = args.length === 0 && native.className(id) !== undefined;
      return isSimple ? run(id) : Reflect.apply(Reflect.get(completed(), name), standIn, args);
    };
    return [name, method];
  });
  // Comparing values asks for symbols, and no wrapper has any.
  const isKnown = (methods: object, name: string | symbol): boolean =>
    typeof name === "symbol" || Object.hasOwn(methods, name);
  const prototype = new Proxy(Object.fromEntries(common), {
    get: (methods, name) => Reflect.get(isKnown(methods, name) ? methods : completed(), name),
    has: (methods, name) => name in (isKnown(methods, name) ? methods : completed()),
  });
  const standIn: object = Object.create(prototype);
  return standIn;
}
