import type { EntrySummary } from "../protocol";
import { ask } from "./connection";
import { currentId, listedEntries } from "./entries";
import { complain, set, state } from "./store";

const SHORTEST_PAUSE_MS = 40;
const LONGEST_PAUSE_MS = 600;

/** Where the slider can stand. The last stop is the present, which stands for the newest entry too. */
export function stops(): (EntrySummary | null)[] {
  const listed = listedEntries();
  return [...(listed.at(-1) === state.entries.at(-1) ? listed.slice(0, -1) : listed), null];
}

export function position(all: (EntrySummary | null)[]): number {
  const id = currentId();
  if (id === null) return all.length - 1;
  return Math.max(
    all.findLastIndex((stop) => (stop?.id ?? state.entries.at(-1)?.id ?? 0) <= id),
    0,
  );
}

let underWay = false;

/** One request is under way at a time, and of those that wait only the newest is sent. */
export async function travel(to: number | null): Promise<void> {
  set({ destination: { to }, chosenEntry: null });
  if (underWay) return;
  underWay = true;
  try {
    for (let sent: unknown; state.destination && sent !== state.destination; ) {
      sent = state.destination;
      await ask({ type: "travel", to: state.destination.to });
    }
    if (state.destination) set({ status: { ...state.status, current: state.destination.to }, destination: null });
  } catch (error) {
    set({ destination: null, playing: false });
    complain(error);
  } finally {
    underWay = false;
  }
}

export function travelToStop(index: number): void {
  const all = stops();
  void travel(all[Math.min(Math.max(index, 0), all.length - 1)]?.id ?? null);
}

export function step(by: number): void {
  pause();
  travelToStop(position(stops()) + by);
}

let nextFrame: number | undefined;

export function pause(): void {
  clearTimeout(nextFrame);
  if (state.playing) set({ playing: false });
}

/** Plays at the pace at which it happened, with long waits cut short. From the present, it starts over. */
export function play(): void {
  if (currentId() === null) travelToStop(0);
  set({ playing: true });
  // An app that ticks would otherwise keep the end out of reach.
  const lastId = state.entries.at(-1)?.id ?? 0;
  const wait = (): void => {
    const all = stops();
    const at = position(all);
    const gap = (all[at + 1]?.time ?? state.entries.at(-1)?.time ?? 0) - (all[at]?.time ?? 0);
    const advance = (): void => {
      if (!state.playing) return;
      // A step that waited behind another would be skipped.
      if (underWay) {
        nextFrame = window.setTimeout(advance, SHORTEST_PAUSE_MS);
        return;
      }
      const next = all[at + 1];
      void travel(next && next.id <= lastId ? next.id : null);
      if (currentId() === null) pause();
      else wait();
    };
    nextFrame = window.setTimeout(advance, Math.min(Math.max(gap, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS));
  };
  wait();
}

export function resume(): void {
  pause();
  set({ chosenEntry: null });
  ask({ type: "resume" }).then((items) => {
    if (items) set({ notice: { tone: "bad", text: "The app has resumed, but these were not set back:", items } });
  }, complain);
}
