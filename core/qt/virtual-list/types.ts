import type { QWidget } from "@nodegui/nodegui";
import type { Children, Key } from "../../reconciler/element";
import type { CommonProps } from "../elements/common-types";
import type { Scrollable, ScrollProps } from "../scrolling";

/** What a VirtualList's `ref` receives. */
export interface VirtualListWidget extends QWidget, Scrollable {
  /** Scrolls as little as brings that row into view. */
  scrollToIndex(index: number): void;
}

/** Props of `VirtualList`. */
export interface VirtualListProps extends CommonProps<VirtualListWidget>, ScrollProps {
  /** Says how many rows the list has. */
  count: number;
  /** Sets the height of every row, in pixels. Give either this or `estimatedRowHeight`. */
  rowHeight?: number;
  /** Makes each row as high as its content. The list takes the rows that are out of view to have this height. */
  estimatedRowHeight?: number;
  /**
   * Returns the content of the row at an index, and is called only for rows in view. A row that scrolls out of view
   * unmounts, so keep its state above the list.
   */
  renderRow: (index: number) => Children;
  /**
   * Returns a string or a number that identifies the row at an index. The view and each row's state then follow the
   * keys when rows come and go. Without it, a row's key is its index.
   */
  rowKey?: (index: number) => Key;
  /** Scrolls the row at this index into view whenever the prop changes. The `ref` has a method of the same name. */
  scrollToIndex?: number;
  /** Fires when the first row comes into view, and again if another row becomes the first and is in view too. */
  onReachStart?: () => unknown;
  /** Fires when the last row comes into view, and again if another row becomes the last and is in view too. */
  onReachEnd?: () => unknown;
}
