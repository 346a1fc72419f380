// The start of a built app. Everything in this folder runs inside the executable, not in `edifice build`.
import { dlopen } from "bun:ffi";
import { join } from "node:path";
import { createApp, createElement } from "../../../core";
import { configureRuntime, type ElementType, serveAsSubprocess } from "../../../core/tooling";
import { CliError } from "../../errors/cli-error";
import { openDisplay } from "../../launch/display";
import { runToExit } from "../../launch/exit";
import { setNodeGuiStandIn } from "./nodegui-stand-ins";
import { builtFolder } from "./paths";

const RTLD_LAZY = 1;
/** There is no Bun to start, so the executable starts itself with this argument. */
const AS_SUBPROCESS = "--edifice-subprocess";

configureRuntime({
  isBuilt: true,
  iconFolder: () => join(builtFolder, "icons"),
  subprocessCommand: () => [process.execPath, AS_SUBPROCESS],
  seedNodeGui: setNodeGuiStandIn,
});

/**
 * The loader takes a library that is loaded already over any on the system. Unlike LD_LIBRARY_PATH, this needs no
 * wrapper script and does not reach the programs that the app starts.
 */
function loadLibraries(names: string[]): void {
  const { symbols } = dlopen("libdl.so.2", {
    dlopen: { args: ["buffer", "i32"], returns: "ptr" },
    dlerror: { returns: "cstring" },
  });
  for (const name of names) {
    if (symbols.dlopen(Buffer.from(`${join(builtFolder, "lib", name)}\0`), RTLD_LAZY)) continue;
    throw new CliError(`${symbols.dlerror()}. The executable must stay in its folder, with all that came with it.`);
  }
}

export async function launch(
  { name, settingsName }: { name: string; settingsName: string },
  libraries: string[],
  load: () => Promise<ElementType>,
): Promise<void> {
  configureRuntime({ settingsName });
  if (process.argv[2] === AS_SUBPROCESS) {
    process.argv.splice(2, 1);
    await serveAsSubprocess();
    return;
  }
  try {
    loadLibraries(libraries);
    const noDisplay = openDisplay({ headless: false, name, addon: join(builtFolder, "lib", "edifice.node") });
    if (noDisplay) throw new CliError(`${noDisplay} Set QT_QPA_PLATFORM=offscreen to run without one.`);
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    process.exit(1);
  }
  await runToExit(createApp(createElement(await load())));
}
