// Writes a shared library that holds only data, since a machine that builds apps may have no linker.

const HEADER = 64;
const SEGMENT = 56;
const SYMBOL = 24;
const PAGE = 0x10000;
const [PT_LOAD, PT_DYNAMIC, PT_GNU_STACK] = [1, 2, 0x6474e551];
const [DT_NULL, DT_HASH, DT_STRTAB, DT_SYMTAB, DT_STRSZ, DT_SYMENT, DT_SONAME] = [0, 4, 5, 6, 10, 11, 14];
const READ_WRITE = 6;
const GLOBAL_OBJECT = 0x11;

/** Where each table starts. The library is one segment, so a place in the file is also an address. */
const AT = { dynamic: 0x100, hash: 0x180, symbols: 0x1a0, strings: 0x1e0, data: 0x400 };

/** Packs numbers of the given widths in bytes, with the lowest byte first. */
function pack(widths: number[], values: number[]): Buffer {
  const fields = widths.map((width, index) => {
    const field = Buffer.alloc(8);
    field.writeBigUInt64LE(BigInt(values[index] ?? 0));
    return field.subarray(0, width);
  });
  return Buffer.concat(fields);
}

function segment(type: number, start: number, size: number, alignment: number): Buffer {
  return pack([4, 4, 8, 8, 8, 8, 8, 8], [type, READ_WRITE, start, start, start, size, size, alignment]);
}

/** A library called `name` whose one symbol is `data`. `model` is a 64-bit little-endian library for the same system. */
export function dataLibrary(model: Buffer, name: string, symbol: string, data: Buffer): Buffer {
  const library = Buffer.alloc(AT.data + data.length);
  const strings = Buffer.from(`\0${symbol}\0${name}\0`);
  const dynamic = [
    [DT_SONAME, symbol.length + 2],
    [DT_HASH, AT.hash],
    [DT_SYMTAB, AT.symbols],
    [DT_SYMENT, SYMBOL],
    [DT_STRTAB, AT.strings],
    [DT_STRSZ, strings.length],
    [DT_NULL, 0],
  ].map((entry) => pack([8, 8], entry));
  const segments = [
    segment(PT_LOAD, 0, library.length, PAGE),
    segment(PT_DYNAMIC, AT.dynamic, dynamic.length * 16, 8),
    // Without this, the loader takes the library to need an executable stack.
    segment(PT_GNU_STACK, 0, 0, 16),
  ];
  Buffer.concat([
    // The class, the byte order, the kind of file and the processor.
    model.subarray(0, 24),
    pack([8, 8, 8, 4], [0, HEADER, 0, model.readUInt32LE(48)]),
    pack([2, 2, 2, 2, 2, 2], [HEADER, SEGMENT, segments.length]),
    ...segments,
  ]).copy(library);
  Buffer.concat(dynamic).copy(library, AT.dynamic);
  // One bucket, which holds symbol 1. Symbol 0 is always empty.
  pack([4, 4, 4, 4, 4], [1, 2, 1]).copy(library, AT.hash);
  pack([4, 1, 1, 2, 8, 8], [1, GLOBAL_OBJECT, 0, 1, AT.data, data.length]).copy(library, AT.symbols + SYMBOL);
  strings.copy(library, AT.strings);
  data.copy(library, AT.data);
  return library;
}
