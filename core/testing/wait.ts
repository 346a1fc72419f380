// Fake timers replace the globals and stop every clock, but leave these modules alone.
import { clearTimeout, setTimeout } from "node:timers";
import { setTimeout as delay } from "node:timers/promises";
import { drain } from "../qt/input";
import { throwAppErrors } from "./app-errors";

/** Options of `waitFor` and the `findBy` queries. */
export interface WaitOptions {
  /** How long to keep trying, in milliseconds. @default 3000 */
  timeout?: number;
}

const NO_ANSWER = Symbol("no answer");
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
  let failure: unknown = new Error(`waitFor's check gave no answer in ${timeout} ms.`);
  let isLate = false;
  const timeUp = Promise.withResolvers<typeof NO_ANSWER>();
  const timer = setTimeout(
    () => {
      isLate = true;
      timeUp.resolve(NO_ANSWER);
    },
    Math.min(LONGEST_MS, Math.max(0, timeout)),
  );
  try {
    while (true) {
      drain();
      throwAppErrors();
      try {
        const result = await Promise.race([check(), timeUp.promise]);
        if (result !== NO_ANSWER) return result;
      } catch (error) {
        failure = error;
      }
      if (isLate) throw failure;
      await delay(INTERVAL_MS);
    }
  } finally {
    clearTimeout(timer);
  }
}
