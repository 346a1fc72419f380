import type { Style } from "./types";

/** How an element takes its `style`. */
export interface Styling {
  /**
   * "painted" paints the background and border under the widget, which is quick and leaves its children alone.
   * "label" also sets font and colour. "sheet" is for widgets that Qt's style draws.
   */
  readonly box: "painted" | "label" | "sheet";
  /** What `align` acts on. With "layout", padding and gap go to the layout too. */
  readonly aligns?: "layout" | "content" | "button";
  /** Qt's alignment flags for the axes that `align` leaves out. */
  readonly alignment?: number;
  /** The style that the app's own adds to. The element must give its new widget the same. */
  readonly defaults?: Style;
  /** Qt lays its children out over the margin and the border of its sheet, unless they are kept off. */
  readonly insetsChildren?: boolean;
  /** The `x` and `y` of its events count from inside its padding. */
  readonly countsFromContent?: boolean;
  /** The arrows that go with the native frame, and so have to be drawn anew. */
  readonly arrows?: "drop" | "step";
  /** It has a title, for which only the native frame leaves room. */
  readonly titled?: boolean;
  /** Qt would not let the theme draw it under a sheet with a margin, so the theme leaves that room instead. */
  readonly spacedByTheme?: boolean;
  /** The padding that stands in for the native frame's, once a style replaces that frame. */
  readonly flatPadding?: readonly [vertical: number, horizontal: number];
  /** The same under the theme, with the border counted in. It keeps the control as large as one with no style. */
  readonly themePadding?: readonly [vertical: number, horizontal: number];
}
