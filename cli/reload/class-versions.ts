import { Component } from "../../core";
import type { ElementType } from "../../core/tooling";
import type { ComponentVersions } from "./component-versions";

interface Class {
  readonly name: string;
  readonly prototype: object;
}

/** One evaluation of a class. */
interface ClassVersion {
  readonly value: Class;
  /** Its file and name, if it stands outside any function. */
  readonly id: string;
  /** A digest of its constructor and fields. Empty if no other version can run on its instances. */
  readonly shape: string;
  /** The newest version that it has been compared with. */
  comparedWith: Class;
  /** Its instances cannot run the newest code, and keep their own. */
  isOutdated: boolean;
  /** It came from a save that failed. */
  isRejected: boolean;
}

/** What a reload has done to the classes that the app may still hold. */
export interface ClassChanges {
  /** Old classes and their prototypes, whose code is now the new code. */
  readonly updated: ReadonlySet<object>;
  /** For each updated prototype, the members whose text has changed. */
  readonly edited: ReadonlyMap<object, PropertyKey[]>;
  /** Old classes and their prototypes that cannot take the new code. */
  readonly outdated: ReadonlySet<object>;
  /** A sentence for each outdated class that says why it is. */
  readonly reasons: ReadonlySet<string>;
  undo(): void;
}

const OWN_STATICS: PropertyKey[] = ["prototype", "name", "length", Symbol.hasInstance];
const ordinaryHasInstance = Function.prototype[Symbol.hasInstance];

function editedMembers(before: object, after: object): PropertyKey[] {
  const textOf = (prototype: object, key: PropertyKey): string => {
    const { value, get, set } = Object.getOwnPropertyDescriptor(prototype, key) ?? {};
    return [value, get, set].filter((each) => typeof each === "function").join();
  };
  return Reflect.ownKeys(before).filter((key) => key !== "constructor" && textOf(before, key) !== textOf(after, key));
}

/** Makes these the target's own properties. Returns a function that takes that back. */
function replaceProperties(target: object, next: PropertyDescriptorMap, kept: PropertyKey[] = []): () => void {
  const before = Object.getOwnPropertyDescriptors(target);
  for (const key of Reflect.ownKeys(target)) {
    if (!kept.includes(key) && !Object.hasOwn(next, key)) Reflect.deleteProperty(target, key);
  }
  for (const key of Reflect.ownKeys(next)) {
    if (!kept.includes(key)) Reflect.defineProperty(target, key, { ...next[key], configurable: true });
  }
  return () => void replaceProperties(target, before, kept);
}

/**
 * Gives the instances that outlive a reload the new code of their class, by copying it onto the old prototype. All the
 * versions of a class count as one for `instanceof`.
 */
export class ClassVersions {
  /** By class and by prototype, so that a version lasts for as long as one of its instances does. */
  private readonly versionOf = new WeakMap<object, ClassVersion>();
  private readonly all = new Set<WeakRef<ClassVersion>>();
  private readonly ids = new Set<string>();

  constructor(private readonly components: ComponentVersions) {}

  add(value: Class, id: string, shape: string): void {
    // The reconciler makes a new instance of a component class, and the old one cleans up with its own code.
    if (value.prototype instanceof Component) return;
    const version = { value, id, shape, comparedWith: value, isOutdated: false, isRejected: false };
    this.versionOf.set(value, version).set(value.prototype, version);
    this.all.add(new WeakRef(version));
    // The rest of its module may test an old instance, before the reload has been committed.
    if (this.ids.has(id)) this.shareInstances(value);
    if (id) this.ids.add(id);
  }

  /** Call it once the components have been committed, which pairs each class with its previous version. */
  commit(): ClassChanges {
    const [updated, outdated, reasons] = [new Set<object>(), new Set<object>(), new Set<string>()];
    const edited = new Map<object, PropertyKey[]>();
    const undos: (() => void)[] = [];
    for (const reference of this.all) {
      const old = reference.deref();
      if (!old) this.all.delete(reference);
      const next = old && this.versionOf.get(this.latest(old.value));
      if (!old || !next || next.value === old.comparedWith) continue;
      const { value, comparedWith, isOutdated } = old;
      undos.push(() => {
        Object.assign(old, { comparedWith, isOutdated });
        next.isRejected = true;
      });
      old.comparedWith = next.value;
      old.isOutdated = !this.canUpdate(value, next.value);
      this.shareInstances(value);
      this.shareInstances(next.value);
      if (!old.isOutdated) {
        edited.set(value.prototype, editedMembers(value.prototype, next.value.prototype));
        undos.push(...this.update(value, next.value));
        updated.add(value).add(value.prototype);
      } else if (!isOutdated && !old.isRejected) {
        outdated.add(value).add(value.prototype);
        const name = next.value.name || "a class";
        reasons.add(
          next.shape
            ? `The constructor or fields of ${name} changed.`
            : `A reload cannot reach the private members or accessor fields of ${name}.`,
        );
      }
    }
    const undo = (): void => {
      for (const each of undos) each();
    };
    return { updated, edited, outdated, reasons, undo };
  }

  private latest(value: Class): Class {
    return this.components.latest(value as unknown as ElementType) as unknown as Class;
  }

  private canUpdate(old: Class, next: Class): boolean {
    const [before, after] = [this.versionOf.get(old), this.versionOf.get(next)];
    if (old === next || !before || !after) return before === after;
    if (!after.shape || before.shape !== after.shape || !Object.isExtensible(old.prototype)) return false;
    // Under a new name and with other methods, it may well be a different class.
    const methods = ({ prototype }: Class): string => Object.getOwnPropertyNames(prototype).join();
    if (old.name !== next.name && methods(old) !== methods(next)) return false;
    return this.canUpdate(Object.getPrototypeOf(old), Object.getPrototypeOf(next));
  }

  private update(old: Class, next: Class): (() => void)[] {
    const latest = (value: Class): Class => this.latest(value);
    const statics: PropertyDescriptorMap = {};
    for (const key of Reflect.ownKeys(next)) {
      const { value, enumerable } = Object.getOwnPropertyDescriptor(next, key) as PropertyDescriptor;
      // Static fields are forwarded and not copied, so that a counter stays one counter.
      const forwarded = { get: () => Reflect.get(next, key), set: (to: unknown) => Reflect.set(next, key, to) };
      function method(this: Class, ...args: unknown[]): unknown {
        return Reflect.apply(value, latest(this), args);
      }
      const isMethod = typeof value === "function" && !enumerable;
      statics[key] = isMethod ? { value: method, writable: true } : { ...forwarded, enumerable };
    }
    return [
      replaceProperties(old.prototype, Object.getOwnPropertyDescriptors(next.prototype)),
      replaceProperties(old, statics, OWN_STATICS),
    ];
  }

  /** A class that has its own rule for `instanceof` keeps it. */
  private shareInstances(value: Class): void {
    if (Reflect.get(value, Symbol.hasInstance) !== ordinaryHasInstance) return;
    const isVersionOf = (wanted: Class, prototype: object): boolean => {
      const [a, b] = [this.versionOf.get(wanted), this.versionOf.get(prototype)];
      if (!a || !b || b.value === prototype) return false;
      return (a.id !== "" && a.id === b.id) || this.latest(a.value) === this.latest(b.value);
    };
    function hasInstance(this: Class, instance: unknown): boolean {
      if (ordinaryHasInstance.call(this, instance)) return true;
      if (Object(instance) !== instance) return false;
      for (let each = Object.getPrototypeOf(instance); each; each = Object.getPrototypeOf(each)) {
        if (isVersionOf(this, each)) return true;
      }
      return false;
    }
    Reflect.defineProperty(value, Symbol.hasInstance, { value: hasInstance, configurable: true });
  }
}
