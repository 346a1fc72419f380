import { isEqual } from "../reconciler/equality";
import { toError } from "../reconciler/errors";
import type { Node } from "../reconciler/node";
import { SettingsFile } from "./file";
import { NO_SETTINGS, type Parsed, parseSettings, printSettings, type Settings, type WindowPlace } from "./format";
import { decodeValue, encodeValue, type Json } from "./values";

const SAVE_DELAY_MS = 100;
const RETRY_DELAY_MS = 1000;
const LOCK_WAIT_MS = 3000;

// Not the globals: a test may fake those, and an input would take a timer of theirs for an answer that is yet to come.
const { setTimeout, clearTimeout } = process.getBuiltinModule("node:timers");

/** A key's value. Each change makes a new one of these. */
export interface Entry {
  readonly value: unknown;
  /** An earlier run, another copy of the app or a person put it there. */
  readonly isFromFile?: boolean;
}

/** An app's settings in memory, and the changes that its file has yet to get. */
export class SettingsStore {
  private readonly file: SettingsFile;
  /** What the file held when it was last read or written. */
  private saved: Settings = NO_SETTINGS;
  private savedBytes: Uint8Array | undefined;
  private readonly entries = new Map<string, Entry>();
  private readonly listeners = new Map<string, Set<() => void>>();
  private readonly unsavedValues = new Map<string, Entry & { readonly node: Node; json?: Json }>();
  private readonly unsavedPlaces = new Map<string, WindowPlace>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Why the last save failed. The same reason is reported only once in a row. */
  private failure: string | undefined;
  private readonly refusals = new Map<string, string>();

  /** `user` is the node that made the latest change. Its app hears of failures. */
  constructor(
    folder: string,
    private user: Node,
  ) {
    this.file = new SettingsFile(folder);
  }

  /** Reads the file, and follows its changes from now on. */
  open(): void {
    this.file.watch(this.refresh);
    process.on("exit", this.flush);
    try {
      const { settings, damage, bytes } = this.read();
      this.take(settings, damage ? undefined : bytes);
      if (damage) this.save();
    } catch (error) {
      const outcome = "The file is left as it is, and the app starts without its settings.";
      this.report(`Cannot read ${this.file.path}. ${toError(error).message}. ${outcome}`);
    }
  }

  close(): void {
    this.flush();
    clearTimeout(this.timer);
    this.file.stopWatching();
    process.off("exit", this.flush);
  }

  get(key: string): Entry | undefined {
    const json = this.saved.values.get(key);
    if (json !== undefined && !this.entries.has(key)) {
      this.entries.set(key, { value: decodeValue(json), isFromFile: true });
    }
    return this.entries.get(key);
  }

  set(key: string, value: unknown, node: Node): void {
    this.unsavedValues.set(key, { value, node });
    this.changedBy(node);
    this.setInMemory(key, value);
  }

  /** Changes what the app sees, but not the file. */
  setInMemory(key: string, value: unknown): void {
    this.entries.set(key, { value });
    this.notify(key);
  }

  subscribe(key: string, listener: () => void): () => void {
    const listeners = this.listeners.get(key) ?? new Set();
    this.listeners.set(key, listeners.add(listener));
    return () => void (listeners.delete(listener) && listeners.size === 0 && this.listeners.delete(key));
  }

  place(name: string): WindowPlace | undefined {
    return this.unsavedPlaces.get(name) ?? this.saved.windows.get(name);
  }

  setPlace(name: string, place: WindowPlace, node: Node): void {
    this.unsavedPlaces.set(name, place);
    this.changedBy(node);
  }

  /** The values that the next start would find. */
  savedValues(): Record<string, unknown> {
    return Object.fromEntries(Array.from(this.saved.values, ([key, json]) => [key, decodeValue(json)]));
  }

  /** Saves at once, for an app that is ending. */
  readonly flush = (): void => {
    if (this.hasChanges) this.save(true);
  };

  private get hasChanges(): boolean {
    return this.unsavedValues.size + this.unsavedPlaces.size > 0;
  }

  private changedBy(node: Node): void {
    this.user = node;
    this.saveIn(SAVE_DELAY_MS);
  }

  private saveIn(delay: number): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      if (!this.hasChanges) return;
      if (this.user.root.travelling) this.saveIn(SAVE_DELAY_MS);
      else this.save();
    }, delay).unref();
  }

  private read(): Parsed & { bytes?: Uint8Array } {
    const bytes = this.file.read();
    const isKnown = !bytes || (this.savedBytes && Buffer.compare(bytes, this.savedBytes) === 0);
    return { bytes, ...(isKnown ? { settings: this.saved } : parseSettings(bytes, this.saved)) };
  }

  private readonly refresh = (): void => {
    try {
      const { settings, damage, bytes } = this.read();
      if (!damage) this.take(settings, bytes);
    } catch {
      // An editor may be halfway through writing it. If the fault lasts, the next save reports it.
    }
  };

  /** Notes what the file holds, and passes on to the app what others have changed in it. */
  private take(settings: Settings, bytes: Uint8Array | undefined): void {
    const before = this.saved.values;
    this.saved = settings;
    this.savedBytes = bytes;
    if (before === settings.values) return;
    for (const key of new Set([...before.keys(), ...settings.values.keys()])) {
      if (this.unsavedValues.has(key) || isEqual(before.get(key), settings.values.get(key))) continue;
      this.entries.delete(key);
      this.notify(key);
    }
  }

  /** A value that cannot be stored is reported and left out, so that it does not hold up the others. */
  private encodeChanges(): [string, Json][] {
    const changes: [string, Json][] = [];
    for (const [key, change] of [...this.unsavedValues]) {
      try {
        change.json ??= encodeValue(change.value);
        changes.push([key, change.json]);
        this.refusals.delete(key);
      } catch (error) {
        this.unsavedValues.delete(key);
        const message = `The setting ${JSON.stringify(key)} cannot be stored, because ${toError(error).message}.`;
        if (this.refusals.get(key) !== message) this.report(`${message} Store plain data instead.`, change.node);
        this.refusals.set(key, message);
      }
    }
    return changes;
  }

  /** Reads the file again under the lock and changes only this copy's keys, so that those of other copies stay. */
  private save(isLast = false): void {
    const changes = this.encodeChanges();
    let damaged = "";
    let copy = "";
    try {
      // Only the first try waits for the lock, so that a copy which hangs does not freeze this one again and again.
      this.file.withLock(this.failure && !isLast ? 0 : LOCK_WAIT_MS, () => {
        const { settings, damage, bytes } = this.read();
        if (damage && bytes) {
          damaged = `Cannot read all of ${this.file.path}: ${damage}. `;
          copy = this.file.setAside(bytes);
        }
        const values = new Map([...settings.values, ...changes]);
        const next = { ...settings, values, windows: new Map([...settings.windows, ...this.unsavedPlaces]) };
        const isSame = bytes && !damage && isEqual(next, settings);
        const nextBytes = isSame ? bytes : printSettings(next);
        if (!isSame) this.file.write(nextBytes);
        this.take(next, nextBytes);
      });
    } catch (error) {
      const outcome = isLast ? "The latest changes are lost." : "The app keeps its changes, and will try again.";
      const message = `${damaged}Cannot save ${this.file.path}. ${toError(error).message}. ${outcome}`;
      const isNews = message !== this.failure;
      this.failure = message;
      this.saveIn(RETRY_DELAY_MS);
      if (isNews) this.report(message);
      return;
    }
    for (const [key, json] of changes) if (this.unsavedValues.get(key)?.json === json) this.unsavedValues.delete(key);
    this.unsavedPlaces.clear();
    this.failure = undefined;
    if (damaged)
      this.report(`${damaged}It has been set aside as ${copy}, and the app goes on with what it could read.`);
  }

  private notify(key: string): void {
    for (const listener of this.listeners.get(key) ?? []) listener();
  }

  private report(message: string, node = this.user): void {
    const error = Object.assign(new Error(message), { name: "SettingsError" });
    // The stack would show only Edifice's own timer, which says nothing of the cause.
    error.stack = `${error.name}: ${message}`;
    node.root.report(error, "effect", node);
  }
}
