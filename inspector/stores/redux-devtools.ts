// The part of the Redux DevTools extension's API that Redux itself uses. Other libraries use `connect`.
import { connectedStores, kindOf } from "../../core/tooling";
import { nameOfAction, nameOfStore } from "./names";

type Reducer = (state: unknown, action: unknown) => unknown;

interface ReduxStore {
  dispatch(action: unknown): unknown;
  getState(): unknown;
  subscribe(listener: () => void): () => void;
  replaceReducer(reducer: Reducer): void;
}

type CreateStore = (reducer: Reducer, ...rest: unknown[]) => ReduxStore;
export type Enhancer = (create: CreateStore) => CreateStore;

const SET_BACK = "@@edifice/SET_BACK";

/** A slice that was added since the state was recorded gets its initial value from its reducer. */
function lacksSlices(state: unknown, current: unknown): boolean {
  if (kindOf(state) !== "object" || kindOf(current) !== "object") return false;
  return Object.keys(current as object).some((key) => !Object.hasOwn(state as object, key));
}

/** It is the innermost enhancer, so it sees what reaches the reducer, and no middleware sees a store being set back. */
export function enhancer(options?: unknown): Enhancer {
  return (create) =>
    (reducer, ...rest) => {
      let wanted: unknown;
      let unreported: unknown;
      const wrap =
        (own: Reducer): Reducer =>
        (state, action) => {
          if (nameOfAction(action) === SET_BACK) return lacksSlices(wanted, state) ? own(wanted, action) : wanted;
          const next = own(state, action);
          unreported = action;
          return next;
        };
      const redux = create(wrap(reducer), ...rest);
      const store = connectedStores().connect(nameOfStore(options), redux.getState(), {
        write(state): unknown {
          [wanted, unreported] = [state, undefined];
          redux.dispatch({ type: SET_BACK });
          return redux.getState();
        },
      });
      // As the first subscriber, it hears of an action before another can dispatch the next.
      redux.subscribe(() => store.report(nameOfAction(unreported), redux.getState()));
      return { ...redux, replaceReducer: (next) => redux.replaceReducer(wrap(next)) };
    };
}

/** It takes enhancers, or else options, for which it returns a function that takes enhancers. */
export function compose(...given: unknown[]): unknown {
  const withOptions =
    (options?: unknown) =>
    (...enhancers: Enhancer[]): Enhancer =>
    (create) =>
      enhancers.reduceRight((inner, each) => each(inner), enhancer(options)(create));
  const isOptions = given.length === 1 && typeof given[0] === "object";
  return isOptions ? withOptions(given[0]) : withOptions()(...(given as Enhancer[]));
}
