import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { PNG } from "pngjs";
import { native, startQt } from "../../core/qt/addon";
import { createProject } from "./cli";

/** Squares of 8 pixels that are red and then blue, for 20 ms each, without end. */
export const ANIMATED = {
  GIF: Buffer.from(
    "R0lGODlhCAAIAPABAP8AAAAAACH5BAACAAAAIf8LTkVUU0NBUEUyLjADAQAAACwAAAAACAAIAAACB4SPqcvtXQAAIfkEAAIAAAAsAAAAAAgACACAAAD/AAAAAgeEj6nL7V0AADs=",
    "base64",
  ),
  WebP: Buffer.from(
    "UklGRoQAAABXRUJQVlA4WAoAAAACAAAABwAABwAAQU5JTQYAAAD/////AABBTk1GKAAAAAAAAAAAAAcAAAcAABQAAAJWUDhMDwAAAC8HwAEABxD9j/4HIqL/AQBBTk1GKAAAAAAAAAAAAAcAAAcAABQAAABWUDhMDwAAAC8HwAEABxDR//4HIqL/AQA=",
    "base64",
  ),
};

/** A picture whose left half is red and whose right half is blue. */
export function halves(width: number, height: number) {
  const small = new PNG({ width: 64, height: 2 });
  for (let i = 0; i < 128; i++) small.data.set(i % 64 < 32 ? [255, 0, 0, 255] : [0, 0, 255, 255], i * 4);
  return new Bun.Image(PNG.sync.write(small)).resize(width, height, { fit: "fill", filter: "nearest" });
}

/** Adds EXIF data to a JPEG, which says that it must be turned clockwise by a quarter. */
export function turned(jpeg: Uint8Array) {
  const exif = "ffe10022 457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000".replaceAll(" ", "");
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif, "hex"), jpeg.subarray(2)]);
}

/** A copy of Bun under which Qt lacks these picture plugins. Qt takes its plugins from the qt.conf beside a program. */
export function bunWithout(plugins: RegExp): string {
  startQt();
  native.pictureFormats();
  const system = dirname(/\/.*\/imageformats(?=\/libqgif)/.exec(readFileSync("/proc/self/maps", "utf8"))[0]);
  const { path } = createProject({ "qt.conf": "[Paths]\nPrefix = .\nPlugins = plugins\n" });
  mkdirSync(path("plugins/imageformats"), { recursive: true });
  const kept = readdirSync(join(system, "imageformats")).filter((name) => !plugins.test(name));
  for (const name of ["platforms", ...kept.map((each) => `imageformats/${each}`)]) {
    symlinkSync(join(system, name), path(`plugins/${name}`));
  }
  copyFileSync(process.execPath, path("bun"));
  return path("bun");
}
