// The view state in a session: what the widgets kept and no hook did.
import { instanceOf } from "../qt/probe";
import { faultOfViewState, savedParts, showViewStates, type ViewState } from "../qt/view-parts";
import type { Node } from "../reconciler/node";
import { nodeName } from "../reconciler/walk";
import type { Decoder } from "./decode";
import { damaged, type Place, type PlacedView } from "./format";
import type { Places } from "./places";

export type FoundViews = ReadonlyMap<Node, ViewState>;

/** Finds the elements for saved states, in the tree as it is now. A place that has no element is passed over. */
export function findViews(app: Node, places: Places, decoder: Decoder, saved: readonly PlacedView[] = []): FoundViews {
  const states = new Map<Node, ViewState>();
  const found = new Map<number, Node | undefined>([[0, app]]);
  const childrenBySlot = new Map<Node, Map<string | number, Node>>();
  const childAt = (parent: Node, [, name, slot]: Place): Node | undefined => {
    const children = childrenBySlot.get(parent) ?? new Map(parent.current?.children.map((each) => [each.slot, each]));
    childrenBySlot.set(parent, children);
    const child = children.get(slot);
    return child && nodeName(child) === name ? child : undefined;
  };
  const nodeAt = (index: number): Node | undefined => {
    const path: number[] = [];
    for (let at = index; !found.has(at); at = (places.list[at] as Place)[0]) path.push(at);
    for (const at of path.reverse()) {
      const place = places.list[at] as Place;
      const parent = found.get(place[0]);
      found.set(at, parent && childAt(parent, place));
    }
    return found.get(index);
  };

  for (const [place, slot] of saved) {
    const [node, state] = [nodeAt(place), decoder.decode(slot)];
    if (!node) continue;
    const fault = faultOfViewState(node, state);
    if (fault) throw damaged(`the view state of ${places.describe(place)} ${fault}`);
    states.set(node, savedParts(node, state as ViewState) ?? {});
  }
  return states;
}

/** Gives the widgets of a replayed session their states. Their windows must be open. */
export function showViews(states: FoundViews): void {
  const mounted = [...states].flatMap(([node, state]) => {
    const instance = node.current && instanceOf(node);
    return instance ? [[instance, state] as const] : [];
  });
  showViewStates(new Map(mounted));
}
