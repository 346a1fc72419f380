import { isElement, kindOf, type Node, nodeName, present, type Renewal, type Version, walk } from "../../core/tooling";
import type { ClassChanges } from "./class-versions";
import { HeldValues } from "./held-values";

/** The values of these hooks come from elsewhere or are worked out again, so a reset would gain nothing. */
const DERIVED = /^use(Memo|Callback|Effect|Context|SyncExternalStore)/;

function isOrInheritsFrom(value: object, classes: ReadonlySet<object>): boolean {
  for (let each = value; each && kindOf(each) !== "proxy"; each = Object.getPrototypeOf(each)) {
    if (classes.has(each)) return true;
  }
  return false;
}

/**
 * Finds the components that hold an instance of a class which a reload has replaced. They need not import the class, so
 * they may have no new code of their own. Also returns what the user should be told.
 */
export function findInstanceHolders(
  top: Node,
  { updated, outdated, reasons }: ClassChanges,
): { renewals: Map<Version, Renewal>; notes: string[] } {
  const renewals = new Map<Version, Renewal>();
  if (updated.size + outdated.size === 0) return { renewals, notes: [] };
  const components = [...walk(top, present)].filter(([node]) => node.isComponent);
  // JSX is for the components that it names, and a node would lead to the whole tree.
  const isOpaque = (value: object): boolean => isElement(value) || value instanceof top.constructor;
  const held = new HeldValues(
    components.flatMap(([, { props, values }]) => [props, ...values]),
    isOpaque,
  );
  const replaced = updated.union(outdated);
  const toRender = held.leadingTo((value) => isOrInheritsFrom(value, replaced));
  const toReset = outdated.size > 0 ? held.leadingTo((value) => isOrInheritsFrom(value, outdated)) : outdated;

  const names = new Set<string>();
  for (const [node, version] of components) {
    const { props, values, hooks } = version;
    if (hooks.some(({ kind }, index) => !DERIVED.test(kind) && toReset.has(values[index] as object))) {
      renewals.set(version, "reset");
      names.add(`<${nodeName(node)}>`);
    } else if ([props, ...values].some((value) => toRender.has(value))) {
      renewals.set(version, "render");
    }
  }
  const outcome =
    names.size > 0
      ? `The state of ${[...names].join(", ")} held an old instance, and was reset. Any other`
      : "Any instance";
  const note = `${[...reasons].join(" ")} ${outcome} that was made before this save keeps its old code.`;
  return { renewals, notes: reasons.size > 0 ? [note] : [] };
}
