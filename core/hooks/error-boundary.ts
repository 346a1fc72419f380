import { type Children, Fragment, jsx, ROLE } from "../reconciler/element";
import { toError } from "../reconciler/errors";
import { currentFrame } from "../reconciler/frame";
import { useCallback } from "./memo";
import { useState } from "./state";

/** Props of `ErrorBoundary`. */
export interface ErrorBoundaryProps {
  /** What to show instead of the children. `reset` mounts them afresh. */
  fallback: (error: Error, reset: () => void) => Children;
  children?: Children;
}

/** Takes what its children throw while rendering, and shows `fallback` in their place. */
export function ErrorBoundary({ fallback, children }: ErrorBoundaryProps): Children {
  // Root.refresh relies on this being the first hook.
  const [failure, setFailure] = useState<{ error: unknown } | null>(null);
  const reset = useCallback(() => setFailure(null), []);
  const caught = currentFrame()?.caught;
  if (caught) setFailure(caught);
  if (!failure) return jsx(Fragment, { children }, "children");
  return jsx(Fragment, { children: fallback(toError(failure.error), reset) }, "fallback");
}

Object.assign(ErrorBoundary, { [ROLE]: "boundary" });
