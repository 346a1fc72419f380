import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";

/** Not settings.json, which another program of the same name, or the app's own code, may keep in this folder. */
const STEM = "edifice-settings";
const OWNER_ONLY = 0o600;

function configFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME = "" } = process.env;
  if (process.platform === "win32") return APPDATA || join(homedir(), "AppData", "Roaming");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support");
  return isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : join(homedir(), ".config");
}

/** The platform's folder for the app of this name. Letters of all scripts stay, so that their names stay apart. */
export function settingsFolder(appName: string): string {
  const words = appName
    .normalize("NFC")
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return join(configFolder(), words?.join("-") ?? "app");
}

/** A new, empty folder, for the settings of a test. */
export function temporaryFolder(): string {
  return fs.mkdtempSync(join(tmpdir(), `${STEM}-`));
}

function withFile(path: string, flags: string, work: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, OWNER_ONLY);
  try {
    work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Whenever the process or the machine stops, the path holds all of its old bytes or all of the new ones. */
function writeAtomically(path: string, bytes: Uint8Array, mode = OWNER_ONLY): void {
  // Only the holder of the lock writes, so one name will do, and killed processes leave no heap of these.
  const draft = `${path}.tmp`;
  fs.rmSync(draft, { force: true });
  try {
    withFile(draft, "wx", (descriptor) => {
      fs.writeFileSync(descriptor, bytes);
      if (mode !== OWNER_ONLY) fs.fchmodSync(descriptor, mode);
      fs.fsyncSync(descriptor);
    });
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
  try {
    withFile(dirname(path), "r", fs.fsyncSync);
  } catch {
    // Windows and some network drives cannot sync a folder. The file is in its place all the same.
  }
}

/** The settings file in one folder, as bytes. */
export class SettingsFile {
  readonly path: string;
  private watcher: fs.FSWatcher | undefined;

  constructor(private readonly folder: string) {
    this.path = join(folder, `${STEM}.json`);
  }

  /** Undefined if there is no file. */
  read(): Uint8Array | undefined {
    try {
      return fs.readFileSync(this.path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  }

  /** Call this inside `withLock`. A link stays a link, and the file keeps its permissions. */
  write(bytes: Uint8Array): void {
    const old = fs.statSync(this.path, { throwIfNoEntry: false });
    // Renaming would replace even a file that its owner has made read-only.
    if (old) fs.accessSync(this.path, fs.constants.W_OK);
    writeAtomically(old ? fs.realpathSync(this.path) : this.path, bytes, old && old.mode & 0o777);
  }

  /** Keeps these bytes in a file of their own, and returns its path. Call this inside `withLock`. */
  setAside(bytes: Uint8Array): string {
    // The name comes from the content, so it replaces no earlier copy, and trying again adds no further one.
    const path = join(this.folder, `${STEM}.damaged-${Bun.hash(bytes).toString(16)}.json`);
    writeAtomically(path, bytes);
    return path;
  }

  /**
   * Keeps other copies of the app from writing while `work` runs. Bun has no call to lock a file, but its SQLite takes
   * the system's own lock on every platform. Unlike a lock file, that ends with a process that is killed.
   */
  withLock(waitMs: number, work: () => void): void {
    const path = join(this.folder, `${STEM}.lock`);
    this.makeFolder();
    // SQLite would not say why it cannot open the file.
    withFile(path, "a", () => {});
    const { Database } = require("bun:sqlite") as typeof import("bun:sqlite");
    const lock = new Database(path);
    try {
      for (const sql of [`PRAGMA busy_timeout = ${waitMs}`, "PRAGMA journal_mode = MEMORY", "BEGIN EXCLUSIVE"]) {
        lock.run(sql);
      }
      work();
    } catch (error) {
      const isBusy = (error as { code?: string }).code === "SQLITE_BUSY";
      throw isBusy ? new Error(`Another copy of the app holds ${path}`) : error;
    } finally {
      lock.close();
    }
  }

  /** Calls `onChange` when the file may have changed. It does not keep the process alive. */
  watch(onChange: () => void): void {
    try {
      this.makeFolder();
      this.watcher = fs.watch(this.folder, { persistent: false }, onChange).on("error", () => this.stopWatching());
    } catch {
      // Without a watcher, what others have changed is taken in at the next save.
    }
  }

  stopWatching(): void {
    this.watcher?.close();
  }

  private makeFolder(): void {
    fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
  }
}
