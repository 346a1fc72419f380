import { nextHook, yieldValue } from "../reconciler/component";
import type { Hook } from "../reconciler/node";
import { native, startQt } from "./addon";
import { oneOf, show } from "./checks";

/** Which colours the app's widgets have. */
export type Theme = "light" | "dark" | "system";

/** For each role of QPalette: its light colour and its dark one. */
const COLORS = {
  Window: ["#f3f4f6", "#24262b"],
  WindowText: ["#1d2129", "#e4e6eb"],
  Base: ["#ffffff", "#191b1f"],
  AlternateBase: ["#f6f7f9", "#2b2e34"],
  Text: ["#1d2129", "#e4e6eb"],
  PlaceholderText: ["#6f7683", "#9098a5"],
  Button: ["#eef0f3", "#363a42"],
  ButtonText: ["#1d2129", "#e4e6eb"],
  BrightText: ["#ffffff", "#ffffff"],
  Light: ["#ffffff", "#50555f"],
  Midlight: ["#e2e5ea", "#41454e"],
  Mid: ["#c4c9d1", "#4a4f59"],
  Dark: ["#9aa1ac", "#16171a"],
  Shadow: ["#6f7683", "#0b0c0e"],
  Highlight: ["#2f6fed", "#3f7cf4"],
  HighlightedText: ["#ffffff", "#ffffff"],
  Link: ["#1f5fd6", "#7fb0ff"],
  LinkVisited: ["#7a3fc4", "#c5a3ff"],
  ToolTipBase: ["#ffffff", "#363a42"],
  ToolTipText: ["#1d2129", "#e4e6eb"],
} as const;

const DISABLED_TEXT = ["#9aa1ac", "#737985"] as const;

const DISABLED_COLORS = {
  WindowText: DISABLED_TEXT,
  Text: DISABLED_TEXT,
  ButtonText: DISABLED_TEXT,
  Base: COLORS.Window,
  Highlight: COLORS.Mid,
  // Fusion embosses disabled text with this.
  Light: ["#ffffff", "#24262b"],
} as const;

export const paletteRoles: readonly string[] = Object.keys(COLORS);

const aTheme = oneOf(["light", "dark", "system"]);
const requests = new Map<Hook, Theme>();
let applied: Theme = "system";
let systemIsLight: boolean | undefined;

function brightness(role: string): number {
  const [, red = 0, green = 0, blue = 0] = Buffer.from(native.paletteColor(role).slice(1), "hex");
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

/** Whether the palette in use has dark text on a light window. */
export function themeIsLight(): boolean {
  startQt();
  return brightness("WindowText") < brightness("Window");
}

/** Installs the theme that was asked for last. */
export function applyPalette(): void {
  const theme = requests.size === 0 ? "system" : ([...requests.values()].at(-1) as Theme);
  if (theme === applied) return;
  if (applied === "system") systemIsLight = themeIsLight();
  applied = theme;
  const pick = (colors: Record<string, readonly string[]>): object =>
    theme === "system"
      ? {}
      : Object.fromEntries(Object.entries(colors).map(([role, pair]) => [role, pair[theme === "light" ? 0 : 1]]));
  native.setPalette(pick(COLORS), pick(DISABLED_COLORS));
}

function createPaletteHook(_node: unknown, kind: string): Hook {
  const hook: Hook = {
    kind,
    show: (theme) => void (theme ? requests.set(hook, theme as Theme) : requests.delete(hook)),
  };
  return hook;
}

/** Gives the whole app a palette while this component is mounted, and returns which of the two it comes to. */
export function usePalette(theme: Theme = "system"): "light" | "dark" {
  const [, frame] = nextHook("usePalette", createPaletteHook);
  if (!aTheme.accepts(theme)) throw new Error(`usePalette takes ${aTheme.expected}, but got ${show(theme)}.`);
  yieldValue(frame, theme);
  if (theme !== "system") return theme;
  return (applied === "system" ? themeIsLight() : systemIsLight) ? "light" : "dark";
}
