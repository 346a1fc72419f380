// Listeners on any object, and the events that they get.
import type { EventEmitter } from "node:events";
import * as qt from "@nodegui/nodegui";
import { native } from "../addon";
import { guardCallback, reportFrom } from "./callbacks";
import { around, before, ownMethods } from "./methods";

type Subscription = [name: string, listener: (...args: unknown[]) => void, options?: { afterDefault?: boolean }];

/** For each emitter that has had a listener, the names that Edifice passes on to it in NodeGui's place. */
const relayed = new WeakMap<EventEmitter, Set<string>>();

/** The signals and events whose listeners are running, outermost first. */
const emitting: [emitter: EventEmitter, name: string | symbol][] = [];

const emitterOf = (object: qt.QObject): EventEmitter => Reflect.get(object, "emitter");

export function isEmitting(object: qt.QObject, signal: string): boolean {
  return emitting.some(([emitter, name]) => emitter === emitterOf(object) && name === signal);
}

function relayedTo(object: qt.QObject): Set<string> {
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
function emit(object: qt.QObject, name: string, args: unknown[]): boolean {
  const outer = object.eventProcessed();
  const isEvent = /^[A-Z]/.test(name);
  object.setEventProcessed(isEvent && args[2] === true);
  emitterOf(object).emit(name, ...(isEvent ? args.slice(0, 1) : args.map(qt.wrapNative)));
  const isProcessed = object.eventProcessed();
  object.setEventProcessed(outer);
  return isProcessed;
}

function addListener(object: qt.QObject, [name, listener, options]: Subscription): void {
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
function guardEvents(prototypes: object[]): void {
  const common = Object.getPrototypeOf(qt.QTimerEvent.prototype) as object;
  for (const prototype of prototypes.filter((each) => Object.prototype.isPrototypeOf.call(common, each))) {
    for (const name of ownMethods(prototype).filter((each) => !(each in common))) {
      before(prototype, name, (event) => {
        if (!native.eventHasItsClass(event)) throw new TypeError("the event is of another class");
      });
    }
  }
}

export function correctListeners(prototypes: object[]): void {
  around(qt.QObject.prototype, "addEventListener", addListener);
  guardEvents(prototypes);
}
