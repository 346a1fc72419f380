import type { App } from "../../core";

const GRACE_MS = 2000;

/**
 * For once the app has stopped. What its cleanups have begun, such as a write, may finish, but a timer or a server
 * that it left running must not keep a process alive that has no window.
 */
export function exitSoon(): void {
  setTimeout(() => process.exit(), GRACE_MS).unref();
}

export async function runToExit(app: App, onFailure?: (error: unknown) => void): Promise<void> {
  await app.start().catch((error) => {
    // The first render threw, which the app has printed.
    process.exitCode = 1;
    onFailure?.(error);
  });
  exitSoon();
}
