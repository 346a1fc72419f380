import {
  type AttachedApp,
  type Commit,
  connectedStores,
  type Moment,
  type Node,
  type SavedEntry,
  type Version,
  type ViewStates,
} from "../../core/tooling";
import { HISTORY_BYTES, HISTORY_ENTRIES } from "../limits";
import type { RunPlace } from "../protocol";
import { Activities } from "./activities";
import { hookChangesIn } from "./changed-state";
import { isCorrection, joinCommits } from "./corrections";
import { type Facts, isMuted, savedActivity, subjectOf } from "./facts";
import { leastMissed, Runs } from "./runs";
import { CHANGE_BYTES, SizeEstimator } from "./size-estimate";
import type { SlimCommit } from "./slim";
import { StoreLog, savedChanges } from "./store-log";
import { ViewLog } from "./view-log";

/** The sum of commits that have no entry: reloads, muted components, and entries that were dropped. */
type Gap = Map<Node, { readonly before: Version | null; after: Version | null }>;

export interface Entry extends Facts {
  readonly id: number;
  readonly time: number;
  readonly run: RunPlace | undefined;
  bytes: number;
  /** How often the app's code had been replaced by then. */
  readonly codeVersion: number;
  /** The cause's element as it was then, since its text may change. */
  readonly target: Version | null;
  /** What happened between the entry before and this one. */
  gap: Gap | undefined;
  /** The memory that the gap holds of dropped entries. */
  gapBytes: number;
}

type Versions = Map<Node, Version | null>;

const NOTHING: SlimCommit = { cause: { kind: "render" }, changes: [], unchanged: 0, renderTime: 0, hostTime: 0 };

function fold(gap: Gap, node: Node, before: Version | null, after: Version | null): void {
  const known = gap.get(node);
  if (!known) gap.set(node, { before, after });
  else if (known.before === after) gap.delete(node);
  else known.after = after;
}

/**
 * A log of commits that can be undone and redone. It keeps the reconciler's own versions, so recording copies
 * no state, and entries share all that they have in common. The first entry is never dropped.
 */
export class History {
  readonly entries: Entry[] = [];
  /** The names of components and stores whose updates make no entries. */
  readonly muted = new Set<string>();
  readonly activities: Activities = new Activities();
  /** The entry on show, or null in the present. */
  shown: Entry | null = null;
  /** An estimate of the memory that the entries after the first hold. */
  bytes = 0;
  /** How many updates have lost their entries to the limits. */
  dropped = 0;
  codeVersion = 0;
  readonly views: ViewLog<Entry>;
  readonly storeLog: StoreLog;
  /** What has happened since the last entry. */
  private gap: Gap | undefined;
  private imported: SavedEntry | undefined;
  private lastId = 0;
  private readonly estimator = new SizeEstimator();
  private readonly runs = new Runs();

  constructor(
    private readonly app: AttachedApp,
    /** Hears of an entry that has come or changed without a commit. */
    onChange: () => void = () => {},
    readonly limits = { entries: HISTORY_ENTRIES, bytes: HISTORY_BYTES },
  ) {
    this.views = new ViewLog(app, this);
    this.storeLog = new StoreLog({
      onUnrendered: (cause) => {
        this.views.close();
        if (this.entries.length > 0) this.record({ ...NOTHING, cause });
        onChange();
      },
      onLate: (change) => {
        const entry = this.entries.at(-1);
        if (!entry?.storeChanges.includes(change)) return;
        entry.stores = connectedStores().states;
        this.charge(entry, this.estimator.estimateValue(change.after, change.before));
      },
    });
    if (app.top.current) this.append();
  }

  record(commit: SlimCommit): void {
    const { kind } = commit.cause;
    if (kind === "reload" || kind === "render") this.codeVersion++;
    const facts = this.factsOf(commit);
    if (this.entries.length === 0 || this.imported) this.append(facts);
    else if (!this.gap && !this.shown && !this.views.hasMovedOn && isCorrection(facts)) this.amend(commit);
    else if (kind === "reload" || kind === "resume" || isMuted(facts, this.muted)) this.skip(commit);
    else if (this.shown && this.exceeds(1)) {
      // The past must hold still while somebody looks at it.
      this.dropped++;
      this.skip(commit);
    } else this.append(facts);
  }

  /** Records what `work` commits as an entry of another run. */
  recordImported(imported: SavedEntry, work: () => ViewStates): void {
    this.imported = imported;
    try {
      const views = work();
      if (this.entries.length === 0) this.append();
      this.views.addImported(this.entries.at(-1) as Entry, views);
    } finally {
      this.imported = undefined;
    }
  }

  clear(): void {
    this.travel(null);
    this.views.startOver();
    this.entries.length = this.bytes = this.dropped = 0;
    this.gap = undefined;
    this.runs.end();
    this.storeLog.take();
  }

  find(id: number): Entry | undefined {
    return this.entries.findLast((entry) => entry.id === id);
  }

  travel(to: Entry | null): void {
    const from = this.shown;
    if (to === from) return;
    const { app, views } = this;
    if (!from) views.leavePresent();
    this.shown = to;
    // The way back is travel too, so that the app hears nothing of the focus and the scroll bars as they return.
    if (to || app.travelling) app.showVersions(this.between(from, to));
    if (to) app.views.show(views.at(to));
    else app.showPresent();
  }

  /** Makes the entry on show the present. Its stores must have been set back. */
  resume(): void {
    if (!this.shown) return;
    this.storeLog.take();
    const views = this.views.at(this.shown);
    this.views.startOver();
    for (const entry of this.entries.splice(this.entries.indexOf(this.shown) + 1))
      this.bytes -= entry.bytes + entry.gapBytes;
    if (this.entries.length === 1) this.dropped = 0;
    this.shown = null;
    this.gap = undefined;
    this.runs.end();
    this.app.resume();
    // Effects have run again, and one may have scrolled as it did at its mount.
    this.app.views.show(views);
  }

  /** Adds to the memory that an entry holds. */
  charge(entry: Entry, bytes: number): void {
    if (entry === this.entries[0]) return;
    entry.bytes += bytes;
    this.bytes += bytes;
    this.trim();
  }

  /** The tree as it was at an entry. It holds until the next commit. */
  momentAt(entry: Entry): Moment {
    const versions = this.between(null, entry);
    return (node) => (versions.has(node) ? (versions.get(node) ?? null) : node.current);
  }

  /** The versions that take the tree from one entry to another. Null is the present. */
  between(from: Entry | null, to: Entry | null): Versions {
    const { entries } = this;
    const start = from ? entries.lastIndexOf(from) : entries.length;
    const end = to ? entries.lastIndexOf(to) : entries.length;
    const versions: Versions = new Map();
    for (let i = start + 1; i <= end; i++) {
      const entry = entries[i];
      for (const [node, { after }] of (entry ? entry.gap : this.gap) ?? []) versions.set(node, after);
      for (const { node, after } of entry?.commit.changes ?? []) versions.set(node, after);
    }
    for (let i = start; i > end; i--) {
      const entry = entries[i];
      for (const { node, before } of entry?.commit.changes ?? []) versions.set(node, before);
      for (const [node, { before }] of (entry ? entry.gap : this.gap) ?? []) versions.set(node, before);
    }
    return versions;
  }

  private factsOf(commit: SlimCommit): Facts {
    const { imported, storeLog } = this;
    const hookChanges = hookChangesIn(commit.changes);
    const storeChanges = imported
      ? savedChanges(imported, this.entries.at(-1)?.stores)
      : storeLog.takeFor(commit.cause, hookChanges);
    const { cause, activity } = this.activities.explain(commit.cause);
    const facts = { commit, cause, hookChanges, storeChanges, stores: connectedStores().states };
    return { ...facts, savedCause: imported?.cause, activity: imported ? savedActivity(imported.cause) : activity };
  }

  private amend(commit: SlimCommit): void {
    const entry = this.entries.at(-1) as Entry;
    const known = entry.commit.changes.length;
    entry.commit = joinCommits(entry.commit, commit);
    this.views.begin(entry);
    this.charge(entry, (entry.commit.changes.length - known) * CHANGE_BYTES);
  }

  private skip({ changes }: Commit): void {
    this.gap ??= new Map();
    for (const { node, before, after } of changes) fold(this.gap, node, before, after);
  }

  private append(facts: Facts = this.factsOf(NOTHING)): void {
    const { imported, entries, codeVersion, gap } = this;
    let estimate = this.estimator.estimate(facts.commit.changes);
    for (const { before, after } of facts.storeChanges) estimate += this.estimator.estimateValue(after, before);
    const bytes = entries.length === 0 ? 0 : estimate + (gap?.size ?? 0) * CHANGE_BYTES;
    const id = ++this.lastId;
    const time = imported?.time ?? Date.now();
    const target = facts.cause.node?.current ?? null;
    const run = entries.length === 0 ? undefined : this.runs.place(id, time, facts.activity, subjectOf(facts));
    entries.push({ id, time, bytes, codeVersion, target, run, gap, gapBytes: 0, ...facts });
    this.gap = undefined;
    this.bytes += bytes;
    this.views.begin(entries.at(-1) as Entry);
    this.trim();
  }

  private trim(): void {
    while (!this.shown && this.entries.length > 2 && this.exceeds(0)) this.drop(leastMissed(this.entries));
  }

  private exceeds(moreEntries: number): boolean {
    return this.entries.length + moreEntries > this.limits.entries || this.bytes > this.limits.bytes;
  }

  private drop(index: number): void {
    const [dropped] = this.entries.splice(index, 1) as [Entry];
    const next = this.entries[index] as Entry;
    const gap = dropped.gap ?? new Map();
    for (const { node, before, after } of dropped.commit.changes) fold(gap, node, before, after);
    if (next.gap) for (const [node, { before, after }] of next.gap) fold(gap, node, before, after);
    next.gap = gap;
    dropped.gap = undefined;
    // There is only one gap after the mount, but there may be one in each run, and each holds a state of its own.
    const gapBytes = index === 1 ? 0 : Math.max(dropped.bytes, dropped.gapBytes, gap.size * CHANGE_BYTES);
    this.bytes += gapBytes - next.gapBytes - dropped.gapBytes - dropped.bytes;
    next.gapBytes = gapBytes;
    this.views.carry(dropped, next);
    this.dropped++;
  }
}
