// What the classes that `instrument-class.ts` has rewritten call while they run.

type Method = (this: unknown, ...args: unknown[]) => unknown;

const privateFields = new WeakMap<object, Record<symbol, unknown>>();
const keys = new Map<string, symbol>();
const fieldKeys = new Set<symbol>();
const boundMethods = new WeakMap<object, Set<PropertyKey>>();

function fieldsWith(key: symbol, holder: object): Record<symbol, unknown> {
  const fields = privateFields.get(holder);
  if (fields && key in fields) return fields;
  throw new TypeError(`Cannot access the private field ${key.description} of an object whose class did not declare it`);
}

/** Has the name and the number of parameters of the function that it stands for, since libraries read both. */
function standIn(call: Method, name: string, { length }: Method): Method {
  return Object.defineProperties(call, { name: { value: name }, length: { value: length } });
}

export function privateValuesOf(holder: object): unknown[] {
  const fields = privateFields.get(holder);
  return fields ? Object.getOwnPropertySymbols(fields).map((key) => fields[key]) : [];
}

/** Whether an instance has a copy of a method or a getter, as some libraries make, which no reload can replace. */
export function hasOwnCopy(instance: object, name: PropertyKey): boolean {
  return Object.hasOwn(instance, name) && !boundMethods.get(instance)?.has(name);
}

export const classMembers = {
  /** The symbol for one member of one class, which is the same in every run of its module. */
  key(name: string, classId: string, isField: boolean): symbol {
    const id = `${classId}\n${name}\n${isField}`;
    const known = keys.get(id);
    if (known) return known;
    const key = Symbol(name);
    keys.set(id, key);
    if (!isField) return key;
    fieldKeys.add(key);
    // Here the field behaves as a private one: it is not listed, copied or frozen, and a foreign object throws.
    Object.defineProperty(Object.prototype, key, {
      get(this: object): unknown {
        return fieldsWith(key, this)[key];
      },
      set(this: object, value: unknown): void {
        fieldsWith(key, this)[key] = value;
      },
    });
    return key;
  },

  initPrivate(holder: object, key: symbol, value: unknown): void {
    const fields = privateFields.get(holder) ?? Object.create(null);
    fields[key] = value;
    privateFields.set(holder, fields);
  },

  hasPrivate(key: symbol, holder: object): boolean {
    return key in holder && (!fieldKeys.has(key) || key in (privateFields.get(holder) ?? Object.create(null)));
  },

  /** The value of a field that was written as an arrow function. Each call runs the newest code. */
  arrow(instance: Record<symbol, () => Method>, key: symbol, name: string): Method {
    const newest = (): Method => (instance[key] as () => Method)();
    return standIn((...args) => newest()(...args), name, newest());
  },

  /** Stands for `this.name` in `this.name.bind(…)`, so that the bound function runs the newest code. */
  method(instance: Record<string, unknown>, name: string): unknown {
    const first = instance[name];
    if (typeof first !== "function" || Object.hasOwn(instance, name)) return first;
    boundMethods.set(instance, (boundMethods.get(instance) ?? new Set()).add(name));
    function call(this: unknown, ...args: unknown[]): unknown {
      return Reflect.apply(Reflect.get(Object.getPrototypeOf(instance), name, instance) ?? first, this, args);
    }
    return standIn(call, name, first as Method);
  },
};
