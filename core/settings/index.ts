// The process has one store, whose code is loaded when it is first needed.
import { fileSystem } from "../file-system";
import { installation } from "../installation";
import type { Node } from "../reconciler/node";
import type { SettingsStore } from "./store";

let store: SettingsStore | undefined;
let chooseFolder: (() => string) | undefined;

function defaultFolder(): string {
  const { settingsFolder, temporaryFolder } = require("./file") as typeof import("./file");
  const { settingsName } = installation();
  // A test that starts an app from code must not touch the user's own settings either.
  if (!settingsName && process.env.NODE_ENV === "test") {
    const folder = temporaryFolder();
    process.once("exit", () => {
      closeSettings();
      fileSystem().rmSync(folder, { recursive: true, force: true });
    });
    return folder;
  }
  const { settingsNameOf } = require("../app-name") as typeof import("../app-name");
  return settingsFolder(settingsName ?? settingsNameOf(Bun.main));
}

/** Opens the store if need be. What goes wrong in that is reported to the app of this node. */
export function settingsStore(node: Node): SettingsStore {
  if (store) return store;
  const { SettingsStore } = require("./store") as typeof import("./store");
  const opened = new SettingsStore((chooseFolder ?? defaultFolder)(), node);
  store = opened;
  opened.open();
  return opened;
}

export function flushSettings(): void {
  store?.flush();
}

/** Saves, and forgets all that is in memory. The next use reads the file again. */
export function closeSettings(): void {
  store?.close();
  store = undefined;
}

/** Has `choose` say where the settings are, each time that the store opens. */
export function setSettingsFolder(choose: () => string): void {
  closeSettings();
  chooseFolder = choose;
}
