import type * as core from "../reconciler/node";
import type { Root } from "../reconciler/root";
import {
  checkSessionSize,
  MAX_SESSION_BYTES,
  parseSession,
  type SavedCause,
  type SavedEntry,
  type Session,
} from "../session/format";
import { type AroundEntry, checkFit, replaySession } from "../session/replay";
import { type Step, saveSession } from "../session/save";
import { type StoreStep, storesOutOfReach } from "../session/stores";
import { showViews } from "../session/views";
import type { Moment, Node, Version } from "./tree-types";
import type { ViewStates, Views } from "./views";

export type { SavedCause, SavedEntry, Session };

/** One entry of a session that is to be saved. */
export interface SessionStep {
  readonly time: number;
  readonly cause: SavedCause;
  /** The nodes that differ from the step before. The first step needs none. */
  readonly versions: ReadonlyMap<Node, Version | null>;
  /** The view states that differ from the step before. The first step needs all. */
  readonly views?: ViewStates;
  readonly stores?: StoreStep;
}

/** Saves and opens one app's state. What cannot be done throws an error for which `isSessionError` holds. */
export class Sessions {
  /** The size of the largest session file. */
  readonly maxBytes: number = MAX_SESSION_BYTES;

  constructor(
    private readonly root: Root,
    private readonly views: Views,
  ) {}

  /** Saves the tree as it was at `start`, and the steps from there. `nameHook` names what could not be saved. */
  save(
    start: Moment,
    steps: SessionStep[],
    nameHook: (node: Node, version: Version, index: number) => string,
  ): Session {
    const { root, views } = this;
    const saved = steps.map((step) => ({ ...step, views: step.views && views.forSession(step.views) }));
    const lastViews = views.forSession(views.readAll()) as ReadonlyMap<core.Node, object>;
    return saveSession(root.top, start as (node: Node) => core.Version | null, saved as Step[], nameHook, lastViews);
  }

  checkSize(bytes: number): void {
    checkSessionSize(bytes);
  }

  parse(file: Uint8Array): Session {
    return parseSession(file);
  }

  /** Throws unless the session can be replayed on this app. It changes nothing, but may set stores for a moment. */
  checkFit(session: Session, options?: { setsStores: boolean }): void {
    checkFit(this.root, session, options);
  }

  /** Says which of a session's stores this app does not have. */
  missingStores(session: Session): string[] {
    return storesOutOfReach(session.entries);
  }

  /** Commits each entry of a session that fits. `around` wraps each of those commits. */
  replay(session: Session, around: AroundEntry): void {
    showViews(replaySession(this.root, session, around));
  }
}
