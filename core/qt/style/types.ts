/** Pixels, as a number or as "12px". */
export type Length = number | `${number}px`;

/**
 * Any CSS colour, such as "tomato", "#ff000080" or "rgba(0, 0, 0, 0.5)". Two forms follow the theme:
 * "light-dark(white, #222)", and a role of the palette, such as "palette(base)" or "palette(highlight)".
 */
export type Color = string;

/** Where something goes in the room that it has. "center" is on both axes. */
export type Alignment = "left" | "right" | "top" | "bottom" | "center" | "hcenter" | "vcenter" | "justify";

type LineStyle = "none" | "solid" | "dashed" | "dotted" | "double";

/** The part of a style that can change with a state such as ":hover". */
export interface PaintStyle {
  /** Fills the element with a colour, or with a gradient such as "linear-gradient(to right, red, blue 80%)". */
  background?: string;
  /** Fills the element with a colour. */
  backgroundColor?: Color;
  /**
   * Draws a border on all four sides, given as a width, a style and a colour such as "1px solid gray". A part that is
   * left out is 1 pixel, solid, or the colour of the text. 0 removes the border.
   */
  border?: string | 0;
  /** Sets the width of the border on all four sides. */
  borderWidth?: Length;
  /** Sets the colour of the border on all four sides. */
  borderColor?: Color;
  /** Sets the line style of the border on all four sides. */
  borderStyle?: LineStyle;
  /**
   * Rounds all four corners by this radius. Qt draws no rounding if it is over half the element's width or height.
   * Children are not clipped to the corners.
   */
  borderRadius?: Length;
  /** Draws a border on the top side, given as for `border`. */
  borderTop?: string | 0;
  /** Draws a border on the right side, given as for `border`. */
  borderRight?: string | 0;
  /** Draws a border on the bottom side, given as for `border`. */
  borderBottom?: string | 0;
  /** Draws a border on the left side, given as for `border`. */
  borderLeft?: string | 0;
  /** Sets the width of the top border. */
  borderTopWidth?: Length;
  /** Sets the width of the right border. */
  borderRightWidth?: Length;
  /** Sets the width of the bottom border. */
  borderBottomWidth?: Length;
  /** Sets the width of the left border. */
  borderLeftWidth?: Length;
  /** Sets the colour of the top border. */
  borderTopColor?: Color;
  /** Sets the colour of the right border. */
  borderRightColor?: Color;
  /** Sets the colour of the bottom border. */
  borderBottomColor?: Color;
  /** Sets the colour of the left border. */
  borderLeftColor?: Color;
  /** Sets the line style of the top border. */
  borderTopStyle?: LineStyle;
  /** Sets the line style of the right border. */
  borderRightStyle?: LineStyle;
  /** Sets the line style of the bottom border. */
  borderBottomStyle?: LineStyle;
  /** Sets the line style of the left border. */
  borderLeftStyle?: LineStyle;
  /** Rounds the top left corner by this radius. */
  borderTopLeftRadius?: Length;
  /** Rounds the top right corner by this radius. */
  borderTopRightRadius?: Length;
  /** Rounds the bottom right corner by this radius. */
  borderBottomRightRadius?: Length;
  /** Rounds the bottom left corner by this radius. */
  borderBottomLeftRadius?: Length;
  /** Sets the colour of the element's own text or icon. Like every style key, it does not pass on to children. */
  color?: Color;
  /** Sets the colour of selected text. */
  selectionColor?: Color;
  /** Sets the colour behind selected text. */
  selectionBackgroundColor?: Color;
  /** Names the font, or several fonts with commas between them, of which the first that is installed is used. */
  fontFamily?: string;
  /** Sets the size of the text, in pixels or in points such as "11pt". */
  fontSize?: Length | `${number}pt`;
  /** Sets how heavy the text is. "normal" is 400 and "bold" is 700. */
  fontWeight?: "normal" | "bold" | 100 | 200 | 300 | 400 | 500 | 600 | 700 | 800 | 900;
  /** Makes the text upright or italic. */
  fontStyle?: "normal" | "italic";
  /** Draws a line under or through the text. */
  textDecoration?: "none" | "underline" | "line-through";
  /** Adds this many pixels between letters. A negative value draws them closer together. */
  letterSpacing?: Length;
}

/** How an element looks, and how it sits in its parent. */
export interface Style extends PaintStyle {
  /** Fixes the width in pixels. It includes the padding and the border, but not the margin. */
  width?: Length;
  /** Fixes the height in pixels. It includes the padding and the border, but not the margin. */
  height?: Length;
  /** Sets the smallest width that the element can shrink to, measured as `width` is. */
  minWidth?: Length;
  /** Sets the smallest height that the element can shrink to, measured as `height` is. */
  minHeight?: Length;
  /** Sets the largest width that the element can grow to, measured as `width` is. */
  maxWidth?: Length;
  /** Sets the largest height that the element can grow to, measured as `height` is. */
  maxHeight?: Length;
  /**
   * Sets the space between the border and the content. Give one length, or up to four in CSS order, such as "4px 8px".
   */
  padding?: number | string;
  /** Sets the space inside the border on the top side. */
  paddingTop?: Length;
  /** Sets the space inside the border on the right side. */
  paddingRight?: Length;
  /** Sets the space inside the border on the bottom side. */
  paddingBottom?: Length;
  /** Sets the space inside the border on the left side. */
  paddingLeft?: Length;
  /**
   * Sets the space outside the border. Give one length, or up to four in CSS order, such as "4px 8px". Unlike in CSS,
   * the margin is part of the widget and takes clicks.
   */
  margin?: number | string;
  /** Sets the space outside the border on the top side. */
  marginTop?: Length;
  /** Sets the space outside the border on the right side. */
  marginRight?: Length;
  /** Sets the space outside the border on the bottom side. */
  marginBottom?: Length;
  /** Sets the space outside the border on the left side. */
  marginLeft?: Length;
  /** Sets the space between the children of a view. @default 0 */
  gap?: Length;
  /** Sets the element's share of the room in a row or a column, from 0 to 1,000. @default 0 */
  flex?: number;
  /**
   * On a view, this packs the children towards a side. On other elements, it places the content. Give one alignment, or
   * a list such as `["top", "right"]`.
   */
  align?: Alignment | readonly Alignment[];
  /** Places the element within the room that its parent gives it, instead of letting it fill that room. */
  alignSelf?: Alignment | readonly Alignment[];
  /** Sets the distance from the top of a parent FixView or FixScrollView. @default 0 */
  top?: Length;
  /** Sets the distance from the left of a parent FixView or FixScrollView. @default 0 */
  left?: Length;
  /**
   * Blurs the element and its children by this radius, up to 500. An element can have only one of `blur`, `dropShadow`,
   * `colorize` and `opacity`.
   */
  blur?: number;
  /**
   * Draws a shadow, given as `[radius, colour, { x, y }]`. The parent needs room for it. An element can have only one
   * of `blur`, `dropShadow`, `colorize` and `opacity`.
   */
  dropShadow?: readonly [radius: number, color: Color, offset: { x: number; y: number }];
  /**
   * Tints the element and its children, given as `[colour, strength]` with a strength from 0 to 1. An element can have
   * only one of `blur`, `dropShadow`, `colorize` and `opacity`.
   */
  colorize?: readonly [color: Color, strength: number];
  /**
   * Fades the element and its children, from 0 for invisible to 1 for opaque. An element can have only one of `blur`,
   * `dropShadow`, `colorize` and `opacity`.
   */
  opacity?: number;
  /** These keys apply while the pointer is over the element. */
  ":hover"?: PaintStyle;
  /** These keys apply while the element has the keyboard focus. They win over ":hover". */
  ":focus"?: PaintStyle;
  /** These keys apply while the element is held down. They win over ":hover" and ":focus". */
  ":pressed"?: PaintStyle;
  /** These keys apply while the element is disabled, and no other state then applies. */
  ":disabled"?: PaintStyle;
}

/** A style, or a list in which later ones win and falsy ones are skipped. */
export type StyleProp = Style | false | null | undefined | 0 | "" | readonly StyleProp[];
