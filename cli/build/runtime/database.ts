// Stands in for `import db from "./x.db" with { type: "sqlite" }`.
import { Database } from "bun:sqlite";
import { accessSync, constants, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { importMetaOf, userDataFolder } from "./paths";

const opened = new Map<string, Database>();

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The hash is in the copy's path, so that an update which brings other data does not go on showing the old. */
function usersCopy(shipped: string, hash: string): string {
  const copy = join(userDataFolder(), basename(process.execPath, ".exe"), "databases", hash, basename(shipped));
  if (existsSync(copy)) return copy;
  mkdirSync(dirname(copy), { recursive: true });
  for (const ending of ["-wal", ""].filter((each) => existsSync(shipped + each))) {
    writeFileSync(`${copy}.${process.pid}`, readFileSync(shipped + ending));
    renameSync(`${copy}.${process.pid}`, copy + ending);
  }
  return copy;
}

/** An installed app cannot write to its own folder, so there each user gets a copy. */
export function openDatabase(file: string, hash: string): Database {
  const { path, dir } = importMetaOf(file);
  const database = opened.get(path) ?? new Database(isWritable(path) && isWritable(dir) ? path : usersCopy(path, hash));
  opened.set(path, database);
  return database;
}
