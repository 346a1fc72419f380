import type { JSX } from "preact";
import type { EntrySummary } from "../../protocol";
import { currentId, focusedEntry, listedEntries } from "../entries";
import { causeName, milliseconds } from "../format";
import { Code } from "../parts/code";
import { Empty } from "../parts/empty";
import { Icon } from "../parts/icon";
import { VirtualList } from "../parts/virtual-list";
import { set, state } from "../store";
import { pause, travel } from "../travel";

const ROW_HEIGHT = 28;
const idOf = ({ id }: EntrySummary): string => `entry-${id}`;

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
  return <span class={`chip cause cause-${entry.cause.kind}`}>{isMount ? "mount" : causeName(entry.cause)}</span>;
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

function Row({ entry, focused }: { entry: EntrySummary; focused: boolean }): JSX.Element {
  const past = currentId();
  const when = past === null || entry.id < past ? "" : entry.id === past ? "shown" : "later";
  const pointer = {
    onClick: ({ target }: MouseEvent) => ((target as Element).closest(".jump") ? travelTo(entry) : choose(entry)),
    onDblClick: () => travelTo(entry),
  };
  return (
    <div id={idOf(entry)} class={`row entry ${when}`} role="option" tabIndex={-1} aria-selected={focused} {...pointer}>
      <span class="entry-id">{entry.id}</span>
      <span>
        <CauseChip entry={entry} />
      </span>
      <span class="entry-target">{entry.cause.target ?? entry.changed.join(", ")}</span>
      <span class="entry-headline">
        <Code text={entry.headline} />
        {entry.textEdit && <TextEdit {...entry.textEdit} />}
      </span>
      <span class="entry-time">{milliseconds(entry.duration)}</span>
      <span class="jump" title="Travel here">
        <Icon name="past" />
      </span>
    </div>
  );
}

export function EntryList(): JSX.Element {
  const entries = listedEntries();
  const focused = focusedEntry();
  if (entries.length === 0) return <Empty icon="past">No entries.</Empty>;
  return (
    <VirtualList
      role="listbox"
      label="Entries"
      items={entries}
      rowHeight={ROW_HEIGHT}
      active={focused ? entries.indexOf(focused) : -1}
      idOf={idOf}
      renderRow={(entry) => <Row key={entry.id} entry={entry} focused={entry === focused} />}
      onMove={choose}
      onKey={({ key }) => key === "Enter" && focused && travelTo(focused)}
    />
  );
}
