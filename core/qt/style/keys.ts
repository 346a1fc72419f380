import { brush, color, colorOfTerm } from "./colors";
import { parseList, parseTerms } from "./css-value";
import { alignment, keyword, lengthIn, MAX_LENGTH, numberIn, type Parser, parser } from "./values";

/** A style with its shorthands spread out and its values parsed. */
export type Longhands = Record<string, unknown>;

export const SIDES = ["Top", "Right", "Bottom", "Left"] as const;
export const CORNERS = ["TopLeft", "TopRight", "BottomRight", "BottomLeft"] as const;
export const STATES = [":hover", ":focus", ":pressed", ":disabled"] as const;

// Qt adds these up in 32 bits, and its fonts and effects allocate by them.
const spacing = lengthIn(0, 10_000);
const fontPixels = lengthIn(1, 1000);
const effectRadius = numberIn(0, 500);
const offset = numberIn(-1000, 1000);
const fraction = numberIn(0, 1);

const size = lengthIn(0, MAX_LENGTH);
const position = lengthIn(-MAX_LENGTH, MAX_LENGTH);
const lineStyle = keyword({ none: "none", solid: "solid", dashed: "dashed", dotted: "dotted", double: "double" });
const weights = Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8, 9].map((step) => [step * 100, step * 100]));

/** A key that sets these longhands to one value. */
function sets(value: Parser, ...names: string[]): Parser<Longhands> {
  return parser(value.expected, (given) => {
    const parsed = value.parse(given);
    return parsed === undefined ? undefined : Object.fromEntries(names.map((name) => [name, parsed]));
  });
}

function aroundBox(name: string): Parser<Longhands> {
  return parser(`${spacing.expected}, or up to four such as "4px 8px"`, (value) => {
    const given = typeof value === "string" ? (parseTerms(value)?.map(({ text }) => text) ?? []) : [value];
    const lengths = given.map(spacing.parse);
    if (lengths.length === 0 || lengths.length > 4 || lengths.includes(undefined)) return undefined;
    const [top, right = top, bottom = top, left = right] = lengths;
    return { [`${name}Top`]: top, [`${name}Right`]: right, [`${name}Bottom`]: bottom, [`${name}Left`]: left };
  });
}

function borderOn(sides: readonly string[]): Parser<Longhands> {
  return parser('a width, a style and a colour, such as "1px solid gray"', (value) => {
    const terms = parseTerms(value === 0 ? "0" : value);
    if (!terms) return undefined;
    const line: Longhands = { Width: 1, Style: "solid", Color: undefined };
    for (const term of terms) {
      const parts = { Width: spacing.parse(term.text), Style: lineStyle.parse(term.text), Color: colorOfTerm(term) };
      const part = Object.entries(parts).find(([, parsed]) => parsed !== undefined);
      if (!part) return undefined;
      line[part[0]] = part[1];
    }
    return Object.fromEntries(
      sides.flatMap((side) => Object.keys(line).map((part) => [`border${side}${part}`, line[part]])),
    );
  });
}

const fontSize = parser(`${fontPixels.expected}, or points such as "11pt"`, (value) => {
  const inPoints = typeof value === "string" && value.endsWith("pt");
  const amount = fontPixels.parse(inPoints ? value.slice(0, -2) : value);
  return amount && (inPoints ? { points: amount } : { pixels: Math.round(amount) });
});

const fontFamilies = parser("the names of fonts, with commas between", (value) => {
  const names = parseList(value)?.map(({ text }) => text.replace(/^(["'])(.*)\1$/, "$2"));
  return names?.every((name) => /^[^"'\\;{}\p{Cc}]+$/u.test(name)) ? names : undefined;
});

function effect(expected: string, read: (value: never) => Longhands): Parser<Longhands> {
  return parser(expected, (value) => {
    const properties = read(value as never);
    return Object.values(properties).includes(undefined) ? undefined : properties;
  });
}

const effects = {
  blur: effect(effectRadius.expected, (radius) => ({ blurRadius: effectRadius.parse(radius) })),
  opacity: effect(fraction.expected, (opacity) => ({ opacity: fraction.parse(opacity) })),
  colorize: effect("[colour, strength from 0 to 1]", (value: unknown[]) => ({
    color: color.parse(value[0]),
    strength: fraction.parse(value[1]),
  })),
  dropShadow: effect("[radius up to 500, colour, { x, y }]", (value: [unknown, unknown, Longhands?]) => ({
    blurRadius: effectRadius.parse(value[0]),
    color: color.parse(value[1]),
    xOffset: offset.parse(value[2]?.x),
    yOffset: offset.parse(value[2]?.y),
  })),
};

export const EFFECTS = Object.keys(effects);

function own(parsers: Record<string, Parser>): Record<string, Parser<Longhands>> {
  return Object.fromEntries(Object.entries(parsers).map(([name, value]) => [name, sets(value, name)]));
}

function each(names: string[], value: Parser): Record<string, Parser<Longhands>> {
  return own(Object.fromEntries(names.map((name) => [name, value])));
}

const perSide = (prefix: string, suffix = ""): string[] => SIDES.map((side) => `${prefix}${side}${suffix}`);
const radii = CORNERS.map((corner) => `border${corner}Radius`);

export const textKeys: Record<string, Parser<Longhands>> = own({
  color,
  fontSize,
  fontFamily: fontFamilies,
  fontWeight: keyword({ normal: 400, bold: 700, ...weights }),
  fontStyle: keyword({ normal: "normal", italic: "italic" }),
  textDecoration: keyword({ none: "none", underline: "underline", "line-through": "line-through" }),
  letterSpacing: lengthIn(-100, 100),
});

/** The keys that a state can have. They are applied in this order, so a longhand beats its shorthand. */
export const paintKeys: Record<string, Parser<Longhands>> = {
  ...textKeys,
  ...own({ background: brush, selectionColor: color, selectionBackgroundColor: color }),
  backgroundColor: sets(color, "background"),
  border: borderOn(SIDES),
  borderWidth: sets(spacing, ...perSide("border", "Width")),
  borderColor: sets(color, ...perSide("border", "Color")),
  borderStyle: sets(lineStyle, ...perSide("border", "Style")),
  borderRadius: sets(spacing, ...radii),
  ...Object.fromEntries(SIDES.map((side) => [`border${side}`, borderOn([side])])),
  ...each([...perSide("border", "Width"), ...radii], spacing),
  ...each(perSide("border", "Color"), color),
  ...each(perSide("border", "Style"), lineStyle),
};

export const styleKeys: Record<string, Parser<Longhands>> = {
  ...paintKeys,
  width: sets(size, "minWidth", "maxWidth"),
  height: sets(size, "minHeight", "maxHeight"),
  ...each(["minWidth", "maxWidth", "minHeight", "maxHeight"], size),
  padding: aroundBox("padding"),
  margin: aroundBox("margin"),
  ...each([...perSide("padding"), ...perSide("margin"), "gap"], spacing),
  ...own({ flex: numberIn(0, 1000), align: alignment, alignSelf: alignment, top: position, left: position }),
  ...own(effects),
};
