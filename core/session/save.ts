import type { Node, Version } from "../reconciler/node";
import { appRoot, type Moment, nodeName, walk } from "../reconciler/walk";
import { Encoder } from "./encode";
import {
  type PlacedState,
  type PlacedView,
  type SavedCause,
  SESSION_FORMAT,
  SESSION_VERSION,
  type Session,
} from "./format";
import { landmarksOf, Places } from "./places";
import { type StoreStep, storeSaver } from "./stores";

/** A history entry, as far as a session needs it. */
export interface Step {
  readonly time: number;
  readonly cause: SavedCause;
  /** The nodes that differ from the step before. The first step needs none. */
  readonly versions: ReadonlyMap<Node, Version | null>;
  /** The view states that differ from the step before. The first step needs all. */
  readonly views?: ReadonlyMap<Node, object>;
  readonly stores?: StoreStep;
}

/** Gives a hook's name, for the list of what could not be saved. */
export type NameHook = (node: Node, version: Version, index: number) => string;

/** Makes a session of a tree as it was at `start`, and of the steps from there. The app ends in `lastViews`. */
export function saveSession(
  top: Node,
  start: Moment,
  steps: Iterable<Step>,
  nameHook: NameHook,
  lastViews?: Step["views"],
): Session {
  const root = appRoot(top, start);
  const places = new Places(root);
  const encoder = new Encoder();
  const written = new Map<Node, unknown[]>();

  const statesOf = (versions: Iterable<[Node, Version | null]>): PlacedState[] => {
    const states: PlacedState[] = [];
    for (const [node, version] of versions) {
      if (!version) written.delete(node);
      if (!version?.hooks.some((hook) => hook.holdsState)) continue;
      const indexes = [...version.hooks.keys()].filter((index) => version.hooks[index]?.holdsState);
      const values = indexes.map((index) => version.values[index]);
      const last = written.get(node);
      if (last?.length === values.length && last.every((value, i) => Object.is(value, values[i]))) continue;
      const place = places.of(node);
      if (place === undefined) continue;
      written.set(node, values);
      const name = (index: number) => (): string => `${nodeName(node)}: ${nameHook(node, version, index)}`;
      states.push([place, ...indexes.map((index) => encoder.encode(version.values[index], name(index)))]);
    }
    return states;
  };

  const viewsOf = (views: Step["views"]): PlacedView[] | undefined => {
    const placed = [...(views ?? [])].flatMap(([node, state]): PlacedView[] => {
      const place = places.of(node);
      return place === undefined ? [] : [[place, encoder.encode(state, () => nodeName(node))]];
    });
    return placed.length > 0 ? placed : undefined;
  };

  const storesOf = storeSaver(encoder);
  const entries = Array.from(steps, ({ time, cause, versions, views, stores }, index) => ({
    time,
    cause,
    // Before the hooks, which may hold a store's methods.
    stores: storesOf(stores),
    states: statesOf(index === 0 ? walk(root, start) : versions),
    views: viewsOf(views),
  }));
  const views = viewsOf(lastViews);
  return {
    format: SESSION_FORMAT,
    version: SESSION_VERSION,
    app: nodeName(root),
    landmarks: [...landmarksOf(root, start)],
    unsaved: [...encoder.unsaved],
    places: places.list,
    entries,
    views,
    values: encoder.rows,
  };
}
