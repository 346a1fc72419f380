// A build tool compiles a file again only if it is newer than its object. A file that was unpacked, or installed by a
// package manager, keeps an old time, so Edifice records what the objects were made from and removes those that are stale.
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isCurrentQt, NODEGUI_VERSION, nativeSources, type QtStamp, readRecord, stampQt } from "./cache";

/** The hash and the time of each of Edifice's C++ files, by name. */
export type Sources = Record<string, { hash: string; time: number }>;

interface Inputs {
  nodeGui: string;
  qt: QtStamp | undefined;
  sources: Sources;
}

const inputsFile = (work: string): string => join(work, "inputs.json");

export function readSources(): Sources {
  const entries = readdirSync(nativeSources).map((name) => {
    const file = join(nativeSources, name);
    return [name, { hash: Bun.hash(readFileSync(file)).toString(16), time: statSync(file).mtimeMs }];
  });
  return Object.fromEntries(entries);
}

/** Removes what was not made from today's Qt, NodeGui and sources, unless the build tool will notice that itself. */
export function removeStaleObjects(work: string, sources: Sources): void {
  const before = readRecord<Inputs>(inputsFile(work));
  if (before?.nodeGui !== NODEGUI_VERSION || (before.qt && !isCurrentQt(before.qt))) {
    rmSync(work, { recursive: true, force: true });
    return;
  }
  const changed = Object.entries(sources).filter(([name, now]) => !Bun.deepEquals(now, before.sources[name]));
  for (const object of new Bun.Glob("**/*.{o,obj}").scanSync(work)) {
    const { mtimeMs } = statSync(join(work, object));
    // NodeGui's objects take minutes. They include some of Edifice's headers, but none of its .cpp files.
    const mayUse = (name: string): boolean => object.includes("edifice.dir") || !name.endsWith(".cpp");
    if (changed.some(([name, { time }]) => time <= mtimeMs && mayUse(name))) rmSync(join(work, object));
  }
}

/** Call it after CMake has configured the folder, and before it compiles. Returns the Qt that CMake has found. */
export function recordInputs(work: string, sources: Sources): QtStamp | undefined {
  const named = join(work, "qt-library.txt");
  const qt = existsSync(named) ? stampQt(readFileSync(named, "utf8")) : undefined;
  writeFileSync(inputsFile(work), JSON.stringify({ nodeGui: NODEGUI_VERSION, qt, sources } satisfies Inputs));
  return qt;
}
