import { setTimeout as delay } from "node:timers/promises";
import { drain } from "../qt/input";
import { throwAppErrors } from "./app-errors";

/** Options of `waitFor` and the `findBy` queries. */
export interface WaitOptions {
  /** How long to keep trying, in milliseconds. @default 3000 */
  timeout?: number;
}

const INTERVAL_MS = 10;
const LONGEST_MS = 2 ** 31 - 1;

/**
 * Waits for something that happens later, such as the result of a task. It calls `check` until that no longer throws,
 * and resolves to its result. If the time runs out, it rejects with the last error that `check` threw.
 */
export async function waitFor<Result>(
  check: () => Result | Promise<Result>,
  { timeout = 3000 }: WaitOptions = {},
): Promise<Result> {
  const deadline = performance.now() + timeout;
  let failure: unknown = new Error(`waitFor's check gave no answer in ${timeout} ms.`);
  while (true) {
    drain();
    throwAppErrors();
    const timeUp = Promise.withResolvers<never>();
    const timer = setTimeout(
      () => timeUp.reject(failure),
      Math.min(LONGEST_MS, Math.max(0, deadline - performance.now())),
    );
    try {
      return await Promise.race([check(), timeUp.promise]);
    } catch (error) {
      if (performance.now() >= deadline) throw error;
      failure = error;
    } finally {
      clearTimeout(timer);
    }
    await delay(INTERVAL_MS);
  }
}
