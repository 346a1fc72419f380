import { useMemo } from "./memo";
import { useState } from "./state";

/**
 * Tracks whether the pointer is over an element. Give the two handlers to that element as its `onMouseEnter` and
 * `onMouseLeave`. Several elements can share them.
 */
export function useHover(): [hovered: boolean, onMouseEnter: () => void, onMouseLeave: () => void] {
  const [hovered, setHovered] = useState(false);
  const [enter, leave] = useMemo(() => [() => setHovered(true), () => setHovered(false)] as const, []);
  return [hovered, enter, leave];
}
