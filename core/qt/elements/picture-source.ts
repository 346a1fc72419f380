import { resolve } from "node:path";
import { fileSystem } from "../../file-system";
import type { PictureFile } from "../addon/types";
import { check } from "../checks";

/** Raw pixels, row by row from the top, one byte for each channel. */
export interface Pixels {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
  /** Grey, RGB or RGBA. */
  channels: 1 | 3 | 4;
}

/** A file by its path, by a `file:`, `data:`, `http:`, `https:` or `blob:` URL, or as its bytes. */
export type FileSource = string | URL | Uint8Array | ArrayBuffer;

/** A picture in any format that Qt reads, such as PNG, JPEG, GIF, WebP or SVG, or raw pixels. */
export type ImageSource = FileSource | Pixels;

/** A source in the form that the C++ layer takes. */
export type Content = PictureFile | Pixels;

/** Of a file, and of its pixels at four bytes each. picture_file.h has the same. */
const MAX_BYTES = 128 * 2 ** 20;
/** A longer file stays on disk, so that a folder of photos is not read just to be laid out. */
const MAX_READ_BYTES = 256 * 2 ** 10;
const MAX_SIDE = 32_767;

const isFile = (value: unknown): value is FileSource =>
  typeof value === "string" || value instanceof URL || value instanceof Uint8Array || value instanceof ArrayBuffer;

export const aFileSource = check<FileSource>("a path, a URL or bytes", isFile);

export const anImageSource = check<ImageSource>(
  "a path, a URL, bytes, or { data, width, height, channels }",
  (value) => isFile(value) || (typeof value === "object" && value !== null && "data" in value),
);

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new Error(`it is over the limit of ${MAX_BYTES / 2 ** 20} MB`);
}

export function fileOfBytes(bytes: Uint8Array): PictureFile {
  checkSize(bytes.length);
  return { key: `${bytes.length} ${Bun.hash(bytes)}`, bytes };
}

function readDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(",");
  if (comma < 0) throw new Error("a data: URL needs a comma before its data");
  // Not decodeURIComponent, which refuses bytes that are not UTF-8, and the bare "%" that SVG often has.
  const text = Buffer.from(url.slice(comma + 1))
    .toString("latin1")
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(text, /;\s*base64\s*$/i.test(url.slice(0, comma)) ? "base64" : "latin1");
}

function readFile(source: FileSource): PictureFile {
  if (source instanceof Uint8Array) return fileOfBytes(source);
  if (source instanceof ArrayBuffer) return fileOfBytes(new Uint8Array(source));
  const text = String(source);
  if (/^data:/i.test(text)) return fileOfBytes(readDataUrl(text));
  if (!text.startsWith("file:") && (source instanceof URL || /^[a-z]{2,}:\/\//i.test(text))) {
    throw new Error("a URL must start with file:, data:, http:, https: or blob:");
  }
  const path = text.startsWith("file:") ? Bun.fileURLToPath(text) : text;
  const stats = fileSystem().statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error("there is no such file");
  checkSize(stats.size);
  if (stats.size <= MAX_READ_BYTES) return fileOfBytes(fileSystem().readFileSync(path));
  return { key: `${stats.size} ${stats.ctimeMs} ${resolve(path)}`, path: resolve(path) };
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

/** Reads a source that is not an address. */
export function readSource(source: ImageSource): Content {
  return isFile(source) ? readFile(source) : checkPixels(source);
}

/** The source as text, if it is an address that must be fetched. */
export function addressOf(source: ImageSource | undefined): string | undefined {
  const isText = typeof source === "string" || source instanceof URL;
  return isText && /^(https?|blob):/i.test(String(source)) ? String(source) : undefined;
}

/** What an error calls the source. */
export function nameOf(source: ImageSource | undefined): string {
  if (typeof source !== "string" && !(source instanceof URL)) return "the picture";
  return /^data:/i.test(String(source)) ? "the data: URL" : `"${source}"`;
}
