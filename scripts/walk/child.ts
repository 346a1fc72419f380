// The process in which the calls are made. It writes a line before each step, so that a crash can be put down to one.
import { writeSync } from "node:fs";
import { startQt } from "../../core/qt/addon";
import type { Job } from "./run";
import type { Declarations } from "./signatures";

const CALLS_BETWEEN_COLLECTIONS = 250;

const { classNames, only, skip }: Job = JSON.parse(process.argv[2] as string);
const declarations: Declarations = await Bun.file("declarations.json").json();
const say = (...words: string[]): number => writeSync(1, `${words.join("\t")}\n`);

startQt({ headless: true });
// NodeGui and Edifice print what listeners and models throw.
console.log = console.error = (): void => {};
const { casesOf, describeCase } = await import("./cases");
const { leaveSample, makeCall } = await import("./calls");

async function collectGarbage(): Promise<void> {
  say("step", "garbage collection");
  Bun.gc(true);
  // Bun finalises native objects on a later turn.
  await Bun.sleep(0);
}

const cases = classNames
  .flatMap((name) => casesOf(name, declarations))
  .filter((each) => new RegExp(only).test(describeCase(each)));
for (const [count, each] of cases.slice(skip).entries()) {
  say("call", describeCase(each));
  say(makeCall(each));
  if ((count + 1) % CALLS_BETWEEN_COLLECTIONS === 0) await collectGarbage();
}
await collectGarbage();
say("step", "exit");
Object.assign(globalThis, { samples: classNames.map(leaveSample) });
