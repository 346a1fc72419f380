// NodeGui's classes, and the changes that wait for each to be loaded. plugin.ts has NodeGui's modules call this file.
import type * as Qt from "@nodegui/nodegui";
import { native, startQt } from "../addon";
import type { NativeClass, NativeClasses } from "../addon/nodegui-types";

/** Reading a name loads its module. An `import` of the package would read every name. */
export const qt: typeof Qt = require("@nodegui/nodegui");

export type ClassName = {
  [Name in keyof typeof Qt]: (typeof Qt)[Name] extends abstract new (...args: never) => object ? Name : never;
}[keyof typeof Qt];

export type InstanceOf<Name extends ClassName> = (typeof Qt)[Name]["prototype"];

interface Correction {
  /** Undefined for one that applies to every class. */
  name: string | undefined;
  apply(prototype: never, exports: Record<string, unknown>): void;
}

const corrections: Correction[] = [];
const names = new WeakMap<object, string>();

/** Corrections apply in the order in which they were added. `exports` are those of the class's module. */
export function correctClass<Name extends ClassName>(
  name: Name,
  apply: (prototype: InstanceOf<Name>, exports: Record<string, unknown>) => void,
): void {
  corrections.push({ name, apply });
}

export function correctEveryClass(apply: (prototype: object) => void): void {
  corrections.push({ name: undefined, apply });
}

/** The prototype of this name among a prototype and its bases. Unlike `instanceof`, this loads no class. */
export function baseNamed(prototype: object | null, name: string): object | undefined {
  if (!prototype || names.get(prototype) === name) return prototype ?? undefined;
  return baseNamed(Object.getPrototypeOf(prototype), name);
}

export function correctModule(exports: Record<string, unknown>): void {
  for (const name in exports) {
    const type = exports[name];
    const prototype: object | undefined = typeof type === "function" ? type.prototype : undefined;
    if (!prototype || names.has(prototype)) continue;
    names.set(prototype, name);
    if (!baseNamed(Object.getPrototypeOf(prototype), "Component") && !name.endsWith("Event")) continue;
    for (const each of corrections) if ((each.name ?? name) === name) each.apply(prototype as never, exports);
  }
}

/** Loads the class for a type of native half, such as "QLabelWrap", and returns that type. */
export function withClassLoaded(wrapperType: unknown): unknown {
  if (typeof wrapperType === "string") Reflect.get(qt, wrapperType.replace(/Wrap$/, ""));
  return wrapperType;
}

const defined = new Map<string, NativeClass | undefined>();

function nativeClass(name: string): NativeClass | undefined {
  if (!defined.has(name)) defined.set(name, native.defineNodeGuiClass(name));
  return defined.get(name);
}

function standInFor(name: string): unknown {
  // biome-ignore lint/complexity/useArrowFunction: NodeGui's C++ calls it with `new`.
  return function (...args: unknown[]): object {
    return Reflect.construct(nativeClass(name) as NativeClass, args);
  };
}

function openAddon(): NativeClasses {
  startQt();
  const defineOnFirstUse: ProxyHandler<object> = {
    get(_, name, addon): unknown {
      const value = typeof name === "string" ? nativeClass(name) : undefined;
      if (value) Object.defineProperty(addon, name, { value, writable: true });
      return value;
    },
  };
  return Object.setPrototypeOf(native.prepareNodeGui(standInFor), new Proxy({}, defineOnFirstUse));
}

/** What NodeGui takes for its binary. */
export const addon: NativeClasses = openAddon();
