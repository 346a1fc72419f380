import { connectedStores, field, kindOf, pathStep, type Store, type StoreDriver } from "../../core/tooling";
import { nameOfAction, nameOfStore } from "./names";
import { findCollection, isSnapshot, thaw } from "./snapshots";

type Listener = (message: object) => void;
type Fields = Record<string, unknown>;

/** What `connect` returns in the Redux DevTools extension. Libraries may call its functions without `this`. */
export interface Connection {
  init(state: unknown): void;
  send(action: unknown, state: unknown): void;
  subscribe(listener: Listener): () => void;
  unsubscribe(): void;
  error(message: string): void;
}

/** The states that came from a store, and not from a session. */
const reported = new WeakSet<object>();

function noteReported(state: unknown): void {
  if (kindOf(state) === "object") reported.add(state as object);
}

const areObjects = (a: unknown, b: unknown): boolean => kindOf(a) === "object" && kindOf(b) === "object";

function changedKeys(state: unknown, current: unknown): string[] {
  const keys = Object.keys({ ...(current as Fields), ...(state as Fields) });
  return keys.filter((key) => !Object.is(field(state, key), field(current, key)));
}

/** Sets a store back through the messages that the extension would send it. */
class MessageDriver implements StoreDriver {
  readonly listeners = new Set<Listener>();
  /** Only valtio's snapshots are reported late. */
  reportsLate = false;
  /** Set when the store answers a message, with its new state if it says that. */
  answer: { state?: unknown } | undefined;
  /** Kept while a session is replayed, so that its states go on sharing what they have in common. */
  private readonly copies = new Map<unknown, object>();

  obstacles(state: unknown, current: unknown): string[] {
    if (this.listeners.size === 0) return [" does not listen to Redux DevTools"];
    if (!areObjects(state, current)) return [];
    return changedKeys(state, current).flatMap((key) => {
      const collection = findCollection(field(state, key)) ?? findCollection(field(current, key));
      if (collection === "") return [`${pathStep(key)} is a proxyMap or a proxySet`];
      if (collection) return [`${pathStep(key)} holds a proxyMap or a proxySet`];
      const stays = !Object.hasOwn(state as Fields, key) && typeof field(current, key) !== "function";
      return stays ? [`${pathStep(key)} cannot be removed, and becomes undefined`] : [];
    });
  }

  write(wanted: unknown, current: unknown): unknown {
    if (this.listeners.size === 0) return current;
    const state = areObjects(wanted, current) ? this.fieldsToMerge(wanted as Fields, current as Fields) : wanted;
    if (state === current) return current;
    this.answer = undefined;
    // An import is the one message that carries a state as it is, with its maps, sets and dates.
    const nextLiftedState = {
      actionsById: {},
      computedStates: [{ state }],
      currentStateIndex: 0,
      stagedActionIds: [0],
    };
    this.tell({ type: "DISPATCH", payload: { type: "IMPORT_STATE", nextLiftedState } });
    const answer = this.answer as MessageDriver["answer"];
    if (answer) return "state" in answer ? answer.state : state;
    // Many a store knows only the messages of the extension's slider.
    this.tell({ type: "DISPATCH", payload: { type: "JUMP_TO_STATE" }, state: JSON.stringify(state) });
    return state;
  }

  /** The libraries merge what they are sent into what they have. It returns `current` if that would change nothing. */
  private fieldsToMerge(wanted: Fields, current: Fields): Fields {
    const isLeft = (key: string): boolean =>
      (!Object.hasOwn(wanted, key) && typeof field(current, key) === "function") ||
      (findCollection(field(wanted, key)) ?? findCollection(field(current, key))) !== undefined;
    const keys = changedKeys(wanted, current).filter((key) => !isLeft(key));
    if (keys.length === 0) return current;
    const { copies } = this;
    if (copies.size === 0) queueMicrotask(() => copies.clear());
    const partAt = (key: string): unknown =>
      this.reportsLate ? thaw(field(wanted, key), !reported.has(wanted), copies) : field(wanted, key);
    return { ...(this.reportsLate ? {} : current), ...Object.fromEntries(keys.map((key) => [key, partAt(key)])) };
  }

  private tell(message: object): void {
    for (const listener of [...this.listeners]) listener(message);
  }
}

export function connect(options?: unknown): Connection {
  const driver = new MessageDriver();
  const registry = connectedStores();
  const store: Store = registry.connect(nameOfStore(options), undefined, driver);
  return {
    init(state) {
      driver.reportsLate ||= isSnapshot(state);
      driver.answer = { state };
      noteReported(state);
      store.begin(state);
    },
    send(action, state) {
      // Without an action, this is the answer to an import, and holds the extension's own records.
      driver.answer = action ? { state } : {};
      if (!action) return;
      driver.reportsLate ||= kindOf(state) === "object" && Object.values(state as Fields).some(isSnapshot);
      noteReported(state);
      store.report(nameOfAction(action), state);
    },
    subscribe(listener) {
      driver.listeners.add(listener);
      return () => void driver.listeners.delete(listener);
    },
    unsubscribe() {
      driver.listeners.clear();
      registry.disconnect(store);
    },
    error: (message) => console.error(`${store.name}: ${message}`),
  };
}
