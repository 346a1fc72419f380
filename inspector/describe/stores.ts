import type { StoreStates } from "../../core/tooling";
import type { StoreChange } from "../history/store-log";
import type { StoreDiff, ValueView, View } from "../protocol";
import { diff } from "../values/diff";
import { toPlain } from "../values/plain";
import { ValueViewer } from "../values/view";

const READ_ONLY = "A store is changed by its own actions.";
const VALUES_FOR_SCRIPTS = 20_000;

export function diffOfStore({ store, actions, before, after }: StoreChange, limit: number): StoreDiff {
  if (Object.is(before, after)) return { store, actions, differences: [], cut: false };
  return { store, actions, ...diff(store, before, after, limit) };
}

export function viewsOfStores(states: StoreStates, open: View["open"]): ValueView[] {
  const viewer = new ValueViewer(open);
  return [...states].map(([name, { value }]) =>
    viewer.view(value, `store:${encodeURIComponent(name.toWellFormed())}`, name, READ_ONLY),
  );
}

export function storesAsJson(states: StoreStates): object[] {
  return [...states].map(([name, { value }]) => ({ name, state: toPlain(value, VALUES_FOR_SCRIPTS).value }));
}
