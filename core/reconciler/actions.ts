// An action is an async function that was given to `startTransition`. Transitions wait until all actions have ended,
// so that their updates show together.

let running = 0;
const waiting = new Set<() => void>();

export async function trackAction(action: PromiseLike<unknown>): Promise<void> {
  running++;
  try {
    await action;
  } finally {
    if (--running === 0) {
      for (const wake of waiting) wake();
      waiting.clear();
    }
  }
}

/** False if no action is running. Otherwise, `wake` is called when the last one has ended. */
export function waitForActions(wake: () => void): boolean {
  if (running > 0) waiting.add(wake);
  return running > 0;
}
