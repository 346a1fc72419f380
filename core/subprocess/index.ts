import type { Socket } from "node:net";
import { installation } from "../installation";
import { openSocket, receive } from "./channel";
import { unpackError } from "./errors";
import { INBOX_FD, SOCKET_FD, toFrame } from "./frames";

export type { Inbox } from "./inbox";

/** Options of `runSubprocess`. */
export interface SubprocessOptions<Progress = unknown> {
  /** Called with each value that the subprocess passes to `progress`, in order and before the result arrives. */
  onProgress?: (progress: Progress) => unknown;
  /** Aborting this signal kills the subprocess, even in the middle of a loop. */
  signal?: AbortSignal;
}

/** What `runSubprocess` returns: a promise of the result, through which you can also send messages to the work. */
export interface RunningSubprocess<Result = unknown, Message = unknown> extends Promise<Result> {
  /**
   * Puts a copy of a message into the work's `Inbox`. Returns false if the work has already ended. Throws if
   * `structuredClone` cannot copy the message.
   */
  send(message: Message): boolean;
}

function spawnChild(module: string): Bun.Subprocess {
  const sockets = [...new Set([SOCKET_FD, INBOX_FD])].map(() => "socket-fd" as const);
  return Bun.spawn([...installation().subprocessCommand(), module], {
    stdio: ["ignore", "inherit", "inherit", ...sockets],
    // Only the arguments go this way.
    serialization: "advanced",
    ipc: () => {},
  });
}

/**
 * Runs a function in a separate process, so that a long computation does not freeze the window. The function is the
 * default export of the module at `moduleUrl`, and is called with `(args, progress, inbox)`. The promise resolves to its
 * result, and rejects if it throws or its process exits.
 *
 * The arguments, the messages, the progress values and the result are copied between the processes, so they must be values that
 * `structuredClone` can copy.
 */
export function runSubprocess<Result = unknown, Progress = unknown, Message = unknown>(
  moduleUrl: string | URL,
  args?: unknown,
  options: SubprocessOptions<Progress> = {},
): RunningSubprocess<Result, Message> {
  let socket: Socket | undefined;
  const result = run<Result, Progress>(moduleUrl, args, options, (opened) => {
    socket = opened;
  });
  const send = (message: Message): boolean => {
    const frame = toFrame(message);
    if (!socket?.writable) return false;
    socket.write(frame);
    return true;
  };
  return Object.assign(result, { send });
}

async function run<Result, Progress>(
  moduleUrl: string | URL,
  args: unknown,
  { onProgress, signal }: SubprocessOptions<Progress>,
  onOpen: (socket: Socket) => void,
): Promise<Result> {
  signal?.throwIfAborted();
  const module = String(moduleUrl).startsWith("file:") ? Bun.fileURLToPath(moduleUrl) : String(moduleUrl);
  const { promise, resolve, reject } = Promise.withResolvers<Result>();
  const child = spawnChild(module);
  const channel = receive(child, (message) => {
    if (signal?.aborted) return;
    if ("result" in message) resolve(message.result as Result);
    else if ("error" in message) reject(unpackError(message.error));
    else new Promise((done) => done(onProgress?.(message.progress as Progress))).catch(reject);
  });
  const inbox = INBOX_FD === SOCKET_FD ? channel : openSocket(child, INBOX_FD);
  const sockets = new Set([channel, inbox]);
  for (const socket of sockets) {
    socket.on("error", (error: NodeJS.ErrnoException) => {
      // A message to a child that has died fails in one of these ways, and its exit says more.
      if (error.code !== "EPIPE" && error.code !== "ECONNRESET") reject(error);
    });
  }
  onOpen(inbox);
  const kill = (): void => child.kill("SIGKILL");
  const abort = (): void => reject(signal?.reason);
  signal?.addEventListener("abort", abort);
  process.on("exit", kill);
  try {
    child.send({ args });
    // The child waits to be killed, so an exit of its own means that no result is on its way.
    void child.exited.then((code) =>
      reject(new Error(`${module} ended with ${child.signalCode ?? `code ${code}`} and no result.`)),
    );
    return await promise;
  } finally {
    signal?.removeEventListener("abort", abort);
    process.off("exit", kill);
    kill();
    for (const socket of sockets) socket.destroy();
    await child.exited;
  }
}
