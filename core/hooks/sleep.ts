// A longer timer would fire at once.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Returns a promise that resolves after `ms` milliseconds. If `signal` aborts first, it rejects at once with the
 * signal's reason. Pass `Infinity` to wait for nothing but the abort.
 */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    if (typeof ms !== "number" || Number.isNaN(ms)) throw new TypeError(`sleep takes milliseconds, but got ${ms}.`);
    signal?.throwIfAborted();
    let timer: Timer;
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const wake = (): void => {
      signal?.removeEventListener("abort", abort);
      resolve();
    };
    const wait = (left: number): void => {
      if (left > LONGEST_TIMER_MS) timer = setTimeout(wait, LONGEST_TIMER_MS, left - LONGEST_TIMER_MS);
      else timer = setTimeout(wake, Math.max(0, left));
    };
    wait(ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}
