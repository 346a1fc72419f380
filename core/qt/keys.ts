import { native } from "./addon";
import { check } from "./checks";
import { WEB_KEY_NAMES } from "./events/convert";

const qtKeyNames = new Map(Object.entries(WEB_KEY_NAMES).map(([qt, web]) => [web, qt]));
qtKeyNames.delete("Tab");

/** Turns "Control+ArrowUp" into Qt's "Ctrl+Up". Qt's own names pass as they are. */
export function toQtKeys(keys: string): string {
  if (keys === " ") return "Space";
  return keys
    .replace(/\b(Control|Cmd|Command|Mod|CmdOrCtrl|CommandOrControl)\+/gi, "Ctrl+")
    .replace(/[A-Za-z]{2,}/g, (name) => qtKeyNames.get(name) ?? name);
}

export const aKeySequence = check<string>(
  'keys such as "Ctrl+S", "Shift+F3" or "Ctrl+K, Ctrl+C"',
  (value) => typeof value === "string" && native.parseKeys(toQtKeys(value)) !== undefined,
);
