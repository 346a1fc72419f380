import { color } from "./colors";
import { CORNERS, type Longhands, SIDES, STATES } from "./keys";

const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** A side with any of the three border keys has a border, as if the others were 1px, solid and the text's colour. */
export function borderWidth(style: Longhands, side: string): number {
  const [width, line] = [style[`border${side}Width`], style[`border${side}Style`]];
  if (line === "none") return 0;
  return (width as number | undefined) ?? (line || style[`border${side}Color`] ? 1 : 0);
}

export function hasBox(style: Longhands): boolean {
  return Object.keys(style).some((key) => key === "background" || key.startsWith("border"));
}

export function boxDeclarations(style: Longhands): string[] {
  if (!hasBox(style)) return [];
  const declarations = style.background ? [`background:${style.background}`] : [];
  for (const side of SIDES) {
    const lineColor = style[`border${side}Color`] ?? style.color ?? color.parse("palette(window-text)");
    const line = `${borderWidth(style, side)}px ${style[`border${side}Style`] ?? "solid"} ${lineColor}`;
    declarations.push(`border-${side.toLowerCase()}:${line}`);
  }
  return [
    ...declarations,
    ...lengthDeclarations(
      style,
      CORNERS.map((corner) => `border${corner}Radius`),
    ),
  ];
}

export function lengthDeclarations(style: Longhands, keys: readonly string[]): string[] {
  return keys.filter((key) => style[key] !== undefined).map((key) => `${kebab(key)}:${style[key]}px`);
}

export function textDeclarations(style: Longhands): string[] {
  const { pixels, points } = (style.fontSize ?? {}) as { pixels?: number; points?: number };
  const families = (style.fontFamily as string[] | undefined)?.map((name) => `"${name}"`);
  const plain = ["color", "selectionColor", "selectionBackgroundColor", "fontWeight", "fontStyle", "textDecoration"];
  return [
    ...plain.filter((key) => style[key] !== undefined).map((key) => `${kebab(key)}:${style[key]}`),
    ...(pixels || points ? [`font-size:${pixels ? `${pixels}px` : `${points}pt`}`] : []),
    ...(families ? [`font-family:${families.join(",")}`] : []),
    ...lengthDeclarations(style, ["letterSpacing"]),
  ];
}

/** Flat arrows for a flat box, in which Qt would draw bevelled buttons. Each is a triangle made of borders. */
export function arrowRules(arrows: "drop" | "step", style: Longhands): string {
  const arrowColor = style.color ?? color.parse("palette(text)");
  const faint = color.parse("palette(placeholder-text)");
  // Qt mitres a corner only against a colour that is not its own "transparent".
  const sides = "border-left:4px solid #00010101;border-right:4px solid #00010101";
  const rulesFor = (button: string, arrow: "up" | "down", place: string): string[] => {
    const base = arrow === "up" ? "border-bottom" : "border-top";
    return [
      `&::${button}{subcontrol-origin:padding;subcontrol-position:${place} right;width:18px;border:0;background:transparent}`,
      `&::${arrow}-arrow{width:0;height:0;${sides};${base}:4px solid ${arrowColor}}`,
      `&::${arrow}-arrow:disabled{${base}-color:${faint}}`,
    ];
  };
  const rules =
    arrows === "drop"
      ? rulesFor("drop-down", "down", "top")
      : [...rulesFor("up-button", "up", "top"), ...rulesFor("down-button", "down", "bottom")];
  return rules.join("\n");
}

/** Puts a group box's title inside its flat box. The padding at the sides is the sheet's, so that the title has it too. */
export function titleRules(style: Longhands): string {
  return [
    `&{${lengthDeclarations(style, ["paddingLeft", "paddingRight"]).join(";")}}`,
    '&[titled="true"]{padding-top:1.5em}',
    `&::title{subcontrol-origin:padding;left:${style.paddingLeft ?? 0}px;top:${style.paddingTop ?? 0}px}`,
  ].join("\n");
}

/** Rules for a style and its states, with `&` where the selector goes. */
export function toRules(
  base: Longhands,
  states: Record<string, Longhands>,
  declare: (style: Longhands) => string[],
): string {
  const inherited = declare(base);
  const rules = inherited.length > 0 ? [`&{${inherited.join(";")}}`] : [];
  for (const state of STATES) {
    if (!states[state]) continue;
    // Only what differs, so that two states at once both show.
    const own = declare({ ...base, ...states[state] }).filter((declaration) => !inherited.includes(declaration));
    // All have two parts, as Qt would rank a longer selector above a later one.
    const selector = state === ":disabled" ? state : `${state}:enabled`;
    if (own.length > 0) rules.push(`&${selector}{${own.join(";")}}`);
  }
  return rules.join("\n");
}
