import {
  hookCallsOf,
  isClassComponent,
  isReplaced,
  type Node,
  type StackFrame,
  type Version,
} from "../../core/tooling";
import type { HookGroup } from "../protocol";
import { callSiteAt, hookCallsIn } from "./call-sites";

/** What the source says about a hook. */
export interface HookLabel {
  name: string | null;
  groups: HookGroup[];
  /** It is part of how a class or a boundary works, and not the user's. */
  internal?: boolean;
}

const labelsByType = new WeakMap<object, HookLabel[]>();

function labelFromCalls(kind: string, calls: StackFrame[]): HookLabel {
  const label: HookLabel = { name: null, groups: [] };
  // Custom hooks are named by their calls, because one that ends in `return useState()` leaves no frame.
  for (const frame of calls) {
    const site = callSiteAt(frame);
    if (!site) continue;
    // A store library's own variable would give all of its hooks one name.
    const isHidden = kind === "useSyncExternalStore" && /[\\/]node_modules[\\/]/.test(frame.file);
    const variable = isHidden ? null : site.variable;
    if (site.callee === kind) label.name = variable;
    else label.groups.push({ id: `${frame.line}:${frame.column}`, name: site.callee, variable });
  }
  if (["useState", "useReducer", "usePersistentState", "useSyncExternalStore"].includes(kind)) {
    const group = label.groups.findLast(({ variable }) => variable);
    // Several variables name the parts of a store's value, and not the value that a path starts from.
    const isTakenApart = kind === "useSyncExternalStore" && group?.variable?.includes(",");
    label.name ??= isTakenApart ? `${group?.name}()` : (group?.variable ?? null);
  }
  return label;
}

/** For production, and for replaced code, whose lines in the file are now another's. It stops at a custom hook. */
function labelsFromText({ type, hooks }: Version): HookLabel[] {
  const calls = hookCallsIn(type);
  const unknown = hooks.findIndex((hook, index) => calls[index]?.callee !== hook.kind);
  const nameAt = (index: number): string | null =>
    unknown < 0 || index < unknown ? (calls[index]?.variable ?? null) : null;
  return hooks.map((_, index) => ({ name: nameAt(index), groups: [] }));
}

/** Labels each hook of a version. */
export function labelHooks(node: Node, version: Version): readonly HookLabel[] {
  if (version.hooks.length === 0) return [];
  // The file on disk holds the newest code, so the newest version is the one to trace.
  const traced = node.current?.hooks === version.hooks ? node.current : version;
  let labels = labelsByType.get(version.type) ?? labelsByType.get(traced.type);
  if (labels?.length === version.hooks.length) return labels;
  if (node.role === "boundary" || isClassComponent(version)) {
    const name = node.role === "boundary" ? "failure" : "state";
    labels = version.hooks.map((hook) => ({ name, groups: [], internal: !hook.holdsState }));
  } else {
    const calls = isReplaced(traced.type) ? [] : hookCallsOf(traced);
    labels =
      calls.length === version.hooks.length
        ? version.hooks.map((hook, index) => labelFromCalls(hook.kind, calls[index] ?? []))
        : labelsFromText(traced);
  }
  labelsByType.set(traced.type, labels);
  return labels;
}

export function hookName(node: Node, version: Version, index: number): string {
  return labelHooks(node, version)[index]?.name ?? `${version.hooks[index]?.kind} #${index}`;
}
