// Qt links ICU, whose data library is 31 MB. Qt has its own tables for numbers, dates and the breaking of text, and
// `Intl` has Bun's own copy of ICU, so most of it is never read.
import { dataLibrary } from "./data-library";

/** Each language's rules for sorting, the rules of time zones, and the tables that lead to them. */
const NEEDED =
  /^(coll\/.*|cnvalias\.icu|(icustd|icuver|keyTypeData|langInfo|likelySubtags|metadata|timezoneTypes|zoneinfo64)\.res)$/;

/** The Chinese, Japanese and Korean encodings that HTML on the clipboard or an SVG file may be in. */
const WIDE_ENCODINGS = /^(euc-jp|gb18030|jisx-212|windows-|ibm-(943|950|970|1363|1373|1375|1383|1386)_)/;

/** The table of an encoding with one byte for each character is smaller than this. */
const SMALL_TABLE = 9000;

/** An archive starts with a header, which has the name of its format at this offset. */
const FORMAT = { name: "CmnD", offset: 12 };
const ALIGNMENT = 16;

interface Item {
  name: string;
  bytes: Buffer;
}

function isNeeded({ name, bytes }: Item): boolean {
  const path = name.slice(name.indexOf("/") + 1);
  return path.endsWith(".cnv") ? bytes.length < SMALL_TABLE || WIDE_ENCODINGS.test(path) : NEEDED.test(path);
}

/** The table has a count, and then the offsets of each item's name and bytes. An item ends where the next begins. */
function readItems(table: Buffer): Item[] {
  const count = table.readUInt32LE(0);
  return Array.from({ length: count }, (_, index) => {
    const name = table.readUInt32LE(4 + 8 * index);
    const end = index + 1 < count ? table.readUInt32LE(16 + 8 * index) : undefined;
    return {
      name: table.toString("latin1", name, table.indexOf(0, name)),
      bytes: table.subarray(table.readUInt32LE(8 + 8 * index), end),
    };
  });
}

function writeItems(items: Item[]): Buffer {
  const offsets = Buffer.alloc(4 + 8 * items.length);
  offsets.writeUInt32LE(items.length);
  const pieces: Buffer[] = [offsets];
  let length = offsets.length;
  const append = (piece: Buffer, offsetAt?: number): void => {
    if (offsetAt) offsets.writeUInt32LE(length, offsetAt);
    pieces.push(piece);
    length += piece.length;
  };
  for (const [index, { name }] of items.entries()) append(Buffer.from(`${name}\0`), 4 + 8 * index);
  append(Buffer.alloc(ALIGNMENT - (length % ALIGNMENT)));
  for (const [index, { bytes }] of items.entries()) append(bytes, 8 + 8 * index);
  return Buffer.concat(pieces);
}

/** A copy of ICU's data library with only what Qt reads. Undefined for any other library, or an unknown layout. */
export function reduceUnicodeData(name: string, read: () => Buffer): Buffer | undefined {
  const version = /^libicudata\.so\.(\d+)$/.exec(name)?.[1];
  if (!version) return undefined;
  const library = read();
  const start = library.indexOf(FORMAT.name) - FORMAT.offset;
  const is64BitLittleEndian = library[4] === 2 && library[5] === 1;
  if (start < 0 || !is64BitLittleEndian) return undefined;
  const table = start + library.readUInt16LE(start);
  const items = readItems(library.subarray(table)).filter(isNeeded);
  if (items.length === 0) return undefined;
  const archive = Buffer.concat([library.subarray(start, table), writeItems(items)]);
  return dataLibrary(library, name, `icudt${version}_dat`, archive);
}
