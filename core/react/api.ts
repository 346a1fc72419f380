// biome-ignore-all assist/source/organizeImports: grouped by subject, as the table of contents of the API
import { unsupported } from "./unsupported";

// Elements
export { Fragment } from "../reconciler/element";
export { cloneElement, createElement, createRef, isValidElement, jsx, jsxDEV, jsxs } from "./elements";
export { Children } from "./children";

// Components
export { createContext, forwardRef, memo, StrictMode } from "./components";
export { Component, PureComponent } from "./class-component";
export { lazy, Suspense } from "../hooks/suspense";

// Hooks
export {
  use,
  useCallback,
  useContext,
  useDebugValue,
  useEffect,
  useEffectEvent,
  useId,
  useImperativeHandle,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
} from "./hooks";
export { startTransition, useActionState, useDeferredValue, useOptimistic, useTransition } from "./transitions";

/** The version of React whose API this module follows. */
export const version = "19.3.0";

/** React's `cache`. It caches only on a server, so here it returns the function as it is. */
export function cache<T>(compute: T): T {
  return compute;
}

/** React's `cacheSignal`, which is null outside a server. */
export function cacheSignal(): null {
  return null;
}

/** Not supported: rendering it throws. */
export const Activity = unsupported("Activity");
/** Not supported: rendering it throws. The inspector has a profiler. */
export const Profiler = unsupported("Profiler");
/** Not supported: rendering it throws. */
export const ViewTransition = unsupported("ViewTransition");
/** Not supported: calling it throws. */
export const addTransitionType = unsupported("addTransitionType");
/** Not supported: calling it throws. The functions of `edifice/testing` need no `act`. */
export const act = unsupported("act");
/** Not supported: calling it throws. */
export const unstable_useCacheRefresh = unsupported("unstable_useCacheRefresh");
/** Not supported: calling it throws. */
export const captureOwnerStack = unsupported("captureOwnerStack");
