import type { Activity, RunPlace } from "../protocol";

/** For this long after a step of a gesture, the app's own updates count as that step's consequences. */
const AFTERMATH_MS = 1000;
const SUBJECTS_REMEMBERED = 200;
/** The run that is still growing keeps this many entries, as long as older runs have some to spare. */
const KEPT_OF_THE_NEWEST = 50;
const KEPT_OF_A_RUN = 2;

interface Run {
  readonly id: number;
  readonly activity: Activity;
  readonly subject: string;
  /** Its subject has come up more than once, so it takes in other subjects that have too. */
  repeats: boolean;
  length: number;
  lastStep: number;
}

/**
 * Groups consecutive entries into runs. A gesture is one run. Of the app's own updates, the first of each subject since
 * the user's last act starts a run, so that something new is never hidden among repetitions.
 */
export class Runs {
  private run: Run | undefined;
  private readonly subjects = new Set<string>();

  /** `subject` names the field that is typed in, or the state that an update changes. */
  place(id: number, time: number, activity: Activity | undefined, subject: string): RunPlace | undefined {
    if (!activity) return void this.end();
    const repeats = this.subjects.has(subject);
    if (this.subjects.size >= SUBJECTS_REMEMBERED) this.subjects.clear();
    this.subjects.add(subject);
    let { run } = this;
    if (run && goesOn(run, time, activity, subject, repeats)) run.repeats = true;
    else run = { id, activity, subject, repeats, length: 0, lastStep: time };
    this.run = run;
    const leads = activity === run.activity && (activity !== "updates" || subject === run.subject);
    if (leads) run.lastStep = time;
    return { id: run.id, activity: run.activity, position: ++run.length, leads };
  }

  end(): void {
    this.run = undefined;
    this.subjects.clear();
  }
}

function goesOn(run: Run, time: number, activity: Activity, subject: string, repeats: boolean): boolean {
  if (activity !== "updates") return activity === run.activity && (activity === "scrolling" || subject === run.subject);
  if (run.activity !== "updates") return time - run.lastStep < AFTERMATH_MS;
  return subject === run.subject || (repeats && run.repeats);
}

/**
 * The index of the entry that a full history misses least: the oldest of the longest run, or else the oldest after the
 * mount. So a stream uses up its own entries, and not the clicks before it.
 */
export function leastMissed(entries: readonly { readonly run: RunPlace | undefined }[]): number {
  let [found, longest] = [1, KEPT_OF_A_RUN];
  for (let start = 1, end = 2; start < entries.length; start = end++) {
    const id = entries[start]?.run?.id;
    if (id === undefined) continue;
    while (entries[end]?.run?.id === id) end++;
    const length = end - start;
    const isSpared = end === entries.length && length <= Math.min(KEPT_OF_THE_NEWEST, entries.length / 2);
    if (length > longest && !isSpared) [found, longest] = [start, length];
  }
  return found;
}
