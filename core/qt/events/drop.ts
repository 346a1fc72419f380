import { show } from "../checks";
import type { Instance } from "../instance";
import { bubble } from "./bubble";
import { type RawPointer, toPointer } from "./convert";
import type { DropEvent } from "./types";

type Effect = DropEvent["effect"];

/** False refuses the drag, and undefined leaves the answer to Qt. */
type Answer = Effect | false | undefined;

/** The element that a drag is over, and what its handlers have asked for since the drag entered it. */
let current: { target: Instance; effect: Effect; isRefused?: boolean } | undefined;
/** The `data` of the element that is being dragged. It never passes through Qt, so it can be any value. */
let data: unknown;

export function setDraggedData(dragged: unknown): void {
  data = dragged;
}

/** Qt sends a drag to the innermost widget that takes drops, which may not be one of ours. */
export function drag(handler: "onDragEnter" | "onDragMove" | "onDrop"): (target: Instance, raw: RawPointer) => Answer {
  return (target, raw) => {
    if (!target.props.onDrop) return undefined;
    const state: NonNullable<typeof current> =
      handler !== "onDragEnter" && current?.target === target ? current : { target, effect: "copy" };
    current = handler === "onDrop" ? undefined : state;
    // Qt follows an entry with a move even if the entry was refused.
    if (state.isRefused) return false;
    const effect = {
      enumerable: true,
      get: (): Effect => state.effect,
      set: (value: unknown): void => {
        if (value !== "copy" && value !== "move")
          throw new TypeError(`A drop's effect must be "copy" or "move", but is ${show(value)}.`);
        state.effect = value;
      },
    };
    const prevented = bubble(target, handler, { ...toPointer(raw), data }, { effect });
    if (handler === "onDragEnter") state.isRefused = prevented;
    return (handler === "onDrop" || !prevented) && state.effect;
  };
}

export function dragLeave(target: Instance): boolean {
  if (current?.target === target) bubble(target, "onDragLeave", {});
  current = undefined;
  return false;
}
