import type { QDoubleSpinBox } from "@nodegui/nodegui";
import { native } from "../addon";
import { aNumber, anInteger, check } from "../checks";
import { defineElement } from "../define-element";
import { emitEdit } from "../events/edits";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers, qtProperty } from "../prop-table";
import { uncontrolled } from "../view-state";
import { innerCaretViewPart } from "./caret";
import type { CommonProps } from "./common-types";
import { type LocaleProps, localeProp } from "./locale";
import { type MouseScrollProps, mouseScrollProps } from "./ranges";
import { spinBoxStyling } from "./spin-input";

/** Props of `NumberInput`. */
export interface NumberInputProps extends CommonProps<QDoubleSpinBox>, MouseScrollProps, LocaleProps {
  /** Sets the number in the field. Without it, the field starts at 0 and keeps what the user enters. */
  value?: number;
  /** Sets how many digits follow the decimal mark, from 0 to 15. What the user enters is rounded to them. @default 2 */
  decimals?: number;
  /** Sets the lowest value. Without it, there is no practical limit. */
  minValue?: number;
  /** Sets the highest value. Without it, there is no practical limit. */
  maxValue?: number;
  /** Sets how much one step up or down changes the value. @default 1 */
  singleStep?: number;
  /** Fires with the new value at each step, and at each key that leaves another number within the range. */
  onChange?: (value: number) => unknown;
}

type Input = InstanceWith<NumberInputProps>;
type Numbers = typeof import("../fields/numbers");

/** Qt also signals a value that is the same as before, or that differs only by the error of adding up steps. */
const numberMemory = defineMemory({ shown: 0 });
const aStep = check<number>("a finite number that is not negative", (value) => aNumber.accepts(value) && value >= 0);

const numbers = (): Numbers => require("../fields/numbers") as Numbers;
const rounded = (input: Input, value: number, round?: (value: number) => number): number =>
  numbers().roundTo(value, input.prop("decimals"), round);
const shownIn = (input: Input): number => rounded(input, native.get<number>(input.id, "value") ?? 0);

function boundsOf({ props }: Input): [number, number] {
  const { minValue, maxValue } = props;
  return [
    minValue ?? Math.min(-Number.MAX_SAFE_INTEGER, maxValue ?? 0),
    maxValue ?? Math.max(Number.MAX_SAFE_INTEGER, minValue ?? 0),
  ];
}

function writeRange(input: Input): void {
  const [minimum, maximum] = boundsOf(input);
  // Inwards, so that no value which the user can enter is out of range.
  const lowest = rounded(input, minimum, Math.ceil);
  native.set(input.id, "decimals", input.prop("decimals"));
  native.set(input.id, "minimum", lowest);
  native.set(input.id, "maximum", Math.max(lowest, rounded(input, maximum, Math.floor)));
  input.memory(numberMemory).shown = shownIn(input);
  if (minimum <= maximum) input.succeeded("range");
  else input.failed("range", `minValue is ${minimum}, which is over maxValue, ${maximum}.`);
}

function writeValue(input: Input, value: number): void {
  const [minimum, maximum] = boundsOf(input);
  // Writing the same value again would turn "1." into "1.00" under the user's hands.
  if (shownIn(input) !== rounded(input, value)) native.set(input.id, "value", rounded(input, value));
  input.memory(numberMemory).shown = shownIn(input);
  if ((value < minimum || value > maximum) && minimum <= maximum && input.props.value != null) {
    throw new Error(`${value} is outside the range from ${minimum} to ${maximum}.`);
  }
}

function textToValue(input: Input, text: string): number | string {
  const answer = numbers().readNumber(text, native.notationOf(input.id));
  return typeof answer === "number" ? rounded(input, answer) : answer;
}

function report(input: Input): void {
  const [memory, value] = [input.memory(numberMemory), shownIn(input)];
  if (value === memory.shown) return;
  memory.shown = value;
  emitEdit(input, "onChange", value);
}

/** A field for a number with decimals, which it shows and reads in the user's locale. */
export const NumberInput = defineElement<NumberInputProps>({
  name: "NumberInput",
  widget: "NumberField",
  styling: spinBoxStyling,
  props: {
    ...mouseScrollProps,
    value: { check: aNumber, default: 0, controlled: true, write: writeValue },
    decimals: { check: anInteger(0, 15), default: 2, write: writeRange, differsFromQt: true },
    minValue: { check: aNumber, write: writeRange },
    maxValue: { check: aNumber, write: writeRange },
    singleStep: qtProperty("singleStep", aStep, 1),
    locale: localeProp(),
    ...handlers("onChange"),
  },
  viewState: { value: uncontrolled("value", aNumber), caret: innerCaretViewPart },
  signals: { "valueChanged(double)": report },
  events: { textToValue },
});
