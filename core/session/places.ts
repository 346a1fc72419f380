import type { Node } from "../reconciler/node";
import { type Moment, nodeName, walk } from "../reconciler/walk";
import type { Place } from "./format";

const LANDMARKS = 30;
const LANDMARK_PROPS = ["title", "children", "text", "placeholderText"];

export function landmarksOf(start: Node, moment: Moment): Set<string> {
  const texts = new Set<string>();
  for (const [node, { props }] of walk(start, moment)) {
    if (texts.size >= LANDMARKS) break;
    if (node.role !== "host") continue;
    for (const name of LANDMARK_PROPS) {
      const text = props[name];
      if (typeof text === "string" && text !== "") texts.add(text.slice(0, 60));
    }
  }
  return texts;
}

const keyOf = (place: Place): string => JSON.stringify(place.slice(0, 3));

/** Numbers the positions in a tree, in a way that holds from one run of an app to the next. */
export class Places {
  readonly list: Place[];
  private readonly byKey: Map<string, number>;
  private readonly byNode = new Map<Node, number | undefined>();

  /** Given a saved list, it finds nodes in that. Otherwise it makes a list. */
  constructor(
    private readonly root: Node,
    private readonly saved?: Place[],
  ) {
    this.list = saved ?? [[-1, nodeName(root), 0]];
    this.byKey = new Map(this.list.map((place, index) => [keyOf(place), index]));
  }

  of(node: Node): number | undefined {
    if (node === this.root) return 0;
    if (!node.parent) return undefined;
    if (!this.byNode.has(node)) this.byNode.set(node, this.find(this.of(node.parent), node));
    return this.byNode.get(node);
  }

  /** For example `App > VBoxView > Row "7"`. */
  describe(index: number): string {
    const names: string[] = [];
    for (let at = index; names.length < 8; at = (this.list[at] as Place)[0]) {
      const [, name, slot] = this.list[at] as Place;
      if (name !== "Fragment") names.unshift(typeof slot === "string" ? `${name} "${slot}"` : name);
      if (at === 0) break;
    }
    return names.join(" > ").slice(0, 300);
  }

  private find(parent: number | undefined, node: Node): number | undefined {
    if (parent === undefined) return undefined;
    const place: Place = [parent, nodeName(node), node.slot];
    const key = keyOf(place);
    if (!this.saved && !this.byKey.has(key)) this.byKey.set(key, this.list.push(place) - 1);
    return this.byKey.get(key);
  }
}
