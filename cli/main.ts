#!/usr/bin/env bun
import { startFromCache } from "./launch/code-cache";

const words = process.argv.slice(2);
if (words[0] === "run") {
  // What runs before the app's own code runs once, so compiling it would only take time and memory.
  Bun.unsafe.setJITPolicy(1000);
  startFromCache();
}
await (await import("./command-line/main")).main(words);
