// Qt calls a picture "unsupported" whether it is no picture or lacks a plugin. This file tells the two apart.
import { fileSystem } from "../../file-system";
import { installation } from "../../installation";
import { native } from "../addon";
import { installCommands, type PackageGroup } from "../addon/toolchain";
import type { PictureFile } from "../addon/types";

interface Format {
  name: string;
  /** Matches the start of such a file, read as Latin-1. */
  start: RegExp;
  /** Left out if Qt has no plugin of its own for the format. */
  packages?: PackageGroup;
}

const FORMATS: readonly Format[] = [
  { name: "JPEG", start: /^\xff\xd8\xff/, packages: "qt" },
  { name: "GIF", start: /^GIF8[79]a/, packages: "qt" },
  { name: "ICO", start: /^\0\0[^\0]\0[^\0]\0/, packages: "qt" },
  { name: "WebP", start: /^RIFF.{4}WEBP/s, packages: "pictures" },
  { name: "TIFF", start: /^(II\*\0|MM\0\*)/, packages: "pictures" },
  { name: "SVG", start: /^(\xef\xbb\xbf)?\s*(<\?xml.*|<!--.*|<!DOCTYPE svg.*)?<svg/s, packages: "qt-svg" },
  { name: "AVIF", start: /^.{4}ftypavi[fs]/s },
  { name: "HEIC", start: /^.{4}ftyphei[cx]/s },
];

const START_BYTES = 1024;

/** Working out the advice may run the package manager, so it is done once. */
const advice = new Map<Format, string>();

function startOf({ bytes, path }: PictureFile): string {
  if (bytes) return Buffer.from(bytes.subarray(0, START_BYTES)).toString("latin1");
  const start = Buffer.alloc(START_BYTES);
  const descriptor = fileSystem().openSync(path, "r");
  try {
    return start.toString("latin1", 0, fileSystem().readSync(descriptor, start));
  } finally {
    fileSystem().closeSync(descriptor);
  }
}

function adviceFor({ packages }: Format): string {
  if (!packages) return "Convert it to a format such as PNG, JPEG or WebP";
  if (installation().isBuilt) return "Build the app again on a machine where `edifice doctor` passes";
  const command = Object.entries(installCommands(packages)).find(([manager]) => Bun.which(manager))?.[1];
  return command ? `Install it with \`${command}\`` : "`edifice doctor` names the package";
}

/** Turns what Qt said about a file into a reason that names the cause. */
export function explainFailure(file: PictureFile, reason: string): string {
  if (reason !== "unsupported image format") return reason;
  const start = startOf(file);
  const format = FORMATS.find((each) => each.start.test(start));
  if (!format) return `it is not a picture, or has an ${reason}`;
  if (native.pictureFormats().includes(format.name.toLowerCase())) return `it is a damaged ${format.name} file`;
  if (!advice.has(format)) advice.set(format, adviceFor(format));
  return `Qt's plugin for ${format.name} is not installed. ${advice.get(format)}`;
}
