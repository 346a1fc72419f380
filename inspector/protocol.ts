// What the server and the page say to each other. Types only, since both sides compile it.

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Source {
  file: string;
  line: number;
  column: number;
}

export interface TreeRow {
  id: number;
  name: string;
  key: string | null;
  role: "component" | "host" | "fragment" | "provider" | "boundary" | "suspense";
  testId?: string;
  /** Read from the widget. */
  text?: string;
  children: number[];
}

/** An app's value, as text. */
export interface ValueView {
  /** Names it in `View.open`: where it starts, then the position of each part on the way, joined by "/". */
  path: string;
  label: string;
  kind: string;
  text: string;
  /** How many parts it has. */
  size: number;
  /** The first of its parts, while it is open. */
  parts?: ValueView[];
  /** Why it cannot be edited, if it cannot. */
  readOnly?: string;
}

/** A value as text to edit. */
export interface Draft {
  text: string;
  /** It is a string that is typed as it is, line ends too. */
  isText: boolean;
}

/** One call of a custom hook. */
export interface HookGroup {
  id: string;
  name: string;
  variable: string | null;
}

export interface TaskView {
  state: "running" | "aborted" | "failed" | "done";
  startedAt: number;
  error?: string;
}

export interface HookView {
  index: number;
  kind: string;
  name: string | null;
  /** Outermost first. */
  groups: HookGroup[];
  value?: ValueView;
  /** Null on an effect that runs after every render. */
  deps?: ValueView | null;
  tasks?: TaskView[];
}

export interface NodeDetails {
  id: number;
  name: string;
  key: string | null;
  role: TreeRow["role"];
  /** A component's own place. An element has that of the component it is in. */
  source: (Source & { shortFile: string; component: string }) | null;
  geometry: Rect | null;
  lastRender: { why: string[]; entry: number | null } | null;
  props: ValueView[];
  hooks: HookView[];
}

export interface CauseView {
  kind: string;
  name?: string;
  target?: string;
  node?: number;
}

/** Milliseconds. */
export interface Timing {
  duration: number;
  renderTime: number;
  hostTime: number;
}

/** What a run of entries consists of. "updates" are those that the app makes by itself, as for a stream or a clock. */
export type Activity = "typing" | "keys" | "scrolling" | "dragging" | "updates";

/** An entry's place in a run, which the timeline folds into one row. */
export interface RunPlace {
  /** The id of the entry that began the run. */
  id: number;
  activity: Activity;
  /** Counted from 1, with the entries that have been dropped. */
  position: number;
  /** It is what the run is about, and not a side effect of that. */
  leads: boolean;
}

/** The actions of one connected store that an entry shows. */
export interface StoreActions {
  store: string;
  actions: string[];
}

export interface EntrySummary extends Timing {
  id: number;
  time: number;
  cause: CauseView;
  run?: RunPlace;
  actions?: StoreActions[];
  /** The first change of state, in a few words. */
  headline: string;
  /** If that is an edit in a long text: the edit, which follows the headline, with a little of what is round it. */
  textEdit?: { head: string; removed: string; added: string; tail: string };
  /** The names of the components whose state changed, and of those that rendered. */
  changed: string[];
  rendered: string[];
}

/** One difference between two values. A side that lacks the path is left out. */
export interface Difference {
  path: string;
  before?: string;
  after?: string;
  /** On two texts: how many characters of each side, at its start and at its end, are not part of the change. */
  same?: { start: number; end: number };
}

export interface StateChange {
  node: number;
  component: string;
  name: string;
  differences: Difference[];
  /** There are more differences than these. */
  cut: boolean;
}

export type StoreDiff = StoreActions & Pick<StateChange, "differences" | "cut">;

export interface Render {
  node: number;
  name: string;
  key: string | null;
  /** Milliseconds in the component's own function. */
  time: number;
  why: string[];
}

export interface EntryDetails {
  id: number;
  changes: StateChange[];
  changeCount: number;
  stores: StoreDiff[];
  /** The slowest, slowest first. */
  renders: Render[];
  renderCount: number;
  /** Milliseconds in all components' own functions. */
  componentTime: number;
  widgets: { created: number; updated: number; removed: number };
}

export interface HistoryUpdate {
  /** Of the entries sent before, there remain the first, and those with ids from `from` to `to`. */
  keep: { first: number; from: number; to: number };
  /** Those from `from` to `to` that have gone all the same, because long runs are dropped first. */
  removed?: number[];
  added: EntrySummary[];
}

export interface Status {
  /** The entry on show, or null in the present. */
  current: number | null;
  muted: string[];
  dropped: number;
  bytes: number;
  /** The native window waits for a click that picks. */
  picking: boolean;
}

/** An error in loading the app's code. */
export interface LoadError {
  /** What went wrong. */
  message: string;
  /** The path of the file that failed to load. */
  file?: string;
  /** The line in that file, counted from 1. */
  line?: number;
  /** The column in that line, counted from 1. */
  column?: number;
  /** The lines of code around the error. */
  frame?: string;
}

export interface ErrorView {
  id: number;
  time: number;
  /** How often it happened in a row. */
  count: number;
  message: string;
  phase: string;
  /** An ErrorBoundary took it. */
  caught: boolean;
  node: number;
  componentStack: string;
  stack: string;
}

/** Each part is there only if it changed. */
export interface Update {
  tree?: { top: number; rows: TreeRow[]; removed: number[] };
  history?: HistoryUpdate;
  status?: Status;
  details?: NodeDetails | null;
  entry?: EntryDetails | null;
  /** The connected stores at the moment on show. */
  stores?: ValueView[];
  /** What resuming from the entry on show would leave as it is. */
  notSetBack?: string[];
  errors?: ErrorView[];
  loadError?: LoadError | null;
  outlines?: Outline[];
}

export interface Outline {
  kind: "hovered" | "selected";
  name: string;
  window: number;
  rect: Rect;
}

export interface Picture {
  window: number;
  title: string;
  width: number;
  height: number;
  /** False for a dialog, which is the present's even while the windows show the past. */
  travels: boolean;
  /** On a menu or a list that has popped up: where it lies over another window. */
  over?: Point;
  /** Base64. Left out if it is as it was. */
  png?: string;
}

/** What a page is looking at. */
export interface View {
  selected: number | null;
  hovered: number | null;
  /** How many parts to show of each open value. */
  open: Record<string, number>;
  /** The entry to describe. Null is whichever is the newest. */
  entry: number | null;
  pictures: boolean;
}

export interface Point {
  window: number;
  x: number;
  y: number;
}

export type Input =
  | { type: "click"; node: number }
  | { type: "type"; node?: number; text: string }
  | { type: "press"; key: string }
  | ({
      type: "mouse";
      action: "down" | "up" | "move" | "double";
      button: "left" | "middle" | "right";
      modifiers: ("Ctrl" | "Shift" | "Alt" | "Meta")[];
    } & Point)
  | { type: "leave"; window: number }
  | { type: "close"; window: number }
  | ({ type: "wheel"; deltaX: number; deltaY: number } & Point);

export type Channel = "update" | "pictures";

export type Command =
  | { type: "ack"; channel: Channel }
  | { type: "view"; view: View }
  | { type: "travel"; to: number | null }
  | { type: "resume" }
  | { type: "mute"; component: string; muted: boolean }
  | { type: "draft"; node: number; hook: number; path: number[] }
  | { type: "edit"; node: number; hook: number; path: number[]; text: string }
  | { type: "input"; input: Input }
  | { type: "pick"; on: boolean }
  | ({ type: "nodeAt" } & Point)
  | { type: "clearErrors" }
  | { type: "test" };

/** What commands answer. The others answer null. */
export interface Results {
  draft: Draft;
  nodeAt: number | null;
  /** What could not be set back, if anything. */
  resume: string[] | null;
  test: string;
}

/** With an id, a command gets a reply. */
export type PageMessage = Command & { id?: number };

/** The server sends nothing more on a channel until the page has acknowledged the last message on it. */
export type ServerMessage =
  | { type: "hello"; name: string; limits: { entries: number; bytes: number; sessionBytes: number } }
  | ({ type: "update" } & Update)
  | { type: "pictures"; pictures: Picture[] }
  | { type: "picked"; node: number }
  | { type: "reply"; id: number | null; result?: unknown; error?: string };
