import type { QGroupBox } from "@nodegui/nodegui";
import { useEffect } from "../../hooks/effect";
import { type Children, type ElementType, type FunctionComponent, jsx } from "../../reconciler/element";
import { native } from "../addon";
import { arrangeInOrder } from "../arrange";
import { aText, oneOf, show } from "../checks";
import { defineElement } from "../define-element";
import type { Instance } from "../instance";
import { escapeMnemonics } from "../text";
import type { ViewProps } from "./common-types";

function defineView(name: string, widget: string): FunctionComponent<ViewProps> {
  return defineElement<ViewProps>({
    name,
    widget,
    styling: { box: "painted", aligns: "layout" },
    arrange: arrangeInOrder,
  });
}

/** Its children in a column. */
export const VBoxView = defineView("VBoxView", "Column");

/** Its children in a row. */
export const HBoxView = defineView("HBoxView", "Row");

/** Each child at the `top` and `left` of its style, later ones on top. */
export const FixView = defineView("FixView", "Fix");

/** Its children from left to right, wrapping like words. */
export const FlowView = defineView("FlowView", "Flow");

/** Every child fills it, the first on top. */
export const StackedView = defineView("StackedView", "Stack");

/** Props of `GroupBoxView`. */
export interface GroupBoxViewProps extends ViewProps<QGroupBox> {
  /** Sets the heading at the top of the frame. @default "" */
  title?: string;
}

function writeTitle({ id, style }: Instance, title: string): void {
  const titled = title !== "";
  native.set(id, "title", escapeMnemonics(String(title)));
  if (titled === (native.get(id, "titled") ?? false)) return;
  native.set(id, "titled", titled);
  // Its sheet selects by that property, which Qt reads only when it is given a sheet.
  if (style?.sheet) native.set(id, "styleSheet", native.get(id, "styleSheet"));
}

/** A column in a frame with a title. */
export const GroupBoxView = defineElement<GroupBoxViewProps>({
  name: "GroupBoxView",
  widget: "GroupBox",
  styling: { box: "sheet", aligns: "layout", titled: true, spacedByTheme: true },
  props: { title: { check: aText, default: "", write: writeTitle } },
  arrange: arrangeInOrder,
});

/** The prop by which `View` and `ScrollView` choose what they are. */
export interface LayoutChoice {
  /**
   * Arranges the children in a column, in a row, or with "none" at the `top` and `left` of their styles. Changing it
   * mounts the children again.
   * @default "column"
   */
  layout?: "column" | "row" | "none";
}

export function useChosenView(
  name: string,
  views: Record<NonNullable<LayoutChoice["layout"]>, ElementType>,
  { layout, ...props }: LayoutChoice,
): Children {
  const aLayout = oneOf(views);
  const isValid = layout == null || aLayout.accepts(layout);
  // Thrown in the render, it would keep the whole app from showing.
  useEffect(() => {
    if (!isValid) throw new Error(`<${name}> layout must be ${aLayout.expected}, but is ${show(layout)}.`);
  }, [layout]);
  return jsx(views[(isValid && layout) || "column"], props);
}

/** A VBoxView, an HBoxView or a FixView, by its `layout`. */
export function View(props: ViewProps & LayoutChoice): Children {
  return useChosenView("View", { column: VBoxView, row: HBoxView, none: FixView }, props);
}
