import type { Instance } from "../instance";
import { defineMemory } from "../memory";

/** The focus policy that a widget has without the `focusPolicy` prop, by Qt's name for it. */
export const ownFocusMemory = defineMemory<{ policy?: string }>({});

/** A view or a label takes the focus once it is draggable, as the keyboard must be able to reach it. */
export const takesFocusOnlyForDrags = (
  instance: Pick<Instance, "memory"> & { props: { draggable?: unknown } },
): boolean => !!instance.props.draggable && instance.memory(ownFocusMemory).policy === "NoFocus";
