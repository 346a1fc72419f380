import { join } from "node:path";
import type { QLabel } from "@nodegui/nodegui";
import { fileSystem } from "../../file-system";
import { installation } from "../../installation";
import { native } from "../addon";
import { aNumber, anInteger, aString, check, oneOf, show, suggest } from "../checks";
import { defineElement } from "../define-element";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { isThemed, roleColor } from "../palette";
import { givenText, type PropTable } from "../prop-table";
import { color } from "../style/colors";
import type { Color } from "../style/types";
import { ALIGN } from "../style/values";
import { type ButtonProps, pushButton } from "./buttons";
import type { CommonProps } from "./common-types";

const SETS = ["solid", "regular", "brands"] as const;

/** Which icon, and how it is drawn. The icons are Font Awesome Free's, under CC BY 4.0. */
export interface IconChoice {
  /** Chooses the icon by its Font Awesome name, such as "trash" or "arrow-left". */
  name: string;
  /** Sets the icon's width and height in pixels. @default 10 */
  size?: number;
  /** Names the icon collection. Font Awesome is the only one. @default "font-awesome" */
  collection?: "font-awesome";
  /** Chooses which of Font Awesome's sets the icon comes from. @default "solid" */
  subCollection?: (typeof SETS)[number];
  /**
   * Sets the icon's colour, as a CSS colour or as `[red, green, blue, alpha]` from 0 to 255. Without it, the icon takes
   * the `color` of its style, or else the theme's text colour.
   */
  color?: Color | readonly [red: number, green: number, blue: number, alpha: number];
  /** Turns the icon clockwise by this many degrees. @default 0 */
  rotation?: number;
}

/** Props of `Icon`. */
export interface IconProps extends CommonProps<QLabel>, IconChoice {}

/** Props of `IconButton`. */
export interface IconButtonProps extends ButtonProps, IconChoice {}

const iconMemory = defineMemory({ drawn: "" });
const shapes = new Map<string, Uint8Array>();

function iconFolder(set: string): string {
  return join(installation().iconFolder(), set);
}

function namesIn(set: string): string[] {
  return fileSystem()
    .readdirSync(iconFolder(set))
    .map((file) => file.replace(/\.svg$/, ""));
}

export function readIconShape(set: string, name: string): Uint8Array {
  const key = `${set}/${name}`;
  let shape = shapes.get(key);
  if (!shape) {
    const names = namesIn(set);
    if (!names.includes(name)) {
      const other = SETS.find((each) => namesIn(each).includes(name));
      const hint = other ? ` Add subCollection="${other}".` : suggest(name, names);
      throw new Error(`name: there is no ${set} icon ${show(name)}.${hint}`);
    }
    shape = fileSystem().readFileSync(join(iconFolder(set), `${name}.svg`));
    shapes.set(key, shape);
  }
  return shape;
}

function parseColor(given: unknown): string | undefined {
  if (!Array.isArray(given)) return color.parse(given);
  const [red, green, blue, alpha] = given;
  const isValid = given.length === 4 && given.every(anInteger(0, 255).accepts);
  return isValid ? `#${Buffer.from([alpha, red, green, blue]).toString("hex")}` : undefined;
}

/** On a filled button, an icon has the colour of the text. A style's own box takes the place of the fill. */
function colorOnFill({ props, style }: InstanceWith<IconChoice & Pick<ButtonProps, "variant">>): string {
  if (!isThemed() || style?.sheet.includes("border")) return "";
  return props.variant === "primary" ? roleColor("AccentText") : props.variant === "destructive" ? "white" : "";
}

function draw(icon: InstanceWith<IconChoice>): void {
  const [set, name] = [icon.prop("subCollection"), icon.props.name];
  const tint = parseColor(icon.props.color) ?? icon.style?.foreground ?? colorOnFill(icon);
  const look = [tint, icon.prop("rotation"), icon.prop("size")] as const;
  const memory = icon.memory(iconMemory);
  const wanted = JSON.stringify([set, name, look, givenText(icon) === ""]);
  if (memory.drawn === wanted) return;
  memory.drawn = wanted;
  let shape: Uint8Array | undefined;
  try {
    if (name !== undefined) shape = readIconShape(set, name);
  } finally {
    native.setIcon(icon.id, shape, ...look);
  }
}

const iconProps: PropTable<IconChoice> = {
  name: { check: aString },
  size: { check: anInteger(1, 2048), default: 10 },
  collection: { check: oneOf(["font-awesome"]), default: "font-awesome" },
  subCollection: { check: oneOf(SETS), default: "solid" },
  color: {
    check: check<NonNullable<IconChoice["color"]>>(
      "a CSS colour, or four numbers from 0 to 255",
      (value) => !!parseColor(value),
    ),
  },
  rotation: { check: aNumber, default: 0 },
};

/** A Font Awesome icon in one colour. */
export const Icon = defineElement<IconProps>({
  name: "Icon",
  widget: "Glyph",
  styling: { box: "painted", aligns: "content", alignment: ALIGN.left | ALIGN.vcenter },
  props: iconProps,
  events: { palette: draw },
  finish: draw,
});

/** A push button with an icon, and text if it is given some. */
export const IconButton = defineElement<IconButtonProps>({
  ...pushButton,
  name: "IconButton",
  props: { ...pushButton.props, ...iconProps },
  events: { palette: draw },
  finish: draw,
});
