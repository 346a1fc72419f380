import type { QLineEdit } from "@nodegui/nodegui";
import type { Props } from "../../reconciler/element";
import { native } from "../addon";
import { aNull, aString, check, either, oneOf } from "../checks";
import { defineElement } from "../define-element";
import { emitEdit } from "../events/edits";
import type { ReadDate } from "../fields/dates";
import type { Instance, InstanceWith } from "../instance";
import { handlers } from "../prop-table";
import { uncontrolled } from "../view-state";
import { caretViewPart } from "./caret";
import type { CommonProps } from "./common-types";
import { type LocaleProps, localeProp } from "./locale";
import { lineEditStyling } from "./text-inputs";

/** Props of `DateInput`. */
export interface DateInputProps extends CommonProps<QLineEdit>, LocaleProps {
  /**
   * Sets the day, written as "2026-12-21", or `null` for none. Without the prop, the field starts empty and keeps what
   * the user enters.
   */
  value?: string | null;
  /** Sets the first day that the user can enter. @default "0001-01-01" */
  minValue?: string;
  /** Sets the last day that the user can enter. @default "9999-12-31" */
  maxValue?: string;
  /** This hint is shown while the field is empty. Without it, the hint shows the locale's order, as in "DD.MM.YYYY". */
  placeholderText?: string;
  /** Fires with the day when the user has typed or picked another one, and with `null` when they empty the field. */
  onChange?: (value: string | null) => unknown;
  /** Fires with the day, or with `null` for none, when the user presses Enter, unless the field refuses their text. */
  onSubmit?: (value: string | null) => unknown;
}

type Input = InstanceWith<DateInputProps>;
type Dates = typeof import("../fields/dates");

const dates = (): Dates => require("../fields/dates") as Dates;
const aDate = check<string>('a day of the calendar, written as "2026-12-21"', (value) => dates().isDate(value));

// The widget holds the day, as its calendar needs it. "" stands for none.
const dayIn = ({ id }: Instance): string => native.get<string | undefined>(id, "edificeValue") ?? "";
const textIn = ({ id }: Instance): string => (native.get<string | undefined>(id, "text") ?? "").trim();

function withinRange(input: Input, day: string): string {
  const [first, last] = [input.prop("minValue"), input.prop("maxValue")];
  if (day === "" || (day >= first && day <= last)) return day;
  return day < first || last < first ? first : last;
}

/** What the text says, if that is a day which the user may enter. */
function typedIn(input: Input): ReadDate | undefined {
  const read = dates().readDate(textIn(input), native.notationOf(input.id));
  return read && withinRange(input, read.date) === read.date ? read : undefined;
}

const textOfDay = ({ id }: Instance, day: string): string => day && dates().writeDate(day, native.notationOf(id));

function showDay(input: Instance, day = dayIn(input)): void {
  const text = textOfDay(input, day);
  native.set(input.id, "edificeValue", day);
  if (native.get(input.id, "text") !== text) input.withoutSignals(() => native.set(input.id, "text", text));
}

/** What the user has typed, if that is not simply the field's day. */
function draftIn(input: Instance): string | null {
  const text = native.get<string>(input.id, "text");
  return text === textOfDay(input, dayIn(input)) ? null : text;
}

function writeDraft(input: Instance, draft: string | null): void {
  native.set(input.id, "text", draft ?? textOfDay(input, dayIn(input)));
}

function writePlaceholder({ id, props }: Instance): void {
  native.set(id, "placeholderText", props.placeholderText ?? dates().describePattern(native.notationOf(id)));
}

function writeRange(input: Input): void {
  const [first, last] = [input.prop("minValue"), input.prop("maxValue")];
  native.set(input.id, "edificeFirst", first);
  native.set(input.id, "edificeLast", last);
  const day = withinRange(input, dayIn(input));
  if (day !== dayIn(input)) showDay(input, day);
  if (first <= last) input.succeeded("range");
  else input.failed("range", `minValue is ${first}, which is after maxValue, ${last}.`);
}

/** Whether the user is writing something that must stay, although the app has set this day. */
function keepsText(input: Input, day: string, beforeEdit: Props | undefined): boolean {
  if (!native.get(input.id, "focus") || input.node.root.travelling) return false;
  if (day === dayIn(input) || day === typedIn(input)?.date) return true;
  // In a field that needs a day, people still delete the old one before they type the new one.
  return textIn(input) === "" && beforeEdit?.value === day && native.get(input.id, "modified");
}

function writeValue(input: Input, given: string | undefined, beforeEdit?: Props): void {
  const [first, last] = [input.prop("minValue"), input.prop("maxValue")];
  const day = withinRange(input, given ?? "");
  if (keepsText(input, day, beforeEdit)) native.set(input.id, "edificeValue", day);
  else showDay(input, day);
  if (given && day !== given && first <= last)
    throw new Error(`${given} is outside the range from ${first} to ${last}.`);
}

function report(input: Input, day: string): void {
  if (day === dayIn(input)) return;
  native.set(input.id, "edificeValue", day);
  emitEdit(input, "onChange", day || null);
}

function reportTyping(input: Input): void {
  const typed = typedIn(input);
  if (textIn(input) === "") report(input, "");
  else if (typed?.isWhole) report(input, typed.date);
}

function choose(input: Input, day: string): void {
  const before = dayIn(input);
  showDay(input, day);
  if (day !== before) emitEdit(input, "onChange", day || null);
}

const finishTyping = (input: Input): void => choose(input, typedIn(input)?.date ?? dayIn(input));

function submit(input: Input): void {
  const day = textIn(input) === "" ? null : typedIn(input)?.date;
  finishTyping(input);
  if (day !== undefined) input.emit("onSubmit", day);
}

function step(input: Input, days: number): void {
  const from = typedIn(input)?.date ?? dayIn(input);
  choose(input, withinRange(input, from ? dates().addDays(from, days) : dates().today()));
}

/** A field for a day, with a calendar that drops down. The day has no time, so no time zone can shift it. */
export const DateInput = defineElement<DateInputProps>({
  name: "DateInput",
  widget: "DateField",
  styling: lineEditStyling,
  props: {
    value: { check: aDate, controlled: true, nullIsValue: true, write: writeValue },
    minValue: { check: aDate, default: "0001-01-01", write: writeRange, differsFromQt: true },
    maxValue: { check: aDate, default: "9999-12-31", write: writeRange },
    placeholderText: { check: aString, write: writePlaceholder, differsFromQt: true },
    locale: localeProp((input) => {
      writePlaceholder(input);
      showDay(input);
    }),
    ...handlers("onChange", "onSubmit"),
  },
  viewState: {
    value: uncontrolled("value", either(aDate, oneOf([""])), dayIn),
    draft: { check: either(aString, aNull), read: draftIn, write: writeDraft },
    caret: caretViewPart,
  },
  signals: { "textChanged(QString)": reportTyping, "returnPressed()": submit },
  events: { blur: finishTyping, finishTyping, step, pick: choose },
  cursor: () => "text",
  setUp: ({ id }) => {
    native.set(id, "edificeValue", "");
    native.watchComposition(id);
  },
});
