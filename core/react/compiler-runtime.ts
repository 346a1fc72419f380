// What `react/compiler-runtime` resolves to. Libraries that were built with the React Compiler import it.
import { useMemo } from "./hooks";

const EMPTY = Symbol.for("react.memo_cache_sentinel");

/** Returns the slots in which a compiled component keeps what it has computed. */
export function c(size: number): unknown[] {
  return useMemo(() => new Array(size).fill(EMPTY), []);
}
