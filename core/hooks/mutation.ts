import { isPlainObject } from "../reconciler/equality";
import { describe } from "../reconciler/errors";
import type { Node } from "../reconciler/node";

// Enough for the state that people edit by hand, and a bound on what each update pays in dev.
const VALUES_TO_LOOK_AT = 2000;

/** Lists what a value holds, breadth first, so that a later listing shows whether it was changed in place. */
export function listContents(value: unknown): unknown[] {
  const contents = [value];
  try {
    addContents(contents);
  } catch {
    // A proxy that throws is state all the same.
  }
  return contents;
}

function addContents(contents: unknown[]): void {
  for (let i = 0; i < contents.length && contents.length < VALUES_TO_LOOK_AT; i++) {
    const item = contents[i];
    if (typeof item !== "object" || item === null) continue;
    let parts: Iterable<unknown> = [];
    if (Array.isArray(item)) contents.push(item.length);
    else if (item instanceof Map || item instanceof Set) contents.push(item.size);
    else if (item instanceof Date) contents.push(item.getTime());
    else if (ArrayBuffer.isView(item)) contents.push(Bun.hash(item as Uint8Array));

    if (Array.isArray(item) || item instanceof Set) parts = item;
    else if (item instanceof Map) parts = item.values();
    else if (isPlainObject(item)) parts = fieldsOf(item);
    for (const part of parts) if (contents.push(part) >= VALUES_TO_LOOK_AT) break;
  }
}

function* fieldsOf(object: object): Iterable<unknown> {
  // Through the descriptor, so that no getter runs.
  for (const key in object) yield Object.getOwnPropertyDescriptor(object, key)?.value;
}

export function wasMutated(contents: readonly unknown[]): boolean {
  const now = listContents(contents[0]);
  return now.length !== contents.length || now.some((item, i) => !Object.is(item, contents[i]));
}

export function reportMutation(node: Node): void {
  const advice = "Set a changed copy instead, such as [...items, item]: Edifice compares state by value.";
  node.root.report(new Error(`${describe(node)} changed its state in place. ${advice}`), "handler", node);
}
