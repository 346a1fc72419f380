import type { Root } from "../../core/reconciler/root";
import { MAX_SESSION_BYTES, type Session, SessionError } from "../../core/session/format";
import { present } from "../../core/session/places";
import { checkFit } from "../../core/session/replay";
import { type Step, saveSession } from "../../core/session/save";
import { causeOf } from "../describe/entries";
import { hookName } from "../describe/hook-labels";
import type { Entry, History } from "./index";

/** A session of the present alone. */
export function snapshot(root: Root): Session {
  const step = { time: Date.now(), cause: { kind: "render" }, versions: new Map() };
  return saveSession(root.top, present, [step], hookName);
}

function sessionOf(root: Root, history: History, entries: readonly Entry[]): Session {
  if (!entries[0]) return snapshot(root);
  const steps = entries.map((entry, index): Step => {
    const { kind, name, target } = causeOf(entry);
    const versions = history.between(entries[index - 1] ?? entry, entry);
    return { time: entry.time, cause: { kind, name, target }, versions };
  });
  // Muted components and reloads may have changed state since the last entry.
  steps.push({ time: Date.now(), cause: { kind: "outside" }, versions: history.between(entries.at(-1) ?? null, null) });
  const session = saveSession(root.top, history.momentAt(entries[0]), steps, hookName);
  if (session.entries.at(-1)?.states.length === 0) session.entries.pop();
  return session;
}

/**
 * The history as the text of a session file. It leaves out the oldest entries if the file would be too large, or
 * if they were made by code that has changed so much that they would not open.
 */
export function exportSession(root: Root, history: History): string {
  const { entries, codeVersion } = history;
  if (entries.length === 0) throw new SessionError("There is nothing to export: the app has not rendered yet.");
  const ofThisCode = entries.filter((entry) => entry.codeVersion === codeVersion).length;
  const fewer = (count: number): number => (count > ofThisCode ? Math.max(count >> 1, ofThisCode) : count >> 1);
  for (let count = entries.length; ; count = fewer(count)) {
    try {
      const omitted = entries.length - count;
      const session = sessionOf(root, history, entries.slice(omitted));
      if (count > ofThisCode) checkFit(root, session);
      const text = JSON.stringify(omitted > 0 ? { ...session, omitted } : session);
      if (Buffer.byteLength(text) <= MAX_SESSION_BYTES) return text;
    } catch (error) {
      if (!(error instanceof SessionError)) throw error;
    }
    if (count === 0) {
      throw new SessionError(
        `The app's state alone is over the limit of ${MAX_SESSION_BYTES / 2 ** 20} MB for a session.`,
      );
    }
  }
}
