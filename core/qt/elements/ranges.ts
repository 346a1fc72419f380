import { native } from "../addon";
import { aBoolean, anInteger, check } from "../checks";
import type { InstanceWith } from "../instance";
import { type PropEntry, type PropTable, qtEnum } from "../prop-table";
import { uncontrolled } from "../view-state";
import type { Orientation } from "./common-types";

/** The bounds of a value. */
export interface RangeProps {
  /** Sets the lowest value, which must be a whole number. @default 0 */
  minValue?: number;
  /** Sets the highest value, which must be a whole number. @default 100 */
  maxValue?: number;
}

/** Each element declares `value` itself, since it means something else on each. */
interface RangeValueProps extends RangeProps {
  value?: number;
}

/** For inputs that the wheel changes. */
export interface MouseScrollProps {
  /** When false, the mouse wheel does not change the value, and scrolls the surrounding view instead. @default true */
  enableMouseScroll?: boolean;
}

export const mouseScrollProps: PropTable<MouseScrollProps> = {
  enableMouseScroll: { check: aBoolean, default: true, write: ({ id }, on) => native.ignoreWheel(id, !on) },
};

export function orientationProp(fallback: Orientation): PropEntry<unknown, Orientation> {
  return {
    ...qtEnum("orientation", { horizontal: "Horizontal", vertical: "Vertical" }, fallback),
    differsFromQt: true,
  };
}

const whole = anInteger();
const aRoundable = check<number>(
  whole.expected.replace("whole ", ""),
  (value) => typeof value === "number" && whole.accepts(Math.round(value)),
);

const boundsOf = (instance: InstanceWith<RangeValueProps>): [number, number] => [
  instance.prop("minValue"),
  instance.prop("maxValue"),
];

function writeBounds(instance: InstanceWith<RangeValueProps>): void {
  const [minimum, maximum] = boundsOf(instance);
  native.set(instance.id, "minimum", minimum);
  native.set(instance.id, "maximum", Math.max(minimum, maximum));
  if (minimum <= maximum) {
    instance.succeeded("range");
    return;
  }
  // Not thrown, as that would report it once for each of the two props.
  const [minName, maxName] = [instance.givenName("minValue"), instance.givenName("maxValue")];
  instance.failed("range", `${minName} is ${minimum}, which is over ${maxName}, ${maximum}.`);
}

function writeValue(instance: InstanceWith<RangeValueProps>, given: number): void {
  const [minimum, maximum] = boundsOf(instance);
  const value = Math.round(given);
  const bounded = Math.max(minimum, Math.min(maximum, value));
  // Writing the same value again would reset the text of a spin box under the user's hands.
  if (native.get(instance.id, "value") !== bounded) native.set(instance.id, "value", bounded);
  if (bounded !== value && minimum < maximum && instance.props.value != null) {
    throw new Error(`${given} is outside the range from ${minimum} to ${maximum}.`);
  }
}

/** `value`, which is rounded because Qt counts in whole numbers, and its bounds. */
export const rangeProps: PropTable<RangeValueProps> = {
  minValue: { check: whole, default: 0, write: writeBounds },
  maxValue: { check: whole, default: 100, write: writeBounds, differsFromQt: true },
  value: { check: aRoundable, default: 0, write: writeValue, controlled: true },
};

export const rangeViewState = { value: uncontrolled("value", whole) };
