import type { Children as Content, Element } from "../reconciler/element";
import { isValidElement, jsx } from "./elements";

type Visit = (child: Content, path: string) => void;

function isList(value: unknown): value is Iterable<Content> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function stepTo(child: Content, index: number): string {
  if (!isValidElement(child) || child.key === null) return index.toString(36);
  return `$${child.key.replaceAll("=", "=0").replaceAll(":", "=2")}`;
}

/** Visits each child with a path that no other has, and that stays the same when a child with a key moves. */
function visitAll(children: Content, visit: Visit, path = ""): void {
  if (isList(children)) {
    for (const [index, child] of [...children].entries()) {
      visitAll(child, visit, `${path}${path ? ":" : "."}${stepTo(child, index)}`);
    }
  } else if (typeof children === "object" && children !== null && !isValidElement(children)) {
    throw new Error(`Children was given an object with the keys {${Object.keys(children)}}, which is not a child.`);
  } else if (typeof children !== "function") {
    const isEmpty = children === undefined || typeof children === "boolean";
    visit(isEmpty ? null : children, path || `.${stepTo(children, 0)}`);
  }
}

function forEach(children: Content, each: (child: Content, index: number) => unknown, self?: unknown): void {
  let index = 0;
  if (children != null) visitAll(children, (child) => void each.call(self, child, index++));
}

function map<T>(children: Content, each: (child: Content, index: number) => T, self?: unknown): T[] | null | undefined {
  if (children == null) return children as null | undefined;
  const results: unknown[] = [];
  const add = (result: unknown, key: string): void => {
    if (result != null) results.push(isValidElement(result) ? jsx(result.type, result.props, key) : result);
  };
  let index = 0;
  visitAll(children, (child, path) => {
    const result = each.call(self, child, index++);
    const hasOwnKey = isValidElement(result) && result.key !== null && result.key !== (child as Element | null)?.key;
    if (Array.isArray(result)) visitAll(result, (item, itemPath) => add(item, `${path}/${itemPath}`));
    else add(result, hasOwnKey ? `${result.key}/${path}` : path);
  });
  return results as T[];
}

function count(children: Content): number {
  let total = 0;
  forEach(children, () => total++);
  return total;
}

function toArray(children: Content): Content[] {
  return map(children, (child) => child) ?? [];
}

function only(children: Content): Element {
  if (isValidElement(children)) return children;
  throw new Error("Children.only needs exactly one element.");
}

/** React's `Children`, whose functions go through the `children` prop as one flat list. */
export const Children = { map, forEach, count, toArray, only };
