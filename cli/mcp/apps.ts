import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { isAlive, PROOF_HEADER, type Registered, readRecords, removeRecord } from "../../inspector/agent/registry";
import type { Answer } from "../../inspector/agent/tools";

/** A busy app is one whose process is there and does not answer, as in an endless loop or at a breakpoint. */
type Condition = "running" | "busy" | "dead";

interface Found {
  app: Registered;
  condition: Condition;
}

const GREETING_MS = 8000;
/** The time that an app which has hung up gets to remove its file. */
const ENDING_MS = 300;
const HOW_TO_START = "Start one in the background with `bun edifice dev app.tsx`, adding --headless for no window.";

export const titleOf = ({ name, pid, file }: Registered): string => `${name} (pid ${pid}, ${file})`;

function request({ port, token }: Registered, path: string, init: RequestInit): Promise<Response> {
  const headers = { authorization: `Bearer ${token}` };
  return fetch(`http://127.0.0.1:${port}/api/agent${path}`, { ...init, headers, redirect: "error" });
}

const isFrom = (app: Registered, { headers }: Response): boolean => headers.get(PROOF_HEADER) === app.proof;

/** Nothing of the agent's goes to a port until what listens there has proved to be the app. */
async function conditionOf(app: Registered): Promise<Condition> {
  const alive = isAlive(app);
  if (alive === false) return "dead";
  try {
    const response = await request(app, "", { signal: AbortSignal.timeout(GREETING_MS) });
    await response.body?.cancel();
    return isFrom(app, response) ? "running" : "dead";
  } catch (error) {
    return alive && (error as Error).name === "TimeoutError" ? "busy" : "dead";
  }
}

function examine(apps: Registered[]): Promise<Found[]> {
  return Promise.all(apps.map(async (app) => ({ app, condition: await conditionOf(app) })));
}

function lineOf({ app, condition }: Found): string {
  if (condition === "running") return titleOf(app);
  if (condition === "busy") return `${titleOf(app)} does not answer. It may be in an endless loop or at a breakpoint.`;
  return `${titleOf(app)} has died and left its file behind. Its terminal may say why.`;
}

const isLiving = ({ condition }: Found): boolean => condition !== "dead";

function describe(found: Found[]): string {
  const lines = found.map(lineOf);
  return (found.some(isLiving) ? lines : [`No app is running. ${HOW_TO_START}`, ...lines]).join("\n");
}

/** An app that has died is listed once more, and then its file is removed. */
export async function listApps(): Promise<string> {
  const found = await examine(readRecords());
  for (const { app } of found) if (isAlive(app) === false) removeRecord(app.path);
  return describe(found);
}

/** The running app with this name, process id or file, or with none of these the only one. */
export async function chooseApp(wanted: string | number | undefined): Promise<Registered> {
  const all = readRecords();
  const word = String(wanted);
  const isMeant = ({ name, pid, file }: Registered): boolean =>
    name === word || String(pid) === word || file === resolve(word);
  const meant = wanted === undefined ? all : all.filter(isMeant);
  if (meant.length === 0 && all.length > 0)
    throw new Error(`No app is called ${JSON.stringify(word.slice(0, 100))}.\n${describe(await examine(all))}`);
  const found = await examine(meant);
  const [first, ...others] = found.filter(isLiving);
  if (first && others.length > 0)
    throw new Error(`Several apps are running. Give a name or a pid as app:\n${describe([first, ...others])}`);
  if (first?.condition === "running") return first.app;
  throw new Error(first || meant.length < all.length ? found.map(lineOf).join("\n") : describe(found));
}

export async function callApp(app: Registered, tool: string, args: object, cancelled: AbortSignal): Promise<Answer> {
  // A call may rightly take long, so it has no time limit. It ends when the app stops answering anything at all.
  const stuck = new AbortController();
  const watch = setInterval(async () => (await conditionOf(app)) === "busy" && stuck.abort(), GREETING_MS);
  const signal = AbortSignal.any([cancelled, stuck.signal]);
  let response: Response;
  let body: Answer & { error?: string };
  try {
    response = await request(app, `/${tool}`, { method: "POST", body: JSON.stringify(args), signal });
    body = (await response.json()) as typeof body;
  } catch (error) {
    if (cancelled.aborted) throw error;
    if (stuck.signal.aborted) throw new Error(lineOf({ app, condition: "busy" }));
    return await explainHangUp(app);
  } finally {
    clearInterval(watch);
  }
  if (!response.ok) throw new Error(body.error);
  return body;
}

/** A click on Quit is no failure, though the app ends before it can answer. */
async function explainHangUp(app: Registered): Promise<Answer> {
  await Bun.sleep(ENDING_MS);
  if (!existsSync(app.path)) return { text: `${titleOf(app)} has ended.` };
  const condition = await conditionOf(app);
  throw new Error(condition === "running" ? `${titleOf(app)} broke off its answer.` : lineOf({ app, condition }));
}
