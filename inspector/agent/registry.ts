// How `edifice mcp` finds the apps that run under `edifice dev`: each keeps a file in a folder of the user's.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { homedir, hostname } from "node:os";
import { join, resolve } from "node:path";

/** What an app says of itself. */
export interface AppRecord {
  name: string;
  /** The file that `edifice dev` was given. */
  file: string;
  port: number;
  token: string;
  /** The app answers with this and is never sent it, so whatever takes over its port cannot pass for it. */
  proof: string;
  pid: number;
  /** Tells the process from a later one with the same id. It is empty where the system does not say. */
  started: string;
  /** Where `pid` has its meaning, as machines and containers may share a home folder. */
  machine: string;
}

export interface Registered extends AppRecord {
  path: string;
}

export const PROOF_HEADER = "x-edifice-proof";
export const PROOF: string = randomUUID();

const FORGOTTEN_AFTER_MS = 24 * 60 * 60 * 1000;
const TEXT_FIELDS = ["name", "file", "token", "proof", "started", "machine"] as const;

/** It ignores XDG's variables, because clients start an MCP server with HOME and little else. */
export function appsFolder(): string {
  return resolve(process.env.EDIFICE_APPS || join(homedir(), ".edifice", "apps"));
}

function orUndefined<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const thisMachine = (): string => `${hostname()} ${orUndefined(() => fs.readlinkSync("/proc/self/ns/pid")) ?? ""}`;

/** Undefined if the user has no such process. */
function startOf(pid: number): string | undefined {
  if (!orUndefined(() => process.kill(pid, 0))) return undefined;
  const stat = orUndefined(() => fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  if (!stat) return "";
  // These follow the program's name, which may hold spaces. The first is the state, and the twentieth the start.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields[0] === "Z" ? undefined : fields[19];
}

/** Whether the record's process runs. Undefined if it belongs to another machine or container. */
export function isAlive({ pid, started, machine }: AppRecord): boolean | undefined {
  return machine === thisMachine() ? startOf(pid) === started : undefined;
}

/** Windows has neither owners nor modes in this form. There a home folder is private already. */
function isPrivate({ uid, mode }: fs.Stats): boolean {
  return !process.getuid || (uid === process.getuid() && (mode & 0o077) === 0);
}

/** False if there is no folder yet. Throws if it is not the user's alone. */
function checkFolder(folder: string): boolean {
  const stats = fs.statSync(folder, { throwIfNoEntry: false });
  if (!stats || (stats.isDirectory() && isPrivate(stats))) return stats !== undefined;
  throw new Error(`${folder} must be a folder that you own and that nobody else can open (chmod 700).`);
}

function readRecord(path: string): Registered | undefined {
  const stats = fs.lstatSync(path);
  if (!stats.isFile() || !isPrivate(stats)) return undefined;
  const record = JSON.parse(fs.readFileSync(path, "utf8"));
  const hasNumbers = [record.pid, record.port].every((each) => Number.isInteger(each) && each > 0);
  return hasNumbers && TEXT_FIELDS.every((name) => typeof record[name] === "string") ? { ...record, path } : undefined;
}

/** The records of running apps, and of those that died before they could remove theirs. */
export function readRecords(): Registered[] {
  const folder = appsFolder();
  const names = checkFolder(folder) ? fs.readdirSync(folder).filter((name) => name.endsWith(".json")) : [];
  return names.flatMap((name) => orUndefined(() => readRecord(join(folder, name))) ?? []).sort((a, b) => a.pid - b.pid);
}

export function removeRecord(path: string): void {
  orUndefined(() => fs.unlinkSync(path));
}

/** Writes this process's record, and returns the function that removes it. Throws if it cannot be kept private. */
export function register(app: Pick<AppRecord, "name" | "file" | "port" | "token">): () => void {
  const folder = appsFolder();
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const old of readRecords().filter((record) => isAlive(record) === false)) {
    const age = Date.now() - (fs.statSync(old.path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (old.file === app.file || age > FORGOTTEN_AFTER_MS) removeRecord(old.path);
  }
  const { pid } = process;
  const record: AppRecord = { ...app, proof: PROOF, pid, started: startOf(pid) ?? "", machine: thisMachine() };
  const path = join(folder, `${pid}-${randomUUID().slice(0, 8)}.json`);
  fs.writeFileSync(path, JSON.stringify(record), { flag: "wx", mode: 0o600 });
  const remove = (): void => removeRecord(path);
  process.once("exit", remove);
  return remove;
}
