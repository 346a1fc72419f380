import { nextHook, yieldValue } from "../reconciler/component";
import type { Hook } from "../reconciler/node";
import { listenTo, native, startQt } from "./addon";
import { oneOf, show } from "./checks";
import type { Colors, Scheme } from "./theme/types";

/** Which colours the app's widgets have. */
export type Theme = "light" | "dark" | "system";

/** What a hook asks for. Only `useTheme` gives an accent. */
export interface LookRequest {
  scheme: Theme;
  accent?: string;
}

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

/** The roles that Edifice adds. Without the theme, each is one of Qt's, or has a light colour and a dark one. */
const ADDED_ROLES: Record<string, string | readonly [string, string]> = {
  Accent: "Highlight",
  AccentText: "HighlightedText",
  AccentSoft: ["#e2ebfc", "#26334d"],
  MutedText: ["#5b6177", "#a6adc1"],
  Border: "Mid",
  Surface: "Base",
  Danger: ["#bb2039", "#ff8f9f"],
  Success: ["#0c7046", "#6fdba6"],
  Warning: ["#8a4d00", "#f7c065"],
};

export const paletteRoles: readonly string[] = [...Object.keys(COLORS), ...Object.keys(ADDED_ROLES)];

export const aTheme = oneOf(["light", "dark", "system"]);
const requests = new Map<Hook, LookRequest>();
const schemeWatchers = new Set<() => void>();
let applied: LookRequest = { scheme: "system" };
let systemIsLight: boolean | undefined;
let themeRoles: Colors | undefined;
let watchesDesktop = false;

function brightness(role: string): number {
  const [, red = 0, green = 0, blue = 0] = Buffer.from(native.paletteColor(role).slice(1), "hex");
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

/** Whether the palette in use has dark text on a light window. */
export function themeIsLight(): boolean {
  startQt();
  return brightness("WindowText") < brightness("Window");
}

/** Whether the look of `useTheme` is on. */
export function isThemed(): boolean {
  return themeRoles !== undefined;
}

/** The colour of one of `paletteRoles`, as #aarrggbb. */
export function roleColor(role: string): string {
  const added = ADDED_ROLES[role];
  if (!added) return native.paletteColor(role);
  const color = themeRoles?.[role] ?? (typeof added === "string" ? undefined : added[themeIsLight() ? 0 : 1]);
  return color ? `#ff${color.slice(1)}` : native.paletteColor(added as string);
}

function paletteScheme(): Scheme {
  return (applied.scheme === "system" ? themeIsLight() : systemIsLight) ? "light" : "dark";
}

function desktopScheme(): Scheme {
  if (!watchesDesktop) {
    watchesDesktop = true;
    // With no display there is no desktop to follow, and a test must give the same result on any.
    const asksPortal = startQt() !== "offscreen" && !!process.env.DBUS_SESSION_BUS_ADDRESS;
    listenTo(native.watchDesktopScheme(asksPortal), applyPalette);
  }
  return native.desktopScheme() ?? paletteScheme();
}

/** What "system" comes to under the theme: the scheme that another hook has chosen, or else the desktop's. */
export function systemScheme(asking?: Hook): Scheme {
  const choices = [...requests].flatMap(([hook, each]) => (hook === asking || each.scheme === "system" ? [] : [each]));
  const chosen = choices.findLast(({ accent }) => accent) ?? choices.at(-1);
  return (chosen?.scheme as Scheme | undefined) ?? desktopScheme();
}

/** Calls `watcher` whenever `systemScheme` may have changed. Returns the undo. */
export function watchScheme(watcher: () => void): () => void {
  schemeWatchers.add(watcher);
  return () => void schemeWatchers.delete(watcher);
}

export function requestLook(hook: Hook, request: LookRequest | undefined): void {
  if (request) requests.set(hook, request);
  else requests.delete(hook);
}

function wantedLook(): LookRequest {
  const all = [...requests.values()];
  const accent = all.findLast((request) => request.accent)?.accent;
  return accent ? { scheme: systemScheme(), accent } : { scheme: all.at(-1)?.scheme ?? "system" };
}

function installLook({ scheme, accent }: LookRequest): void {
  if (accent) {
    const { installTheme } = require("./theme/install") as typeof import("./theme/install");
    installTheme(scheme as Scheme, accent, (roles) => {
      themeRoles = roles;
    });
    return;
  }
  if (themeRoles) {
    themeRoles = undefined;
    native.removeTheme();
  }
  const pick = (colors: Record<string, readonly string[]>): object =>
    scheme === "system"
      ? {}
      : Object.fromEntries(Object.entries(colors).map(([role, pair]) => [role, pair[scheme === "light" ? 0 : 1]]));
  native.setPalette(pick(COLORS), pick(DISABLED_COLORS));
}

/** Installs the palette or the theme that was asked for last. */
export function applyPalette(): void {
  if (requests.size === 0 && applied.scheme === "system") return;
  const wanted = wantedLook();
  if (wanted.scheme !== applied.scheme || wanted.accent !== applied.accent) {
    if (applied.scheme === "system") systemIsLight = themeIsLight();
    applied = wanted;
    installLook(wanted);
  }
  for (const watcher of schemeWatchers) watcher();
}

function createPaletteHook(_node: unknown, kind: string): Hook {
  const hook: Hook = { kind, show: (theme) => requestLook(hook, theme ? { scheme: theme as Theme } : undefined) };
  return hook;
}

/** Gives the whole app a palette while this component is mounted, and returns which of the two it comes to. */
export function usePalette(theme: Theme = "system"): "light" | "dark" {
  const [, frame] = nextHook("usePalette", createPaletteHook);
  if (!aTheme.accepts(theme)) throw new Error(`usePalette takes ${aTheme.expected}, but got ${show(theme)}.`);
  yieldValue(frame, theme);
  if (theme !== "system") return theme;
  return watchesDesktop && isThemed() ? desktopScheme() : paletteScheme();
}
