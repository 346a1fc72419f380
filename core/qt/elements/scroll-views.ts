import type { QScrollArea } from "@nodegui/nodegui";
import type { Children, FunctionComponent } from "../../reconciler/element";
import { arrangeInOrder } from "../arrange";
import { defineElement } from "../define-element";
import type { InstanceWith } from "../instance";
import { costlyHandler, type HandlerEntry, type OwnNames, type PropTable, qtEnum } from "../prop-table";
import type { Scrollable, ScrollableRef, ScrollProps } from "../scrolling";
import { barScrolling, listenToBar } from "../scrolling/bars";
import { ALIGN } from "../style/values";
import type { Orientation, ViewProps } from "./common-types";
import { type LayoutChoice, useChosenView } from "./views";

const POLICIES = { asNeeded: "ScrollBarAsNeeded", alwaysOn: "ScrollBarAlwaysOn", alwaysOff: "ScrollBarAlwaysOff" };

/** When a scroll bar shows. */
export type ScrollBarPolicy = keyof typeof POLICIES;

/** What the `ref` of a scroll view receives. */
export interface ScrollViewWidget extends QScrollArea, Scrollable {}

/** Props of the scroll views. Their handlers fire whatever the cause. */
export interface ScrollViewProps extends Omit<ViewProps, "ref">, ScrollProps {
  /** Receives the NodeGui widget, which also has `scrollTo`. */
  ref?: ScrollableRef<QScrollArea>;
  /** Says when the vertical scroll bar is shown. @default "asNeeded" */
  scrollBarPolicyVertical?: ScrollBarPolicy;
  /** Says when the horizontal scroll bar is shown. @default "asNeeded" */
  scrollBarPolicyHorizontal?: ScrollBarPolicy;
  /** Fires with the distance from the top in pixels, whenever the view scrolls up or down for any reason. */
  onScrollVertical?: (value: number) => unknown;
  /** Fires with the distance from the left in pixels, whenever the view scrolls sideways for any reason. */
  onScrollHorizontal?: (value: number) => unknown;
  /** Fires with the lowest and the highest vertical scroll position, whenever that range changes. */
  onRangeVertical?: (minimum: number, maximum: number) => unknown;
  /** Fires with the lowest and the highest horizontal scroll position, whenever that range changes. */
  onRangeHorizontal?: (minimum: number, maximum: number) => unknown;
  /** @deprecated Use `scrollBarPolicyVertical` instead. */
  scrollbarPolicyVertical?: ScrollBarPolicy;
  /** @deprecated Use `scrollBarPolicyHorizontal` instead. */
  scrollbarPolicyHorizontal?: ScrollBarPolicy;
}

function scrollHandler(orientation: Orientation): HandlerEntry<ScrollViewProps> {
  return costlyHandler((view: InstanceWith<ScrollViewProps>) => listenToBar(view, orientation));
}

const props: PropTable<ScrollViewProps, Exclude<OwnNames<ScrollViewProps>, keyof ScrollProps>> = {
  scrollBarPolicyVertical: qtEnum("verticalScrollBarPolicy", POLICIES, "asNeeded"),
  scrollBarPolicyHorizontal: qtEnum("horizontalScrollBarPolicy", POLICIES, "asNeeded"),
  onScrollVertical: scrollHandler("vertical"),
  onScrollHorizontal: scrollHandler("horizontal"),
  onRangeVertical: scrollHandler("vertical"),
  onRangeHorizontal: scrollHandler("horizontal"),
  scrollbarPolicyVertical: { renamedTo: "scrollBarPolicyVertical" },
  scrollbarPolicyHorizontal: { renamedTo: "scrollBarPolicyHorizontal" },
};

function defineScrollView(name: string, widget: string, alignment: number): FunctionComponent<ScrollViewProps> {
  const styling = { box: "painted", aligns: "layout", alignment } as const;
  const scrolling = barScrolling(widget === "ScrollRow" ? "horizontal" : "vertical");
  return defineElement<ScrollViewProps>({
    ...scrolling,
    name,
    widget,
    styling,
    props: { ...props, ...scrolling.props },
    arrange: arrangeInOrder,
  });
}

/** A column that scrolls. */
export const VScrollView = defineScrollView("VScrollView", "ScrollColumn", ALIGN.top);

/** A row that scrolls. */
export const HScrollView = defineScrollView("HScrollView", "ScrollRow", ALIGN.left);

/** A FixView that scrolls to reach all its children. */
export const FixScrollView = defineScrollView("FixScrollView", "ScrollFix", 0);

/** A VScrollView, an HScrollView or a FixScrollView, by its `layout`. */
export function ScrollView(props: ScrollViewProps & LayoutChoice): Children {
  return useChosenView("ScrollView", { column: VScrollView, row: HScrollView, none: FixScrollView }, props);
}
