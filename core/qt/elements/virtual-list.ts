import type { QWidget } from "@nodegui/nodegui";
import { useEffect } from "../../hooks/effect";
import { useCallback, useRef } from "../../hooks/memo";
import { useState } from "../../hooks/state";
import type { Ref } from "../../reconciler/effects";
import { type Children, createElement, jsx } from "../../reconciler/element";
import { currentFrame } from "../../reconciler/frame";
import { native } from "../addon";
import { arrangeInOrder } from "../arrange";
import { aFunction, anInteger } from "../checks";
import { defineElement } from "../define-element";
import type { KeyEvent, ResizeEvent, WheelEvent } from "../events/types";
import { Instance } from "../instance";
import type { CommonProps, ViewProps } from "./common-types";
import { ScrollBar } from "./sliders";
import { VBoxView } from "./views";

/** What a VirtualList's `ref` receives. */
export interface VirtualListWidget extends QWidget {
  /** Scrolls as little as brings that row into view. */
  scrollToIndex(index: number): void;
}

/** Props of `VirtualList`. */
export interface VirtualListProps extends CommonProps<VirtualListWidget> {
  /** Says how many rows the list has. */
  count: number;
  /** Sets the height of every row, in pixels. */
  rowHeight: number;
  /**
   * Returns the content of the row at an index, and is called only for rows in view. A row that scrolls out of view
   * unmounts, so keep its state above the list.
   */
  renderRow: (index: number) => Children;
  /** Scrolls the row at this index into view whenever the prop changes. The `ref` has a method of the same name. */
  scrollToIndex?: number;
}

const aCount = anInteger(0);
const aRowHeight = anInteger(1, 10_000);
// A scroll bar counts in 32 bits, and adds its page to its maximum.
const MAX_BAR_STEPS = 2 ** 30;
const KEEP_THEIR_KEYS = ["QLineEdit", "QTextEdit", "QAbstractSpinBox", "QComboBox", "QAbstractSlider"];

/** It has the list's own props too, so that they are checked and reported like any element's. */
const ListFrame = defineElement<VirtualListProps & Pick<ViewProps, "children">>({
  name: "VirtualList",
  widget: "Row",
  styling: { box: "painted", aligns: "layout" },
  props: {
    count: { check: aCount },
    rowHeight: { check: aRowHeight },
    renderRow: { check: aFunction },
    scrollToIndex: { check: aCount },
  },
  arrange: arrangeInOrder,
});

const Viewport = defineElement<ViewProps>({
  name: "Viewport",
  widget: "Viewport",
  styling: { box: "painted" },
  arrange: arrangeInOrder,
});

/** A component, so that scrolling renders only the rows that come into view. */
function Row({
  index,
  height,
  render,
}: {
  index: number;
  height: number;
  render: (index: number) => Children;
}): Children {
  return jsx(VBoxView, { style: { height }, children: render(index) });
}

function useListRef(
  ref: Ref<VirtualListWidget> | undefined,
  scrollToIndex: (index: number) => void,
): Ref<QWidget> | undefined {
  const attach = useCallback(
    (widget: QWidget | null) => {
      const list = widget && Object.assign(widget, { scrollToIndex });
      if (typeof ref === "function") return ref(list);
      if (ref) ref.current = list;
      return undefined;
    },
    [ref],
  );
  return ref ? attach : undefined;
}

/** Rows of one height, of which only those in view have widgets. It stays quick with millions. */
export function VirtualList(props: VirtualListProps): Children {
  const node = currentFrame()?.node;
  const rowHeight = aRowHeight.accepts(props.rowHeight) ? props.rowHeight : 1;
  const isUsable = aCount.accepts(props.count) && rowHeight === props.rowHeight && aFunction.accepts(props.renderRow);
  const count = isUsable ? props.count : 0;
  const [viewHeight, setViewHeight] = useState(0);
  const [wantedOffset, setOffset] = useState(0);
  const end = Math.max(0, count * rowHeight - viewHeight);
  const clamp = (pixels: number): number => Math.max(0, Math.min(end, Math.round(pixels)));
  const offset = clamp(wantedOffset);
  // Otherwise a list that shrinks and grows again would jump back to where it was.
  if (offset !== wantedOffset) setOffset(offset);

  const sizes = useRef({ rowHeight, viewHeight });
  useEffect(() => {
    sizes.current = { rowHeight, viewHeight };
  }, [rowHeight, viewHeight]);
  const reveal = useCallback((index: number) => {
    if (!aCount.accepts(index)) throw new RangeError(`scrollToIndex takes ${aCount.expected}, but got ${index}.`);
    const { rowHeight, viewHeight } = sizes.current;
    setOffset((now) => Math.min(index * rowHeight, Math.max(now, (index + 1) * rowHeight - viewHeight)));
  }, []);
  useEffect(() => {
    if (aCount.accepts(props.scrollToIndex)) reveal(props.scrollToIndex);
  }, [props.scrollToIndex]);

  const onMouseWheel = (event: WheelEvent): unknown => {
    const result = props.onMouseWheel?.(event);
    // At either end the wheel is left to the view around the list.
    if (!event.defaultPrevented && clamp(offset + event.deltaY) !== offset) {
      event.preventDefault();
      setOffset(offset + event.deltaY);
    }
    return result;
  };
  const page = Math.max(rowHeight, viewHeight - rowHeight);
  const onKeyDown = (event: KeyEvent): unknown => {
    const result = props.onKeyDown?.(event);
    const step = { ArrowUp: -rowHeight, ArrowDown: rowHeight, PageUp: -page, PageDown: page, Home: -end, End: end }[
      event.key
    ];
    const isTaken =
      event.defaultPrevented || KEEP_THEIR_KEYS.some((name) => native.inherits(native.focusWidget(), name));
    if (step !== undefined && !isTaken) {
      event.preventDefault();
      // The row that has the focus may be about to go.
      const frame = node?.current?.children[0]?.instance;
      if (frame instanceof Instance) native.call(frame.id, "setFocus");
      setOffset(offset + step);
    }
    return result;
  };

  const first = Math.floor(offset / rowHeight);
  const rows: Children[] = [];
  for (let index = first; index < count && index * rowHeight < offset + viewHeight; index++) {
    rows.push(jsx(Row, { index, height: rowHeight, render: props.renderRow }, index));
  }
  const scale = Math.max(1, Math.ceil(end / MAX_BAR_STEPS));
  return createElement(
    ListFrame,
    { focusPolicy: "strong", ...props, ref: useListRef(props.ref, reveal), onMouseWheel, onKeyDown },
    createElement(
      Viewport,
      { onResize: ({ size }: ResizeEvent) => setViewHeight(size.height) },
      createElement(VBoxView, { style: { top: first * rowHeight - offset } }, rows),
    ),
    end > 0 &&
      createElement(ScrollBar, {
        value: Math.ceil(offset / scale),
        maxValue: Math.ceil(end / scale),
        singleStep: Math.ceil(rowHeight / scale),
        pageStep: Math.ceil(page / scale),
        onChange: (value: number) => setOffset(value * scale),
      }),
  );
}
