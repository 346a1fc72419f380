// A system that has fonts but not fontconfig has no settings for it either. Our copy would complain at every start, and
// take any font at all for "monospace".
import { dlopen } from "bun:ffi";

const FAMILIES = { "sans-serif": "Sans", serif: "Serif", monospace: "Sans Mono" };

const aliases = Object.entries(FAMILIES).map(([generic, kind]) => {
  const families = ["DejaVu", "Noto"].map((maker) => `<family>${maker} ${kind}</family>`);
  return `<alias><family>${generic}</family><prefer>${families.join("")}</prefer></alias>`;
});

const SETTINGS = `<fontconfig>
  <dir>/usr/share/fonts</dir>
  <dir>/usr/local/share/fonts</dir>
  <dir prefix="xdg">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <match><edit name="family" mode="append_last"><string>sans-serif</string></edit></match>
  ${aliases.join("")}
</fontconfig>\0`;

/** Gives the fontconfig that is loaded the usual folders of fonts, and a font for each generic family. */
export function applyFontSettings(): void {
  const { symbols } = dlopen("libfontconfig.so.1", {
    FcConfigCreate: { returns: "ptr" },
    FcConfigParseAndLoadFromMemory: { args: ["ptr", "buffer", "i32"], returns: "i32" },
    FcConfigSetCurrent: { args: ["ptr"], returns: "i32" },
  });
  const config = symbols.FcConfigCreate();
  if (symbols.FcConfigParseAndLoadFromMemory(config, Buffer.from(SETTINGS), 1)) symbols.FcConfigSetCurrent(config);
}
