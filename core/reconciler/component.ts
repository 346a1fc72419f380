import type { Children, ElementType, FunctionComponent, Props } from "./element";
import { describe } from "./errors";
import { currentFrame, enterFrame, type Frame } from "./frame";
import type { Hook, Node, Version } from "./node";
import { latest, renewalOf, sameHooks } from "./refresh";
import { renderTraced, traceHook } from "./trace";

/** A class has this static method, which renders it through hooks. */
export const RENDER_CLASS: unique symbol = Symbol("renderClass");

const RENDERS_IN_A_ROW = 25;
const HOOK_RULE =
  "Call the same hooks in the same order on every render: not in a condition, a loop or after a return.";

class HookOrderError extends Error {}

export interface Rendered {
  type: ElementType;
  output: Children;
  hooks: readonly Hook[];
  values: readonly unknown[];
}

/** Takes the next hook of the component that is rendering. The caller then gives its value to `yieldValue`. */
export function nextHook<H extends Hook>(kind: string, create: (node: Node, kind: string) => H): [H, Frame] {
  const frame = currentFrame();
  if (!frame) throw new Error(`${kind} was called outside a component. Hooks work only while a component renders.`);
  const index = frame.values.length;
  // A class's hooks are Edifice's own calls, which would only hide its first element.
  if ((!frame.previous || frame.edited) && !(RENDER_CLASS in frame.node.type)) traceHook(index);
  if (!frame.previous && index === frame.hooks.length) frame.hooks.push(create(frame.node, kind));
  const hook = frame.hooks[index];
  if (hook?.kind !== kind) {
    const before = hook ? `where it called ${hook.kind} before` : `but had only ${index} before`;
    throw new HookOrderError(`${describe(frame.node)} called ${kind} as hook ${index + 1}, ${before}. ${HOOK_RULE}`);
  }
  return [hook as H, frame];
}

/** What the hook being called yielded in the render before. Only for a frame that has `previous`. */
export function previousValue<Value>(frame: Frame): Value {
  return frame.previous?.[frame.values.length] as Value;
}

export function yieldValue<Value>(frame: Frame, value: Value): Value {
  const { node, values, hooks } = frame;
  const restore = node.root.restoreState;
  values.push(restore && hooks[values.length]?.holdsState ? restore(node, values.length, value) : value);
  return values[values.length - 1] as Value;
}

function call(frame: Frame, type: ElementType, props: Props): Children {
  const outer = enterFrame(frame);
  try {
    const renderClass = (type as { [RENDER_CLASS]?: (props: Props) => Children })[RENDER_CLASS];
    return renderTraced(type, renderClass ? renderClass.bind(type) : (type as FunctionComponent<Props>), props);
  } finally {
    enterFrame(outer);
  }
}

/** Runs a component's function. It leaves the node as it was. */
export function renderComponent(node: Node, props: Props, caught?: Frame["caught"]): Rendered {
  const type = latest(node.type);
  const { current } = node;
  const kept = current && sameHooks(current.type, type) && renewalOf(current) !== "reset" ? current : null;
  try {
    return renderOver(kept, node, type, props, caught);
  } catch (error) {
    // An edit can change the hooks in ways that the reloader cannot read from the source.
    if (error instanceof HookOrderError && kept && kept.type !== type)
      return renderOver(null, node, type, props, caught);
    throw error;
  }
}

function renderOver(
  kept: Version | null,
  node: Node,
  type: ElementType,
  props: Props,
  caught: Frame["caught"],
): Rendered {
  const hooks = kept ? (kept.hooks as Hook[]) : [];
  const edited = kept !== null && (kept.type !== type || renewalOf(kept) !== undefined);
  const previous = kept?.values ?? null;
  for (let renders = 0; renders < RENDERS_IN_A_ROW; renders++) {
    const frame: Frame = { node, hooks, values: [], previous, edited, caught, again: false };
    const output = call(frame, type, props);
    if (frame.values.length < hooks.length) {
      throw new HookOrderError(
        `${describe(node)} called ${frame.values.length} of its ${hooks.length} hooks. ${HOOK_RULE}`,
      );
    }
    if (!frame.again) return { type, output, hooks, values: frame.values };
    caught = undefined;
  }
  throw new Error(`${describe(node)} sets its own state on every render. Set state in a handler or an effect.`);
}
