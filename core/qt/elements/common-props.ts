import { isPlainObject } from "../../reconciler/equality";
import { native } from "../addon";
import { aBoolean, aFunction, anything, aString, aText, check, either, listOf, oneOf, pairOf } from "../checks";
import { CURSORS } from "../cursors";
import type { DragContent } from "../events/types";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { aMenu } from "../menu";
import { costlyHandler, handlers, type PropTable, qtProperty } from "../prop-table";
import { applyStyle } from "../style/apply";
import type { StyleProp } from "../style/types";
import { plainToolTip } from "../text";
import type { CommonProps, FocusPolicy, SizePolicy } from "./common-types";
import { writeCursor } from "./cursor";
import { ownFocusMemory, takesFocusOnlyForDrags } from "./own-focus";

/** The reconciler fills the `ref`, so that one has no entry. */
type WrittenProps = Omit<CommonProps, "ref">;

const SIZE_POLICIES: Record<SizePolicy, number> = {
  fixed: 0,
  minimum: 1,
  minimumExpanding: 3,
  maximum: 4,
  preferred: 5,
  expanding: 7,
  ignored: 13,
};

const FOCUS_POLICIES: Record<FocusPolicy, string> = {
  none: "NoFocus",
  tab: "TabFocus",
  click: "ClickFocus",
  strong: "StrongFocus",
  wheel: "WheelFocus",
};

/** What the widget had before a prop changed it. */
const originalsMemory = defineMemory<{ sizePolicy?: [number, number]; acceptDrops?: boolean }>({});

function writeSizePolicy(instance: InstanceWith<WrittenProps>, policy: CommonProps["sizePolicy"]): void {
  const originals = instance.memory(originalsMemory);
  const pair = typeof policy === "string" ? ([policy, policy] as const) : policy;
  if (pair) {
    const before = native.setSizePolicy(instance.id, SIZE_POLICIES[pair[0]], SIZE_POLICIES[pair[1]]);
    originals.sizePolicy ??= before;
  } else if (originals.sizePolicy) {
    native.setSizePolicy(instance.id, ...originals.sizePolicy);
    originals.sizePolicy = undefined;
  }
}

function writeFocusPolicy(instance: InstanceWith<WrittenProps>, policy: FocusPolicy | undefined): void {
  const original = instance.memory(ownFocusMemory);
  original.policy ??= native.get(instance.id, "focusPolicy");
  const isOnlyForDrags = takesFocusOnlyForDrags(instance);
  const own = isOnlyForDrags ? FOCUS_POLICIES.tab : original.policy;
  native.set(instance.id, "focusPolicy", policy ? FOCUS_POLICIES[policy] : own);
  native.showFocusRing(instance.id, isOnlyForDrags);
}

function writeDraggable(instance: InstanceWith<WrittenProps>, content: CommonProps["draggable"]): void {
  if (content) (require("../desktop/drag") as typeof import("../desktop/drag")).enableDrags();
  writeFocusPolicy(instance, instance.props.focusPolicy);
}

const somePaths = listOf(aString);
const aDragContent = check<DragContent | false>(
  "false, or { text, files, data } with a string and a list of paths",
  (value) => {
    if (!isPlainObject(value)) return value === false;
    const { text, files, data: _data, ...others } = value as DragContent;
    return aString.accepts(text ?? "") && somePaths.accepts(files ?? []) && Object.keys(others).length === 0;
  },
);

/** For an element whose props change the policy that it has without `focusPolicy`. */
export function setOwnFocusPolicy(instance: InstanceWith<WrittenProps>, policy: FocusPolicy): void {
  instance.memory(ownFocusMemory).policy = FOCUS_POLICIES[policy];
  writeFocusPolicy(instance, instance.props.focusPolicy);
}

function acceptDrops(instance: InstanceWith<WrittenProps>, on: boolean): void {
  const originals = instance.memory(originalsMemory);
  originals.acceptDrops ??= native.get(instance.id, "acceptDrops");
  native.set(instance.id, "acceptDrops", on || originals.acceptDrops);
}

function writeCssClass({ id }: InstanceWith<WrittenProps>, names: CommonProps["cssClass"]): void {
  native.set(id, "css_class", names === undefined ? undefined : [names].flat());
  native.repolish(id);
}

function writeFocusOpen(instance: InstanceWith<WrittenProps>, wanted: boolean): void {
  const isMounting = instance.node.instance !== instance;
  if (wanted && isMounting && !instance.node.root.travelling) instance.host.wantingFocus.push(instance);
}

const aSizePolicy = oneOf(SIZE_POLICIES);

export const commonProps: PropTable<WrittenProps, keyof WrittenProps> = {
  style: { check: anything<NonNullable<StyleProp>>(), write: applyStyle },
  toolTip: qtProperty("toolTip", aText, "", (text) => plainToolTip(String(text))),
  enabled: qtProperty("enabled", aBoolean, true),
  cursor: { check: oneOf(CURSORS), write: writeCursor },
  cssClass: { check: either(aString, listOf(aString)), write: writeCssClass },
  sizePolicy: { check: either(aSizePolicy, pairOf(aSizePolicy, aSizePolicy)), write: writeSizePolicy },
  focusPolicy: { check: oneOf(FOCUS_POLICIES), write: writeFocusPolicy },
  focusOpen: { check: aBoolean, default: false, write: writeFocusOpen },
  contextMenu: { check: aMenu },
  testId: { check: aString },
  accessibleName: qtProperty("accessibleName", aString, ""),
  onClick: { check: aFunction, write: writeCursor },
  onDrop: costlyHandler(acceptDrops),
  draggable: { check: aDragContent, write: writeDraggable },
  onResize: costlyHandler(({ id }, on) => native.reportResizes(id, on)),
  ...handlers("onDoubleClick", "onContextMenu", "onMouseDown", "onMouseUp", "onMouseMove", "onMouseWheel"),
  ...handlers("onMouseEnter", "onMouseLeave", "onKeyDown", "onKeyUp", "onFocus", "onBlur"),
  ...handlers("onDragEnter", "onDragMove", "onDragLeave", "onDragStart", "onDragEnd"),
};
