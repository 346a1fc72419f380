import { currentFrame } from "../reconciler/frame";
import { causes } from "../reconciler/observer";
import { latest, type Refresher, type Renewal, sameType, setRefresher } from "../reconciler/refresh";
import type { ElementType } from "./tree-types";

export type { Refresher, Renewal };

/** From now on, each component renders with the code that `refresher` gives for it. See also `AttachedApp.refresh`. */
export function swapComponentsWith(refresher: Refresher | undefined): void {
  setRefresher(refresher);
}

/** Whether two tags are one component, before or after a reload. */
export function isSameComponent(a: ElementType, b: ElementType): boolean {
  return sameType(a, b);
}

/**
 * Stands for the render, handler, effect or task that the running code is part of. It is undefined outside of those,
 * and follows awaits only while a tool watches the app.
 */
export function currentWork(): unknown {
  return currentFrame() ?? causes().getStore();
}

/** Whether a reload has replaced this code. */
export function isReplaced(type: ElementType): boolean {
  return latest(type) !== type;
}
