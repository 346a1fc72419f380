import { onTestFinished } from "bun:test";
import { rmSync } from "node:fs";
import type { Node } from "../reconciler/node";
import { closeSettings, setSettingsFolder, settingsStore } from "../settings";
import { SettingsFile, temporaryFolder } from "../settings/file";
import { NO_SETTINGS, printSettings } from "../settings/format";
import { encodeValue, type Json } from "../settings/values";

let folder: string | undefined;

/** The running test's own folder, which is made when it is first needed. */
function testFolder(): string {
  if (folder) return folder;
  folder = temporaryFolder();
  try {
    // An app that `createApp` made gets no `cleanup`.
    onTestFinished(discardSettings);
  } catch {
    // Outside a test, whoever renders calls cleanup.
  }
  return folder;
}

setSettingsFolder(testFolder);

export function discardSettings(): void {
  closeSettings();
  if (folder) rmSync(folder, { recursive: true, force: true });
  folder = undefined;
}

/** Replaces all that is stored. */
export function seedSettings(given: Readonly<Record<string, unknown>>): void {
  const values = new Map<string, Json>();
  for (const [key, value] of Object.entries(given)) {
    try {
      values.set(key, encodeValue(value));
    } catch (error) {
      throw new Error(`render cannot store the setting ${JSON.stringify(key)}, because ${(error as Error).message}.`);
    }
  }
  closeSettings();
  new SettingsFile(testFolder()).write(printSettings({ ...NO_SETTINGS, values }));
}

export function savedSettings(node: Node): Record<string, unknown> {
  const store = settingsStore(node);
  store.flush();
  return store.savedValues();
}
