import type { EntrySummary } from "../protocol";

/** Fewer entries than this are easier to read than a row that must be opened. */
const SHORTEST_FOLDED = 4;

/** A row of the timeline. */
export interface Row {
  /** The entry that it describes. */
  entry: EntrySummary;
  /** On a row that is or belongs to a folded run: the run's entries. */
  run?: EntrySummary[];
  /** A "closed" row stands for its whole run. Once that is open, it has a "first" row and then members. */
  role: "single" | "closed" | "first" | "member";
}

export function rowsOf(entries: readonly EntrySummary[], openRuns: ReadonlySet<number>): Row[] {
  const groups = Map.groupBy(entries, ({ id, run }) => run?.id ?? id);
  return [...groups].flatMap(([id, run]): Row[] => {
    const isThinned = run.length > 1 && (run.at(-1)?.run?.position ?? 0) >= SHORTEST_FOLDED;
    if (run.length < SHORTEST_FOLDED && !isThinned) return run.map((entry) => ({ entry, role: "single" }));
    if (openRuns.has(id)) return run.map((entry, index) => ({ entry, run, role: index === 0 ? "first" : "member" }));
    const entry = run.findLast((each) => each.run?.leads) ?? (run.at(-1) as EntrySummary);
    return [{ entry, run, role: "closed" }];
  });
}

/** The entries that a row stands for. */
export function entriesOfRow({ entry, run, role }: Row): EntrySummary[] {
  return role === "closed" && run ? run : [entry];
}
