import { ChildProcess } from "node:child_process";
import { resolve } from "node:path";
import threads from "node:worker_threads";
import { emitterResource, eventTargetResource, intercept, type Opening, type Tracker, track } from "./resource";

interface SpawnOptions {
  cmd?: unknown;
  args?: unknown;
  detached?: boolean;
  onExit?: (...args: unknown[]) => unknown;
}

/** A detached process is meant to outlive the app, so it outlives a reload too. */
function describeProcess(command: unknown, { detached }: SpawnOptions): Opening | undefined {
  return detached || !Array.isArray(command) ? undefined : { kind: "process", program: command.join(" ") };
}

function trackBunSpawn(tracker: Tracker): void {
  intercept<Bun.Subprocess>(Bun, "spawn", (open, args) => {
    const index = Array.isArray(args[0]) ? 1 : 0;
    const options: SpawnOptions = Object(args[index]);
    const opening = tracker.isActive() ? describeProcess(index ? args[0] : options.cmd, options) : undefined;
    const own = opening && tracker.claim(opening);
    if (!own) return open(args);
    let isClosed = false;
    const onExit = (...given: unknown[]): unknown => isClosed || options.onExit?.(...given);
    const child = open(typeof options.onExit === "function" ? args.with(index, { ...options, onExit }) : args);
    own(() => ({
      handle: () => child,
      isOpen: () => child.exitCode === null && child.signalCode === null,
      close: () => {
        isClosed = true;
        child.kill();
      },
    }));
    return child;
  });
}

function fileOf(script: unknown): string | undefined {
  try {
    const text = String(script);
    return Bun.resolveSync(text.startsWith("file:") ? Bun.fileURLToPath(text) : resolve(text), process.cwd());
  } catch {
    // It is code, a blob or a missing file, and the Worker reports what is wrong with it.
    return undefined;
  }
}

/** Tracks child processes and Workers, Bun's and Node's. */
export function trackProcesses(tracker: Tracker): void {
  trackBunSpawn(tracker);
  track<unknown, ChildProcess>(
    tracker,
    [ChildProcess.prototype, "spawn"],
    ([options]) => describeProcess(Object(options).args, Object(options)),
    (_, { self }) => emitterResource(self, "exit", () => self.kill()),
  );

  const worker = ([script]: unknown[]): Opening => ({ kind: "Worker", program: fileOf(script) });
  track<Worker>(tracker, [globalThis, "Worker"], worker, (made) => eventTargetResource(made, () => made.terminate()));
  track<threads.Worker>(tracker, [threads, "Worker"], worker, (made) =>
    emitterResource(made, "exit", () => made.terminate()),
  );
  for (const holder of [globalThis, threads]) {
    intercept(holder, "Worker", (open, args) => {
      const file = fileOf(args[0]);
      if (file) tracker.onWorker(file);
      return open(args);
    });
  }
}
