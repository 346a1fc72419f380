import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { EntrySummary } from "../../protocol";
import { currentId, focusedEntry, listedEntries } from "../entries";
import { causeName, milliseconds, plural } from "../format";
import { Code } from "../parts/code";
import { Empty } from "../parts/empty";
import { Icon } from "../parts/icon";
import { VirtualList } from "../parts/virtual-list";
import { entriesOfRow, type Row, rowsOf } from "../rows";
import { set, state } from "../store";
import { pause, travel } from "../travel";

const ROW_HEIGHT = 28;
const idOf = ({ entry, role }: Row): string => (role === "closed" ? `run-${entry.run?.id}` : `entry-${entry.id}`);
const lastOf = (row: Row): EntrySummary => entriesOfRow(row).at(-1) as EntrySummary;

export function travelTo({ id }: EntrySummary): void {
  pause();
  void travel(id);
}

/** Choosing the newest entry goes back to following the newest. */
export function choose(entry: EntrySummary): void {
  set({ chosenEntry: entry === state.entries.at(-1) && currentId() === null ? null : entry.id });
}

export function CauseChip({ entry }: { entry: EntrySummary }): JSX.Element {
  const isMount = entry.id === state.entries[0]?.id && entry.cause.kind === "render";
  const name = isMount ? "mount" : causeName(entry.cause);
  return (
    <span class={`chip cause cause-${entry.cause.kind}`} title={name}>
      {name}
    </span>
  );
}

/** A store's actions, or else the element that the user acted on, or else the components whose state changed. */
function titleOf({ actions, cause, changed }: EntrySummary): string {
  if (actions) return actions.flatMap((each) => each.actions).join(", ");
  return (cause.kind === "event" && cause.target) || changed.join(", ") || (cause.target ?? "");
}

function TextEdit({ head, removed, added, tail }: NonNullable<EntrySummary["textEdit"]>): JSX.Element {
  return (
    <span class="text-edit">
      {head}
      {removed && <del>{removed}</del>}
      {added && <ins>{added}</ins>}
      {tail}
    </span>
  );
}

function setOpen({ entry, run }: Row, isOpen: boolean): void {
  if (!run || !entry.run) return;
  const id = new Set([entry.run.id]);
  set({ openRuns: isOpen ? state.openRuns.union(id) : state.openRuns.difference(id) });
}

/** A closed run that is still growing is followed, like any newest entry. */
function chooseRow(row: Row): void {
  const last = lastOf(row);
  choose(last === state.entries.at(-1) && row.entry.run?.activity === "updates" ? last : row.entry);
}

function RunChip({ run }: { run: EntrySummary[] }): JSX.Element {
  const { activity, position } = run.at(-1)?.run ?? { position: 0 };
  const hint = position > run.length ? `${run.length} of these ${plural(position, "update")} are listed` : undefined;
  return (
    <span class={`chip cause ${activity === "updates" ? "cause-task" : "cause-event"}`} title={hint}>
      {activity} <b>×{position.toLocaleString("en")}</b>
    </span>
  );
}

function EntryRow({ row, focused }: { row: Row; focused: boolean }): JSX.Element {
  const { entry, run, role } = row;
  const entries = entriesOfRow(row);
  const past = currentId() ?? Infinity;
  const when = lastOf(row).id < past ? "" : (entries[0] as EntrySummary).id <= past ? "shown" : "later";
  const isOnTwisty = ({ target }: MouseEvent): boolean => (target as Element).closest(".twisty") !== null;
  const pointer = {
    onClick(event: MouseEvent): void {
      if (isOnTwisty(event)) setOpen(row, role === "closed");
      else if ((event.target as Element).closest(".jump")) travelTo(lastOf(row));
      else chooseRow(row);
    },
    onDblClick: (event: MouseEvent) => isOnTwisty(event) || travelTo(lastOf(row)),
  };
  return (
    <div
      id={idOf(row)}
      class={`row entry entry-${role} ${when}`}
      role="option"
      tabIndex={-1}
      aria-selected={focused}
      {...pointer}
    >
      {role === "closed" || role === "first" ? (
        <span class="twisty" title={role === "closed" ? "Open this run" : "Fold this run"}>
          <Icon name="chevron" />
        </span>
      ) : (
        <span class="no-twisty" />
      )}
      <span class="entry-id">{lastOf(row).id}</span>
      <span>{role === "closed" && run ? <RunChip run={run} /> : <CauseChip entry={entry} />}</span>
      <span class="entry-target" title={titleOf(entry)}>
        {titleOf(entry)}
      </span>
      <span class="entry-headline">
        <Code text={entry.headline} />
        {entry.textEdit && <TextEdit {...entry.textEdit} />}
      </span>
      <span class="entry-time">{milliseconds(entries.reduce((sum, { duration }) => sum + duration, 0))}</span>
      <span class="jump" title="Travel here">
        <Icon name="past" />
      </span>
    </div>
  );
}

export function EntryList(): JSX.Element {
  const { entries, filter, status, openRuns } = state;
  const rows = useMemo(() => rowsOf(listedEntries(), openRuns), [entries, filter, status.muted, openRuns]);
  const focused = focusedEntry();
  if (rows.length === 0) return <Empty icon="past">No entries.</Empty>;
  const active = focused ? rows.findIndex((row) => entriesOfRow(row).includes(focused)) : -1;
  const onKey = ({ key }: KeyboardEvent): void => {
    const row = rows[active];
    if (key === "Enter" && focused) travelTo(row ? lastOf(row) : focused);
    if (row && (key === "ArrowRight" || key === "ArrowLeft")) setOpen(row, key === "ArrowRight");
  };
  return (
    <VirtualList
      role="listbox"
      label="Entries"
      items={rows}
      rowHeight={ROW_HEIGHT}
      active={active}
      idOf={idOf}
      renderRow={(row, index) => <EntryRow key={idOf(row)} row={row} focused={index === active} />}
      onMove={chooseRow}
      onKey={onKey}
    />
  );
}
