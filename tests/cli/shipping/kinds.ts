// The app in the folder `app`, which the long check of the deb uses too.
import { Database } from "bun:sqlite";
import { cpSync } from "node:fs";
import { join } from "node:path";

/** What the app prints once its window is open. */
export const REPORT = {
  nativeAddon: 96,
  ownDataFiles: "###",
  ownWebAssembly: 42,
  importedWebAssembly: 64,
  worker: ["#     #", "shipped"],
  subprocess: 24,
  scriptAsText: "// Only a comment.",
  computedImport: ["home"],
  computedImportFromPackage: "août",
  resolvedFile: "dayjs",
  commonJs: true,
  database: ["shipped", "written"],
};

/** Copies the app into a folder, with its database. It still needs `bun install`. */
export function writeKindsApp(folder: string): void {
  cpSync(join(import.meta.dir, "app"), folder, { recursive: true });
  using database = new Database(join(folder, "src/words.db"));
  database.run("create table words (word unique); insert into words values ('shipped')");
}
