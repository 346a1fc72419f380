// Hands the theme to Qt. An app loads this file only if it calls useTheme.
import { native } from "../addon";
import { themeColors } from "./colors";
import { themeIcons } from "./icons";
import { font, lengths, pixelMetrics, styleHints } from "./metrics";
import type { Colors, Scheme } from "./types";

/** `takeRoles` gets the roles that Edifice adds, before Qt's new palette has the styles compiled again. */
export function installTheme(scheme: Scheme, accent: string, takeRoles: (roles: Colors) => void): void {
  const colors = themeColors(scheme, accent);
  takeRoles(colors.addedRoles);
  const gridLine = Number.parseInt(`ff${colors.gridLine.slice(1)}`, 16) | 0;
  native.setTheme({
    colors: colors.style,
    icons: themeIcons(colors),
    styleHints: { ...styleHints, SH_Table_GridLineColor: gridLine },
    lengths,
    pixelMetrics,
    font,
  });
  native.setPalette(colors.palette, colors.disabledPalette);
  for (const [className, palette] of Object.entries(colors.classPalettes)) native.setClassPalette(className, palette);
}
