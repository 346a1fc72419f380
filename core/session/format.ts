import { readFileSync, statSync } from "node:fs";
import { decodeText } from "../stored-values";

export const SESSION_FORMAT = "edifice-session";
export const SESSION_VERSION = 2;
export const MAX_SESSION_BYTES: number = 64 * 2 ** 20;
export const MAX_SESSION_ENTRIES = 10_000;

/** A value as it stands in a session: itself, or `[n]` for row n of `values`. */
export type Slot = null | boolean | number | string | [row: number];

/** A value that JSON lacks, or that may be shared. */
export type Row = [kind: string, ...parts: Slot[]];

/** A position in the tree. Place 0 is the app's root, whose parent is -1. */
export type Place = [parent: number, name: string, keyOrPosition: string | number];

/** A component's state hooks, in the order of their calls. */
export type PlacedState = [place: number, ...values: Slot[]];

/** An element's view state, as an object with a field for each of its parts. */
export type PlacedView = [place: number, state: Slot];

/** A connected store's state, and the names of the actions that led to it. */
export type SavedStore = [name: string, state: Slot, ...actions: string[]];

export interface SavedCause {
  kind: string;
  /** The handler or the hook. */
  name?: string;
  /** The element or component. */
  target?: string;
  /** The run that the entry is part of, such as "typing". Version 1 has none. */
  activity?: string;
}

export interface SavedEntry {
  /** Milliseconds since 1970. */
  time: number;
  cause: SavedCause;
  /** In the first entry, all state. In the others, that of the components which mounted or changed. */
  states: PlacedState[];
  /** The same for the view state of elements. Version 1 has none. */
  views?: PlacedView[];
  /** The same for connected stores. Version 1 has none. */
  stores?: SavedStore[];
}

/** A session file, parsed. */
export interface Session {
  format: typeof SESSION_FORMAT;
  version: number;
  /** The name of the root component. */
  app: string;
  /** Some texts that the first entry shows, to tell apart apps of one name. */
  landmarks: string[];
  /** Names what could not be saved. */
  unsaved: string[];
  /** How many of the oldest entries were left out, for their size or because the app's code has changed since. */
  omitted?: number;
  places: Place[];
  entries: SavedEntry[];
  /** All view state at the time of saving, as the user may have gone on since the last entry. */
  views?: PlacedView[];
  values: Row[];
}

/** A session that cannot be opened or saved. The message is for the user. */
export class SessionError extends Error {
  override name = "SessionError";
}

export function damaged(what: string): SessionError {
  return new SessionError(`The session is damaged: ${what}. Export it again.`);
}

export function checkSessionSize(bytes: number): void {
  if (bytes <= MAX_SESSION_BYTES) return;
  throw new SessionError(`The session is over the limit of ${MAX_SESSION_BYTES / 2 ** 20} MB.`);
}

export function readSession(path: string | URL): Session {
  try {
    checkSessionSize(statSync(path).size);
    return parseSession(readFileSync(path));
  } catch (error) {
    throw new SessionError(`Cannot open ${path}. ${(error as Error).message}`);
  }
}

export function parseSession(bytes: Uint8Array): Session {
  checkSessionSize(bytes.length);
  const text = decodeText(bytes);
  if (text === undefined) throw new SessionError("The file is not a session: it is not text in UTF-8 or UTF-16.");
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    if (text.trim() === "") throw new SessionError("The session file is empty. Export it again.");
    if (text.includes(SESSION_FORMAT))
      throw damaged(`it is cut short, or is no longer JSON (${(error as Error).message})`);
    throw new SessionError("The file is not a session: it is cut short, or is not JSON.");
  }
  return checkSession(data);
}

const isString = (value: unknown): value is string => typeof value === "string";
const isOptionalString = (value: unknown): boolean => value === undefined || isString(value);

export function isIndex(value: unknown, length: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < length;
}

function isListOf<T>(list: T[], fits: (item: T, index: number) => boolean): boolean {
  return Array.isArray(list) && list.every(fits);
}

/** Checks all but the values, which are checked as they are decoded. */
export function checkSession(data: unknown): Session {
  const session = data as Session;
  if (session?.format !== SESSION_FORMAT) {
    throw new SessionError(`The file is not a session: it lacks "format": "${SESSION_FORMAT}".`);
  }
  if (!Number.isInteger(session.version) || session.version < 1) throw damaged("its version is not a whole number");
  if (session.version > SESSION_VERSION) {
    throw new SessionError(
      `The session has version ${session.version}, from a newer Edifice. ` +
        `This one reads up to version ${SESSION_VERSION}: update Edifice to open it.`,
    );
  }
  const { app, landmarks, unsaved, places, entries, values } = session;
  if (!isString(app) || !isListOf(landmarks, isString) || !isListOf(unsaved, isString)) throw damaged("its header");
  const isPlace = (place: Place, index: number): boolean =>
    Array.isArray(place) &&
    (index === 0 || isIndex(place[0], index)) &&
    isString(place[1]) &&
    (isString(place[2]) || typeof place[2] === "number");
  if (!isListOf(places, isPlace) || places.length === 0) throw damaged("its list of places");
  const isPlaced = (item: unknown): boolean => Array.isArray(item) && isIndex(item[0], places.length);
  const areViews = (views: PlacedView[] | undefined): boolean => views === undefined || isListOf(views, isPlaced);
  if (!areViews(session.views)) throw damaged("its list of views");
  const isStore = (store: SavedStore): boolean =>
    Array.isArray(store) && store.length > 1 && store.every((part, index) => index === 1 || isString(part));
  const isEntry = (entry: SavedEntry): boolean =>
    Number.isFinite(entry?.time) &&
    isString(entry.cause?.kind) &&
    isOptionalString(entry.cause.name) &&
    isOptionalString(entry.cause.target) &&
    isOptionalString(entry.cause.activity) &&
    isListOf(entry.states, isPlaced) &&
    (entry.stores === undefined || isListOf(entry.stores, isStore)) &&
    areViews(entry.views);
  if (!isListOf(entries, isEntry) || entries.length === 0) throw damaged("its list of entries");
  if (entries.length > MAX_SESSION_ENTRIES) {
    throw new SessionError(`The session is over the limit of ${MAX_SESSION_ENTRIES} entries.`);
  }
  if (!isListOf(values, Array.isArray)) throw damaged("its list of values");
  return session;
}
