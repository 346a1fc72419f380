import { readFileSync, statSync } from "node:fs";
import { toError } from "../../reconciler/errors";
import { check } from "../checks";

/** Raw pixels, row by row from the top, one byte for each channel. */
export interface Pixels {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
  /** Grey, RGB or RGBA. */
  channels: 1 | 3 | 4;
}

/** A file by its path or `file:` URL, or its bytes. */
export type FileSource = string | URL | Uint8Array | ArrayBuffer;

/** A picture in any format that Qt reads, such as PNG or JPEG, or raw pixels. */
export type ImageSource = FileSource | Pixels;

/** Of a file, and of its pixels at four bytes each. pictures.cpp has the same. */
const MAX_BYTES = 128 * 2 ** 20;
const MAX_SIDE = 32_767;

const isFile = (value: unknown): value is FileSource =>
  typeof value === "string" || value instanceof URL || value instanceof Uint8Array || value instanceof ArrayBuffer;

export const aFileSource = check<FileSource>("a path, a file URL or bytes", isFile);

export const anImageSource = check<ImageSource>(
  "a path, a file URL, bytes, or { data, width, height, channels }",
  (value) => isFile(value) || (typeof value === "object" && value !== null && "data" in value),
);

function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new Error(`it is over the limit of ${MAX_BYTES / 2 ** 20} MB`);
}

function readBytes(source: FileSource): Uint8Array {
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    checkSize(source.byteLength);
    return source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  }
  const path = source instanceof URL || source.startsWith("file:") ? Bun.fileURLToPath(source) : source;
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error("there is no such file");
  checkSize(stats.size);
  return readFileSync(path);
}

/** Qt reads as many bytes as it is told are there. */
function checkPixels({ data, width, height, channels }: Pixels): Pixels {
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 1 && side <= MAX_SIDE;
  if (!(data instanceof Uint8Array || data instanceof Uint8ClampedArray)) throw new Error("data must be a Uint8Array");
  if (!isSide(width) || !isSide(height))
    throw new Error(`width and height must be whole numbers from 1 to ${MAX_SIDE}`);
  if (![1, 3, 4].includes(channels)) throw new Error("channels must be 1, 3 or 4");
  checkSize(width * height * 4);
  const needed = width * height * channels;
  if (data.length !== needed) {
    throw new Error(`${width} by ${height} pixels of ${channels} channels are ${needed} bytes, not ${data.length}`);
  }
  return { data: new Uint8Array(data.buffer, data.byteOffset, data.length), width, height, channels };
}

/** Gives `show` the bytes or the pixels, or nothing if there is no source or it cannot be shown. */
export function showPicture(source: ImageSource | undefined, show: (content?: Uint8Array | Pixels) => void): void {
  try {
    show(source === undefined || source === "" ? undefined : isFile(source) ? readBytes(source) : checkPixels(source));
  } catch (error) {
    show(undefined);
    const name = typeof source === "string" || source instanceof URL ? `"${source}"` : "the picture";
    throw new Error(`cannot show ${name}: ${toError(error).message}.`);
  }
}
