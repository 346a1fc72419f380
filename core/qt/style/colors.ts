// Reads CSS colours and gradients, and writes them as Qt does.
import { paletteRoles, roleColor, themeIsLight } from "../palette";
import { type ListItem, parseTerms, type Term } from "./css-value";
import { type Parser, parser } from "./values";

const MAX_COLOR_TEXT = 1000;

const onlyOne = <Item>(items: readonly Item[] | undefined): Item | undefined =>
  items?.length === 1 ? items[0] : undefined;

/** Gives #aarrggbb, which is how Qt writes a colour. */
export function colorOfTerm(term: Term | undefined): string | undefined {
  if (!term || term.text.length > MAX_COLOR_TEXT) return undefined;
  const { text, call } = term;
  if (call?.name === "palette") {
    const wanted = onlyOne(call.args)?.text.replaceAll("-", "").toLowerCase();
    const role = paletteRoles.find((name) => name.toLowerCase() === wanted);
    return role && roleColor(role);
  }
  if (call?.name === "light-dark") {
    const pair = call.args.map(({ terms }) => colorOfTerm(onlyOne(terms)));
    return pair.length === 2 && pair.every(Boolean) ? pair[themeIsLight() ? 0 : 1] : undefined;
  }
  if (/^#[\da-f]{6}$/i.test(text)) return `#ff${text.slice(1).toLowerCase()}`;
  // Bun's parser stops after the first value, and would let what follows pass unnoticed.
  if (!/^(#\w+|[a-z]+|[a-z-]+\([^;{}]*\))$/i.test(text)) return undefined;
  const rgba = Bun.color(text, "[rgba]");
  return Array.isArray(rgba) ? `#${Buffer.from([rgba[3], rgba[0], rgba[1], rgba[2]]).toString("hex")}` : undefined;
}

export const color: Parser<string> = parser("a CSS colour", (value) => colorOfTerm(onlyOne(parseTerms(value))));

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

/** The angle of a gradient, if this argument gives one. */
function degreesOf(text: string): number | undefined {
  if (/^-?\d{1,6}(\.\d+)?deg$/.test(text)) return Number.parseFloat(text);
  return Object.hasOwn(DIRECTIONS, text) ? DIRECTIONS[text] : undefined;
}

/** A colour, which may be followed by its position as a percentage. */
function toStop({ terms }: ListItem, evenPosition: number): string | undefined {
  const [name, percent, surplus] = terms;
  if (surplus || (percent && !/^\d+(\.\d+)?%$/.test(percent.text))) return undefined;
  const position = percent ? Math.min(1, Number.parseFloat(percent.text) / 100) : evenPosition;
  const parsed = colorOfTerm(name);
  return parsed && `stop:${position.toFixed(4)} ${parsed}`;
}

function toGradient(args: readonly ListItem[]): string | undefined {
  const degrees = degreesOf(args[0]?.text ?? "");
  const stops = args
    .slice(degrees === undefined ? 0 : 1)
    .map((stop, index, all) => toStop(stop, index / (all.length - 1)));
  if (stops.length < 2 || !stops.every(Boolean)) return undefined;
  const radians = ((degrees ?? 180) * Math.PI) / 180;
  const reach = (Math.abs(Math.sin(radians)) + Math.abs(Math.cos(radians))) / 2;
  const [x, y] = [Math.sin(radians) * reach, -Math.cos(radians) * reach];
  const [x1, y1, x2, y2] = [0.5 - x, 0.5 - y, 0.5 + x, 0.5 + y].map((end) => end.toFixed(4));
  return `qlineargradient(x1:${x1},y1:${y1},x2:${x2},y2:${y2},${stops.join(",")})`;
}

export const brush = parser('a CSS colour, or a gradient such as "linear-gradient(to right, red, blue)"', (value) => {
  const term = onlyOne(parseTerms(value === "none" ? "transparent" : value));
  return term?.call?.name === "linear-gradient" ? toGradient(term.call.args) : colorOfTerm(term);
});
