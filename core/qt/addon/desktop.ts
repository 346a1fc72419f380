// Qt reads the C library's environment. Bun keeps a copy of its own in process.env, and a change to one of the two
// does not reach the other.

/** Values for environment variables. `undefined` removes a variable. */
export type Variables = Readonly<Record<string, string | undefined>>;

/** These load plugins that need a display. GTK's theme ends the process if there is none. */
const DISPLAY_PLUGINS = ["QT_QPA_PLATFORMTHEME", "QT_IM_MODULE", "QT_IM_MODULES", "QT_QPA_GENERIC_PLUGINS"];

const APPEARANCE = [
  "QT_SCALE_FACTOR",
  "QT_SCALE_FACTOR_ROUNDING_POLICY",
  "QT_SCREEN_SCALE_FACTORS",
  "QT_ENABLE_HIGHDPI_SCALING",
  "QT_USE_PHYSICAL_DPI",
  "QT_DPI_ADJUSTMENT_POLICY",
  "QT_FONT_DPI",
  "QT_STYLE_OVERRIDE",
  "QT_QPA_SYSTEM_ICON_THEME",
];

/** Qt's platforms that the desktop may offer, the best first. */
export function platformsToTry(headless: boolean): string[] {
  const { QT_QPA_PLATFORM, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (headless) return [];
  if (QT_QPA_PLATFORM) return [QT_QPA_PLATFORM];
  if (process.platform === "darwin") return ["cocoa"];
  if (process.platform === "win32") return ["windows"];
  return [...(WAYLAND_DISPLAY ? ["wayland"] : []), ...(DISPLAY ? ["xcb"] : [])];
}

const removing = (names: string[]): Variables => Object.fromEntries(names.map((name) => [name, undefined]));

/** Takes away the theme, the input method, the scale and the locale that a desktop gives to Qt. */
export const NO_DESKTOP: Variables = {
  ...removing([...DISPLAY_PLUGINS, ...APPEARANCE, "LANGUAGE"]),
  LC_ALL: "C.UTF-8",
};

/** Takes away only what cannot work with no display. */
export function noDisplayPlugins(): Variables {
  return removing(DISPLAY_PLUGINS.filter((name) => process.env[name]));
}

/** Runs `work` with these variables in the C library's environment, and then puts the old values back. */
export function withVariables<Result>(variables: Variables, work: () => Result): Result {
  const names = Object.keys(variables);
  if (names.length === 0 || process.platform === "win32") return work();
  // Loaded here, as an app on a display never needs it.
  const { dlopen } = require("bun:ffi") as typeof import("bun:ffi");
  const { symbols, close } = dlopen(process.platform === "darwin" ? "libSystem.B.dylib" : "libc.so.6", {
    getenv: { args: ["buffer"], returns: "cstring" },
    setenv: { args: ["buffer", "buffer", "i32"], returns: "i32" },
    unsetenv: { args: ["buffer"], returns: "i32" },
  });
  const cString = (text: string): Buffer => Buffer.from(`${text}\0`);
  const assign = (values: Variables): void => {
    for (const [name, value] of Object.entries(values)) {
      if (value === undefined) symbols.unsetenv(cString(name));
      else symbols.setenv(cString(name), cString(value), 1);
    }
  };
  const before = Object.fromEntries(names.map((name) => [name, symbols.getenv(cString(name))?.toString()]));
  assign(variables);
  try {
    return work();
  } finally {
    assign(before);
    close();
  }
}
