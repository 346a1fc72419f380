import type { Root } from "../reconciler/root";
import { checkSession, readSession } from "./format";
import { checkFit, replaySession } from "./replay";
import { storesOutOfReach } from "./stores";
import { showViews } from "./views";

/** A session that the inspector exported: the path of its file, or its parsed JSON. */
export type SessionSource = string | URL | object;

/**
 * Brings an app to the last state of a session. Render the root and call this inside one `root.holdEffects`, so
 * that effects see that state alone. A session that does not fit throws, and changes nothing. Returns the function
 * that restores the view state, to be called once the windows are open.
 */
export function openSession(root: Root, source: SessionSource): () => void {
  const session = typeof source === "string" || source instanceof URL ? readSession(source) : checkSession(source);
  checkFit(root, session, { wrapped: true });
  const views = replaySession(root, session);
  for (const problem of storesOutOfReach(session.entries)) {
    console.warn(
      `The session's store ${problem}. A library's store needs "edifice/preload" under [test] in bunfig.toml.`,
    );
  }
  return () => showViews(views);
}
