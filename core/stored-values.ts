// What session files and stored settings have in common.

export const BYTE_TYPES: readonly string[] = [
  ...["Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32", "BigInt64", "BigUint64"],
  ...["Float16", "Float32", "Float64"],
]
  .map((type) => `${type}Array`)
  .concat("ArrayBuffer", "DataView", "Buffer");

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
  return type === "Buffer" ? Buffer.from(buffer) : Reflect.construct(Reflect.get(globalThis, type), [buffer]);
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
