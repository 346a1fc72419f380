// What all elements that scroll have in common: `stickToEnd`, `onAtEndChange`, and `scrollTo` on the ref.

import type { Ref } from "../../reconciler/effects";
import { aBoolean, aFunction, show } from "../checks";
import type { Instance } from "../instance";
import { defineMemory } from "../memory";
import { inPresent } from "../view-state";

/** Where `scrollTo` scrolls to, in pixels. `Infinity` is the end. A direction that is left out stays as it is. */
export interface ScrollTarget {
  /** The distance from the top of the content. */
  top?: number;
  /** The distance from the left of the content. */
  left?: number;
}

/** What the `ref` of every element that scrolls has beyond the methods of its widget. */
export interface Scrollable {
  /** Scrolls to a position, or as near to it as the content allows. It takes in content that has only just been added. */
  scrollTo(target: ScrollTarget): void;
}

/** A `ref` that may also be an object which is typed for the plain widget. */
export type ScrollableRef<Widget> = Ref<Widget & Scrollable> | { current: Widget | null | undefined };

/** The props of every element that scrolls. */
export interface ScrollProps {
  /**
   * When true, the element starts at its end, and follows new content for as long as the reader stays there.
   * @default false
   */
  stickToEnd?: boolean;
  /** Fires with false when the end goes out of view, and with true when it is back, whatever the cause. */
  onAtEndChange?: (isAtEnd: boolean) => unknown;
}

export const scrollProps = {
  stickToEnd: { check: aBoolean, default: false },
  onAtEndChange: { check: aFunction },
};

/** Checks the argument of `scrollTo`. */
export function readTarget(target: unknown): ScrollTarget {
  const { top, left }: Record<string, unknown> = Object(target);
  const isUsable = (value: unknown): boolean =>
    value === undefined || (typeof value === "number" && !Number.isNaN(value));
  if (!isUsable(top) || !isUsable(left) || (top ?? left) === undefined) {
    throw new TypeError(`scrollTo takes { top, left } with a number for one or both, but got ${show(target)}.`);
  }
  return { top, left } as ScrollTarget;
}

/** Runs a `scrollTo`. During time travel it waits, and replaces an earlier one only if that had the same directions. */
export function scrollInPresent(element: Instance, { top, left }: ScrollTarget, scroll: () => void): void {
  inPresent(element, `scrollTo ${typeof top} ${typeof left}`, scroll);
}

/** An element has no content to begin with, and so is at its end. */
const reportedMemory = defineMemory({ isAtEnd: true });

export function isAtEndUnreported(element: Instance, isAtEnd: boolean): boolean {
  const isHeard = element.props.onAtEndChange !== undefined && !element.node.root.travelling;
  return isHeard && element.memory(reportedMemory).isAtEnd !== isAtEnd;
}

/** Calls `onAtEndChange`, if this is news to it. */
export function reportAtEnd(element: Instance, isAtEnd: boolean): void {
  if (!isAtEndUnreported(element, isAtEnd)) return;
  element.memory(reportedMemory).isAtEnd = isAtEnd;
  element.emit("onAtEndChange", isAtEnd);
}
