import { isUserAction } from "../history/user-action";
import type { EntrySummary } from "../protocol";
import { state } from "./store";

/** The id of the entry on show, or null in the present. The page runs ahead of the server, so dragging is smooth. */
export function currentId(): number | null {
  return state.destination ? state.destination.to : state.status.current;
}

/** The entries that pass the filter, and are not the ticks of a muted component. */
export function listedEntries(): EntrySummary[] {
  const { entries, filter, status } = state;
  if (filter === "" && status.muted.length === 0) return entries;
  const areMuted = (names: string[]): boolean => names.length > 0 && names.every((name) => status.muted.includes(name));
  const isTick = ({ changed, cause, actions = [] }: EntrySummary): boolean =>
    !isUserAction(cause) && (areMuted(changed) || areMuted(actions.map(({ store }) => store)));
  return entries.filter((entry) => (filter === "" ? !isTick(entry) : entry.rendered.includes(filter)));
}

/** The entry whose diff and profile are shown. */
export function focusedEntry(): EntrySummary | undefined {
  const find = (id: number | null): EntrySummary | undefined =>
    id === null ? undefined : state.entries.find((entry) => entry.id === id);
  return find(state.chosenEntry) ?? find(currentId()) ?? listedEntries().at(-1);
}
