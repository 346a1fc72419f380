import { dirname, join } from "node:path";

/** How Edifice reaches the parts of itself that it does not import. A built app keeps them elsewhere. */
export interface Installation {
  /** A built app uses the Qt that it ships with, so installing a system package does not help it. */
  isBuilt: boolean;
  /** The app's name for its stored settings. It is left out if the app was started from code. */
  settingsName?: string;
  /** Holds a folder of SVG files for each set of icons. */
  iconFolder(): string;
  /** The command that runs subprocess/child.ts. */
  subprocessCommand(): string[];
  /** Called before the first of NodeGui's modules is loaded. */
  beforeNodeGui?(): void;
}

let current: Readonly<Installation> = {
  isBuilt: false,
  iconFolder: () =>
    join(dirname(Bun.resolveSync("@fortawesome/fontawesome-free/package.json", import.meta.dir)), "svgs"),
  subprocessCommand: () => [process.execPath, join(import.meta.dir, "subprocess", "child.ts")],
};

export function installation(): Readonly<Installation> {
  return current;
}

export function configureInstallation(parts: Partial<Installation>): void {
  current = { ...current, ...parts };
}
