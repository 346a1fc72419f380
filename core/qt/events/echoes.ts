// Props that the user owns but an app may keep in state, such as the caret. A late copy of an earlier report must not
// undo what the user has done since.
import type { ArgumentsOf, Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { StartedWork } from "./started-work";

const REMEMBERED = 256;

const reportMemory = defineMemory<{ reports: readonly { work: StartedWork; value: unknown }[] }>({ reports: [] });

/** Calls a handler whose argument may come back as a prop. */
export function emitReport<P, Name extends keyof P & string>(
  instance: InstanceWith<P>,
  handler: Name,
  ...args: ArgumentsOf<P[Name]>
): void {
  const [memory, work] = [instance.memory(reportMemory), new StartedWork()];
  memory.reports = [...memory.reports.slice(1 - REMEMBERED), { work, value: args[0] }];
  work.run(() => instance.emit(handler, ...args));
}

/** Whether a prop's new value was reported before, and comes from the handling of a report that is not the latest. */
export function isLateEcho(instance: Instance, matches: (reported: unknown) => boolean): boolean {
  const earlier = instance.recall(reportMemory)?.reports.slice(0, -1) ?? [];
  const current = StartedWork.current();
  return earlier.some(({ work }) => work === current) && earlier.some(({ value }) => matches(value));
}
