import { EVENTS } from "./events";
import { ABSTRACT, exported, SAMPLES } from "./samples";

/** The classes to walk. It throws if `edifice/qt` has one that the walk does not know how to get an object of. */
export function classesToWalk(exports = exported): string[] {
  const classes = Object.keys(exports).filter((name) => /^[A-Z]/.test(name) && typeof exports[name] === "function");
  const unknown = classes.filter((name) => !(name in SAMPLES || name in EVENTS || name in ABSTRACT));
  if (unknown.length > 0) throw new Error(`scripts/walk/samples.ts has no sample of ${unknown.join(", ")}.`);
  return classes.filter((name) => !(name in ABSTRACT)).sort();
}
