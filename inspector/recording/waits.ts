import type { AttachedApp, Commit, Node, Version } from "../../core/tooling";
import type { Arrival } from "./causes";
import { checksOf, looksDifferent } from "./checks";
import { canSearch } from "./locate";
import type { Step } from "./steps";

const CHECKS_IN_A_WAIT = 3;
/** Each costs a search of the window, while the user's click waits. */
const ELEMENTS_TRIED = 6;
const ELEMENTS_NOTED = 500;
const ARRIVALS_NOTED = 100;
/** What takes less has not left the turn of its step. */
const SHORTEST_PAUSE_MS = 1;

/** What arrived between two steps. Whether a test gets it too is asked again when the test is written. */
interface Wait {
  checks: { line: string; isRepeatable: () => boolean }[];
  /** Each with the milliseconds from the step before. */
  arrivals: { after: number; isRepeatable: () => boolean }[];
}

/** Notes what handlers, effects and tasks show some time after a step, for the test to wait for before the next. */
export class Waits {
  private lastStep = performance.now();
  private arrivals: Wait["arrivals"] = [];
  /** Each with the version that it had when the step was over. */
  private readonly changed = new Map<Node, { before: Version | null; isRepeatable: () => boolean }>();

  constructor(private readonly app: AttachedApp) {}

  /** The user's step is still under way, or was one that needs no wait. */
  restartClock(): void {
    this.lastStep = performance.now();
  }

  onCommit({ changes }: Commit, { late, isRepeatable }: Arrival): void {
    if (!late) return;
    this.note(isRepeatable);
    for (const { node, before, after } of changes) {
      const known = this.changed.get(node);
      if (node.role !== "host" || (!known && this.changed.size >= ELEMENTS_NOTED)) continue;
      if (!looksDifferent(before, after)) continue;
      this.changed.delete(node);
      if (after || !known || known.before)
        this.changed.set(node, { before: known ? known.before : before, isRepeatable });
    }
  }

  /** It may have written a file, which shows nowhere. */
  onHandlerEnd(): void {
    if (performance.now() - this.lastStep >= SHORTEST_PAUSE_MS) this.note(() => true);
  }

  clear(): void {
    this.arrivals = [];
    this.changed.clear();
    this.restartClock();
  }

  /** The longest that a test will have waited for. */
  get delay(): number {
    return delayOf(this.arrivals) ?? 0;
  }

  /** What has arrived since the last call, read from the widgets as they are now. */
  take(): Step | undefined {
    const arrivals = this.arrivals.filter(({ isRepeatable }) => isRepeatable());
    const checks = [...this.changed]
      .reverse()
      .values()
      .filter(([node, { before, isRepeatable }]) => isRepeatable() && looksDifferent(before, node.shown))
      .filter(([node]) => canSearch(this.app) || node.shown?.props.testId)
      .take(ELEMENTS_TRIED)
      .flatMap(([node, { before, isRepeatable }]) =>
        checksOf(this.app, node, before).map((line) => ({ line, isRepeatable })),
      )
      .take(CHECKS_IN_A_WAIT)
      .toArray();
    this.clear();
    if (arrivals.length === 0) return undefined;
    return { action: "wait", args: [], lines: () => waitSource({ checks: checks.toReversed(), arrivals }) };
  }

  private note(isRepeatable: () => boolean): void {
    // A clock must not push out what the user's step brought.
    if (this.arrivals.length >= ARRIVALS_NOTED)
      this.arrivals = this.arrivals.filter((each) => each.isRepeatable()).slice(-ARRIVALS_NOTED / 2);
    this.arrivals.push({ after: performance.now() - this.lastStep, isRepeatable });
  }
}

function delayOf(arrivals: Wait["arrivals"]): number | undefined {
  return arrivals.findLast(({ isRepeatable }) => isRepeatable())?.after;
}

/** A `waitFor` with time enough, on a slower machine too, for what took `delay` milliseconds. */
export function waitForSource(lines: readonly string[], delay: number): string[] {
  const options = delay > 1000 ? `, { timeout: ${Math.ceil(delay / 1000) * 3000} }` : "";
  return ["await waitFor(() => {", ...lines.map((line) => `  ${line}`), `}${options});`];
}

function waitSource({ checks, arrivals }: Wait): string[] {
  const delay = delayOf(arrivals);
  if (delay === undefined) return [];
  const lines = new Set(checks.filter(({ isRepeatable }) => isRepeatable()).map(({ line }) => line));
  if (lines.size > 0) return waitForSource([...lines], delay);
  return [
    `await Bun.sleep(${Math.ceil(delay / 50 + 1) * 100}); // The app was at work, and showed nothing to wait for.`,
  ];
}
