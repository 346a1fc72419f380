import { EventEmitter } from "node:events";
import fs from "node:fs";
import { Readable } from "node:stream";
import { emitterResource, type Opening, type Resource, type Tracker, track } from "./resource";

type Listener = (...args: unknown[]) => void;

function timerResource(timer: Timer): Resource {
  return { handle: () => timer, isOpen: () => !Reflect.get(timer, "_destroyed"), close: () => clearTimeout(timer) };
}

/** It holds the target weakly, because most targets belong to the module and go away with it. */
function listenerResource<Target extends object>(
  target: Target,
  listener: unknown,
  remove: (target: Target, listener: Listener) => void,
): Resource {
  const [weakTarget, weakListener] = [new WeakRef(target), new WeakRef(Object(listener) as Listener)];
  return {
    handle: () => weakListener.deref(),
    isOpen: () => weakTarget.deref() !== undefined && weakListener.deref() !== undefined,
    close: () => remove(weakTarget.deref() as Target, weakListener.deref() as Listener),
  };
}

/** What listens to a request or a socket ends with it, and there may be any number of those. */
function describeListener([event]: unknown[], self: object | undefined): Opening {
  const target = self ?? globalThis;
  const topLevelOnly = target !== process && target !== globalThis;
  return { kind: `listener for ${String(event)}`, target, appOnly: true, topLevelOnly };
}

function trackListeners(tracker: Tracker): void {
  for (const holder of [process, Readable.prototype, EventEmitter.prototype]) {
    for (const name of ["on", "addListener", "once", "prependListener", "prependOnceListener"]) {
      if (holder !== process && !Object.hasOwn(holder, name)) continue;
      track<unknown, EventEmitter>(tracker, [holder, name], describeListener, (_, { self, args: [event, listener] }) =>
        listenerResource(self, listener, (target, added) => target.removeListener(event as string, added)),
      );
    }
  }
  for (const holder of [globalThis, EventTarget.prototype]) {
    track<unknown, EventTarget | undefined>(tracker, [holder, "addEventListener"], describeListener, (_, call) => {
      const [event, listener, options] = call.args as [string, unknown, EventListenerOptions];
      return listenerResource(call.self ?? (globalThis as unknown as EventTarget), listener, (target, added) =>
        target.removeEventListener(event, added, options),
      );
    });
  }
}

/** Tracks timers, watchers, channels and listeners. */
export function trackEvents(tracker: Tracker): void {
  track(tracker, [globalThis, "setInterval"], () => ({ kind: "interval" }), timerResource);
  track(tracker, [globalThis, "setTimeout"], () => ({ kind: "timeout", appOnly: true }), timerResource);

  const watcher = (): Opening => ({ kind: "watcher" });
  track<fs.FSWatcher>(tracker, [fs, "watch"], watcher, (made) => emitterResource(made, "close", () => made.close()));
  track<EventEmitter>(tracker, [fs, "watchFile"], watcher, (made, { args }) =>
    emitterResource(made, "stop", () => fs.unwatchFile(args[0] as string, args.at(-1) as Listener)),
  );
  track<BroadcastChannel>(
    tracker,
    [globalThis, "BroadcastChannel"],
    () => ({ kind: "channel" }),
    (channel) => ({ handle: () => channel, isOpen: () => true, close: () => channel.close() }),
  );
  trackListeners(tracker);
}
