import { native } from "../addon";
import type { Rect } from "../addon/types";
import type { Instance } from "../instance";
import type { UIEvent } from "./types";

/** What the handlers of one event have asked for so far. */
interface EventState {
  stopped: boolean;
  prevented: boolean;
}

interface InWindow {
  windowX: number;
  windowY: number;
}

function rectOf(instance: Instance): Rect {
  return native.rectInWindow(instance.id) ?? { x: 0, y: 0, width: 0, height: 0 };
}

export function contains(instance: Instance, { windowX, windowY }: InWindow): boolean {
  const { x, y, width, height } = rectOf(instance);
  return windowX >= x && windowX < x + width && windowY >= y && windowY < y + height;
}

/** An element and those around it, up to its window. */
export function* pathFrom(target: Instance): Iterable<Instance> {
  for (let at: Instance | undefined = target; at; at = at.parent) {
    yield at;
    if (at.definition.placement === "window") return;
  }
}

export function createEvent(instance: Instance, handler: string, fields: object, state: EventState): UIEvent {
  const origin = "windowX" in fields ? rectOf(instance) : undefined;
  const { windowX, windowY } = fields as InWindow;
  const [top = 0, , , left = 0] = (instance.definition.styling?.countsFromContent && instance.style?.insets) || [];
  return {
    type: handler.charAt(2).toLowerCase() + handler.slice(3),
    ...fields,
    ...(origin && { x: windowX - origin.x - left, y: windowY - origin.y - top }),
    stopPropagation: () => {
      state.stopped = true;
    },
    preventDefault: () => {
      state.prevented = true;
    },
    get defaultPrevented() {
      return state.prevented;
    },
  };
}

/**
 * Gives an event to the elements on a path that have the handler. Returns whether one prevented the default. Each
 * handler gets its own copy of the fields, so those that handlers can set are given as `accessors`.
 */
export function deliver(
  path: Iterable<Instance>,
  handler: string,
  fields: object,
  accessors?: PropertyDescriptorMap,
): boolean {
  const state = { stopped: false, prevented: false };
  for (const instance of path) {
    if (!instance.props[handler]) continue;
    const event = createEvent(instance, handler, fields, state);
    instance.emit(handler, accessors ? Object.defineProperties(event, accessors) : event);
    if (state.stopped) break;
  }
  return state.prevented;
}

export function bubble(target: Instance, handler: string, fields: object, accessors?: PropertyDescriptorMap): boolean {
  return deliver(pathFrom(target), handler, fields, accessors);
}
