import { useLayoutEffect, useReducer } from "preact/hooks";
import type {
  EntryDetails,
  EntrySummary,
  ErrorView,
  LoadError,
  NodeDetails,
  Outline,
  Picture,
  ServerMessage,
  Status,
  TreeRow,
  Update,
  ValueView,
} from "../protocol";

export type Tab = "timeline" | "profiler" | "errors";

export interface Notice {
  tone: "good" | "bad";
  text: string;
  items?: string[];
}

/** What is remembered between visits. */
export interface Preferences {
  theme: "system" | "light" | "dark";
  componentsOnly: boolean;
  interact: boolean;
  treeWidth: number;
  detailsWidth: number;
  dockHeight: number;
}

export interface State extends Preferences {
  /** "expired": the app was started again, with another token. */
  connection: "connecting" | "open" | "lost" | "expired";
  hello: Extract<ServerMessage, { type: "hello" }> | null;
  /** The map is changed in place, and this wrapper is new each time. */
  tree: { top: number; rows: ReadonlyMap<number, TreeRow> };
  entries: EntrySummary[];
  status: Status;
  details: NodeDetails | null;
  entry: EntryDetails | null;
  stores: ValueView[];
  notSetBack: string[];
  errors: ErrorView[];
  loadError: LoadError | null;
  outlines: Outline[];
  pictures: Picture[];

  selected: number | null;
  hovered: number | null;
  open: Record<string, number>;
  /** The entry that the user chose to read. Otherwise it is the one on show, or the newest. */
  chosenEntry: number | null;
  /** The ids of the runs whose entries are listed one by one. */
  openRuns: ReadonlySet<number>;
  /** Where the page has asked to travel, until the server is there. */
  destination: { to: number | null } | null;
  playing: boolean;
  filter: string;
  tab: Tab;
  visible: boolean;
  notice: Notice | null;
  test: string | null;
}

const PREFERENCES: Preferences = {
  theme: "system",
  componentsOnly: false,
  interact: false,
  treeWidth: 340,
  detailsWidth: 380,
  dockHeight: 310,
};
const STORAGE_KEY = "edifice-inspector";

function loadPreferences(): Partial<Preferences> {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
  } catch {
    return {};
  }
}

const current: State = {
  ...PREFERENCES,
  ...loadPreferences(),
  connection: "connecting",
  hello: null,
  tree: { top: 0, rows: new Map() },
  entries: [],
  status: { current: null, muted: [], dropped: 0, bytes: 0, picking: false },
  details: null,
  entry: null,
  stores: [],
  notSetBack: [],
  errors: [],
  loadError: null,
  outlines: [],
  pictures: [],
  selected: null,
  hovered: null,
  open: {},
  chosenEntry: null,
  openRuns: new Set(),
  destination: null,
  playing: false,
  filter: "",
  tab: "timeline",
  visible: !document.hidden,
  notice: null,
  test: null,
};

/** It changes only through the functions below, which tell the listeners. */
export const state: Readonly<State> = current;

const listeners = new Set<() => void>();

/** Calls `listener` after every change. Returns the undo. */
export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function set(patch: Partial<State>): void {
  Object.assign(current, patch);
  for (const listener of listeners) listener();
}

/** Takes in news from the app. */
export function applyUpdate({ tree, history, ...rest }: Update): void {
  const patch: Partial<State> = rest;
  if (tree) {
    const rows = current.tree.rows as Map<number, TreeRow>;
    for (const id of tree.removed) rows.delete(id);
    for (const row of tree.rows) rows.set(row.id, row);
    patch.tree = { top: tree.top, rows };
  }
  if (history) {
    const { first, from, to } = history.keep;
    const removed = new Set(history.removed);
    const isKept = ({ id }: EntrySummary): boolean => id === first || (id >= from && id <= to && !removed.has(id));
    patch.entries = [...state.entries.filter(isKept), ...history.added];
  }
  if (rest.status && rest.status.current === state.destination?.to) patch.destination = null;
  set(patch);
}

export function prefer(patch: Partial<Preferences>): void {
  set(patch);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ ...loadPreferences(), ...patch }));
  } catch {
    // The page works without storage.
  }
}

export function select(node: number | null): void {
  if (node !== state.selected)
    set({
      selected: node,
      open: Object.fromEntries(Object.entries(state.open).filter(([path]) => path.startsWith("store:"))),
    });
}

export function complain(error: unknown): void {
  set({ notice: { tone: "bad", text: (error as Error).message } });
}

/** Renders the calling component at every change. Long lists are virtual, so the whole page can. */
export function useStore(): void {
  const [, render] = useReducer((count: number, _: undefined) => count + 1, 0);
  useLayoutEffect(() => subscribe(() => render(undefined)), []);
}
