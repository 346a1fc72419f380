// The states of connected stores in a session.
import { toError } from "../reconciler/errors";
import { type StoreStates, stores } from "../stores/registry";
import { methodsOf } from "../stores/store";
import type { Decoder } from "./decode";
import type { Encoder } from "./encode";
import { type SavedStore, SessionError } from "./format";

/** The stores at one entry, and the names of the actions that led there. */
export interface StoreStep {
  readonly states: StoreStates;
  readonly actions: ReadonlyMap<string, readonly string[]>;
}

/** Returns the function that saves each step's stores in turn. It leaves out those that are as they were. */
export function storeSaver(encoder: Encoder): (step: StoreStep | undefined) => SavedStore[] | undefined {
  let last: StoreStates | undefined;
  return (step) => {
    const saved: SavedStore[] = [];
    for (const [name, { store, value }] of step?.states ?? []) {
      const before = last?.get(name);
      const actions = step?.actions.get(name) ?? [];
      if (before && before.value === value && actions.length === 0) continue;
      // The app that opens the session has its own methods, so nothing is lost with them.
      if (before?.store !== store) for (const method of methodsOf(store.initial.value)) encoder.omit(method);
      saved.push([name, encoder.encode(value, () => name), ...actions]);
    }
    last = step?.states ?? last;
    return saved.length > 0 ? saved : undefined;
  };
}

/** Takes the connected stores through a session's states. */
export class StoreReplay {
  /** The states whose stores have yet to connect, as one that a component makes. */
  private readonly waiting = new Map<string, unknown>();

  constructor(private readonly decoder: Decoder) {}

  apply(saved: readonly SavedStore[] = []): void {
    for (const [name, slot] of saved) this.waiting.set(name, this.decoder.decode(slot));
    for (const [name, value] of this.waiting) {
      const { store, value: own } = stores.states.get(name) ?? {};
      if (!store) continue;
      this.waiting.delete(name);
      try {
        store.setBack({ store, value: this.decoder.complete(value, own) });
      } catch (error) {
        throw new SessionError(`The store "${name}" refused the session's state: ${toError(error).message}`);
      }
    }
  }
}

/** Runs a trial that sets stores, and then gives them back the states that they had. */
export function keepingStores(trial: () => void): void {
  const before = stores.states;
  try {
    trial();
  } finally {
    for (const [name, { store }] of stores.states) if (!before.has(name)) stores.disconnect(store);
    stores.setBack(before);
  }
}

/** Says which of a session's stores this app cannot be given. */
export function storesOutOfReach(entries: readonly { stores?: SavedStore[] }[]): string[] {
  const names = new Set(entries.flatMap((entry) => entry.stores?.map(([name]) => name) ?? []));
  return [...names].filter((name) => !stores.states.has(name)).map((name) => `${name} is not connected in this app`);
}
