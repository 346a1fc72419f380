// On the socket between the app and a subprocess, a message is its length in four bytes, and then itself.

/** Loaded late, because most apps start no subprocess. */
const jsc = (): typeof import("bun:jsc") => require("bun:jsc");

/** The socket's descriptor in the subprocess: the first after the standard three. */
export const SOCKET_FD = 3;
/** On Windows, a read that waits on a pipe holds up each write to that pipe, so there the inbox has its own. */
export const INBOX_FD = process.platform === "win32" ? SOCKET_FD + 1 : SOCKET_FD;
const HEADER = 4;

/** Throws if the message cannot be copied. */
export function toFrame(message: unknown): Buffer {
  const body = jsc().serialize(message, { binaryType: "nodebuffer" });
  const frame = Buffer.concat([Buffer.alloc(HEADER), body]);
  frame.writeUInt32LE(body.length);
  return frame;
}

/** Puts messages back together from the chunks in which they arrive. */
export class FrameReader<Message> {
  private chunks: Uint8Array[] = [];
  private size = 0;
  private needed = HEADER;

  /** Yields the messages that this chunk completes. */
  *read(chunk: Uint8Array): Generator<Message> {
    this.chunks.push(chunk);
    this.size += chunk.length;
    if (this.size < this.needed) return;
    let rest = Buffer.concat(this.chunks);
    while (true) {
      this.needed = HEADER + (rest.length < HEADER ? 0 : rest.readUInt32LE());
      if (rest.length < this.needed) break;
      yield jsc().deserialize(rest.subarray(HEADER, this.needed));
      rest = rest.subarray(this.needed);
    }
    [this.chunks, this.size] = [[rest], rest.length];
  }
}
