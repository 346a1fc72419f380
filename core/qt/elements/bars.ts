import type { FunctionComponent } from "../../reconciler/element";
import { native } from "../addon";
import { arrangeInOrder } from "../arrange";
import { defineElement, definitionOf } from "../define-element";
import type { Instance } from "../instance";
import { defineMemory } from "../memory";
import { ALIGN } from "../style/values";
import type { ViewProps } from "./common-types";

const barMemory = defineMemory({ count: 0 });

function defineBar(name: string, vertical: number, horizontal: number, gap: number): FunctionComponent<ViewProps> {
  const defaults = { padding: `${vertical}px ${horizontal}px`, gap };
  return defineElement<ViewProps>({
    name,
    widget: name,
    styling: { box: "painted", aligns: "layout", alignment: ALIGN.left, defaults },
    setUp: ({ id }) => native.setContentLayout(id, [vertical, horizontal, vertical, horizontal], gap, ALIGN.left),
    arrange: arrangeInOrder,
  });
}

/** A row of controls along the top of its window. Those that it has no room for go into a menu. */
export const ToolBar = defineBar("ToolBar", 6, 8, 4);

/** A row along the bottom of its window, for what the app has to report. */
export const StatusBar = defineBar("StatusBar", 5, 12, 12);

const isToolBar = ({ definition }: Instance): boolean => definition === definitionOf(ToolBar);
const isStatusBar = ({ definition }: Instance): boolean => definition === definitionOf(StatusBar);

export function hasBars(window: Instance): boolean {
  return Boolean(window.recall(barMemory)?.count);
}

/** Puts a window's bars at its edges, and its other children in a column between them. */
export function arrangeWithBars(window: Instance, children: Instance[]): void {
  const [top, bottom] = [children.filter(isToolBar), children.filter(isStatusBar)];
  const count = top.length + bottom.length;
  arrangeInOrder(window, count > 0 ? children.filter((child) => !isToolBar(child) && !isStatusBar(child)) : children);
  if (count === 0 && !hasBars(window)) return;
  window.memory(barMemory).count = count;
  const idsOf = (bars: Instance[]): number[] => bars.map(({ id }) => id);
  native.setBars(window.id, idsOf(top), idsOf(bottom));
}
