// Each value is parsed, and only what was understood is written to a style sheet. So none can end its rule.
import { native } from "../addon";
import { paletteRoles, themeIsLight } from "../palette";

/** Returns the value as Qt takes it, or undefined if it is not `expected`. */
export interface Parser<Value = unknown> {
  readonly expected: string;
  parse(value: unknown): Value | undefined;
}

export const MAX_LENGTH = 16_777_215;
const MAX_COLOR_TEXT = 1000;

export const ALIGN = {
  left: 0x1,
  right: 0x2,
  hcenter: 0x4,
  justify: 0x8,
  top: 0x20,
  bottom: 0x40,
  vcenter: 0x80,
  center: 0x84,
} as const;

export function parser<Value>(expected: string, parse: (value: unknown) => Value | undefined): Parser<Value> {
  return { expected, parse };
}

export function numberIn(min: number, max: number): Parser<number> {
  const inRange = (value: unknown): value is number => typeof value === "number" && value >= min && value <= max;
  return parser(`a number from ${min} to ${max}`, (value) => (inRange(value) ? value : undefined));
}

export function lengthIn(min: number, max: number): Parser<number> {
  const number = numberIn(min, max);
  return parser(`${number.expected}, in pixels`, (value) =>
    number.parse(
      typeof value === "string" && /^-?(\d+\.?\d*|\.\d+)(px)?$/.test(value) ? Number.parseFloat(value) : value,
    ),
  );
}

export function keyword<const Value>(values: Record<string, Value>): Parser<Value> {
  const isKey = (value: unknown): value is string =>
    typeof value !== "object" && Object.hasOwn(values, value as string);
  return parser(`one of ${Object.keys(values).join(", ")}`, (value) => (isKey(value) ? values[value] : undefined));
}

/** Splits at separators that are outside brackets. */
export function splitOutside(text: string, separator: RegExp): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    if (character === ")") depth--;
    if (depth === 0 && separator.test(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** Gives #aarrggbb, which is how Qt writes a colour. */
export const color: Parser<string> = parser("a CSS colour", (value) => {
  if (typeof value !== "string" || value.length > MAX_COLOR_TEXT) return undefined;
  const [, form, inner = ""] = /^\s*(palette|light-dark)\((.*)\)\s*$/s.exec(value) ?? [];
  if (form === "palette") {
    const role = paletteRoles.find((name) => name.toLowerCase() === inner.trim().replaceAll("-", "").toLowerCase());
    return role && native.paletteColor(role);
  }
  if (form === "light-dark") {
    const pair = splitOutside(inner, /,/).map(color.parse);
    return pair.length === 2 && pair.every(Boolean) ? pair[themeIsLight() ? 0 : 1] : undefined;
  }
  // Bun's parser stops after the first value, and would let what follows pass unnoticed.
  if (!/^\s*(#\w+|[a-z]+|[a-z-]+\([^;{}]*\))\s*$/i.test(value)) return undefined;
  const rgba = Bun.color(value.trim(), "[rgba]");
  return Array.isArray(rgba) ? `#${Buffer.from([rgba[3], rgba[0], rgba[1], rgba[2]]).toString("hex")}` : undefined;
});

const DIRECTIONS: Record<string, number> = {
  "to top": 0,
  "to top right": 45,
  "to right": 90,
  "to bottom right": 135,
  "to bottom": 180,
  "to bottom left": 225,
  "to left": 270,
  "to top left": 315,
};

function parseGradient(inner: string): string | undefined {
  const parts = splitOutside(inner, /,/);
  const first = parts[0] ?? "";
  const named = Object.hasOwn(DIRECTIONS, first) ? DIRECTIONS[first] : undefined;
  const degrees = /^-?\d{1,6}(\.\d+)?deg$/.test(first) ? Number.parseFloat(first) : named;
  const stops = parts.slice(degrees === undefined ? 0 : 1).map((stop, index, all) => {
    const [, name = stop, percent] = /^(.*\S)\s+(\d+(?:\.\d+)?)%$/s.exec(stop) ?? [];
    const position = percent === undefined ? index / (all.length - 1) : Math.min(1, Number(percent) / 100);
    const parsed = color.parse(name);
    return parsed && `stop:${position.toFixed(4)} ${parsed}`;
  });
  if (stops.length < 2 || !stops.every(Boolean)) return undefined;
  const radians = ((degrees ?? 180) * Math.PI) / 180;
  const reach = (Math.abs(Math.sin(radians)) + Math.abs(Math.cos(radians))) / 2;
  const [x, y] = [Math.sin(radians) * reach, -Math.cos(radians) * reach];
  const [x1, y1, x2, y2] = [0.5 - x, 0.5 - y, 0.5 + x, 0.5 + y].map((end) => end.toFixed(4));
  return `qlineargradient(x1:${x1},y1:${y1},x2:${x2},y2:${y2},${stops.join(",")})`;
}

export const brush = parser('a CSS colour, or a gradient such as "linear-gradient(to right, red, blue)"', (value) => {
  const inner = typeof value === "string" ? /^\s*linear-gradient\((.*)\)\s*$/s.exec(value)?.[1] : undefined;
  return inner === undefined ? color.parse(value === "none" ? "transparent" : value) : parseGradient(inner);
});

const alignmentName = keyword(ALIGN);

export const alignment = parser(`${alignmentName.expected}, or a list of them`, (value) => {
  const flags = [value].flat().map(alignmentName.parse);
  return flags.includes(undefined) ? undefined : flags.reduce<number>((all, flag) => all | (flag ?? 0), 0);
});
