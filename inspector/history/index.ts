import {
  type AttachedApp,
  type Cause,
  type Change,
  type Commit,
  type Moment,
  type Node,
  nodeName,
  releaseJsx,
  type SavedCause,
  type Version,
} from "../../core/tooling";
import { HISTORY_BYTES, HISTORY_ENTRIES } from "../limits";
import { CHANGE_BYTES, SizeEstimator } from "./size-estimate";
import { isUserAction } from "./user-action";

/** The sum of commits that have no entry: reloads, muted components, and entries that were dropped. */
type Gap = Map<Node, { readonly before: Version | null; after: Version | null }>;

export interface Entry {
  readonly id: number;
  readonly time: number;
  readonly commit: Commit;
  readonly bytes: number;
  /** How often the app's code had been replaced by then. */
  readonly codeVersion: number;
  /** The cause's element as it was then, since its text may change. */
  readonly target: Version | null;
  /** On an entry of an imported session: its cause in the run that saved it. */
  readonly savedCause: SavedCause | undefined;
  /** What happened between the entry before and this one. */
  gap: Gap | undefined;
}

type Versions = Map<Node, Version | null>;
type Imported = { time: number; cause: SavedCause };

const NOTHING: Commit = { cause: { kind: "render" }, changes: [], renderTime: 0, hostTime: 0 };

function fold(gap: Gap, node: Node, before: Version | null, after: Version | null): void {
  const known = gap.get(node);
  if (!known) gap.set(node, { before, after });
  else if (known.before === after) gap.delete(node);
  else known.after = after;
}

/** The indexes of the state hooks to which a change gave new values. */
export function changedState({ before, after }: Pick<Change, "before" | "after">): number[] {
  const indexes: number[] = [];
  if (!before || before.hooks !== after?.hooks) return indexes;
  for (let i = 0; i < after.hooks.length; i++) {
    if (after.hooks[i]?.holdsState && !Object.is(before.values[i], after.values[i])) indexes.push(i);
  }
  return indexes;
}

/**
 * A log of commits that can be undone and redone. It keeps the reconciler's own versions, so recording copies
 * no state, and entries share all that they have in common. The first entry is never dropped.
 */
export class History {
  readonly entries: Entry[] = [];
  /** The names of components whose updates make no entries. */
  readonly muted = new Set<string>();
  /** The entry on show, or null in the present. */
  shown: Entry | null = null;
  /** An estimate of the memory that the entries after the first hold. */
  bytes = 0;
  /** How many updates have lost their entries to the limits. */
  dropped = 0;
  codeVersion = 0;
  /** What has happened since the last entry. */
  private gap: Gap | undefined;
  private imported: Imported | undefined;
  private lastId = 0;
  private readonly estimator = new SizeEstimator();
  private readonly heard = new WeakSet<Cause>();

  constructor(
    private readonly app: AttachedApp,
    readonly limits = { entries: HISTORY_ENTRIES, bytes: HISTORY_BYTES },
  ) {
    if (app.top.current) this.append(NOTHING);
  }

  record(commit: Commit): void {
    const { kind } = commit.cause;
    for (const change of commit.changes) releaseJsx(change);
    if (kind === "reload" || kind === "render") this.codeVersion++;
    if (this.entries.length === 0 || this.imported) this.append(commit);
    else if (kind === "reload" || kind === "resume" || this.isMuted(commit)) this.skip(commit);
    else if (this.shown && this.exceeds(1)) {
      // The past must hold still while somebody looks at it.
      this.dropped++;
      this.skip(commit);
    } else this.append(commit);
  }

  /** Records what `work` commits as an entry of another run. */
  recordImported(imported: Imported, work: () => void): void {
    this.imported = imported;
    try {
      work();
      if (this.entries.length === 0) this.append(NOTHING);
    } finally {
      this.imported = undefined;
    }
  }

  clear(): void {
    this.travel(null);
    this.entries.length = this.bytes = this.dropped = 0;
    this.gap = undefined;
  }

  find(id: number): Entry | undefined {
    return this.entries.findLast((entry) => entry.id === id);
  }

  travel(to: Entry | null): void {
    const from = this.shown;
    if (to === from) return;
    this.shown = to;
    if (to) this.app.showVersions(this.between(from, to));
    else this.app.showPresent();
  }

  /** Makes the entry on show the present. */
  resume(): void {
    if (!this.shown) return;
    for (const entry of this.entries.splice(this.entries.indexOf(this.shown) + 1)) this.bytes -= entry.bytes;
    if (this.entries.length === 1) this.dropped = 0;
    this.shown = null;
    this.gap = undefined;
    this.app.resume();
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

  private isMuted({ cause, changes }: Commit): boolean {
    if (this.muted.size === 0) return false;
    const changed = changes.filter((change) => change.node.isComponent && changedState(change).length > 0);
    if (changed.length === 0 || !changed.every(({ node }) => this.muted.has(nodeName(node)))) return false;
    // What the user does is kept. A timer that a handler started has that handler's cause again and again.
    if (!isUserAction(cause) || this.heard.has(cause)) return true;
    this.heard.add(cause);
    return false;
  }

  private skip({ changes }: Commit): void {
    this.gap ??= new Map();
    for (const { node, before, after } of changes) fold(this.gap, node, before, after);
  }

  private append(commit: Commit): void {
    const { imported, entries, codeVersion, gap } = this;
    const estimate = this.estimator.estimate(commit.changes);
    const bytes = entries.length === 0 ? 0 : estimate + (gap?.size ?? 0) * CHANGE_BYTES;
    const time = imported?.time ?? Date.now();
    const target = commit.cause.node?.current ?? null;
    entries.push({ id: ++this.lastId, time, commit, bytes, codeVersion, target, savedCause: imported?.cause, gap });
    this.gap = undefined;
    this.bytes += bytes;
    while (!this.shown && entries.length > 2 && this.exceeds(0)) this.dropOldest();
  }

  private exceeds(moreEntries: number): boolean {
    return this.entries.length + moreEntries > this.limits.entries || this.bytes > this.limits.bytes;
  }

  private dropOldest(): void {
    const { entries } = this;
    const oldest = entries[1] as Entry;
    const next = entries[2] as Entry;
    const gap = oldest.gap ?? new Map();
    for (const { node, before, after } of oldest.commit.changes) fold(gap, node, before, after);
    if (next.gap) for (const [node, { before, after }] of next.gap) fold(gap, node, before, after);
    next.gap = gap;
    oldest.gap = undefined;
    entries[1] = entries[0] as Entry;
    entries.shift();
    this.bytes -= oldest.bytes;
    this.dropped++;
  }
}
