import { latest, type Refresher, sameType, setRefresher } from "../reconciler/refresh";
import type { ElementType } from "./tree-types";

export type { Refresher };

/** From now on, each component renders with the code that `refresher` gives for it. See also `AttachedApp.refresh`. */
export function swapComponentsWith(refresher: Refresher | undefined): void {
  setRefresher(refresher);
}

/** Whether two tags are one component, before or after a reload. */
export function isSameComponent(a: ElementType, b: ElementType): boolean {
  return sameType(a, b);
}

/** Whether a reload has replaced this code. */
export function isReplaced(type: ElementType): boolean {
  return latest(type) !== type;
}
