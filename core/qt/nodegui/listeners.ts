// Listeners on any object, and the events that they get.
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import { guardCallback, reportFrom } from "./callbacks";
import { baseNamed, correctEveryClass, qt } from "./classes";
import type { EventEmitter } from "./emitter";
import { around, checking, ownMethods, replaceMethod } from "./methods";

type Subscription = [name: string, listener: (...args: unknown[]) => void, options?: { afterDefault?: boolean }];

/** For each emitter that has had a listener, the names that Edifice passes on to it in NodeGui's place. */
const relayed = new WeakMap<EventEmitter, Set<string>>();

/** The signals and events whose listeners are running, outermost first. */
const emitting: [emitter: EventEmitter, name: string][] = [];

const emitterOf = (object: Qt.QObject): EventEmitter => Reflect.get(object, "emitter");

export function isEmitting(object: Qt.QObject, signal: string): boolean {
  return emitting.some(([emitter, name]) => emitter === emitterOf(object) && name === signal);
}

function relayedTo(object: Qt.QObject): Set<string> {
  const emitter = emitterOf(object);
  const known = relayed.get(emitter);
  if (known) return known;
  const names = new Set<string>();
  relayed.set(emitter, names);
  const emit = emitter.emit;
  emitter.emit = (name, ...details): boolean => {
    emitting.push([emitter, name]);
    try {
      return guardCallback(() => emit.call(emitter, name, ...details));
    } catch (error) {
      reportFrom(object, error);
      return true;
    } finally {
      emitting.pop();
    }
  };
  return names;
}

/** Returns whether a listener has called `setEventProcessed(true)`, which keeps an event from Qt. */
function emit(object: Qt.QObject, name: string, args: unknown[]): boolean {
  const outer = object.eventProcessed();
  const isEvent = /^[A-Z]/.test(name);
  object.setEventProcessed(isEvent && args[2] === true);
  emitterOf(object).emit(name, ...(isEvent ? args.slice(0, 1) : args.map(qt.wrapNative)));
  const isProcessed = object.eventProcessed();
  object.setEventProcessed(outer);
  return isProcessed;
}

function addListener(object: Qt.QObject, [name, listener, options]: Subscription): void {
  const names = relayedTo(object);
  const key = options?.afterDefault ? `${name}_after` : name;
  const isHeardByNodeGui = object.native?.wrapperType !== "QTreeViewWrap" && object.native?.subscribeToQtEvent(name);
  if (!isHeardByNodeGui && !names.has(key)) {
    native.listenToObject(object, name, key !== name, (_: string, ...args: unknown[]) => emit(object, key, args));
    names.add(key);
  }
  emitterOf(object).addListener(key, listener);
}

/** `new QKeyEvent(event)` takes any event. What all events have may then be used, but nothing else. */
function guardEvent(prototype: object): void {
  const common = baseNamed(prototype, "QEvent");
  if (!common) return;
  const checkClass = checking((event: object) => {
    if (!native.eventHasItsClass(event)) throw new TypeError("the event is of another class");
  });
  for (const name of ownMethods(prototype)) if (!(name in common)) replaceMethod(prototype, name, checkClass);
}

export function correctListeners(): void {
  around("QObject", "addEventListener", addListener);
  correctEveryClass(guardEvent);
}
