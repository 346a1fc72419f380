// Tools for changing the methods of NodeGui's classes.
import type { NativeClasses } from "../addon/nodegui-types";

export type Method = (...args: unknown[]) => unknown;

/** The names of the methods that a class has itself, and does not inherit. */
export function ownMethods(prototype: object): string[] {
  return Object.getOwnPropertyNames(prototype).filter(
    (name) => name !== "constructor" && typeof Object.getOwnPropertyDescriptor(prototype, name)?.value === "function",
  );
}

/** Has `replacement` run in place of methods. Their names are separated by spaces. */
export function around<Self extends object, Args extends unknown[]>(
  prototype: Self,
  names: string,
  replacement: (self: Self, args: Args, original: Method) => unknown,
): void {
  for (const name of names.split(" ")) {
    const original: unknown = Reflect.get(prototype, name);
    if (typeof original !== "function") throw new Error(`NodeGui's ${prototype.constructor.name} has no ${name}.`);
    Reflect.set(prototype, name, function (this: Self, ...args: Args): unknown {
      return replacement(this, args, (...passed) => original.apply(this, passed));
    });
  }
}

/** Has `check` run first. It throws to refuse a call. */
export function before<Self extends object, Args extends unknown[]>(
  prototype: Self,
  names: string,
  check: (self: Self, ...args: Args) => unknown,
): void {
  around(prototype, names, (self, args: Args, original) => {
    check(self, ...args);
    return original(...args);
  });
}

/** Has `replacement` make the native half of a class's objects. */
export function aroundConstructor(
  addon: NativeClasses,
  name: string,
  replacement: (args: unknown[], construct: () => object) => object,
): void {
  addon[name] = new Proxy(addon[name] as NativeClasses[string], {
    construct: (target, args) => replacement(args, () => new target(...args)),
  });
}
