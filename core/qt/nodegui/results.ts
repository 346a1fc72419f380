// What comes out of every method: NodeGui's objects in place of their native halves, and errors that name the call.
import type * as Qt from "@nodegui/nodegui";
import { toError } from "../../reconciler/errors";
import { correctEveryClass, qt } from "./classes";
import { isItem, toItem } from "./item-registry";
import { type Method, ownMethods } from "./methods";

const classes = qt as unknown as Readonly<Record<string, (new (half: Qt.NativeElement) => object) | undefined>>;

function toDeclaredType(result: unknown): unknown {
  if (typeof result !== "object" || !result) return result;
  if (Array.isArray(result)) return result.map(toDeclaredType);
  if (isItem(result)) return toItem(result);
  if (!qt.checkIfNativeElement(result)) return result;
  const type = classes[result.wrapperType.replace(/Wrap$/, "")];
  if (type?.prototype instanceof qt.QObject) return qt.wrapperCache.getWrapper(result);
  return type ? toDeclaredType(new type(result)) : result;
}

/** NodeGui's methods call each other, and only the outermost is the app's own call. */
const reasons = new WeakMap<Error, string>();

function reasonFor(error: Error, self: object, args: unknown[]): string {
  const deleted = [self, ...args].find((each) => each instanceof qt.Component && !each.native);
  if (deleted) return `the ${deleted.constructor.name} has been deleted`;
  if (/^this\.native\.\w+ is not a function/.test(error.message))
    return "NodeGui declares it, but has not implemented it";
  return reasons.get(error) ?? error.message;
}

function explain(thrown: unknown, self: object, name: string, args: unknown[]): Error {
  const error = toError(thrown);
  const reason = reasonFor(error, self, args);
  reasons.set(error, reason);
  error.message = `${self.constructor.name}.${name}: ${reason}`;
  return error;
}

export function correctResults(): void {
  correctEveryClass((prototype) => {
    for (const name of ownMethods(prototype)) {
      const original: Method = Reflect.get(prototype, name);
      Reflect.set(prototype, name, function (this: object, ...args: unknown[]): unknown {
        try {
          return toDeclaredType(original.apply(this, args));
        } catch (error) {
          throw explain(error, this, name, args);
        }
      });
    }
  });
}
