import type { QWidget } from "@nodegui/nodegui";
import type { Children, Props } from "../../reconciler/element";
import { isEqual } from "../../reconciler/equality";
import { toError } from "../../reconciler/errors";
import { native } from "../addon";
import type { Id } from "../addon/types";
import { show } from "../checks";
import { defineElement } from "../define-element";
import type { Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { holdWrapper, loadNodeGui, wrapWidget } from "../nodegui";
import { handlers } from "../prop-table";
import type { CommonProps } from "./common-types";

/** For each of the app's own props that changed: its old value and its new one. */
export type Changes = Readonly<Record<string, readonly [before: unknown, after: unknown]>>;

/** Props of `CustomWidget`. Any beyond these and the common ones are for `update`. */
export interface CustomWidgetProps<Widget extends QWidget = QWidget> extends CommonProps<Widget> {
  /** Creates the widget, and is called once. Edifice deletes the widget when the element unmounts. */
  create: () => Widget;
  /**
   * Applies your own props to the widget. It is called at the mount and whenever one of them has changed, with the
   * widget and an object that maps each changed name to `[before, after]`.
   */
  update?: (widget: Widget, changes: Changes) => unknown;
  [prop: string]: unknown;
}

type KnownProps = CommonProps & Pick<CustomWidgetProps, "create" | "update">;

const updateMemory = defineMemory<{ updatedFor?: Props }>({});

function adopt(_custom: Instance, { create }: Props): Id {
  try {
    if (typeof create !== "function") throw new Error(`it must be a function, but is ${show(create)}`);
    const widget: unknown = create();
    if (!(widget instanceof loadNodeGui().QWidget) || !widget.native) {
      throw new Error(`it must return a live widget from edifice/qt, but returned ${show(widget)}`);
    }
    const id = native.adopt(widget.native.__external_qobject__());
    holdWrapper(id, widget);
    return id;
  } catch (error) {
    throw new Error(`<CustomWidget> create: ${toError(error).message}`, { cause: error });
  }
}

function update(custom: InstanceWith<KnownProps>): void {
  const memory = custom.memory(updateMemory);
  const before = memory.updatedFor;
  const after: Props = custom.props;
  memory.updatedFor = after;
  const changes = Object.keys({ ...before, ...after })
    .filter((name) => name !== "ref" && !(name in custom.schema.table) && !isEqual(before?.[name], after[name]))
    .map((name) => [name, [before?.[name], after[name]]]);
  if (before && changes.length === 0) return;
  try {
    custom.props.update?.(wrapWidget(custom.id), Object.fromEntries(changes));
  } catch (error) {
    throw new Error(`update: ${toError(error).message}`, { cause: error });
  }
}

// The cast lets each use of the tag have its own class of widget, which one definition cannot say.
/** Any NodeGui widget as an element. */
export const CustomWidget = defineElement<KnownProps>({
  name: "CustomWidget",
  widget: adopt,
  styling: { box: "sheet" },
  openProps: true,
  props: handlers("create", "update"),
  finish: update,
}) as <Widget extends QWidget>(props: CustomWidgetProps<Widget>) => Children;
