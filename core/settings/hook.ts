import { listContents, reportMutation, wasMutated } from "../hooks/mutation";
import type { SetState } from "../hooks/state";
import { nextHook, previousValue, yieldValue } from "../reconciler/component";
import { isEqual } from "../reconciler/equality";
import { assign, type Frame } from "../reconciler/frame";
import { isDev } from "../reconciler/mode";
import type { Hook, Node } from "../reconciler/node";
import { settingsStore } from "./index";
import type { Entry, SettingsStore } from "./store";

/** One key, as one component uses it. A setter belongs to its key, so a late answer never lands under another. */
interface Binding {
  readonly key: string;
  readonly store: SettingsStore;
  readonly set: SetState<unknown>;
  /** The value while nothing is stored. */
  initial?: Entry;
  /** What the store had at the last render. While it still has, the component's own value holds. */
  seen?: Entry;
  /** The value of the last commit, and what the store had then. */
  committed?: { readonly value: unknown; readonly seen: Entry | undefined };
}

/**
 * The setter writes to the store at once, and not at the commit, so that a change just before the exit is kept.
 * Values that come from history or from a session take the other way, from the component to the store.
 */
export class PersistentStateHook implements Hook {
  readonly holdsState = true;
  binding!: Binding;
  resuming = false;
  private subscribed: { binding: Binding; undo: () => void } | undefined;
  /** `Root.updates` at the store's last change. */
  private changedAt = 0;
  /** In dev: what the committed value held. */
  private contents: unknown[] | undefined;
  private mutated = false;

  constructor(
    private readonly node: Node,
    readonly kind: string,
  ) {}

  valueFor(frame: Frame, key: string, initial: unknown): unknown {
    const isNew = this.binding?.key !== key;
    if (isNew) assign(this as PersistentStateHook, "binding", this.bind(key));
    const { binding } = this;
    const entry = binding.store.get(key);
    const isUnchanged = !isNew && entry === binding.seen && (entry !== undefined || !frame.edited);
    assign(binding, "seen", entry);
    if (frame.previous && (isUnchanged || this.resuming)) return previousValue(frame);
    if (!entry && (!binding.initial || frame.edited)) {
      assign(binding, "initial", { value: typeof initial === "function" ? initial() : initial });
    }
    const value = (entry ?? binding.initial)?.value;
    const keepsIdentity = frame.previous && !this.mutated && isEqual(previousValue(frame), value);
    return keepsIdentity ? previousValue(frame) : value;
  }

  private bind(key: string): Binding {
    const store = settingsStore(this.node);
    const set = (next: unknown): void => {
      const entry = store.get(key);
      const { committed } = binding;
      const latest = committed && committed.seen === entry ? committed : (entry ?? binding.initial);
      store.set(key, typeof next === "function" ? next(latest?.value) : next, this.node);
    };
    const binding: Binding = { key, store, set };
    return binding;
  }

  set(value: unknown): void {
    this.binding.set(() => value);
  }

  outdates(value: unknown): boolean {
    const { store, key, seen } = this.binding;
    const entry = store.get(key);
    return entry !== seen && (this.mutated || !entry || !isEqual(entry.value, value));
  }

  /** A value that the app cannot render is taken back, or else the next start would fail on it too. */
  discard(upTo: number): void {
    const { store, key, committed } = this.binding;
    if (this.changedAt > upTo || !this.subscribed || !committed || !this.outdates(committed.value)) return;
    store.set(key, committed.value, this.node);
  }

  resume(): void {
    this.resuming = true;
  }

  commit(value: unknown): void {
    const { binding } = this;
    binding.committed = { value, seen: binding.seen };
    if (this.resuming && this.differsFromStore(value)) binding.store.set(binding.key, value, this.node);
    this.resuming = this.mutated = false;
    if (isDev() && this.contents?.[0] !== value) this.contents = listContents(value);
  }

  setup(value: unknown): void {
    const { binding } = this;
    const { store, key } = binding;
    if (this.subscribed?.binding !== binding) {
      this.dispose();
      this.subscribed = { binding, undo: store.subscribe(key, this.onChange) };
    }
    // The store may have changed between the render and now.
    if (this.outdates(value)) this.onChange();
    // Otherwise a difference comes from a session, and looking at one must not replace the user's settings.
    else if (this.differsFromStore(value)) store.setInMemory(key, value);
  }

  dispose(): void {
    this.subscribed?.undo();
    this.subscribed = undefined;
  }

  private differsFromStore(value: unknown): boolean {
    const { store, key, initial } = this.binding;
    const entry = store.get(key) ?? initial;
    return !entry || !isEqual(entry.value, value);
  }

  private readonly onChange = (): void => {
    const { node } = this;
    if (!node.current) return;
    this.resuming = false;
    if (this.contents && wasMutated(this.contents)) {
      this.contents = undefined;
      this.mutated = true;
      reportMutation(node);
    }
    this.changedAt = ++node.root.updates;
    node.root.invalidate(node);
  };
}

const createHook = (node: Node, kind: string): PersistentStateHook => new PersistentStateHook(node, kind);

/**
 * Works like `useState`, but keeps the value between runs of the app. `initial` is the value while nothing is stored
 * under `key`. All components that use the same key share one value.
 *
 * The value may hold what JSON can, and also `undefined`, big integers, dates, maps, sets, regular expressions, errors
 * and typed arrays. The setter is the same function for as long as the key is the same.
 */
export function usePersistentState<State>(key: string, initial: State | (() => State)): [State, SetState<State>];
export function usePersistentState<State = undefined>(key: string): [State | undefined, SetState<State | undefined>];
export function usePersistentState(key: string, initial?: unknown): [unknown, SetState<unknown>] {
  const [hook, frame] = nextHook("usePersistentState", createHook);
  if (typeof key !== "string" || key === "") {
    const given = key === "" ? "an empty string" : `of type ${typeof key}`;
    throw new Error(
      `usePersistentState takes a key, such as "volume", before the initial value. This one is ${given}.`,
    );
  }
  return [yieldValue(frame, hook.valueFor(frame, key, initial)), hook.binding.set];
}
