import type { QProgressBar, QScrollBar, QSlider } from "@nodegui/nodegui";
import { native } from "../addon";
import { anInteger, aString } from "../checks";
import { defineElement, handlers, qtProperty } from "../definition";
import { emitEdit } from "../events/edits";
import type { CommonProps, Orientation } from "./common-types";
import { type MouseScrollProps, mouseScrollProps, orientationProp, type RangeProps, rangeProps } from "./ranges";

/** Props of `Slider`. */
export interface SliderProps extends CommonProps<QSlider>, RangeProps, MouseScrollProps {
  value: number;
  /** @default "horizontal" */
  orientation?: Orientation;
  /** Fires all through a drag. */
  onChange?: (value: number) => unknown;
}

/** A handle that picks a whole number. */
export const Slider = defineElement<SliderProps>({
  name: "Slider",
  widget: "Slider",
  styling: { box: "stamp" },
  props: {
    ...rangeProps("minValue", "maxValue"),
    ...mouseScrollProps,
    orientation: orientationProp("horizontal"),
    ...handlers("onChange"),
  },
  signals: { "valueChanged(int)": (slider, value: number) => emitEdit(slider, "onChange", value) },
});

/** Props of `ScrollBar`. */
export interface ScrollBarProps extends CommonProps<QScrollBar> {
  /** Without it, the user's value stands. */
  value?: number;
  /** @default 0 */
  minimum?: number;
  /** @default 100 */
  maximum?: number;
  /** The step of an arrow. @default 1 */
  stepSingle?: number;
  /** The step of a click on the track, and the handle's length. @default 10 */
  stepPage?: number;
  /** @default "vertical" */
  orientation?: Orientation;
  onValueChanged?: (value: number) => unknown;
  onSliderPressed?: () => unknown;
  onSliderReleased?: () => unknown;
}

/** A scroll bar on its own, for scrolling that the app does. */
export const ScrollBar = defineElement<ScrollBarProps>({
  name: "ScrollBar",
  widget: "ScrollBar",
  styling: { box: "stamp" },
  props: {
    ...rangeProps("minimum", "maximum"),
    stepSingle: qtProperty("singleStep", anInteger(0), 1),
    stepPage: qtProperty("pageStep", anInteger(0), 10),
    orientation: orientationProp("vertical"),
    ...handlers("onValueChanged", "onSliderPressed", "onSliderReleased"),
  },
  signals: {
    "valueChanged(int)": (bar, value: number) => emitEdit(bar, "onValueChanged", value),
    "sliderPressed()": (bar) => bar.emit("onSliderPressed"),
    "sliderReleased()": (bar) => bar.emit("onSliderReleased"),
  },
});

/** Props of `ProgressBar`. */
export interface ProgressBarProps extends CommonProps<QProgressBar>, RangeProps {
  value: number;
  /** Its text, with %p for the percentage, %v for the value and %m for the number of steps. @default "%p%" */
  format?: string;
  /** @default "horizontal" */
  orientation?: Orientation;
}

/** How far something has come. With `minValue` and `maxValue` both 0, it shows that it is busy. */
export const ProgressBar = defineElement<ProgressBarProps>({
  name: "ProgressBar",
  widget: "ProgressBar",
  styling: { box: "sheet" },
  props: {
    ...rangeProps("minValue", "maxValue"),
    format: qtProperty("format", aString, "%p%"),
    orientation: orientationProp("horizontal"),
  },
  setUp: ({ id }) => native.set(id, "value", 0),
});
