import { type QtOptions, startQt } from "../../core/tooling";
import { CliError } from "../errors/cli-error";

function whyNoDisplay(): string {
  const { QT_QPA_PLATFORM, DISPLAY, WAYLAND_DISPLAY } = process.env;
  const settings = Object.entries({ QT_QPA_PLATFORM, WAYLAND_DISPLAY, DISPLAY }).filter(([, value]) => value);
  if (settings.length === 0) return "There is no display: neither DISPLAY nor WAYLAND_DISPLAY is set.";
  return `There is no display: Qt could not open ${settings.map((pair) => pair.join("=")).join(" with ")}.`;
}

/** Starts Qt, before the app's own imports can. If it has had to go offscreen unasked, returns why. */
export function openDisplay(options: QtOptions & { headless: boolean }): string | undefined {
  let platform: string;
  try {
    platform = startQt(options);
  } catch (error) {
    throw new CliError((error as Error).message);
  }
  const isWanted = options.headless || process.env.QT_QPA_PLATFORM?.includes("offscreen");
  return platform === "offscreen" && !isWanted ? whyNoDisplay() : undefined;
}
