// The start of a built app. Everything in this folder runs inside the executable, not in `edifice build`.
import { join, sep } from "node:path";
import { createApp, createElement } from "../../../core";
import { type BundledLibrary, configureRuntime, type ElementType, serveAsSubprocess } from "../../../core/tooling";
import { CliError } from "../../errors/cli-error";
import { openDisplay } from "../../launch/display";
import { runToExit } from "../../launch/exit";
import type { AppIdentity } from "./desktop-entry";
import { builtAddon, builtFolder, resourcesFolder } from "./paths";
import { showStartFailure } from "./start-failure";

/** There is no Bun to start, so the executable starts itself with this argument. */
const AS_SUBPROCESS = "--edifice-subprocess";
const MENU_COMMANDS = new Map<string, "addToMenu" | "removeFromMenu">([
  ["--edifice-install", "addToMenu"],
  ["--edifice-uninstall", "removeFromMenu"],
] as const);

configureRuntime({
  isBuilt: true,
  iconFolder: () => join(builtFolder, "icons"),
  subprocessCommand: () => [process.execPath, AS_SUBPROCESS],
});

function isShippedScript(path: string): boolean {
  return path.startsWith(resourcesFolder + sep) && /\.[cm]?[jt]sx?$/.test(path);
}

/** Code that forks, or spawns `process.execPath` with a script, means Bun. It must not get the app once more. */
async function runScript(): Promise<void> {
  process.argv.splice(1, 1);
  const script = process.argv[1] as string;
  // This makes `import.meta.main` true there.
  (Bun as { main: string }).main = script;
  await import(script);
}

export async function launch(
  app: AppIdentity & { settingsName: string },
  libraries: BundledLibrary[],
  load: () => Promise<ElementType>,
): Promise<void> {
  const { name, settingsName, id, iconFile } = app;
  configureRuntime({ settingsName });
  if (process.argv[2] === AS_SUBPROCESS) {
    process.argv.splice(2, 1);
    await serveAsSubprocess();
    return;
  }
  if (isShippedScript(process.argv[2] ?? "")) return runScript();
  try {
    const menuCommand = process.platform === "linux" && MENU_COMMANDS.get(process.argv[2] ?? "");
    if (menuCommand) return (await import("./menu-entry"))[menuCommand](app);
    const identity = { id, icon: iconFile && join(builtFolder, iconFile) };
    const files = {
      addon: builtAddon,
      libraries,
      explain: (cause: string): string =>
        `${cause}. The executable must stay in its folder, with all that came with it.`,
    };
    const noDisplay = openDisplay({ headless: false, name, identity, files });
    if (noDisplay) throw new CliError(`${noDisplay} Set QT_QPA_PLATFORM=offscreen to run without one.`);
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    showStartFailure(app.title, error);
    process.exit(1);
  }
  const root = await load().catch((error) => {
    showStartFailure(app.title, error);
    throw error;
  });
  await runToExit(createApp(createElement(root)), (error) => showStartFailure(app.title, error));
}
