import type { QSplitter } from "@nodegui/nodegui";
import { isEqual } from "../../reconciler/equality";
import { native } from "../addon";
import { recordPlaced } from "../arrange";
import { aNull, aNumber, anInteger, check, either, listOf, pairOf } from "../checks";
import { defineElement } from "../define-element";
import { emitReport, isLateEcho } from "../events/echoes";
import type { Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers } from "../prop-table";
import { noteViewChange } from "../view-state";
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
const someShares = listOf(aShare);

/** The panes' sizes in pixels as the user left them, and the `sizes` prop that they replace. */
type Dragged = readonly [pixels: readonly number[], given: readonly number[]];

const sizesMemory = defineMemory<{ applied?: unknown; dragged?: readonly number[] }>({});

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
  noteViewChange(view);
  const shares = sizes ?? ids.map(() => 1);
  if (isEqual(shares, native.paneSizes(view.id)) || isLateEcho(view, (reported) => isEqual(reported, sizes))) return;
  shareRoom(view);
}

function shareRoom(view: InstanceWith<SplitViewProps>): void {
  const shares = view.props.sizes ?? view.placed.map(() => 1);
  const sum = shares.reduce((total, share) => total + share, 0) || 1;
  const scaled = shares.map((share) => Math.round((share / sum) * TOTAL));
  view.memory(sizesMemory).dragged = undefined;
  native.setPaneSizes(view.id, scaled);
}

function reportDrag(view: InstanceWith<SplitViewProps>): void {
  view.memory(sizesMemory).dragged = native.paneSizes(view.id);
  emitReport(view, "onChange", native.paneSizes(view.id));
}

function readDragged(view: InstanceWith<SplitViewProps>): Dragged | null {
  const { dragged } = view.memory(sizesMemory);
  return dragged ? [dragged, [...(view.props.sizes ?? [])]] : null;
}

/** The app may have given other sizes or panes during time travel, and then those hold. */
function writeDragged(view: InstanceWith<SplitViewProps>, dragged: Dragged | null): void {
  if (dragged?.[0].length === view.placed.length && isEqual(dragged[1], view.props.sizes ?? [])) {
    view.memory(sizesMemory).dragged = dragged[0];
    native.setPaneSizes(view.id, dragged[0]);
  } else {
    shareRoom(view);
  }
}

/** Panes with handles between them, which the user can drag. */
export const SplitView = defineElement<SplitViewProps>({
  name: "SplitView",
  widget: "Splitter",
  styling: { box: "painted" },
  props: { orientation: orientationProp("horizontal"), sizes: { check: someShares }, ...handlers("onChange") },
  signals: { "splitterMoved(int,int)": reportDrag },
  viewState: {
    dragged: {
      check: either(pairOf(listOf(anInteger(0)), someShares), aNull),
      needsLayout: true,
      read: readDragged,
      write: writeDragged,
    },
  },
  setUp: ({ id }) => native.set(id, "childrenCollapsible", false),
  arrange: arrangePanes,
  finish: applySizes,
});
