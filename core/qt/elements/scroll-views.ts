import type { QScrollArea } from "@nodegui/nodegui";
import type { Children, FunctionComponent } from "../../reconciler/element";
import { native } from "../addon";
import { arrangeInOrder } from "../arrange";
import { costlyHandler, defineElement, type PropTable, qtEnum } from "../definition";
import { listenToPart } from "../events/dispatch";
import type { Instance } from "../instance";
import { ALIGN } from "../style/values";
import type { Orientation, ViewProps } from "./common-types";
import { type LayoutChoice, useChosenView } from "./views";

const POLICIES = { asNeeded: "ScrollBarAsNeeded", alwaysOn: "ScrollBarAlwaysOn", alwaysOff: "ScrollBarAlwaysOff" };

/** When a scroll bar shows. */
export type ScrollBarPolicy = keyof typeof POLICIES;

/** Props of the scroll views. Their handlers fire whatever the cause. */
export interface ScrollViewProps extends ViewProps<QScrollArea> {
  /** @default "asNeeded" */
  scrollbarPolicyVertical?: ScrollBarPolicy;
  /** @default "asNeeded" */
  scrollbarPolicyHorizontal?: ScrollBarPolicy;
  /** Pixels from the top. */
  onScrollVertical?: (value: number) => unknown;
  /** Pixels from the left. */
  onScrollHorizontal?: (value: number) => unknown;
  /** How far it can scroll has changed. */
  onRangeVertical?: (minimum: number, maximum: number) => unknown;
  onRangeHorizontal?: (minimum: number, maximum: number) => unknown;
}

function barProps(orientation: Orientation, suffix: string): PropTable {
  const listen = (view: Instance): void =>
    listenToPart(view, native.part(view.id, `${orientation}ScrollBar`), {
      "valueChanged(int)": (value: number) => view.emit(`onScroll${suffix}`, value),
      "rangeChanged(int,int)": (minimum: number, maximum: number) => view.emit(`onRange${suffix}`, minimum, maximum),
    });
  return {
    [`scrollbarPolicy${suffix}`]: qtEnum(`${orientation}ScrollBarPolicy`, POLICIES, "asNeeded"),
    ...costlyHandler(`onScroll${suffix}`, listen),
    ...costlyHandler(`onRange${suffix}`, listen),
  };
}

const props = { ...barProps("vertical", "Vertical"), ...barProps("horizontal", "Horizontal") };

function defineScrollView(name: string, widget: string, alignment: number): FunctionComponent<ScrollViewProps> {
  const styling = { box: "stamp", aligns: "layout", alignment } as const;
  return defineElement({ name, widget, styling, props, arrange: arrangeInOrder });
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
