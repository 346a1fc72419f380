// What the examples share of their look, beyond what useTheme gives them. Each colour is a role of the palette.
import type { Style } from "edifice";

export const LINE = "1px solid palette(border)";

export const page: Style = { padding: 16, gap: 12 };
export const card: Style = { background: "palette(surface)", border: LINE, borderRadius: 8 };
export const muted: Style = { color: "palette(muted-text)" };
export const invalidField: Style = {
  background: "palette(surface)",
  border: "2px solid palette(danger)",
  borderRadius: 6,
};
