// The body of the `VirtualList` component.
import type { QWidget } from "@nodegui/nodegui";
import { useEffect } from "../../hooks/effect";
import { useCallback, useRef } from "../../hooks/memo";
import { useState } from "../../hooks/state";
import type { Ref } from "../../reconciler/effects";
import { type Children, createElement, jsx } from "../../reconciler/element";
import { isEqual } from "../../reconciler/equality";
import { currentFrame } from "../../reconciler/frame";
import type { Node } from "../../reconciler/node";
import { native } from "../addon";
import { aFunction } from "../checks";
import { VBoxView } from "../elements/views";
import type { KeyEvent, ResizeEvent, WheelEvent } from "../events/types";
import { Instance } from "../instance";
import { readTarget, reportAtEnd, type ScrollTarget } from "../scrolling";
import { aCount, aRowHeight, ListFrame, type Measurements, measure, Row, Viewport } from "./elements";
import { Keys, type Repeats } from "./keys";
import { type Layout, layOut } from "./layout";
import { type Move, type Position, type Rows, startPosition } from "./position";
import { type BarState, nextBarState, scrollBarFor, stepsOf } from "./scroll-bar";
import type { VirtualListProps, VirtualListWidget } from "./types";

const KEEP_THEIR_KEYS = ["QLineEdit", "QTextEdit", "QAbstractSpinBox", "QComboBox", "QAbstractSlider"];

interface Scroll {
  readonly position: Position;
  readonly bar: BarState;
  /** The `scrollToIndex` that has been obeyed. Resuming from history runs its effect again. */
  readonly revealed?: number;
}

/** Sessions of the first release hold a distance from the top in this state. */
function toScroll(state: Scroll | number): Scroll {
  return typeof state === "number" ? { position: startPosition([{ top: state }]), bar: "none" } : state;
}

function frameOf(list: Node | undefined): Instance | undefined {
  const frame = list?.current?.children[0]?.instance;
  return frame instanceof Instance ? frame : undefined;
}

/** Sets state from sizes that Qt has only now worked out. */
function correct(list: Node | undefined, setState: () => void): void {
  list?.root.run({ kind: "effect", name: "useEffect", node: list, isCorrection: true }, setState);
}

function readRows(props: VirtualListProps, viewHeight: number, keys: Keys): Rows {
  const height = props.rowHeight ?? props.estimatedRowHeight;
  const isUsable = aCount.accepts(props.count) && aRowHeight.accepts(height) && aFunction.accepts(props.renderRow);
  return {
    count: isUsable ? props.count : 0,
    viewHeight,
    usualHeight: isUsable ? height : 1,
    isMeasured: props.rowHeight == null,
    sticksToEnd: props.stickToEnd === true,
    keyAt: keys.at,
  };
}

function useListRef(ref: Ref<VirtualListWidget> | undefined, move: (move: Move) => void): Ref<QWidget> | undefined {
  const attach = useCallback(
    (widget: QWidget | null) => {
      const scrollToIndex = (index: number): void => {
        if (!aCount.accepts(index)) throw new RangeError(`scrollToIndex takes ${aCount.expected}, but got ${index}.`);
        move({ reveal: index });
      };
      // Rows are as wide as the list, so `left` has nothing to do.
      const scrollTo = (target: ScrollTarget): void => {
        const { top } = readTarget(target);
        if (top !== undefined) move({ top });
      };
      const list = widget && Object.assign(widget, { scrollToIndex, scrollTo });
      if (typeof ref === "function") return ref(list);
      if (ref) ref.current = list;
      return undefined;
    },
    [ref],
  );
  return ref ? attach : undefined;
}

function inputHandlers(
  props: VirtualListProps,
  node: Node | undefined,
  { isAtStart, position }: Layout,
  rows: Rows,
  move: (move: Move) => void,
): Pick<VirtualListProps, "onMouseWheel" | "onKeyDown"> {
  const onMouseWheel = (event: WheelEvent): unknown => {
    const result = props.onMouseWheel?.(event);
    const by = Math.round(event.deltaY);
    // At either end the wheel is left to the view around the list.
    const canScroll = by < 0 ? !isAtStart : by > 0 && !position.isAtEnd;
    if (!event.defaultPrevented && canScroll) {
      event.preventDefault();
      move({ by });
    }
    return result;
  };
  const onKeyDown = (event: KeyEvent): unknown => {
    const result = props.onKeyDown?.(event);
    const { line, page } = stepsOf(rows);
    const by = { ArrowUp: -line, ArrowDown: line, PageUp: -page, PageDown: page }[event.key];
    const top = { Home: 0, End: Infinity }[event.key];
    const isTaken =
      event.defaultPrevented || KEEP_THEIR_KEYS.some((name) => native.inherits(native.focusWidget(), name));
    if ((by ?? top) !== undefined && !isTaken) {
      event.preventDefault();
      // The row that has the focus may be about to go.
      native.call(frameOf(node)?.id ?? 0, "setFocus");
      move(by === undefined ? { top: top ?? 0 } : { by });
    }
    return result;
  };
  return { onMouseWheel, onKeyDown };
}

/** Tells the app of bad keys and of the list's ends. Each is told once, and again only after it has ceased to hold. */
function useReports(node: Node | undefined, { position, isSettled }: Layout, keys: Keys): void {
  const { startKey, endKey, isAtEnd } = position;
  useEffect(() => {
    for (const { message, cause } of keys.problems.values()) frameOf(node)?.report(message, cause);
  }, [[...keys.problems.keys()]]);
  useEffect(() => {
    if (startKey !== undefined) frameOf(node)?.emit("onReachStart");
  }, [startKey]);
  useEffect(() => {
    if (endKey !== undefined) frameOf(node)?.emit("onReachEnd");
  }, [endKey]);
  useEffect(() => {
    const frame = frameOf(node);
    if (frame && isSettled) reportAtEnd(frame, isAtEnd);
  });
}

export function useVirtualList(props: VirtualListProps): Children {
  const node = currentFrame()?.node;
  const [viewHeight, setViewHeight] = useState(0);
  const [state, setState] = useState<Scroll | number>({ position: startPosition(), bar: "none" });
  const scroll = toScroll(state);
  const { position, bar, revealed } = scroll;
  const repeats = useRef<Repeats>(new Map()).current;
  const count = aCount.accepts(props.count) ? props.count : 0;
  const keys = new Keys(aFunction.accepts(props.rowKey) ? props.rowKey : undefined, count, repeats);
  const rows = readRows(props, viewHeight, keys);
  const layout = layOut(position, rows, keys);
  // While a session is replayed, each render gets the saved state again, so setting it would never end.
  if (!isEqual(layout.position, position) && !node?.root.restoreState)
    setState({ ...scroll, position: layout.position });

  const move = useCallback((move: Move) => {
    setState((state) => {
      const { position, ...rest } = toScroll(state);
      return { ...rest, position: { ...position, moves: [...position.moves, move] } };
    });
  }, []);
  useEffect(() => {
    const index = aCount.accepts(props.scrollToIndex) ? props.scrollToIndex : undefined;
    if (index === revealed) return;
    setState((state) => ({ ...toScroll(state), revealed: index }));
    if (index !== undefined) move({ reveal: index });
  }, [props.scrollToIndex]);

  const fits = rows.count === 0 || viewHeight === 0 || (layout.isAtStart && layout.position.isAtEnd);
  let lastSizes: Measurements | undefined;
  const measured = (sizes: Measurements): void => {
    // If the render that they led to has thrown, each paint would try it again.
    if (isEqual(sizes, lastSizes)) return;
    lastSizes = sizes;
    const known = new Map(position.heights);
    const nextBar = nextBarState(bar, !fits);
    if (sizes.height !== viewHeight || sizes.rows.some(([key, height]) => known.get(key) !== height)) {
      setViewHeight(sizes.height);
      setState((state) => ({
        ...toScroll(state),
        position: { ...toScroll(state).position, heights: sizes.rows },
        bar: bar === "held" ? "shown" : bar,
      }));
    } else if (layout.isSettled && nextBar !== bar) {
      setState((state) => ({ ...toScroll(state), bar: nextBar }));
    }
  };
  useEffect(() => {
    const viewport = frameOf(node)?.placed[0];
    if (viewport) measure(viewport);
  });
  useReports(node, layout, keys);

  const drag = useRef(false);
  const height = rows.isMeasured ? undefined : rows.usualHeight;
  const shown = layout.keys.map((rowKey, row) =>
    jsx(Row, { index: layout.first + row, rowKey, height, render: props.renderRow }, rowKey),
  );
  const ref = useListRef(props.ref, move);
  return createElement(
    ListFrame,
    { focusPolicy: "strong", ...props, ref, ...inputHandlers(props, node, layout, rows, move) },
    createElement(
      Viewport,
      rows.isMeasured
        ? { measured: (sizes: Measurements) => correct(node, () => measured(sizes)) }
        : { onResize: ({ size }: ResizeEvent) => correct(node, () => setViewHeight(size.height)) },
      createElement(VBoxView, { style: { top: layout.top } }, shown),
    ),
    (rows.isMeasured ? bar !== "none" : !fits) && scrollBarFor(layout, rows, drag, move),
  );
}
