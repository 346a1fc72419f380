// Tools for changing the methods of NodeGui's classes.
import type { NativeClass } from "../addon/nodegui-types";
import { addon, type ClassName, correctClass, type InstanceOf } from "./classes";

export type Method = (...args: unknown[]) => unknown;

type Replacement<Self, Args> = (self: Self, args: Args, original: Method) => unknown;
type Check<Self, Args extends unknown[]> = (self: Self, ...args: Args) => unknown;

/** The names of the methods that a class has itself, and does not inherit. */
export function ownMethods(prototype: object): string[] {
  const methods: string[] = [];
  const descriptors = Object.getOwnPropertyDescriptors(prototype);
  for (const name in descriptors) {
    if (name !== "constructor" && typeof descriptors[name]?.value === "function") methods.push(name);
  }
  return methods;
}

/** The own methods of a class whose names match a pattern, which has the flags `gm`. */
export function methodsMatching(prototype: object, pattern: RegExp): string[] {
  return Object.getOwnPropertyNames(prototype).join("\n").match(pattern) ?? [];
}

/** Has `replacement` run in place of a method. */
export function replaceMethod<Self extends object, Args extends unknown[]>(
  prototype: Self,
  name: string,
  replacement: Replacement<Self, Args>,
): void {
  const original: unknown = Reflect.get(prototype, name);
  if (typeof original !== "function") throw new Error(`NodeGui's ${prototype.constructor.name} has no ${name}.`);
  Reflect.set(prototype, name, function (this: Self, ...args: Args): unknown {
    return replacement(this, args, (...passed) => original.apply(this, passed));
  });
}

/** A replacement that runs `check` first, which throws to refuse a call. */
export function checking<Self, Args extends unknown[]>(check: Check<Self, Args>): Replacement<Self, Args> {
  return (self, args, original) => {
    check(self, ...args);
    return original(...args);
  };
}

/** Replaces methods of a class once it is loaded. Their names are separated by spaces. */
export function around<Name extends ClassName, Args extends unknown[]>(
  type: Name,
  names: string,
  replacement: Replacement<InstanceOf<Name>, Args>,
): void {
  correctClass(type, (prototype) => {
    for (const name of names.split(" ")) replaceMethod(prototype, name, replacement);
  });
}

/** The same for a check, which throws to refuse a call. */
export function before<Name extends ClassName, Args extends unknown[]>(
  type: Name,
  names: string,
  check: Check<InstanceOf<Name>, Args>,
): void {
  around(type, names, checking(check));
}

/** Has `replacement` make the native half of a class's objects. `construct` makes one with the given arguments. */
export function aroundConstructor(
  type: ClassName,
  replacement: (args: unknown[], construct: (args: unknown[]) => object) => object,
): void {
  correctClass(type, () => {
    addon[type] = new Proxy(addon[type] as NativeClass, {
      construct: (target, args) => replacement(args, (passed) => new target(...passed)),
    });
  });
}
