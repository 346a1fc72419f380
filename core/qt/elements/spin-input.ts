import type { QSpinBox } from "@nodegui/nodegui";
import { native } from "../addon";
import { aFunction, anInteger } from "../checks";
import { defineElement } from "../define-element";
import { emitEdit } from "../events/edits";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers, qtProperty } from "../prop-table";
import type { Styling } from "../style/styling";
import { innerCaretViewPart } from "./caret";
import type { CommonProps } from "./common-types";
import { readFormatted } from "./number-format";
import { type MouseScrollProps, mouseScrollProps, type RangeProps, rangeProps, rangeViewState } from "./ranges";
import { lineEditStyling } from "./text-inputs";

/** Props of `SpinInput`. */
export interface SpinInputProps extends CommonProps<QSpinBox>, RangeProps, MouseScrollProps {
  /** Sets the number in the field. Without it, the field starts at 0 and keeps what the user enters. */
  value?: number;
  /** Sets how much one step up or down changes the value. @default 1 */
  singleStep?: number;
  /** Turns a value into the text that the field shows, as in `(n) => n + " kg"`. */
  valueToText?: (value: number) => string;
  /**
   * Turns typed text into a value. Return "intermediate" to let the user go on typing, or "invalid" to refuse the key.
   * Without it, the field reads the notation that `valueToText` writes.
   */
  textToValue?: (text: string) => number | "intermediate" | "invalid";
  /** Fires with the new value at each step, and at each key that leaves a valid number. */
  onChange?: (value: number) => unknown;
}

const formatMemory = defineMemory<{ samples?: string }>({});
const whole = anInteger();

function valueToText(input: InstanceWith<SpinInputProps>, value: number): string | undefined {
  const text = input.compute("valueToText", value);
  return text === undefined ? undefined : String(text);
}

function textToValue(input: InstanceWith<SpinInputProps>, text: string): number | string | undefined {
  const { props } = input;
  if (!props.textToValue && !props.valueToText) return undefined;
  const current = native.get<number>(input.id, "value");
  if (text === valueToText(input, current)) return current;
  const answer = props.textToValue
    ? input.compute("textToValue", text)
    : readFormatted(text, (value) => valueToText(input, value), input.prop("minValue"), input.prop("maxValue"));
  return whole.accepts(answer) || answer === "invalid" ? answer : "intermediate";
}

/** The function is new at each render, and rewriting the text would undo what the user is typing. */
function writeFormat(input: InstanceWith<SpinInputProps>): void {
  const memory = input.memory(formatMemory);
  const bounds = [input.prop("minValue"), input.prop("maxValue")].map((bound) => valueToText(input, bound));
  const value = native.get<number>(input.id, "value");
  const isTyping = native.get(input.id, "focus") && memory.samples === String(bounds);
  memory.samples = String(bounds);
  // Setting the prefix is the one way to have Qt ask for the text again.
  if (!isTyping && native.get(input.id, "text") !== valueToText(input, value)) native.set(input.id, "prefix", "");
}

export const spinBoxStyling: Styling = { ...lineEditStyling, arrows: "step" };

/** A field for a whole number, with arrows that step it. */
export const SpinInput = defineElement<SpinInputProps>({
  name: "SpinInput",
  widget: "SpinBox",
  styling: spinBoxStyling,
  props: {
    ...rangeProps,
    ...mouseScrollProps,
    singleStep: qtProperty("singleStep", anInteger(0), 1),
    valueToText: { check: aFunction, write: writeFormat },
    ...handlers("textToValue", "onChange"),
  },
  viewState: { ...rangeViewState, caret: innerCaretViewPart },
  signals: { "valueChanged(int)": (input, value: number) => emitEdit(input, "onChange", value) },
  events: { valueToText, textToValue },
});
