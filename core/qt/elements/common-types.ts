import type { QWidget } from "@nodegui/nodegui";
import type { Ref } from "../../reconciler/effects";
import type { Children } from "../../reconciler/element";
import type { Cursor } from "../cursors";
import type {
  DragContent,
  DragEndEvent,
  DropEvent,
  FocusEvent,
  KeyEvent,
  MouseEvent,
  ResizeEvent,
  UIEvent,
  WheelEvent,
} from "../events/types";
import type { Menu } from "../menu";
import type { StyleProp } from "../style/types";

/** How a widget's size hint binds its layout, as in Qt's QSizePolicy. */
export type SizePolicy = "fixed" | "minimum" | "maximum" | "preferred" | "expanding" | "minimumExpanding" | "ignored";

/** The ways in which an element can get the focus. "strong" is tab and click, and "wheel" all three. */
export type FocusPolicy = "none" | "tab" | "click" | "strong" | "wheel";

/** The direction in which an element runs. */
export type Orientation = "horizontal" | "vertical";

/** What can stand between the tags of an element that shows text. */
export type TextChildren = string | number | bigint | boolean | null | undefined | readonly TextChildren[];

/** The props of every element that has a widget. Handlers may be async. */
export interface CommonProps<Widget = QWidget> {
  /** Receives the element's NodeGui widget, whose classes are in `edifice/qt`. */
  ref?: Ref<Widget>;
  /** Sets how the element looks and how it sits in its parent. In a list of styles, later ones win. */
  style?: StyleProp;
  /** This plain text appears when the pointer rests on the element. @default "" */
  toolTip?: string;
  /** When false, the element and everything in it are greyed out and take no input. @default true */
  enabled?: boolean;
  /** Sets the shape of the pointer over the element. Without it, an element that has `onClick` shows "pointer". */
  cursor?: Cursor;
  /** Sets the Qt property `css_class` to a name or a list of names, which an application style sheet can select by. */
  cssClass?: string | readonly string[];
  /**
   * Says how the element may grow or shrink from its natural size, as Qt's QSizePolicy does. Give one policy for both
   * directions, or `[horizontal, vertical]`. Without it, the widget keeps its own policy.
   */
  sizePolicy?: SizePolicy | readonly [horizontal: SizePolicy, vertical: SizePolicy];
  /**
   * Says how the element can get the keyboard focus. "strong" means by Tab or a click, and "wheel" adds the mouse
   * wheel. Without it, the widget keeps its own policy. The Tab order is the order of the JSX.
   */
  focusPolicy?: FocusPolicy;
  /** When true, the element takes the keyboard focus as it mounts. @default false */
  focusOpen?: boolean;
  /**
   * This menu opens on a right click on the element or on one of its children. A text field inside it keeps its own
   * menu.
   */
  contextMenu?: Menu;
  /** Gives the element a name that tests can find it by and that the inspector shows. */
  testId?: string;
  /** Sets the name that a screen reader announces. Without it, the element's text is used. */
  accessibleName?: string;
  /**
   * Fires when the left button is pressed and released inside the element. On a button it also fires for Space and
   * Enter, with `event.button` null. It bubbles.
   */
  onClick?: (event: MouseEvent) => unknown;
  /** Fires on the second press of a double click. `onClick` still fires for both clicks. It bubbles. */
  onDoubleClick?: (event: MouseEvent) => unknown;
  /**
   * Fires when the user asks for a context menu, by a right click or the menu key. Call `event.preventDefault()` to
   * keep the menu from opening. It bubbles.
   */
  onContextMenu?: (event: MouseEvent) => unknown;
  /** Fires when any mouse button is pressed over the element. It bubbles. */
  onMouseDown?: (event: MouseEvent) => unknown;
  /** Fires when any mouse button is released. It bubbles. */
  onMouseUp?: (event: MouseEvent) => unknown;
  /**
   * Fires when the pointer moves over the element, with or without a button held. During a drag it also fires outside
   * the element. It bubbles.
   */
  onMouseMove?: (event: MouseEvent) => unknown;
  /** Fires when the pointer enters the element. It does not bubble. */
  onMouseEnter?: (event: MouseEvent) => unknown;
  /**
   * Fires when the pointer leaves the element, but not when it moves onto one of the element's children. It does not
   * bubble.
   */
  onMouseLeave?: (event: UIEvent) => unknown;
  /**
   * Fires when the wheel turns over the element. Qt scrolls as well, unless you call `event.preventDefault()`. It
   * bubbles.
   */
  onMouseWheel?: (event: WheelEvent) => unknown;
  /** Fires when a key is pressed. It starts at the element that has the focus, and bubbles. */
  onKeyDown?: (event: KeyEvent) => unknown;
  /** Fires when a key is released. It starts at the element that has the focus, and bubbles. */
  onKeyUp?: (event: KeyEvent) => unknown;
  /** Fires both when the element gets the focus and when it loses it. `event.gotFocus` says which. It bubbles. */
  onFocus?: (event: FocusEvent) => unknown;
  /** Fires when the element loses the focus. It bubbles. */
  onBlur?: (event: FocusEvent) => unknown;
  /**
   * Fires when text, files or a `draggable` element are dropped on the element. An element accepts drops only if it has this handler. It
   * bubbles.
   */
  onDrop?: (event: DropEvent) => unknown;
  /**
   * Fires when a drag enters an element that has `onDrop`. Call `event.preventDefault()` to refuse the drag. It
   * bubbles.
   */
  onDragEnter?: (event: DropEvent) => unknown;
  /**
   * Fires when a drag moves over an element that has `onDrop`. Call `event.preventDefault()` to refuse a drop at this
   * position. It bubbles.
   */
  onDragMove?: (event: DropEvent) => unknown;
  /** Fires when a drag leaves an element that has `onDrop`. It bubbles. */
  onDragLeave?: (event: UIEvent) => unknown;
  /**
   * Lets the user drag the element, by mouse or keyboard, and says what the drag carries. Other programs can take its
   * `text` and `files`, and this app's `onDrop` handlers also get its `data`.
   */
  draggable?: DragContent | false;
  /** Fires as a drag of this `draggable` element begins. Call `event.preventDefault()` to keep it from beginning. */
  onDragStart?: (event: UIEvent) => unknown;
  /** Fires when a drag of this `draggable` element has ended, after the drop. `event.effect` says how it ended. */
  onDragEnd?: (event: DragEndEvent) => unknown;
  /** Fires when the element is first shown, and whenever its size changes. It does not bubble. */
  onResize?: (event: ResizeEvent) => unknown;
}

/** The props of an element that holds others. */
export interface ViewProps<Widget = QWidget> extends CommonProps<Widget> {
  /** These are the elements inside it. A bare string or number becomes a Label. */
  children?: Children;
}
