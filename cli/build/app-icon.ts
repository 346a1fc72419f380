import { readFileSync, statSync } from "node:fs";

export interface AppIcon {
  type: "png" | "svg";
  bytes: Uint8Array;
}

export function iconFileName(type: AppIcon["type"]): string {
  return `app-icon.${type}`;
}

/** The largest side that every icon theme and Windows know. */
export const ICON_SIDE = 256;

/** The icon in a file, where a PNG has `ICON_SIDE` pixels to a side. Or else a clause that says what is wrong. */
export async function readIcon(file: string): Promise<AppIcon | string> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return "does not exist";
  const bytes = readFileSync(file);
  if (/\.svg$/i.test(file)) return bytes.includes("<svg") ? { type: "svg", bytes } : "is not an SVG picture";
  try {
    const { width, height } = await new Bun.Image(bytes).metadata();
    if (width !== height) return `must be square, and has ${width} by ${height} pixels`;
    return { type: "png", bytes: await new Bun.Image(bytes).resize(ICON_SIDE, ICON_SIDE).png().bytes() };
  } catch {
    return "is not a PNG picture";
  }
}
