// Calls every method of every class of `edifice/qt`, rightly and wrongly, and fails if a call crashes or hangs.
// `bun run walk QLabel QMenu` walks those classes alone, and `--only` takes a pattern for the calls.
import { parseArgs } from "node:util";
import { startQt } from "../../core/qt/addon";
import { walk } from "./run";

const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
startQt({ headless: true });
const all = (await import("./classes")).classesToWalk();
const unknown = positionals.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no class ${unknown} to walk.`);

const names = positionals.length > 0 ? positionals : all;
const groups = values.only ? [names] : names.map((name) => [name]);
let printed = 0;
const { methods, worked, threw, failures } = await walk(groups, values.only, (tally) => {
  for (; printed < tally.failures.length; printed++) console.log(tally.failures[printed]);
});
console.log(
  `${names.length} classes and ${methods.size} methods: ${worked} calls worked, ${threw} threw, ` +
    `and ${failures.length} crashed or hung.`,
);
if (failures.length > 0) process.exitCode = 1;
