import {
  classNameOf,
  isElement,
  kindOf,
  type Node,
  nodeName,
  present,
  type Renewal,
  type Version,
  walk,
} from "../../core/tooling";
import { hasOwnCopy } from "./class-members";
import type { ClassChanges } from "./class-versions";
import { HeldValues } from "./held-values";

/** The values of these hooks come from elsewhere or are worked out again, so a reset would gain nothing. */
const DERIVED = /^use(Memo|Callback|Effect|Context|SyncExternalStore)/;

/** Whether a value or one of its prototypes passes the test. */
function someInChain(value: object, test: (link: object) => boolean): boolean {
  for (let link = value; link && kindOf(link) !== "proxy"; link = Object.getPrototypeOf(link)) {
    if (test(link)) return true;
  }
  return false;
}

/**
 * Finds the components that hold an instance of a class which a reload has replaced. They need not import the class, so
 * they may have no new code of their own. Also returns what the user should be told.
 */
export function findInstanceHolders(
  top: Node,
  { updated, edited, outdated, reasons: classReasons }: ClassChanges,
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
  const reasons = new Set(classReasons);
  const isOutdated = (value: object): boolean => {
    if (someInChain(value, (link) => outdated.has(link))) return true;
    if (updated.has(value)) return false;
    const hasCopy = someInChain(value, (link) => edited.get(link)?.some((key) => hasOwnCopy(value, key)) ?? false);
    if (hasCopy) reasons.add(`An instance of ${classNameOf(value)} has its own copy of a member that changed.`);
    return hasCopy;
  };
  const instances = held.filter((value) => someInChain(value, (link) => replaced.has(link)));
  const toRender = held.withHolders(instances);
  const toReset = held.withHolders(instances.filter(isOutdated));

  const names = new Set<string>();
  for (const [node, version] of components) {
    const { props, values, hooks } = version;
    if (hooks.some(({ kind }, index) => !DERIVED.test(kind) && toReset.has(values[index]))) {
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
