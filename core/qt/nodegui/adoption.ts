// Has NodeGui construct a wrapper on an object that exists already. stand-in.ts says why.
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import type { Id } from "../addon/types";
import { qt } from "./classes";

/** By the native half that each is to wrap. */
const waiting = new Map<unknown, object>();

/** What the constructor of NodeGui's base class returns, and so what `this` is in all the others. */
export function objectFor(created: object, half: Qt.NativeElement): object {
  const standIn = waiting.size > 0 && waiting.get(half);
  const object = standIn ? Object.setPrototypeOf(standIn, Object.getPrototypeOf(created)) : created;
  object.native = half;
  return object;
}

export function turnIntoWrapper(standIn: object, id: Id, className: string): void {
  if (native.className(id) === undefined) {
    // This is how NodeGui leaves the wrapper of a widget that has been deleted.
    Object.setPrototypeOf(standIn, Reflect.get(qt, className).prototype).native = null;
    return;
  }
  const half = native.wrap(id);
  waiting.set(half, standIn);
  try {
    qt.wrapperCache.getWrapper(half);
  } finally {
    waiting.delete(half);
  }
}
