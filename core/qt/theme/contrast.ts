// Mixes opaque colours, and moves them until they can be read. Each is written as #rrggbb.

/** The contrast that WCAG's level AA asks of text, with a little to spare. */
export const READABLE = 4.6;

const channels = (color: string): number[] => [...Buffer.from(color.slice(1), "hex")];

function luminance(color: string): number {
  const [red = 0, green = 0, blue = 0] = channels(color).map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** WCAG's ratio, from 1 for equal colours to 21 for black and white. */
export function contrast(one: string, other: string): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export function mix(from: string, to: string, share: number): string {
  const ends = channels(to);
  const mixed = channels(from).map((start, index) => Math.round(start + ((ends[index] ?? 0) - start) * share));
  return `#${Buffer.from(mixed).toString("hex")}`;
}

/** Moves a colour towards another, only as far as it takes to have this contrast with all the grounds. */
export function withContrast(color: string, towards: string, grounds: readonly string[], ratio: number): string {
  for (let percent = 0; percent < 100; percent++) {
    const moved = mix(color, towards, percent / 100);
    if (grounds.every((ground) => contrast(moved, ground) >= ratio)) return moved;
  }
  return towards;
}

/** Gives #aarrggbb, which is how Qt writes a colour. */
export function translucent(color: string, opacity: number): string {
  return `#${Buffer.from([Math.round(opacity * 255)]).toString("hex")}${color.slice(1)}`;
}
