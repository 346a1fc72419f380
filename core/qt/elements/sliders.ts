import type { QProgressBar, QScrollBar, QSlider } from "@nodegui/nodegui";
import { native } from "../addon";
import { anInteger, aString } from "../checks";
import { defineElement } from "../define-element";
import { emitEdit } from "../events/edits";
import { handlers, qtProperty } from "../prop-table";
import type { CommonProps, Orientation } from "./common-types";
import {
  type MouseScrollProps,
  mouseScrollProps,
  orientationProp,
  type RangeProps,
  rangeProps,
  rangeViewState,
} from "./ranges";

/** Props of `Slider`. */
export interface SliderProps extends CommonProps<QSlider>, RangeProps, MouseScrollProps {
  /** Sets the position of the handle. It is rounded to a whole number. */
  value: number;
  /** Sets the direction in which the handle moves. @default "horizontal" */
  orientation?: Orientation;
  /** Fires with the new value whenever the user moves the handle, all through a drag. */
  onChange?: (value: number) => unknown;
}

/** A handle that picks a whole number. */
export const Slider = defineElement<SliderProps>({
  name: "Slider",
  widget: "Slider",
  styling: { box: "painted" },
  props: {
    ...rangeProps,
    ...mouseScrollProps,
    orientation: orientationProp("horizontal"),
    ...handlers("onChange"),
  },
  viewState: rangeViewState,
  signals: { "valueChanged(int)": (slider, value: number) => emitEdit(slider, "onChange", value) },
});

/** Props of `ScrollBar`. */
export interface ScrollBarProps extends CommonProps<QScrollBar>, RangeProps {
  /** Sets the position of the handle. Without it, the bar starts at 0 and stays where the user puts it. */
  value?: number;
  /** Sets how far a click on an arrow moves the value. @default 1 */
  singleStep?: number;
  /** Sets how far a click on the track moves the value. It also decides the handle's length. @default 10 */
  pageStep?: number;
  /** Sets the direction in which the handle moves. @default "vertical" */
  orientation?: Orientation;
  /** Fires with the new value whenever the user scrolls, all through a drag. */
  onChange?: (value: number) => unknown;
  /** Fires when the user presses the handle. */
  onSliderPress?: () => unknown;
  /** Fires when the user releases the handle. */
  onSliderRelease?: () => unknown;
  /** @deprecated Use `minValue` instead. */
  minimum?: number;
  /** @deprecated Use `maxValue` instead. */
  maximum?: number;
  /** @deprecated Use `singleStep` instead. */
  stepSingle?: number;
  /** @deprecated Use `pageStep` instead. */
  stepPage?: number;
  /** @deprecated Use `onChange` instead. */
  onValueChanged?: (value: number) => unknown;
  /** @deprecated Use `onSliderPress` instead. */
  onSliderPressed?: () => unknown;
  /** @deprecated Use `onSliderRelease` instead. */
  onSliderReleased?: () => unknown;
}

/** A scroll bar on its own, for scrolling that the app does. */
export const ScrollBar = defineElement<ScrollBarProps>({
  name: "ScrollBar",
  widget: "ScrollBar",
  styling: { box: "painted" },
  props: {
    ...rangeProps,
    singleStep: qtProperty("singleStep", anInteger(0), 1),
    pageStep: qtProperty("pageStep", anInteger(0), 10),
    orientation: orientationProp("vertical"),
    ...handlers("onChange", "onSliderPress", "onSliderRelease"),
    minimum: { renamedTo: "minValue" },
    maximum: { renamedTo: "maxValue" },
    stepSingle: { renamedTo: "singleStep" },
    stepPage: { renamedTo: "pageStep" },
    onValueChanged: { renamedTo: "onChange" },
    onSliderPressed: { renamedTo: "onSliderPress" },
    onSliderReleased: { renamedTo: "onSliderRelease" },
  },
  viewState: rangeViewState,
  signals: {
    "valueChanged(int)": (bar, value: number) => emitEdit(bar, "onChange", value),
    "sliderPressed()": (bar) => bar.emit("onSliderPress"),
    "sliderReleased()": (bar) => bar.emit("onSliderRelease"),
  },
});

/** Props of `ProgressBar`. */
export interface ProgressBarProps extends CommonProps<QProgressBar>, RangeProps {
  /** Says how far the work has come, between `minValue` and `maxValue`. It is rounded to a whole number. */
  value: number;
  /**
   * Sets the text on the bar, in which `%p` is the percentage, `%v` the value and `%m` the number of steps.
   * @default "%p%"
   */
  format?: string;
  /** Sets the direction in which the bar fills. @default "horizontal" */
  orientation?: Orientation;
}

/** How far something has come. With `minValue` and `maxValue` both 0, it shows that it is busy. */
export const ProgressBar = defineElement<ProgressBarProps>({
  name: "ProgressBar",
  widget: "ProgressBar",
  styling: { box: "sheet", spacedByTheme: true },
  props: {
    ...rangeProps,
    format: qtProperty("format", aString, "%p%"),
    orientation: orientationProp("horizontal"),
  },
  setUp: ({ id }) => native.set(id, "value", 0),
});
