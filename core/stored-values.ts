// What session files and stored settings have in common.

/** They are named one by one, because a compiler must keep all of `globalThis` for code that looks a name up there. */
const VIEWS: Record<string, new (buffer: ArrayBuffer) => ArrayBufferView> = {
  ...{ Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array },
  ...{ BigInt64Array, BigUint64Array, Float16Array, Float32Array, Float64Array, DataView },
};

export const BYTE_TYPES: readonly string[] = [...Object.keys(VIEWS), "ArrayBuffer", "Buffer"];

export function bytesToBase64(data: ArrayBufferView | ArrayBuffer): string {
  // A buffer that was transferred is empty, and throws when it is viewed.
  if (data.byteLength === 0) return "";
  const view = ArrayBuffer.isView(data) ? data : new Uint8Array(data);
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength).toString("base64");
}

/** `type` is one of `BYTE_TYPES`. */
export function bytesFromBase64(type: string, base64: string): unknown {
  if (!BYTE_TYPES.includes(type)) throw new TypeError(`there is no type ${JSON.stringify(type)}`);
  const { buffer } = Uint8Array.fromBase64(base64);
  if (type === "ArrayBuffer") return buffer;
  const View = VIEWS[type];
  return View ? new View(buffer) : Buffer.from(buffer);
}

/** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. Undefined if it is neither. */
export function decodeText(bytes: Uint8Array): string | undefined {
  // Windows PowerShell writes UTF-16 when it redirects. The decoder drops a byte-order mark.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding as "utf-8", { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}
