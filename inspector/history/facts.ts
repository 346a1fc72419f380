import { type Cause, nodeName, type SavedCause, type StoreStates } from "../../core/tooling";
import type { Activity } from "../protocol";
import type { HookChange } from "./changed-state";
import type { SlimCommit } from "./slim";
import { isStoreRead, type StoreChange } from "./store-log";
import { isUserAction } from "./user-action";

const ACTIVITIES: readonly Activity[] = ["typing", "keys", "scrolling", "dragging", "updates"];

/** What is known of a commit before it gets an entry. */
export interface Facts {
  commit: SlimCommit;
  /** The commit's cause, or the handler that started its task. */
  readonly cause: Cause;
  /** On an entry of an imported session: its cause in the run that saved it. */
  readonly savedCause: SavedCause | undefined;
  /** Undefined for a single act of the user's, such as a click. */
  readonly activity: Activity | undefined;
  readonly hookChanges: readonly HookChange[];
  readonly storeChanges: readonly StoreChange[];
  /** The states of all connected stores. */
  stores: StoreStates;
}

/** A session of version 1 does not say. */
export function savedActivity(cause: SavedCause): Activity | undefined {
  return (
    ACTIVITIES.find((each) => each === cause.activity) ??
    (isUserAction(cause) || cause.kind === "render" ? undefined : "updates")
  );
}

/** What an entry is about, which decides the run that it belongs to. */
export function subjectOf({
  cause,
  savedCause,
  activity,
  hookChanges: [first],
  storeChanges: [change],
  commit,
}: Facts): string {
  if (activity !== "updates") return savedCause?.target ?? `${cause.node?.id}`;
  // valtio names an action by its path, in which only an index differs as a list grows.
  if (change) return `${change.store} ${change.actions[0]?.replace(/\d+/g, "")}`;
  const node = first?.change.node ?? commit.changes.at(-1)?.node;
  return `${node && nodeName(node)} ${first?.index}`;
}

/** `muted` holds the names of components and of stores. What the user does is never muted. */
export function isMuted({ cause, activity, hookChanges, storeChanges }: Facts, muted: ReadonlySet<string>): boolean {
  if (muted.size === 0 || (activity !== "updates" && isUserAction(cause))) return false;
  const isOfMutedStores = storeChanges.length > 0 && storeChanges.every(({ store }) => muted.has(store));
  const isQuiet = (each: HookChange): boolean =>
    muted.has(nodeName(each.change.node)) || (isOfMutedStores && isStoreRead(each));
  return hookChanges.length > 0 ? hookChanges.every(isQuiet) : isOfMutedStores;
}
