import { type FSWatcher, readdirSync, readFileSync, watch } from "node:fs";
import { dirname, join } from "node:path";
import { isInside } from "../files/project";

/** Long enough to take a write and a rename, or an editor's "save all", as one save. */
const QUIET_MS = 4;
/** An empty or missing file is most often one that is half-way through being saved. */
const HALF_SAVED_MS = 150;
const MAX_SEARCHED_FOLDERS = 2000;

type Fingerprint = number | bigint | "empty" | "missing";

function fingerprint(file: string): Fingerprint {
  try {
    const bytes = readFileSync(file);
    return bytes.length === 0 ? "empty" : Bun.hash(bytes);
  } catch {
    return "missing";
  }
}

function* foldersUnder(root: string): Generator<string> {
  const folders = [root];
  for (const folder of folders) {
    yield folder;
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const skipped = entry.name === "node_modules" || entry.name.startsWith(".");
        if (entry.isDirectory() && !skipped && folders.length < MAX_SEARCHED_FOLDERS) {
          folders.push(join(folder, entry.name));
        }
      }
    } catch {
      // Unreadable, or gone already.
    }
  }
}

/**
 * Tells when the contents of files have changed. It watches their folders, because an editor that saves by renaming
 * leaves a watch on the file itself with the old one. It never polls.
 */
export class Watcher {
  private readonly files = new Map<string, Fingerprint>();
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly touched = new Set<string>();
  private searching = false;
  private timer: Timer | undefined;
  private warned = false;

  /** `onChange` gets no files when something else has happened during a search. */
  constructor(
    private readonly root: string,
    private readonly onChange: (files: string[]) => void,
  ) {}

  /** Call it before the file is read, so that no save falls between the two. */
  add(file: string): void {
    if (this.files.has(file)) return;
    for (const folder of this.foldersFor(file)) this.open(folder);
    this.files.set(file, fingerprint(file));
  }

  /** While on, all of the root is watched: a file that an import is waiting for may turn up anywhere. */
  search(on: boolean): void {
    if (this.searching === on) return;
    this.searching = on;
    this.openAll();
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.watchers.values()) watcher.close();
    this.watchers.clear();
    this.files.clear();
    this.searching = false;
  }

  /** Those above it too, where it shows when a whole folder is removed or put back. */
  private *foldersFor(file: string): Generator<string> {
    for (let folder = dirname(file); ; folder = dirname(folder)) {
      yield folder;
      if (isInside(this.root, folder) || folder === dirname(folder)) return;
    }
  }

  private open(folder: string): void {
    if (this.watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (_event, name) => this.touch(name ? join(folder, name) : folder));
      this.watchers.set(
        folder,
        watcher.on("error", () => this.touch(folder)),
      );
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR" || this.warned) return;
      this.warned = true;
      const fix = code === "ENOSPC" || code === "EMFILE" ? " Raise the limits under fs.inotify with sysctl." : "";
      console.error(`edifice: Saves in ${folder} will not reload: ${message}.${fix}`);
    }
  }

  private openAll(): void {
    const wanted = new Set([...this.files.keys()].flatMap((file) => [...this.foldersFor(file)]));
    if (this.searching) for (const folder of foldersUnder(this.root)) wanted.add(folder);
    for (const [folder, watcher] of this.watchers) {
      // A folder that was made anew has the old path, and its old watch hears nothing.
      if (wanted.has(folder) && ![...this.touched].some((path) => isInside(folder, path))) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
    for (const folder of wanted) this.open(folder);
  }

  private touch(path: string): void {
    const matters = this.searching || this.files.has(path) || [...this.files.keys()].some((f) => isInside(f, path));
    if (!matters || this.touched.has(path)) return;
    this.touched.add(path);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.compare(0), QUIET_MS);
  }

  private compare(waited: number): void {
    const paths = [...this.touched];
    const mayBeFolder = (path: string): boolean => !this.files.has(path);
    if (paths.some(mayBeFolder)) this.openAll();
    const changes = [...this.files]
      .filter(([file]) => paths.some((path) => isInside(file, path)))
      .map(([file, before]) => ({ file, before, now: fingerprint(file) }))
      .filter(({ before, now }) => before !== now);
    if (waited < HALF_SAVED_MS && changes.some(({ now }) => typeof now === "string")) {
      this.timer = setTimeout(() => this.compare(waited + QUIET_MS), QUIET_MS);
      return;
    }
    this.touched.clear();
    for (const { file, now } of changes) this.files.set(file, now);
    if (changes.length > 0 || this.searching) this.onChange(changes.map(({ file }) => file));
  }
}
