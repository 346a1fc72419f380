// How a subprocess answers. Bun's own channel queues what does not fit its pipe until the sender is idle, which work
// in a loop never is. This one makes the sender wait.
import { writeSync } from "node:fs";
import type { NetConnectOpts, Socket } from "node:net";
import type { SentError } from "./errors";
import { FrameReader, SOCKET_FD, toFrame } from "./frames";

export type ChildMessage = { progress: unknown } | { result: unknown } | { error: SentError };

/** In the child. It exits if the app has gone. */
export function send(message: ChildMessage): void {
  const frame = toFrame(message);
  try {
    for (let written = 0; written < frame.length; ) written += writeSync(SOCKET_FD, frame, written);
  } catch {
    process.exit(1);
  }
}

/** In the app. The caller destroys the socket. */
export function openSocket(child: Bun.Subprocess, fd: number): Socket {
  // Not imported, as it would slow the start of every app.
  const { connect } = require("node:net") as typeof import("node:net");
  return connect({ fd: child.stdio[fd] } as unknown as NetConnectOpts);
}

/** In the app. The caller destroys the socket. */
export function receive(child: Bun.Subprocess, onMessage: (message: ChildMessage) => void): Socket {
  const reader = new FrameReader<ChildMessage>();
  const socket = openSocket(child, SOCKET_FD);
  return socket.on("data", (chunk: Buffer) => {
    try {
      for (const message of reader.read(chunk)) if (!socket.destroyed) onMessage(message);
    } catch (error) {
      socket.destroy(error as Error);
    }
  });
}
