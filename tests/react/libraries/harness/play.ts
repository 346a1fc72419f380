// `bun test` runs this file to play every scenario. ../../libraries.test.ts does that on each stage.
import { join } from "node:path";
import { startFile } from "./scenario";

const folder = join(import.meta.dir, "../scenarios");
for (const file of [...new Bun.Glob("*.tsx").scanSync(folder)].sort()) {
  startFile(file);
  await import(join(folder, file));
}
