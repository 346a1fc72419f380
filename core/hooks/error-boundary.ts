import { type Children, Fragment, jsx, ROLE } from "../reconciler/element";
import { toError } from "../reconciler/errors";
import { currentFrame } from "../reconciler/frame";
import { useCallback } from "./memo";
import { useState } from "./state";

/** Props of `ErrorBoundary`. */
export interface ErrorBoundaryProps {
  /** Returns what to show in place of the children after an error. Calling `reset` mounts the children again. */
  fallback: (error: Error, reset: () => void) => Children;
  /** The elements whose rendering errors the boundary catches. */
  children?: Children;
}

/**
 * Catches an error that any component inside it throws while rendering, and shows `fallback` in place of its children.
 * It does not catch errors in handlers, effects or tasks.
 */
export function ErrorBoundary({ fallback, children }: ErrorBoundaryProps): Children {
  // Root.refresh relies on this being the first hook.
  const [failure, setFailure] = useState<{ error: unknown } | null>(null);
  const reset = useCallback(() => setFailure(null), []);
  const caught = currentFrame()?.caught;
  if (caught) setFailure({ error: caught.error });
  if (!failure) return jsx(Fragment, { children }, "children");
  return jsx(Fragment, { children: fallback(toError(failure.error), reset) }, "fallback");
}

Object.assign(ErrorBoundary, { [ROLE]: "boundary" });
