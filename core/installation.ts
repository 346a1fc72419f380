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
  /** Stands in for one of NodeGui's modules, before NodeGui loads. */
  seedNodeGui(file: string, exports: object): void;
}

let current: Readonly<Installation> = {
  isBuilt: false,
  iconFolder: () => join(dirname(require.resolve("@fortawesome/fontawesome-free/package.json")), "svgs"),
  subprocessCommand: () => [process.execPath, join(import.meta.dir, "subprocess", "child.ts")],
  seedNodeGui(file, exports) {
    const id = require.resolve(`@nodegui/nodegui/dist/lib/${file}`);
    require.cache[id] = { id, filename: id, loaded: true, exports } as NodeJS.Module;
  },
};

export function installation(): Readonly<Installation> {
  return current;
}

export function configureInstallation(parts: Partial<Installation>): void {
  current = { ...current, ...parts };
}
