import { sleep } from "edifice";

/** Ways to pass an edit on to `answer`, as apps do. `nextDelay` gives milliseconds. */
export function channel(kind: string, answer: (value: unknown) => void, nextDelay: () => number) {
  const timers = new Set<Timer>();
  let controller = new AbortController();
  let [sleeping, trailing] = [0, undefined as { value: unknown } | undefined];
  const later = (run: () => void) => {
    const timer = setTimeout(() => {
      timers.delete(timer);
      run();
    }, nextDelay());
    timers.add(timer);
  };
  const clearTimers = () => {
    for (const timer of timers) clearTimeout(timer);
    timers.clear();
  };
  const sendTrailing = () => {
    const due = trailing;
    trailing = undefined;
    if (due) answer(due.value);
  };
  const sendAndRest = () => {
    if (trailing) later(sendAndRest);
    sendTrailing();
  };
  const afterSleeps = async (value: unknown) => {
    const { signal } = controller;
    sleeping++;
    try {
      await Promise.resolve();
      await sleep(nextDelay(), signal);
      await sleep(1, signal);
      answer(value);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      sleeping--;
    }
  };
  const senders = {
    "at once": answer,
    microtask: (value) => void Promise.resolve().then(() => answer(value)),
    await: afterSleeps,
    timer: (value) => later(() => answer(value)),
    debounce: (value) => {
      clearTimers();
      later(() => answer(value));
    },
    "throttle that rests after each answer": (value) => {
      trailing = { value };
      if (timers.size === 0) sendAndRest();
    },
    throttle: (value) => {
      trailing = { value };
      if (timers.size > 0) return;
      later(sendTrailing);
      sendTrailing();
    },
  };
  return {
    send: senders[kind],
    isIdle: () => timers.size + sleeping === 0,
    owesAnswer: () => (kind.startsWith("throttle") ? trailing !== undefined : timers.size + sleeping > 0),
    cancel() {
      clearTimers();
      trailing = undefined;
      controller.abort();
      controller = new AbortController();
    },
  };
}

export const CHANNELS = [
  "at once",
  "microtask",
  "await",
  "timer",
  "debounce",
  "throttle",
  "throttle that rests after each answer",
];
