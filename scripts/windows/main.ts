// `bun run wine`: makes the Windows package, and checks it under Wine. An argument selects the test files whose paths
// contain it, and "apps" selects the checks of whole apps.

import { startXvfb } from "../../tests/support/xvfb";
import { run } from "../long/steps";
import { installCheckout } from "./checkout";
import { runSuite } from "./suite";
import { PICTURES, Wine } from "./wine";

async function runApps(wine: Wine, display: string): Promise<boolean> {
  const env = { ...process.env, WINE_DISPLAY: display };
  const manager = Bun.spawn(["openbox"], {
    env: { ...process.env, DISPLAY: display },
    stdio: ["ignore", "ignore", "ignore"],
  });
  const command = [process.execPath, "test", "./tests/windows/apps.wine.ts"];
  const code = await Bun.spawn(command, { env, stdio: ["ignore", "inherit", "inherit"] }).exited;
  manager.kill();
  console.log(`The screenshots are in ${wine.outside(PICTURES)}.`);
  return code === 0;
}

const filters = process.argv.slice(2);
if (!["Xvfb", "xdotool", "openbox"].every((name) => Bun.which(name))) await run(["scripts/setup", "--tests"]);
const display = await startXvfb();
const wine = await Wine.open(display.name);
try {
  await wine.start();
  const version = await installCheckout(wine);
  const appsWork = filters.length > 0 && !filters.includes("apps") ? true : await runApps(wine, display.name);
  const suiteWorks = filters.join() === "apps" || (await runSuite(wine, version, filters));
  process.exitCode = appsWork && suiteWorks ? 0 : 1;
} finally {
  await wine.stop();
  await display.stop();
}
