import type { Children } from "../reconciler/element";
import { currentFrame } from "../reconciler/frame";
import type { Host } from "../reconciler/host";
import type { Hook, Node } from "../reconciler/node";
import { Root } from "../reconciler/root";
import { appRoot, nodeName, outermostNodes, present, walk } from "../reconciler/walk";
import { Decoder } from "./decode";
import { type SavedEntry, type Session, SessionError } from "./format";
import { landmarksOf, Places } from "./places";
import { keepingStores, StoreReplay } from "./stores";
import { type FoundViews, findViews } from "./views";

/** Wraps the commit of each entry, for whoever records them. That returns the view states which the entry changes. */
export type AroundEntry = (entry: SavedEntry, commit: () => FoundViews) => void;

const countState = (hooks: readonly Hook[]): number => hooks.filter((hook) => hook.holdsState).length;

/** The root of the app, or the component of this name that a test has put inside a wrapper. */
function appNamed({ top }: Root, name: string): Node {
  const [named] = walk(top, present).find(([node]) => node.role === "component" && nodeName(node) === name) ?? [];
  return named ?? appRoot(top, present);
}

/** Takes the real components through a session's states, so that each entry has real handlers. */
class Replay {
  readonly app: Node;
  private readonly places: Places;
  private readonly decoder: Decoder;
  private readonly stores: StoreReplay | undefined;
  private readonly states = new Map<number, unknown[]>();
  private readonly nodes = new Map<number, Node>();

  constructor(
    private readonly root: Root,
    private readonly session: Session,
    setsStores = true,
  ) {
    this.app = appNamed(root, session.app);
    this.places = new Places(this.app, session.places);
    this.decoder = new Decoder(session.values);
    this.stores = setsStores ? new StoreReplay(this.decoder) : undefined;
    for (const [node] of walk(this.app, present)) if (node.isComponent) this.placeOf(node);
  }

  commit(entry: SavedEntry): FoundViews {
    this.stores?.apply(entry.stores);
    let waiting = false;
    for (const [place, ...slots] of entry.states) {
      this.states.set(
        place,
        slots.map((slot) => this.decoder.decode(slot)),
      );
      const node = this.nodes.get(place);
      if (!node?.current) continue;
      this.root.invalidate(node, true);
      waiting = true;
    }
    // Each entry makes a commit, even one whose change could not be saved.
    if (!waiting) this.root.invalidate(this.app, true);
    this.root.flushRestoring(this.restore);
    // A component that has just mounted may have made a store.
    this.stores?.apply();
    return this.viewsOf(entry);
  }

  viewsOf({ views }: SavedEntry | Session): FoundViews {
    return findViews(this.app, this.places, this.decoder, views);
  }

  /** Says which of an entry's states found no home. */
  misfit(entry: SavedEntry): string | undefined {
    for (const [place, ...slots] of entry.states) {
      const hooks = this.nodes.get(place)?.current?.hooks;
      // A value that was not saved may be what would have mounted it.
      if (!hooks && this.session.unsaved.length > 0) continue;
      // A replay does not wait, so what is still loading starts with its own state.
      if (!hooks && this.root.isSuspended) continue;
      if (!hooks) return `the app has no ${this.places.describe(place)}`;
      if (countState(hooks) === slots.length) continue;
      return `${this.places.describe(place)} has ${countState(hooks)} state hooks, and the session ${slots.length}`;
    }
    return undefined;
  }

  private placeOf(node: Node): number | undefined {
    const place = this.places.of(node);
    if (place !== undefined) this.nodes.set(place, node);
    return place;
  }

  private readonly restore = (node: Node, hookIndex: number, own: unknown): unknown => {
    const saved = this.states.get(this.placeOf(node) ?? -1);
    // Only state hooks are counted, so that a session outlives the adding of an effect or a memo.
    const hooks = currentFrame()?.hooks ?? [];
    const position = countState(hooks.slice(0, hookIndex));
    if (!saved || position >= saved.length) return own;
    // A library's functions go on changing the object that they came with, so a copy of it would fall behind.
    if (hooks[hookIndex]?.byIdentity && !this.decoder.isComplete(saved[position])) return own;
    return this.decoder.complete(saved[position], own);
  };
}

function hostWithoutWidgets({ textType }: Host): Host {
  const create = (): object => ({});
  const ignore = (): void => {};
  return {
    textType,
    create,
    createContainer: create,
    update: ignore,
    setChildren: ignore,
    setParked: ignore,
    destroy: ignore,
    finish: ignore,
    publicInstance: ignore,
  };
}

/** Plays a session on a copy of the app that has no widgets and runs no effects. Throws if it does not fit. */
function rehearse(original: Root, session: Session, setsStores: boolean): void {
  let failure: string | undefined;
  const root = new Root(hostWithoutWidgets(original.host), ({ error }) => {
    failure ??= `a render threw "${error.message}"`;
  });
  root.holdEffects(() => {
    try {
      root.render(original.top.current?.props.children as Children);
      const replay = new Replay(root, session, setsStores);
      for (const [index, entry] of session.entries.entries()) {
        replay.commit(entry);
        failure ??= replay.misfit(entry);
        if (index === 0 && session.landmarks.length > 0 && session.unsaved.length === 0) {
          const isStranger = landmarksOf(replay.app, present).isDisjointFrom(new Set(session.landmarks));
          if (isStranger) failure ??= "the app shows none of the texts that the session starts with";
        }
        if (!failure) continue;
        throw new SessionError(
          `The session is from another app, or this one has changed too much. At entry ${index + 1}, ${failure}.`,
        );
      }
      replay.viewsOf(session);
    } finally {
      root.unmount();
    }
  });
}

/**
 * Throws a SessionError unless the session can be replayed on this root. It changes nothing in the end, but
 * with `setsStores` the connected stores go through the session's states meanwhile, since renders read them.
 */
export function checkFit(root: Root, session: Session, { wrapped = false, setsStores = true } = {}): void {
  // Which of the outermost components counts as the root depends on how the app was loaded.
  const candidates = wrapped ? [appNamed(root, session.app)] : outermostNodes(root.top, present);
  if (!candidates.some((node) => nodeName(node) === session.app)) {
    const name = nodeName(appRoot(root.top, present));
    throw new SessionError(`The session is from another app: <${session.app.slice(0, 100)}>, and this is <${name}>.`);
  }
  keepingStores(() => rehearse(root, session, setsStores));
}

/**
 * Commits each entry of a session that fits, and then runs the effects that the last one calls for. Returns the view
 * states in which the session ends, for `showViews`.
 */
export function replaySession(root: Root, session: Session, around?: AroundEntry): FoundViews {
  let views: FoundViews = new Map();
  root.holdEffects(() => {
    root.flush();
    const replay = new Replay(root, session);
    for (const entry of session.entries) {
      if (around) around(entry, () => replay.commit(entry));
      else replay.commit(entry);
    }
    views = replay.viewsOf(session);
  });
  return views;
}
