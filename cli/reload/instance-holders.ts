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

/** Gives what is known of a prototype and of those that it inherits from. Many objects share one, so it is cached. */
function alongChain<Fact>(factsOf: (link: object) => Fact[]): (prototype: object | null) => Fact[] {
  const known = new Map<object, Fact[]>();
  return function collect(link): Fact[] {
    if (!link) return [];
    const cached = known.get(link);
    if (cached) return cached;
    const facts = kindOf(link) === "proxy" ? [] : [...factsOf(link), ...collect(Object.getPrototypeOf(link))];
    known.set(link, facts);
    return facts;
  };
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
  const reasons = new Set(classReasons);
  const replacedIn = alongChain((link) => (updated.has(link) || outdated.has(link) ? [link] : []));
  const editedIn = alongChain((link) => edited.get(link) ?? []);
  const isReplaced = (value: object, prototype: object | null): boolean =>
    replacedIn(typeof value === "function" ? value : prototype).length > 0;
  const isOutdated = (value: object, prototype: object | null): boolean => {
    if (replacedIn(typeof value === "function" ? value : prototype).some((link) => outdated.has(link))) return true;
    const hasCopy = editedIn(prototype).some((key) => hasOwnCopy(value, key));
    if (hasCopy) reasons.add(`An instance of ${classNameOf(value)} has its own copy of a member that changed.`);
    return hasCopy;
  };
  const [toRender, toReset] = [new HeldValues(isReplaced, isOpaque), new HeldValues(isOutdated, isOpaque)];
  const mayReset = outdated.size > 0 || edited.values().some((keys) => keys.length > 0);

  const names = new Set<string>();
  for (const [node, version] of components) {
    const { props, values, hooks } = version;
    if (![props, ...values].some((value) => toRender.leadsToWanted(value))) continue;
    const state = values.filter((_, index) => !DERIVED.test(hooks[index]?.kind ?? ""));
    const mustReset = mayReset && state.some((value) => toReset.leadsToWanted(value));
    renewals.set(version, mustReset ? "reset" : "render");
    if (mustReset) names.add(`<${nodeName(node)}>`);
  }
  const outcome =
    names.size > 0
      ? `The state of ${[...names].join(", ")} held an old instance, and was reset. Any other`
      : "Any instance";
  const note = `${[...reasons].join(" ")} ${outcome} that was made before this save keeps its old code.`;
  return { renewals, notes: reasons.size > 0 ? [note] : [] };
}
