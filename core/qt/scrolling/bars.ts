// Scrolls the elements whose position Qt keeps in its own scroll bars: the scroll views and the multi-line editors.

import { flushEveryRoot } from "../../reconciler/scheduler";
import { native } from "../addon";
import type { Id } from "../addon/types";
import { check, pairOf } from "../checks";
import type { ViewPart } from "../definition";
import type { Orientation } from "../elements/common-types";
import { listenToPart } from "../events/dispatch";
import { flushAll } from "../events/edits";
import type { Instance } from "../instance";
import { defineMemory } from "../memory";
import { noteViewChange } from "../view-state";
import {
  isAtEndUnreported,
  readTarget,
  reportAtEnd,
  type Scrollable,
  type ScrollTarget,
  scrollInPresent,
  scrollProps,
} from "./index";

interface BarState {
  /** The direction in which the element has its end. */
  along: Orientation;
  isWatched: boolean;
  isAtEnd: boolean;
  /** Where to scroll once the element is on show, and so has its size. */
  pending?: ScrollTarget;
}

const barMemory = defineMemory<BarState>({ along: "vertical", isWatched: false, isAtEnd: false });

const barOf = ({ id }: Instance, orientation: Orientation): Id => native.part(id, `${orientation}ScrollBar`);

export function setBar(bar: Id, value: number): void {
  native.set(bar, "value", Math.round(Math.max(0, Math.min(value, native.get(bar, "maximum")))));
}

/** Notes where the reader is. Time travel and a text that is being written move the bar without the reader. */
function notePosition(element: Instance): void {
  const state = element.memory(barMemory);
  if (!state.isWatched || element.writing || element.node.root.travelling) return;
  const bar = barOf(element, state.along);
  state.isAtEnd = native.get<number>(bar, "value") >= native.get<number>(bar, "maximum");
  // The app is told before the next paint, when the layout has come to rest.
  if (isAtEndUnreported(element, state.isAtEnd)) native.call(element.id, "update");
}

function followEnd(element: Instance): void {
  const { isAtEnd, along } = element.memory(barMemory);
  if (isAtEnd && element.props.stickToEnd) setBar(barOf(element, along), Infinity);
  else notePosition(element);
}

/** Hears one of the element's bars from now on, for following the end and for the handlers of a scroll view. */
export function listenToBar(element: Instance, orientation: Orientation): void {
  const suffix = orientation === "vertical" ? "Vertical" : "Horizontal";
  const isAlong = (): boolean => element.memory(barMemory).along === orientation;
  listenToPart(element, barOf(element, orientation), {
    "valueChanged(int)": (value: number) => {
      noteViewChange(element);
      if (isAlong()) notePosition(element);
      element.emit(`onScroll${suffix}`, value);
    },
    "rangeChanged(int,int)": (minimum: number, maximum: number) => {
      noteViewChange(element);
      if (isAlong() && !element.writing) followEnd(element);
      element.emit(`onRange${suffix}`, minimum, maximum);
    },
  });
}

/** An element that is never asked to follow or to scroll pays nothing for it. */
function watch(element: Instance, along: Orientation): BarState {
  const state = element.memory(barMemory);
  if (state.isWatched) return state;
  Object.assign(state, { along, isWatched: true });
  listenToBar(element, along);
  native.reportPaints(element.id);
  return state;
}

function moveBars(element: Instance, { top, left }: ScrollTarget): void {
  native.finishTextLayout(element.id);
  native.finishLayouts(element.id);
  if (top !== undefined) setBar(barOf(element, "vertical"), top);
  if (left !== undefined) setBar(barOf(element, "horizontal"), left);
  notePosition(element);
}

function beforePaint(element: Instance): void {
  const state = element.memory(barMemory);
  const { pending } = state;
  state.pending = undefined;
  if (pending) moveBars(element, pending);
  native.finishLayouts(element.id);
  followEnd(element);
  if (!isAtEndUnreported(element, state.isAtEnd)) return;
  reportAtEnd(element, state.isAtEnd);
  flushEveryRoot();
}

function moveWhenVisible(element: Instance, along: Orientation, { top, left }: ScrollTarget): void {
  const state = watch(element, along);
  const target = { top: top ?? state.pending?.top, left: left ?? state.pending?.left };
  const isVisible = native.get(element.id, "visible");
  state.pending = isVisible ? undefined : target;
  noteViewChange(element);
  if (isVisible) moveBars(element, target);
}

function scrollTo(element: Instance, along: Orientation, given: ScrollTarget): void {
  const target = readTarget(given);
  scrollInPresent(element, target, () => {
    // The caller may have just set the state that has the content.
    flushAll();
    if (!element.destroyed) moveWhenVisible(element, along, target);
  });
}

/** The distances from the top and from the left. The end of an element that follows its content is `Infinity`. */
type Position = readonly [top: number, left: number];

const aDistance = check<number>("a number", (value) => typeof value === "number" && !Number.isNaN(value));

function readPosition(element: Instance, along: Orientation): Position {
  const { isAtEnd, pending } = element.memory(barMemory);
  const distance = (orientation: Orientation): number => {
    if (orientation === along && element.props.stickToEnd && isAtEnd) return Infinity;
    const bar = barOf(element, orientation);
    const value = native.get<number>(bar, "value");
    // A log follows what is appended to it.
    const isLog = orientation === along && element.props.readOnly;
    return isLog && value > 0 && value >= native.get<number>(bar, "maximum") ? Infinity : value;
  };
  return [pending?.top ?? distance("vertical"), pending?.left ?? distance("horizontal")];
}

function writePosition(element: Instance, along: Orientation, [top, left]: Position): void {
  // Nothing else notes this during time travel, and the next layout would follow the end or leave it.
  watch(element, along).isAtEnd = (along === "vertical" ? top : left) === Infinity;
  moveWhenVisible(element, along, { top, left });
}

type Written<Entry> = Entry & { write: (element: Instance, value: unknown) => void };

interface BarScrolling {
  props: { [Name in keyof typeof scrollProps]: Written<(typeof scrollProps)[Name]> };
  events: { beforePaint: (element: Instance) => void };
  methods: (element: Instance) => Scrollable;
  viewState: { scroll: ViewPart<Instance> };
}

/** The parts of the definition of an element whose end is in this direction. */
export function barScrolling(along: Orientation): BarScrolling {
  const write = (element: Instance, value: unknown): void => {
    if (!value || element.memory(barMemory).isWatched) return;
    const state = watch(element, along);
    const bar = barOf(element, along);
    const isVisible = native.get(element.id, "visible");
    state.isAtEnd = native.get<number>(bar, "value") >= native.get<number>(bar, "maximum");
    if (element.props.stickToEnd && !isVisible) state.pending = { [along === "vertical" ? "top" : "left"]: Infinity };
  };
  return {
    props: { stickToEnd: { ...scrollProps.stickToEnd, write }, onAtEndChange: { ...scrollProps.onAtEndChange, write } },
    events: { beforePaint },
    methods: (element) => ({ scrollTo: (target) => scrollTo(element, along, target) }),
    viewState: {
      scroll: {
        check: pairOf(aDistance, aDistance),
        needsLayout: true,
        read: (element) => readPosition(element, along),
        write: (element, position: Position) => writePosition(element, along, position),
        watch: (element) => {
          listenToBar(element, "vertical");
          listenToBar(element, "horizontal");
        },
      },
    },
  };
}
