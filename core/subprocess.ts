import { installation } from "./installation";
import { receive } from "./subprocess-channel";

/** Options of `runSubprocess`. */
export interface SubprocessOptions<Progress = unknown> {
  /** Called with each value that the subprocess passes to `progress`, in order and before the result arrives. */
  onProgress?: (progress: Progress) => unknown;
  /** Aborting this signal kills the subprocess, even in the middle of a loop. */
  signal?: AbortSignal;
}

function spawnChild(module: string): Bun.Subprocess {
  return Bun.spawn([...installation().subprocessCommand(), module], {
    stdio: ["ignore", "inherit", "inherit", "socket-fd"],
    // Only the arguments go this way.
    serialization: "advanced",
    ipc: () => {},
  });
}

/**
 * Runs a function in a separate process, so that a long computation does not freeze the window. The function is the
 * default export of the module at `moduleUrl`, and is called with `(args, progress)`. The promise resolves to its
 * result, and rejects if it throws or its process exits.
 *
 * The arguments, the progress values and the result are copied between the processes, so they must be values that
 * `structuredClone` can copy.
 */
export async function runSubprocess<Result = unknown, Progress = unknown>(
  moduleUrl: string | URL,
  args?: unknown,
  { onProgress, signal }: SubprocessOptions<Progress> = {},
): Promise<Result> {
  signal?.throwIfAborted();
  const module = String(moduleUrl).startsWith("file:") ? Bun.fileURLToPath(moduleUrl) : String(moduleUrl);
  const { promise, resolve, reject } = Promise.withResolvers<Result>();
  const child = spawnChild(module);
  const channel = receive(child, (message) => {
    if (signal?.aborted) return;
    if ("result" in message) resolve(message.result as Result);
    else if ("error" in message) reject(Object.assign(new Error(), message.error));
    else new Promise((done) => done(onProgress?.(message.progress as Progress))).catch(reject);
  }).on("error", reject);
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
    channel.destroy();
    await child.exited;
  }
}
