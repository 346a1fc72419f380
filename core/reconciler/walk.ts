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
  const outermost = outermostNodes(top, moment);
  const components = outermost.filter(({ role }) => role === "component");
  return components.find(sourceOf) ?? components[0] ?? outermost.at(-1) ?? top;
}

/** The nodes from the top down to the first that has several children, or none. */
export function outermostNodes(top: Node, moment: Moment): Node[] {
  const nodes = [top];
  for (let children = moment(top)?.children; children?.length === 1; ) {
    const only = children[0] as Node;
    nodes.push(only);
    children = moment(only)?.children;
  }
  return nodes;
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
