// Runs the cases whose names match its argument. It is a program of its own, because a failure may be a crash.
import { expect } from "bun:test";
import { startQt } from "../../../core/qt/addon";

console.log(`platform ${startQt({ headless: !process.env.DISPLAY })}`);
const { cleanup, liveWidgets } = await import("edifice/testing");
const { ownHandlers } = await import("./own-handlers");
const { cases } = await import("./cases");

for (const [name, play] of Object.entries({ ...ownHandlers, ...cases })) {
  if (!new RegExp(process.argv[2] ?? "").test(name)) continue;
  console.log(`start ${name}`);
  const widgets = liveWidgets();
  try {
    try {
      await play();
    } finally {
      await cleanup();
    }
    expect(liveWidgets()).toBe(widgets);
    console.log(`passed ${name}`);
  } catch (error) {
    console.log(`failed ${name}: ${(error as Error).stack}`);
    process.exitCode = 1;
  }
}
