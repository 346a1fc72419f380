// The elements that a VirtualList is made of.
import { type Children, jsx } from "../../reconciler/element";
import { flushEveryRoot } from "../../reconciler/scheduler";
import { native } from "../addon";
import { arrangeInOrder } from "../arrange";
import { aFunction, anInteger } from "../checks";
import { defineElement } from "../define-element";
import type { ViewProps } from "../elements/common-types";
import { VBoxView } from "../elements/views";
import type { Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers } from "../prop-table";
import { scrollProps } from "../scrolling";
import type { RowHeight } from "./position";
import type { VirtualListProps } from "./types";

export const aCount = anInteger(0);
export const aRowHeight = anInteger(1, 10_000);

function checkHeights({ given }: InstanceWith<VirtualListProps>): void {
  if ((given.rowHeight == null) === (given.estimatedRowHeight == null)) {
    throw new Error(
      `needs either rowHeight or estimatedRowHeight, but has ${given.rowHeight == null ? "neither" : "both"}.`,
    );
  }
}

/** It has the list's own props too, so that they are checked and reported like any element's. */
export const ListFrame = defineElement<VirtualListProps & Pick<ViewProps, "children">>({
  name: "VirtualList",
  widget: "ListFrame",
  styling: { box: "painted", aligns: "layout" },
  props: {
    count: { check: aCount },
    rowHeight: { check: aRowHeight },
    estimatedRowHeight: { check: aRowHeight },
    renderRow: { check: aFunction },
    rowKey: { check: aFunction },
    scrollToIndex: { check: aCount },
    ...scrollProps,
    ...handlers("onReachStart", "onReachEnd"),
  },
  arrange: arrangeInOrder,
  finish: checkHeights,
});

export interface Measurements {
  readonly height: number;
  readonly rows: readonly RowHeight[];
}

interface ViewportProps extends ViewProps {
  /** Gets the sizes after each commit of the list and before each paint, whether or not they have changed. */
  measured?: (sizes: Measurements) => void;
}

const viewportMemory = defineMemory({ hearsOfPaints: false });

/** Qt lays out nothing that is hidden, so a hidden list is measured when it is about to be painted. */
export function measure(viewport: Instance): void {
  const { id, node, props } = viewport as InstanceWith<ViewportProps>;
  if (!props.measured || node.root.travelling || !native.get(id, "visible")) return;
  native.finishLayouts(id);
  const rows = (viewport.placed[0]?.placed ?? []).map(
    (row): RowHeight => [
      String(row.node.parent?.applied?.props.rowKey),
      Math.max(1, native.get(row.id, "height") ?? 1),
    ],
  );
  props.measured({ height: native.get(id, "height"), rows });
}

function hearOfPaints(viewport: Instance, measured: unknown): void {
  const memory = viewport.memory(viewportMemory);
  if (measured && !memory.hearsOfPaints) native.reportPaints(viewport.id);
  memory.hearsOfPaints ||= Boolean(measured);
}

export const Viewport = defineElement<ViewportProps>({
  name: "Viewport",
  widget: "Viewport",
  styling: { box: "painted" },
  props: { measured: { check: aFunction, write: hearOfPaints } },
  events: {
    // A row can change its height with no commit of the list, and the frame that shows it must already be right.
    beforePaint: (viewport) => {
      measure(viewport);
      flushEveryRoot();
    },
  },
  arrange: arrangeInOrder,
});

interface RowProps {
  index: number;
  /** `measure` reads it. */
  rowKey: string;
  /** Undefined for a row that is as high as its content. */
  height: number | undefined;
  render: (index: number) => Children;
}

/** A component, so that scrolling renders only the rows that come into view. */
export function Row({ index, height, render }: RowProps): Children {
  // With no height at all, any number of rows would fit in the view.
  return jsx(VBoxView, { style: height === undefined ? { minHeight: 1 } : { height }, children: render(index) });
}
