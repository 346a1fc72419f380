// An app that came as a folder or an archive has no installer, so it puts itself into the desktop's menu.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type AppIdentity, desktopEntry, execArgument } from "./desktop-entry";
import { builtFolder, userDataFolder } from "./paths";

function entryFile({ id }: AppIdentity): string {
  return join(userDataFolder(), "applications", `${id}.desktop`);
}

export function addToMenu(app: AppIdentity): void {
  const file = entryFile(app);
  // GLib looks for the program before it turns "%%" back into "%", so such a path must be an argument.
  const start = process.execPath.includes("%") ? `sh -c ${execArgument('exec "$0"')} ` : "";
  const icon = app.iconFile && join(builtFolder, app.iconFile);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, desktopEntry(app, start + execArgument(process.execPath), icon));
  console.log(`Wrote ${file}. Do this again if you move the app's folder.`);
}

export function removeFromMenu(app: AppIdentity): void {
  rmSync(entryFile(app), { force: true });
  console.log(`Removed ${entryFile(app)}.`);
}
