import { createWriteStream, readdirSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { ZipFile } from "yazl";

/** Packs a folder, so that it unpacks under its own name. */
export async function writeZip(file: string, folder: string): Promise<void> {
  const zip = new ZipFile();
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    const stats = statSync(join(folder, path));
    const name = [basename(folder), ...path.split(sep)].join("/");
    if (stats.isDirectory()) zip.addEmptyDirectory(name, { mode: 0o40755 });
    else zip.addFile(join(folder, path), name, { mode: stats.mode & 0o100 ? 0o100755 : 0o100644 });
  }
  zip.end();
  const failure = new Promise<never>((_, reject) => zip.on("error", reject));
  await Promise.race([pipeline(zip.outputStream, createWriteStream(file)), failure]);
}
