import type { Sides } from "../addon/types";
import { isThemed } from "../palette";
import { type FlatStyle, flattenStyle } from "./flatten";
import { EFFECTS, type Longhands, SIDES, textKeys } from "./keys";
import {
  arrowRules,
  borderWidth,
  boxDeclarations,
  hasBox,
  lengthDeclarations,
  textDeclarations,
  titleRules,
  toRules,
} from "./sheet";
import type { Styling } from "./styling";
import { ALIGN, MAX_LENGTH } from "./values";

/** A style as the calls to Qt that give it. Each field is one call, made only if it changed. */
export interface CompiledStyle {
  /** Rules for the widget's own style sheet. */
  sheet: string;
  /** Rules for a box that is painted under the widget, or its colour if it has nothing else. */
  paintedBox: string;
  insets: Sides;
  /** Room that the theme leaves around the widget, in place of a sheet's margin and padding. */
  themeMargins: Sides;
  font: object;
  color: string;
  /** `color`, for an element that paints with it by itself. */
  foreground: string | undefined;
  limits: readonly number[];
  layout: readonly [padding: Sides, gap: number, alignment: number] | undefined;
  alignment: number | undefined;
  placement: readonly number[];
  effect: readonly [kind: string, properties: object];
  errors: readonly string[];
  warnings: readonly string[];
}

const HORIZONTAL = 0x1f;
const VERTICAL = 0x1e0;
const ABSOLUTE = 0x10;
const NO_SIDES: Sides = [0, 0, 0, 0];
// Qt's stretch is a whole number, and a flex of 0.5 should count for something.
const STRETCH_PER_FLEX = 100;

const MARGINS = SIDES.map((side) => `margin${side}`);
const PADDINGS = SIDES.map((side) => `padding${side}`);

const pixels = (style: Longhands, key: string): number => Math.round((style[key] as number | undefined) ?? 0);
const bySide = (measure: (side: string) => number): Sides => SIDES.map(measure) as unknown as Sides;

/** Qt would swap left and right for text that is written from right to left. */
const withAbsoluteSides = (flags: number): number => (flags & (ALIGN.left | ALIGN.right) ? flags | ABSOLUTE : flags);

function toAlignment(style: Longhands, fallback = 0): number {
  const flags = withAbsoluteSides((style.align as number | undefined) ?? 0);
  return (flags & HORIZONTAL || fallback & HORIZONTAL) | (flags & VERTICAL || fallback & VERTICAL);
}

function toLimits(style: Longhands): number[] {
  const limit = (key: string, margins: number, otherwise: number): number =>
    style[key] === undefined ? otherwise : Math.min(MAX_LENGTH, pixels(style, key) + margins);
  const across = pixels(style, "marginLeft") + pixels(style, "marginRight");
  const down = pixels(style, "marginTop") + pixels(style, "marginBottom");
  const [minWidth, minHeight] = [limit("minWidth", across, 0), limit("minHeight", down, 0)];
  const [maxWidth, maxHeight] = [limit("maxWidth", across, MAX_LENGTH), limit("maxHeight", down, MAX_LENGTH)];
  return [minWidth, minHeight, Math.max(minWidth, maxWidth), Math.max(minHeight, maxHeight)];
}

function toFont(style: Longhands): object {
  const { fontFamily, fontSize, fontWeight, fontStyle, textDecoration, letterSpacing } = style;
  const font = {
    ...(fontSize as object | undefined),
    families: fontFamily,
    weight: fontWeight,
    italic: fontStyle && fontStyle === "italic",
    underline: textDecoration && textDecoration === "underline",
    strikeOut: textDecoration && textDecoration === "line-through",
    letterSpacing,
  };
  return Object.fromEntries(Object.entries(font).filter(([, value]) => value !== undefined));
}

/** The room around a control's text, where the style makes Qt drop the room that the native frame had. */
function defaultPadding(style: Longhands, { flatPadding, themePadding, arrows }: Styling): readonly number[] {
  if (!themePadding || !isThemed()) return (hasBox(style) && flatPadding) || [];
  const [vertical, horizontal] = themePadding;
  if (hasBox(style)) {
    const inside = (room: number, side: string): number => Math.max(0, Math.round(room - borderWidth(style, side)));
    return [inside(vertical, "Top"), inside(horizontal, "Left")];
  }
  // Under any sheet at all, Qt measures a spin box itself.
  const losesRoom =
    [...MARGINS, ...PADDINGS].some((key) => key in style) || (arrows === "step" && textDeclarations(style).length > 0);
  // Qt adds this much for the frame that it still draws.
  const frame = arrows === "step" ? 3 : 1;
  return losesRoom ? [vertical - frame, horizontal - frame] : [];
}

const themeLeavesRoom = (style: Longhands, { spacedByTheme }: Styling): boolean =>
  !!spacedByTheme && isThemed() && !hasBox(style);

function sheetDeclarations(style: Longhands, styling: Styling): string[] {
  if (themeLeavesRoom(style, styling)) return textDeclarations(style);
  const { aligns } = styling;
  const [vertical, horizontal] = defaultPadding(style, styling);
  const padded = {
    paddingTop: vertical,
    paddingBottom: vertical,
    paddingLeft: horizontal,
    paddingRight: horizontal,
    ...style,
  };
  const flags = aligns === "button" ? toAlignment(style) : 0;
  const sides = (["left", "right", "top", "bottom"] as const).filter((side) => flags & ALIGN[side]);
  return [
    ...boxDeclarations(style),
    ...textDeclarations(style),
    ...lengthDeclarations(padded, aligns === "layout" ? MARGINS : [...MARGINS, ...PADDINGS]),
    ...(sides.length > 0 ? [`text-align:${sides.join(" ")}`] : []),
  ];
}

function toSheet({ base, states }: FlatStyle, styling: Styling): string {
  const rules = toRules(base, states, (paint) => sheetDeclarations(paint, styling));
  if (!hasBox(base)) return rules;
  if (styling.titled) return `${rules}\n${titleRules(base)}`;
  return styling.arrows ? `${rules}\n${arrowRules(styling.arrows, base)}` : rules;
}

/** Only a style sheet can make text follow a state, or colour a selection. */
function needsSheet({ base, states }: FlatStyle): boolean {
  const inStates = Object.values(states).flatMap(Object.keys);
  return (
    inStates.some((key) => key in textKeys) ||
    [...Object.keys(base), ...inStates].some((key) => key.startsWith("selection"))
  );
}

function plainBackground({ base, states }: FlatStyle): string | undefined {
  const background = base.background as string | undefined;
  const hasMore = Object.keys(states).length > 0 || Object.keys(base).some((key) => /^(border|margin)/.test(key));
  return background?.startsWith("#") && !hasMore ? background : undefined;
}

export function compileStyle(style: unknown, styling: Styling): CompiledStyle {
  const flat = flattenStyle(styling.defaults ? [styling.defaults, style] : style);
  const { base, states, errors, warnings } = flat;
  const box = styling.box === "label" && needsSheet(flat) ? "sheet" : styling.box;
  const hasLayout = styling.aligns === "layout";
  const padding = bySide((side) => pixels(base, `padding${side}`));
  const layoutPadding: Sides = styling.titled && hasBox(base) ? [padding[0], 0, padding[2], 0] : padding;
  const edge = bySide((side) => pixels(base, `margin${side}`) + Math.round(borderWidth(base, side)));
  const paintedDeclarations = (paint: Longhands): string[] =>
    hasBox(paint) ? [...boxDeclarations(paint), ...lengthDeclarations(paint, MARGINS)] : [];
  const effects = EFFECTS.filter((kind) => base[kind]);
  if (effects.length > 1)
    errors.push(`style has ${effects.join(" and ")}, but Qt allows one effect on a widget. Nest a view for each.`);
  const stretch = Math.ceil(((base.flex as number | undefined) ?? 0) * STRETCH_PER_FLEX);
  return {
    sheet: box === "sheet" ? toSheet(flat, styling) : "",
    paintedBox: box === "sheet" ? "" : (plainBackground(flat) ?? toRules(base, states, paintedDeclarations)),
    insets:
      box === "sheet" && !styling.insetsChildren
        ? NO_SIDES
        : hasLayout
          ? edge
          : (edge.map((side, i) => side + (padding[i] ?? 0)) as unknown as Sides),
    themeMargins: themeLeavesRoom(base, styling)
      ? bySide((side) => pixels(base, `margin${side}`) + (hasLayout ? 0 : pixels(base, `padding${side}`)))
      : NO_SIDES,
    font: box === "label" ? toFont(base) : {},
    color: box === "label" ? ((base.color as string | undefined) ?? "") : "",
    foreground: base.color as string | undefined,
    limits: toLimits(base),
    layout: hasLayout ? [layoutPadding, pixels(base, "gap"), toAlignment(base, styling.alignment)] : undefined,
    alignment: styling.aligns === "content" ? toAlignment(base, styling.alignment) : undefined,
    placement: [
      stretch,
      withAbsoluteSides((base.alignSelf as number | undefined) ?? 0),
      pixels(base, "left"),
      pixels(base, "top"),
    ],
    effect: effects[0] ? [effects[0], base[effects[0]] as object] : ["", {}],
    errors,
    warnings,
  };
}
