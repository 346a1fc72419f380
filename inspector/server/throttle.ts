// The global function is watched during an edit, and this timer would be taken for a sign of the app's answer.
import { setTimeout } from "node:timers";

const SHORTEST_WAIT_MS = 16;
const LONGEST_WAIT_MS = 2000;
/** After sending, it rests for this many times as long as the sending took, and longer while the app is busy. */
const REST = 10;
const REST_WHILE_BUSY = 50;
/** While the app is busy, it also rests for this many times as long as the page took, which shares the processor. */
const REST_FOR_THE_PAGE = 10;
/** The share of a core from which the app counts as busy. */
const BUSY = 0.3;
/** The same for the share of time in commits, since a busy app gets little of a core that others want too. */
const BUSY_COMMITTING = 0.15;

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Decides when a page is sent news. One message is under way at a time, so a page that stalls costs nothing, and
 * sending takes a small share of the app's time however busy the app is. With no news there is no timer.
 */
export class Throttle {
  private due = false;
  private awaitingAck = false;
  private last = { end: 0, cost: 0, processorTime: 0, commitTime: 0 };
  /** How long the page took to acknowledge the last message. */
  private pageTime = 0;
  private timer: Timer | undefined;

  /** `send` returns whether there was anything to send. `app.commitTime` adds up the milliseconds of all commits. */
  constructor(
    private readonly app: { readonly commitTime: number },
    private readonly send: () => boolean,
  ) {}

  request(): void {
    this.due = true;
    if (this.timer || this.awaitingAck) return;
    this.timer = setTimeout(this.run, Math.max(this.restLeft(false), SHORTEST_WAIT_MS));
  }

  /** The user has acted, and waits to see the result. */
  hurry(): void {
    if (this.last.cost > 0) {
      clearTimeout(this.timer);
      this.timer = undefined;
    }
    this.last.cost = this.pageTime = 0;
    if (this.due) this.request();
  }

  acknowledge(): void {
    if (this.last.cost > 0) this.pageTime = performance.now() - this.last.end;
    this.awaitingAck = false;
    if (this.due) this.request();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.awaitingAck = true;
  }

  private restLeft(isBusy: boolean): number {
    const { cost, end } = this.last;
    const rest = isBusy ? cost * REST_WHILE_BUSY + this.pageTime * REST_FOR_THE_PAGE : cost * REST;
    return end + Math.min(rest, LONGEST_WAIT_MS) - performance.now();
  }

  private readonly run = (): void => {
    const start = performance.now();
    const elapsed = start - this.last.end;
    const isBusy =
      processorTime() - this.last.processorTime > elapsed * BUSY ||
      this.app.commitTime - this.last.commitTime > elapsed * BUSY_COMMITTING;
    if (isBusy && this.restLeft(true) > SHORTEST_WAIT_MS) {
      // Not the whole rest at once, since the app may soon be done.
      this.timer = setTimeout(
        this.run,
        Math.min(Math.max(this.last.cost * REST, SHORTEST_WAIT_MS), this.restLeft(true)),
      );
      return;
    }
    this.timer = undefined;
    this.due = false;
    // What the sending itself sets off must wait for the rest.
    this.awaitingAck = true;
    const sent = this.send();
    const end = performance.now();
    this.last = { end, cost: end - start, processorTime: processorTime(), commitTime: this.app.commitTime };
    if (!sent) this.acknowledge();
  };
}
