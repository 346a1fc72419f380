import { installation } from "./installation";
import { receive } from "./subprocess-channel";

/** Options of `runSubprocess`. */
export interface SubprocessOptions<Progress = unknown> {
  /** Gets each value that the work reports, in order and before the result. */
  onProgress?: (progress: Progress) => unknown;
  /** Aborting kills the process, even in the middle of a loop. */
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
 * Runs the default export of a module, `(args, progress) => result`, in a process of its own, so that long work
 * does not freeze the window. What passes either way must survive `structuredClone`.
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
