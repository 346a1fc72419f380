import { setImmediate } from "node:timers";
import type { AttachedApp, Moment, Node, ViewState, ViewStates } from "../../core/tooling";
import { SizeEstimator } from "./size-estimate";

/** A state's place in a map, and the state's own object. */
const STATE_BYTES = 100;
const STATES_BEFORE_FIRST_SWEEP = 64;

type States = Map<Node, ViewState>;

/** What the log needs of the history that it belongs to. */
interface Owner<Entry> {
  readonly entries: readonly Entry[];
  momentAt(entry: Entry): Moment;
  /** Counts memory that is freed when this entry is dropped. */
  charge(entry: Entry, bytes: number): void;
}

/**
 * The view state at each entry of a history: tabs, scroll positions, uncontrolled inputs and the like. An entry has the
 * states that differ from the entry before, as they were once its commit, its effects and the layout were done.
 */
export class ViewLog<Entry extends object> {
  /** Whether the widgets have left the newest entry behind, by the user's input, an import or a resume. */
  hasMovedOn = false;
  private readonly changes = new WeakMap<Entry, States>();
  /** The newest entry, until its states have been read. */
  private open: Entry | undefined;
  private isClosingSoon = false;
  /** What has been read since the newest entry closed. The next one gets it. */
  private later = { states: new Map() as States, bytes: 0 };
  private sweepAt = STATES_BEFORE_FIRST_SWEEP;
  private readonly estimator = new SizeEstimator();

  constructor(
    private readonly app: AttachedApp,
    private readonly history: Owner<Entry>,
  ) {}

  /** Makes this the entry that the widgets show. They are read when the event loop's turn ends, or just before a change. */
  begin(entry: Entry): void {
    this.open = entry;
    this.hasMovedOn = false;
    if (this.isClosingSoon) return;
    this.isClosingSoon = true;
    setImmediate(() => {
      if (this.open) this.app.views.finishLayouts();
      this.isClosingSoon = false;
      this.close();
    });
  }

  /** Reads the states of the newest entry, if that is still to be done. */
  close(): void {
    const entry = this.open;
    if (!entry) return;
    this.open = undefined;
    this.read();
    const { states, bytes } = this.later;
    if (states.size === 0) return;
    this.later = { states: new Map(), bytes: 0 };
    this.changes.set(entry, merge(this.changes.get(entry), states));
    this.history.charge(entry, bytes);
  }

  onInput(): void {
    this.close();
    this.hasMovedOn = true;
  }

  /** Gives an imported entry the states that its session has. No widget is read for it. */
  addImported(entry: Entry, states: ViewStates): void {
    this.open = undefined;
    this.hasMovedOn = true;
    if (states.size === 0) return;
    this.changes.set(entry, new Map(states));
    const before = this.changesOf(this.history.entries.at(-2));
    let bytes = 0;
    for (const [node, state] of states) bytes += this.sizeOf(state, before.get(node));
    this.history.charge(entry, bytes);
  }

  /** Hands the states of an entry that has been dropped to the one after it, which builds on them. */
  carry(dropped: Entry, next: Entry): void {
    const states = this.changes.get(dropped);
    if (!states) return;
    this.changes.set(next, merge(states, this.changesOf(next)));
    if (states.size < this.sweepAt) return;
    // Those of elements that have gone would be handed on for ever.
    const moment = this.history.momentAt(next);
    for (const node of states.keys()) if (!moment(node)) states.delete(node);
    this.sweepAt = 2 * states.size + STATES_BEFORE_FIRST_SWEEP;
  }

  changesOf(entry: Entry | undefined): ViewStates {
    return (entry && this.changes.get(entry)) ?? new Map();
  }

  /** All states at an entry. */
  at(entry: Entry): ViewStates {
    const states: States = new Map();
    for (const each of this.history.entries) {
      const changes = this.changes.get(each);
      if (changes) merge(states, changes);
      if (each === entry) break;
    }
    return states;
  }

  /** Notes the running app's states, before the widgets show others. */
  leavePresent(): void {
    this.app.views.readAgain();
    this.read();
    this.app.views.leavePresent();
  }

  /** Takes what the widgets show for the running app's states, in place of those that were noted. */
  startOver(): void {
    this.open = undefined;
    this.hasMovedOn = true;
    this.later = { states: new Map(), bytes: 0 };
    this.app.views.startOver();
  }

  private read(): void {
    for (const [node, state, before] of this.app.views.takeChanges()) {
      this.later.states.set(node, state);
      this.later.bytes += node === this.app.top ? STATE_BYTES : this.sizeOf(state, before);
    }
  }

  private sizeOf(state: ViewState, before: ViewState | undefined): number {
    return STATE_BYTES + this.estimator.estimateValue(state, before);
  }
}

function merge(older: States | undefined, newer: ViewStates): States {
  const states = older ?? new Map();
  for (const [node, state] of newer) states.set(node, state);
  return states;
}
