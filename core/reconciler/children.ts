import { Element, type ElementType, Fragment, isText } from "./element";
import { describe, NEEDS_PRELOAD, ownerOf, sourceOf } from "./errors";
import { NONE, Node } from "./node";
import { sameType } from "./refresh";

export interface Matched {
  /** The same array as before if no child came, went or moved. */
  nodes: readonly Node[];
  /** One for each node. */
  elements: readonly Element[];
  removed: readonly Node[];
}

/** An element that was made for another host, such as a `<div>` of a React library. */
interface ForeignElement {
  whyNotRenderable?(holder: Node): string;
}

const NO_CHILDREN: Matched = { nodes: NONE, elements: NONE, removed: NONE };

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** What each iterator gave. It can be read only once, and the element that holds it may render again. */
const spent = new WeakMap<object, readonly unknown[]>();

function itemsOf(iterable: Iterable<unknown>): readonly unknown[] {
  if (!("next" in iterable)) return [...iterable];
  if (!spent.has(iterable)) spent.set(iterable, [...iterable]);
  return spent.get(iterable) as readonly unknown[];
}

function listOf(children: unknown): readonly unknown[] {
  if (children instanceof Element) {
    const isBareFragment = children.type === Fragment && children.key === null;
    if (!isBareFragment) return [children];
    children = children.props.children;
  }
  if (Array.isArray(children)) return children;
  return isIterable(children) ? itemsOf(children) : [children];
}

/** React's libraries may copy an element with `{ ...element, props }`, which leaves a plain object. */
export function isSpreadElement(value: unknown): value is Pick<Element, "type" | "props" | "key"> {
  const { type, props, key, $$typeof }: Record<string, unknown> = Object(value);
  return typeof type === "function" && typeof props === "object" && key !== undefined && !$$typeof;
}

function whyNoTag(type: unknown, owner: Node): string {
  const { fileThatExports, needsDomFor, packageOf } = require("./missing-dom") as typeof import("./missing-dom");
  const name = packageOf(sourceOf(owner)?.file ?? fileThatExports(owner.type));
  if (name && typeof type === "string") return needsDomFor(type, describe(owner), name);
  if ("$$typeof" in Object(type)) return `${describe(owner)} rendered a tag of the real React. ${NEEDS_PRELOAD}`;
  const tag = typeof type === "string" ? `<${type}>` : `a tag that is ${typeof type}`;
  return `${describe(owner)} rendered ${tag}. A tag is a component or an imported element.`;
}

function toElement(child: unknown, parent: Node): Element | null {
  if (child instanceof Element) {
    if (typeof child.type === "function") return child;
    throw new Error(
      (child as ForeignElement).whyNotRenderable?.(ownerOf(parent)) ?? whyNoTag(child.type, ownerOf(parent)),
    );
  }
  if (child == null || typeof child === "boolean" || child === "") return null;
  if (isText(child)) return new Element(parent.root.textType, { children: child }, null);
  if (isIterable(child)) return new Element(Fragment as ElementType, { children: child }, null);
  if (isSpreadElement(child)) return new Element(child.type, child.props, child.key);
  const owner = describe(ownerOf(parent));
  if (child instanceof Promise) {
    child.catch(() => {});
    throw new Error(`${owner} rendered a promise. A component cannot be async: load its data with useAsync.`);
  }
  if (typeof child === "object" && "$$typeof" in child) {
    const advice = 'Set "jsxImportSource": "edifice" in tsconfig.json.';
    throw new Error(`${owner} rendered a React element. ${advice} If a package made it: ${NEEDS_PRELOAD}`);
  }
  const kind = typeof child === "object" ? `an object with the keys {${Object.keys(child)}}` : `a ${typeof child}`;
  throw new Error(`${owner} rendered ${kind}. A child is an element, a string, a number or a list of them.`);
}

type Slot = Node["slot"];

interface Matching {
  /** One for each element. At the indexes in `strays`, it holds the slot for which a node is yet to be found. */
  nodes: (Node | Slot)[];
  elements: Element[];
  strays: number[];
  /** The old nodes that no element has taken. */
  passed: readonly Node[];
}

function refuseDuplicateKeys(parent: Node, elements: readonly Element[]): void {
  const keys = new Set<string>();
  for (const { key } of elements) {
    if (key === null) continue;
    if (keys.has(key))
      throw new Error(`${describe(ownerOf(parent))} gave two children the key "${key}". Keys must differ.`);
    keys.add(key);
  }
}

/** The first index from `start` on at which the child is not an element that stands where it stood, with its type. */
function nextMoved(old: readonly Node[], list: readonly unknown[], start: number): number {
  const end = Math.min(old.length, list.length);
  for (let index = start; index < end; index++) {
    const child = list[index];
    const node = old[index] as Node;
    if (!(child instanceof Element) || child.type !== node.type || (child.key ?? index) !== node.slot) return index;
  }
  return end;
}

const MOST_CHANGED_IN_PLACE = 8;

/** For a list as long as before, in which at most a few elements have been swapped or replaced. */
function matchInPlace(old: readonly Node[], list: readonly unknown[], start: number): Matching | undefined {
  const strays: number[] = [];
  for (let index = start; index < old.length; index = nextMoved(old, list, index + 1)) {
    const child = list[index];
    if (!(child instanceof Element) || typeof child.type !== "function") return undefined;
    if (strays.push(index) > MOST_CHANGED_IN_PLACE) return undefined;
  }
  // A copy, because the app's code runs while this list is being read.
  const elements = list.slice() as Element[];
  if (strays.length === 0) return { nodes: old as Node[], elements, strays, passed: NONE };
  const nodes: (Node | Slot)[] = old.slice();
  for (const index of strays) nodes[index] = elements[index]?.key ?? index;
  return { nodes, elements, strays, passed: strays.map((index) => old[index] as Node) };
}

/** Gives a node to each child that did not follow the one it followed before. Returns the nodes that are left over. */
function placeStrays(parent: Node, { nodes, elements, strays, passed }: Matching): readonly Node[] {
  const unclaimed = passed.length === 0 ? undefined : new Map(passed.map((node) => [node.slot, node]));
  let hasNewKey = false;
  for (const index of strays) {
    const slot = nodes[index] as Slot;
    const { type } = elements[index] as Element;
    const node = unclaimed?.get(slot);
    if (node && sameType(node.type, type)) {
      unclaimed?.delete(slot);
      nodes[index] = node;
    } else {
      hasNewKey ||= typeof slot === "string";
      nodes[index] = new Node(parent.root, parent, type, slot);
    }
  }
  // Keys that each claimed a node of their own cannot be the same.
  if (hasNewKey && elements.length > 1) refuseDuplicateKeys(parent, elements);
  return unclaimed ? [...unclaimed.values()] : NONE;
}

/** Most children follow the one that they followed before. Only the others are looked up, afterwards. */
function matchInOrder(parent: Node, old: readonly Node[], list: readonly unknown[], start: number): Matching {
  const nodes: (Node | Slot)[] = start > 0 ? old.slice(0, start) : [];
  const elements = start > 0 ? (list.slice(0, start) as Element[]) : [];
  const strays: number[] = [];
  const passed: Node[] = [];
  let next = start;
  for (let position = start; position < list.length; position++) {
    const element = toElement(list[position], parent);
    if (!element) continue;
    const slot = element.key ?? position;
    let node = next < old.length ? (old[next] as Node) : undefined;
    if (node && node.slot !== slot) {
      node = next + 1 < old.length && (old[next + 1] as Node).slot === slot ? old[next + 1] : undefined;
      if (node) passed.push(old[next++] as Node);
    }
    if (node) next++;
    const fits = node !== undefined && sameType(node.type, element.type);
    if (node && !fits) passed.push(node);
    if (!fits) strays.push(nodes.length);
    nodes.push(fits ? (node as Node) : slot);
    elements.push(element);
  }
  while (next < old.length) passed.push(old[next++] as Node);
  return { nodes, elements, strays, passed };
}

/** Pairs what a node now holds with the nodes it had: by key, or else by position, and by type. */
export function matchChildren(parent: Node, old: readonly Node[], children: unknown): Matched {
  if (children == null && old.length === 0) return NO_CHILDREN;
  const list = listOf(children);
  const start = nextMoved(old, list, 0);
  const matching =
    (old.length === list.length && matchInPlace(old, list, start)) || matchInOrder(parent, old, list, start);
  const { elements, strays, passed } = matching;
  const removed = strays.length === 0 ? passed : placeStrays(parent, matching);
  const nodes = matching.nodes as Node[];
  const isSame =
    removed.length === 0 && nodes.length === old.length && strays.every((index) => nodes[index] === old[index]);
  return { nodes: isSame ? old : nodes, elements, removed };
}
