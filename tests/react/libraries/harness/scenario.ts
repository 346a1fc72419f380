// A scenario is an app and what a user does in it. It is played once on React and once on Edifice.
import { afterAll, afterEach, beforeEach, expect, jest, test } from "bun:test";

/** What plays a scenario. Fields are known by their test id, and all else by its text. */
export interface Stage {
  mount(app: unknown): void;
  unmount(): Promise<void>;
  click(text: string): Promise<void>;
  /** Types one character at the end of a field, or empties the field for null. */
  key(testId: string, character: string | null): Promise<void>;
  focusedField(): string | undefined;
  /** One line for each label, button, check box, field and row that is on screen. */
  shown(): string[];
}

const stage: Stage = (await import(process.env.STAGE === "react" ? "./on-react" : "./on-edifice")).stage;

/** The steps that were played, by file and scenario. */
const recordings: Record<string, Record<string, { step: string; shown: string[] }[]>> = {};
let file = "";

export function startFile(name: string) {
  file = name;
  recordings[file] = {};
}

/** The clock moves in steps of this many milliseconds, and everything that is ready runs between them. */
const TICK = 50;
const TURNS_TO_SETTLE = 6;

beforeEach(() => void jest.useFakeTimers({ now: new Date("2026-01-01") }));
afterEach(async () => {
  await stage.unmount();
  await settle();
  jest.useRealTimers();
});
afterAll(() => process.env.RECORDINGS && Bun.write(process.env.RECORDINGS, JSON.stringify(recordings)));

async function settle() {
  for (let turn = 0; turn < TURNS_TO_SETTLE; turn++) {
    await new Promise(setImmediate);
    // Libraries put off their notifications with a timer of no length, which takes one millisecond.
    jest.advanceTimersByTime(1);
  }
}

function createUser(steps: unknown[]) {
  async function step(words: string, action: () => unknown) {
    await action();
    await settle();
    steps.push({ step: words, shown: stage.shown() });
  }
  return {
    open: (app) => step("open", () => stage.mount(app)),
    click: (text: string) => step(`click ${text}`, () => stage.click(text)),
    clear: (testId: string) => step(`clear ${testId}`, () => stage.key(testId, null)),
    async type(testId: string, text: string) {
      for (const character of text) await step(`type ${character} in ${testId}`, () => stage.key(testId, character));
    },
    /** For what happens outside the app's handlers. */
    outside: (work: () => unknown) => step("a change from outside", () => void work()),
    async wait(milliseconds: number) {
      for (let time = TICK; time <= milliseconds; time += TICK) {
        await step(`wait ${time} of ${milliseconds} ms`, () => jest.advanceTimersByTime(TICK - TURNS_TO_SETTLE));
      }
    },
    /** These keep a scenario honest: two screens on which nothing happens would be the same too. */
    sees: (...lines: string[]) => expect(stage.shown()).toEqual(expect.arrayContaining(lines)),
    seesOnly: (...lines: string[]) => expect(stage.shown()).toEqual(lines),
    misses: (line: string) => expect(stage.shown()).not.toContain(line),
    isIn: (testId: string) => expect(stage.focusedField()).toBe(testId),
  };
}

export function scenario(name: string, play: (user: ReturnType<typeof createUser>) => Promise<void>) {
  const steps = [];
  recordings[file][name] = steps;
  test(name, () => play(createUser(steps)), 60_000);
}

/** What a server does: it answers, or throws, after some time on the scenario's clock. */
export async function later<T>(answer: () => T, milliseconds = 75): Promise<T> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  return answer();
}

export function fail(message: string): never {
  throw new Error(message);
}
