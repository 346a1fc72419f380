// Runs inside the app. It takes a count of updates on standard input, makes them, and prints a sample.
import { dlopen } from "bun:ffi";
import { heapSize } from "bun:jsc";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { SetState } from "edifice";
import { native } from "../../core/qt/addon";
import { settle } from "../../core/qt/input";
import { allocatedBytes } from "../../tests/support/allocated";
import { AT_REST, change, type State } from "./model";

export interface Sample {
  updates: number;
  widgets: number;
  /** In bytes: what JavaScript holds, what Qt holds, and the whole process. */
  heap: number;
  native: number;
  resident: number;
}

// QPixmapCache::clear. That cache takes most of a run to reach its limit of 10 MB, which would look like a leak.
const CLEAR_PIXMAPS = "_ZN12QPixmapCache5clearEv";
const qtGui = dlopen("libQt6Gui.so.6", { [CLEAR_PIXMAPS]: {} }).symbols;

let setState: SetState<State>;
let updates = 0;

export function drive(setter: SetState<State>): void {
  setState = setter;
}

async function update(count: number): Promise<void> {
  for (let i = 0; i < count; i++) {
    const serial = ++updates;
    setState((state) => change(state, serial));
    await nextTurn();
  }
}

/** Always of the same state, so that the widget count must come out the same. */
async function sample(): Promise<Sample> {
  setState(AT_REST);
  await settle();
  // Native objects are freed some time after the collection that finds them, and pages later still.
  for (let round = 0; round < 3; round++) {
    Bun.gc(true);
    await Bun.sleep(500);
  }
  qtGui[CLEAR_PIXMAPS]();
  return {
    updates,
    widgets: native.widgetCount(),
    heap: heapSize(),
    native: allocatedBytes(),
    resident: process.memoryUsage.rss(),
  };
}

async function obey(): Promise<void> {
  for await (const line of console) {
    console.log("answer", JSON.stringify(line === "sample" ? await sample() : await update(Number(line))));
  }
}

void obey();
