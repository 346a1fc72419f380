import type { QSplitter } from "@nodegui/nodegui";
import { isEqual } from "../../reconciler/equality";
import { native } from "../addon";
import { recordPlaced } from "../arrange";
import { aNumber, check, listOf } from "../checks";
import { defineElement } from "../define-element";
import { emitReport, isLateEcho } from "../events/echoes";
import type { Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers } from "../prop-table";
import type { Orientation, ViewProps } from "./common-types";
import { orientationProp } from "./ranges";

/** Props of `SplitView`. */
export interface SplitViewProps extends ViewProps<QSplitter> {
  /** "horizontal" puts the panes side by side, and "vertical" puts them one above another. @default "horizontal" */
  orientation?: Orientation;
  /**
   * Gives each pane its share of the room, such as `[1, 3]`. It is applied whenever it or the panes change. Without it,
   * the shares are equal.
   */
  sizes?: readonly number[];
  /** Fires while the user drags a handle, with the size of each pane in pixels. */
  onChange?: (sizes: number[]) => unknown;
}

// Qt scales sizes down to fit, but would take small ones for pixels, and hold them up at the panes' minimums.
const TOTAL = 100_000;

const aShare = check<number>("a number from 0", (value) => aNumber.accepts(value) && value >= 0);
const sizesMemory = defineMemory<{ applied?: unknown }>({});

function arrangePanes(view: InstanceWith<SplitViewProps>, panes: Instance[]): void {
  recordPlaced(view, panes);
  const ids = panes.map(({ id }) => id);
  native.setPanes(view.id, ids);
}

function applySizes(view: InstanceWith<SplitViewProps>): void {
  const { sizes } = view.props;
  const ids = view.placed.map(({ id }) => id);
  const memory = view.memory(sizesMemory);
  if (sizes && sizes.length !== ids.length) {
    throw new Error(`sizes has ${sizes.length} entries, but there are ${ids.length} children.`);
  }
  if (isEqual(memory.applied, [sizes, ids])) return;
  memory.applied = [sizes, ids];
  const shares = sizes ?? ids.map(() => 1);
  if (isEqual(shares, native.paneSizes(view.id)) || isLateEcho(view, (reported) => isEqual(reported, sizes))) return;
  const sum = shares.reduce((total, share) => total + share, 0) || 1;
  const scaled = shares.map((share) => Math.round((share / sum) * TOTAL));
  native.setPaneSizes(view.id, scaled);
}

/** Panes with handles between them, which the user can drag. */
export const SplitView = defineElement<SplitViewProps>({
  name: "SplitView",
  widget: "Splitter",
  styling: { box: "painted" },
  props: { orientation: orientationProp("horizontal"), sizes: { check: listOf(aShare) }, ...handlers("onChange") },
  signals: { "splitterMoved(int,int)": (view) => emitReport(view, "onChange", native.paneSizes(view.id)) },
  setUp: ({ id }) => native.set(id, "childrenCollapsible", false),
  arrange: arrangePanes,
  finish: applySizes,
});
