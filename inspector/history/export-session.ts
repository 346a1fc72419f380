import {
  type AttachedApp,
  connectedStores,
  isSessionError,
  present,
  type Session,
  type SessionStep,
  type ViewStates,
} from "../../core/tooling";
import { causeOf } from "../describe/entries";
import { hookName } from "../describe/hook-labels";
import { RequestError } from "../server/request-error";
import type { Entry, History } from "./index";

const presentStores = (): SessionStep["stores"] => ({ states: connectedStores().states, actions: new Map() });

/** A session of the present alone. */
export function snapshot(app: AttachedApp): Session {
  const step = { time: Date.now(), cause: { kind: "render" }, versions: new Map(), stores: presentStores() };
  return app.sessions.save(present, [step], hookName);
}

function viewsOnShow(history: History, entry: Entry): ViewStates {
  const moment = history.momentAt(entry);
  return new Map([...history.views.at(entry)].filter(([node]) => moment(node)));
}

function sessionOf(app: AttachedApp, history: History, entries: readonly Entry[]): Session {
  if (!entries[0]) return snapshot(app);
  const steps = entries.map((entry, index): SessionStep => {
    const { kind, name, target } = causeOf(entry);
    const versions = history.between(entries[index - 1] ?? entry, entry);
    const views = index === 0 ? viewsOnShow(history, entry) : history.views.changesOf(entry);
    const stores = {
      states: entry.stores,
      actions: new Map(entry.storeChanges.map((each) => [each.store, each.actions])),
    };
    return { time: entry.time, cause: { kind, name, target, activity: entry.activity }, versions, views, stores };
  });
  // Muted components and reloads may have changed state since the last entry.
  const versions = history.between(entries.at(-1) ?? null, null);
  steps.push({ time: Date.now(), cause: { kind: "outside" }, versions, stores: presentStores() });
  const session = app.sessions.save(history.momentAt(entries[0]), steps, hookName);
  const last = session.entries.at(-1);
  if (last?.states.length === 0 && !last.stores) session.entries.pop();
  return session;
}

/**
 * The history as the text of a session file. It leaves out the oldest entries if the file would be too large, or
 * if they were made by code that has changed so much that they would not open.
 */
export function exportSession(app: AttachedApp, history: History): string {
  history.storeLog.settle();
  history.views.close();
  const { entries, codeVersion } = history;
  if (entries.length === 0) throw new RequestError(400, "There is nothing to export: the app has not rendered yet.");
  const ofThisCode = entries.filter((entry) => entry.codeVersion === codeVersion).length;
  const fewer = (count: number): number => (count > ofThisCode ? Math.max(count >> 1, ofThisCode) : count >> 1);
  for (let count = entries.length; ; count = fewer(count)) {
    try {
      const omitted = entries.length - count;
      const session = sessionOf(app, history, entries.slice(omitted));
      if (count > ofThisCode) app.sessions.checkFit(session, { setsStores: false });
      const text = JSON.stringify(omitted > 0 ? { ...session, omitted } : session);
      if (Buffer.byteLength(text) <= app.sessions.maxBytes) return text;
    } catch (error) {
      if (!isSessionError(error)) throw error;
    }
    if (count === 0) {
      throw new RequestError(
        400,
        `The app's state alone is over the limit of ${app.sessions.maxBytes / 2 ** 20} MB for a session.`,
      );
    }
  }
}
