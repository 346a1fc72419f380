import { nameOf } from "./element";
import { sourceOf } from "./errors";
import type { Node, Version } from "./node";
import { latest } from "./refresh";

/** Gives each node's version at one moment. */
export type Moment = (node: Node) => Version | null;

export const present: Moment = (node) => node.current;

export function nodeName(node: Node): string {
  return nameOf(latest(node.type));
}

/** The app's own root, inside whatever a tool has wrapped around it. */
export function appRoot(top: Node, moment: Moment): Node {
  let node = top;
  while (!(node.role === "component" && sourceOf(node))) {
    const children = moment(node)?.children;
    if (children?.length !== 1) break;
    node = children[0] as Node;
  }
  return node;
}

/** A node and all that is in it, parents first. */
export function* walk(start: Node, moment: Moment): Generator<[Node, Version]> {
  const waiting = [start];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const version = moment(node);
    if (!version) continue;
    yield [node, version];
    for (let i = version.children.length - 1; i >= 0; i--) waiting.push(version.children[i] as Node);
  }
}
