import type { Subscribe } from "../hooks/store";
import { isDev } from "../reconciler/mode";

/** A store of your own, as `inspectStore` needs it. */
export interface InspectedStore<State> {
  /** Registers a listener for changes, as for `useSyncExternalStore`. */
  subscribe: Subscribe;
  /** Returns the whole state. A change must replace this value, and not alter it. */
  getState: () => State;
  /** Replaces the whole state, and tells the listeners. */
  setState: (state: State) => unknown;
}

/**
 * Shows a store of your own in the inspector under the given name. Its state is then saved in sessions, and set back
 * when you resume from the past or open a session. It returns a function that disconnects the store. It does nothing
 * under `edifice run` and in a built app.
 */
export function inspectStore<State>(name: string, store: InspectedStore<State>): () => void {
  if (typeof name !== "string" || name === "") throw new TypeError('inspectStore takes a name, such as "cart", first.');
  for (const method of ["subscribe", "getState", "setState"] as const) {
    if (typeof store?.[method] !== "function")
      throw new TypeError(`inspectStore: "${name}" needs a ${method} function.`);
  }
  if (!isDev()) return () => {};
  const { stores } = require("./registry") as typeof import("./registry");
  const connected = stores.connect(name, store.getState(), {
    write(state): State {
      store.setState(state as State);
      return store.getState();
    },
  });
  const unsubscribe = store.subscribe(() => {
    const state = store.getState();
    if (!Object.is(state, connected.state.value)) connected.report(undefined, state);
  });
  return () => {
    stores.disconnect(connected);
    unsubscribe();
  };
}
