// Reads, checks and shows the view state of elements. Only tools and sessions load this.
import { isEqual, isPlainObject } from "../reconciler/equality";
import type { Node } from "../reconciler/node";
import { native } from "./addon";
import { show } from "./checks";
import { definitionOf } from "./define-element";
import type { ViewPart } from "./definition";
import type { Instance } from "./instance";

/** The values of one element's parts, by name. It is never changed. */
export type ViewState = Readonly<Record<string, unknown>>;

type Parts = Readonly<Record<string, ViewPart<Instance>>>;

const partsOf = (node: Node): Parts => (node.role === "host" && definitionOf(node.type).viewState) || {};

export function hasViewState(instance: Instance): boolean {
  const parts = instance.definition.viewState;
  for (const name in parts) if (parts[name]?.applies?.(instance) !== false) return true;
  return false;
}

export function readViewState(instance: Instance): ViewState {
  const state: Record<string, unknown> = {};
  for (const [name, part] of Object.entries(partsOf(instance.node))) {
    if (part.applies?.(instance) !== false) state[name] = part.read(instance);
  }
  return state;
}

/** The parts that a session may hold, or undefined if there are none. */
export function savedParts(node: Node, state: ViewState): ViewState | undefined {
  const parts = partsOf(node);
  const saved = Object.entries(state).filter(([name]) => Object.hasOwn(parts, name) && parts[name]?.check);
  return saved.length > 0 ? Object.fromEntries(saved) : undefined;
}

/** Says what is wrong with a state from a session. A part that the element does not know is passed over. */
export function faultOfViewState(node: Node, state: unknown): string | undefined {
  if (!isPlainObject(state)) return `is ${show(state)}`;
  for (const [name, { check }] of Object.entries(partsOf(node))) {
    if (check && name in state && !check.accepts(state[name])) {
      return `has ${show(state[name])} as its ${name}, which must be ${check.expected}`;
    }
  }
  return undefined;
}

/** Returns whether anything was written. */
function writeParts(instance: Instance, state: ViewState, afterLayout: boolean): boolean {
  let hasWritten = false;
  for (const [name, part] of Object.entries(partsOf(instance.node))) {
    const isDue = name in state && (part.needsLayout ?? false) === afterLayout;
    if (!isDue || instance.destroyed || part.applies?.(instance) === false) continue;
    if (isEqual(part.read(instance), state[name])) continue;
    hasWritten = true;
    try {
      instance.withoutSignals(() => part.write(instance, state[name] as never));
    } catch {
      // The value no longer fits the props, as with a choice beyond the options. That is no mistake of the app's.
    }
  }
  return hasWritten;
}

/** Brings widgets to these states. `beforeLayout` runs when the inputs have their values and the tabs have turned. */
export function showViewStates(states: ReadonlyMap<Instance, ViewState>, beforeLayout?: () => void): void {
  // Outer elements come first, as they decide the size of the inner ones.
  const ordered = [...states].sort(([a], [b]) => a.node.depth - b.node.depth);
  const written = ordered.filter(([instance, state]) => writeParts(instance, state, false));
  for (const [instance] of written) instance.host.requestFinish(instance);
  written[0]?.[0].host.finish();
  beforeLayout?.();
  for (const [instance, state] of ordered) {
    if (!Object.values(partsOf(instance.node)).some(({ needsLayout }) => needsLayout)) continue;
    native.finishLayouts(instance.id);
    writeParts(instance, state, true);
  }
}
