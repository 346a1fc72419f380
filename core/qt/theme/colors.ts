// Works out all the theme's colours from a scheme and an accent.

import { contrast, mix, READABLE, translucent, withContrast } from "./contrast";
import type { Colors, Scheme } from "./types";

const [WHITE, BLACK, INK] = ["#ffffff", "#000000", "#12141c"];

const NEUTRALS = {
  light: {
    window: "#f6f7fa",
    surface: "#ffffff",
    raised: "#ffffff",
    stripe: "#f7f8fb",
    border: "#e1e4ec",
    fieldBorder: "#cdd1de",
    markBorder: "#888fa4",
    disabledFill: "#f0f1f5",
    track: "#d9dce6",
    text: "#1b1e2b",
    mutedText: "#5b6177",
    disabledText: "#a0a5b6",
    button: ["#ffffff", "#f1f2f7", "#e4e6ee"],
    danger: "#bb2039",
    success: "#0c7046",
    warning: "#8a4d00",
  },
  dark: {
    window: "#15171f",
    surface: "#1d202a",
    raised: "#262a37",
    stripe: "#222531",
    border: "#2f3443",
    fieldBorder: "#3f4559",
    markBorder: "#737b94",
    disabledFill: "#1f222c",
    track: "#3b4154",
    text: "#e6e8f0",
    mutedText: "#a6adc1",
    disabledText: "#636a80",
    button: ["#2a2e3d", "#333849", "#3c4256"],
    danger: "#ff8f9f",
    success: "#6fdba6",
    warning: "#f7c065",
  },
} as const;

const DESTRUCTIVE = "#d12c46";

interface ButtonColors {
  rest: string;
  hover: string;
  pressed: string;
  border: string;
  text: string;
}

/** A button that is filled with a colour. Its states move away from its text, so they only make it easier to read. */
function filledButton(color: string, scheme: Scheme): ButtonColors {
  const { window, surface } = NEUTRALS[scheme];
  const visible = withContrast(
    color,
    scheme === "light" ? BLACK : WHITE,
    [window, surface],
    scheme === "light" ? 1.6 : 2.4,
  );
  // White looks better than black on a middling colour, which is darkened for it.
  const takesWhite = contrast(visible, WHITE) >= 3;
  const rest = takesWhite ? withContrast(visible, BLACK, [WHITE], READABLE) : visible;
  const away = takesWhite ? BLACK : WHITE;
  const [hover, pressed] = [mix(rest, away, 0.12), mix(rest, away, 0.24)];
  return { rest, hover, pressed, border: rest, text: takesWhite ? WHITE : INK };
}

export interface ThemeColors {
  /** The fields of `Look` in core/native/theme.h. */
  style: Record<string, string | ButtonColors> & Record<"focus" | "mutedText" | "text", string>;
  gridLine: string;
  palette: Colors;
  disabledPalette: Colors;
  /** What differs from the palette for some of Qt's classes. */
  classPalettes: Record<string, Colors>;
  /** The roles that Edifice adds to Qt's. */
  addedRoles: Colors;
}

export function themeColors(scheme: Scheme, accent: string): ThemeColors {
  const { window, stripe, button, danger, success, warning, ...shared } = NEUTRALS[scheme];
  const { surface, raised, border, fieldBorder, text, mutedText, disabledText, disabledFill, track } = shared;
  const isLight = scheme === "light";
  const [rest, hover, pressed] = button;
  const primary = filledButton(accent, scheme);
  const tinted = mix(isLight ? surface : raised, primary.rest, isLight ? 0.14 : 0.3);
  const selection = withContrast(tinted, surface, [text, mutedText, danger, success, warning], READABLE);
  const readable = (color: string): string =>
    withContrast(color, isLight ? BLACK : WHITE, [window, surface, raised, selection, hover], READABLE);
  const link = readable(accent);
  return {
    style: {
      ...shared,
      plain: { rest, hover, pressed, border: fieldBorder, text },
      primary,
      destructive: filledButton(DESTRUCTIVE, scheme),
      selection,
      focus: link,
      halo: translucent(link, 0.55),
      hoverWash: translucent(text, 0.07),
      pressedWash: translucent(text, 0.13),
      thumb: translucent(text, 0.26),
      thumbHover: translucent(text, 0.45),
      knob: WHITE,
    },
    gridLine: mix(border, surface, 0.5),
    palette: {
      Window: window,
      WindowText: text,
      Base: surface,
      AlternateBase: stripe,
      Text: text,
      PlaceholderText: withContrast(disabledText, text, [surface, window, rest], READABLE),
      Button: rest,
      ButtonText: text,
      BrightText: WHITE,
      Light: isLight ? WHITE : track,
      Midlight: border,
      Mid: fieldBorder,
      Dark: isLight ? shared.markBorder : "#0d0f15",
      Shadow: isLight ? mutedText : BLACK,
      Highlight: primary.rest,
      HighlightedText: primary.text,
      Link: link,
      LinkVisited: readable(mix(accent, "#a1268b", 0.6)),
      ToolTipBase: raised,
      ToolTipText: text,
    },
    disabledPalette: {
      WindowText: disabledText,
      Text: disabledText,
      ButtonText: disabledText,
      PlaceholderText: disabledText,
      HighlightedText: mutedText,
      Base: disabledFill,
      Highlight: track,
    },
    classPalettes: {
      QAbstractItemView: { Highlight: selection, HighlightedText: text },
      QHeaderView: { ButtonText: mutedText },
      QToolTip: { Window: raised },
    },
    addedRoles: {
      Accent: primary.rest,
      AccentText: primary.text,
      AccentSoft: selection,
      MutedText: mutedText,
      Border: border,
      Surface: surface,
      Danger: danger,
      Success: success,
      Warning: warning,
    },
  };
}
