import {
  type AttachedApp,
  canBeSet,
  field,
  type Hook,
  isElement,
  kindOf,
  type Node,
  nodeName,
  ownerOf,
  sourceOf,
  tasksOf,
  type Version,
} from "../../core/tooling";
import type { History } from "../history";
import { showsTheSame } from "../history/slim";
import type { HookView, NodeDetails, TaskView, View } from "../protocol";
import { geometryOf } from "../qt/widgets";
import { toPlain } from "../values/plain";
import { preview } from "../values/preview";
import { ValueViewer } from "../values/view";
import { whyRendered } from "./entries";
import { labelHooks } from "./hook-labels";
import { shortenPaths } from "./paths";

const PROPS_SHOWN = 200;
const TASKS_SHOWN = 20;
const VALUES_FOR_SCRIPTS = 20_000;
const PROP_READ_ONLY = "A prop is given by the parent. Edit the state that it comes from.";
const DEPS_READ_ONLY = "Dependencies are worked out in the render. Edit the state that they come from.";
const EFFECT_HOOKS = /^use(Effect|EffectFinal|Async|LayoutEffect|InsertionEffect|ImperativeHandle)$/;

/** What a hook holds for its user. `deps` is null where there are none, and absent on a hook that takes none. */
function contentsOf({ kind }: Hook, yielded: unknown): { value?: unknown; deps?: unknown } {
  if (kind === "useAsyncCall") return {};
  if (kind === "useRef") return { value: field(yielded, "current") };
  const deps = (): unknown => field(yielded, "deps") ?? null;
  if (kind === "useMemo" || kind === "useCallback") return { value: field(yielded, "result"), deps: deps() };
  return EFFECT_HOOKS.test(kind) ? { deps: deps() } : { value: yielded };
}

function taskViewsOf(hook: Hook): TaskView[] | undefined {
  return tasksOf(hook)
    ?.slice(-TASKS_SHOWN)
    .map(({ state, startedAt, error }) => ({
      state,
      startedAt,
      error: state === "failed" ? preview(error) : undefined,
    }));
}

export function hooksOf(
  node: Node,
  version: Version,
): (Omit<HookView, "value" | "deps"> & ReturnType<typeof contentsOf>)[] {
  const labels = labelHooks(node, version);
  return version.hooks.flatMap((hook, index) => {
    const { name = null, groups = [], internal } = labels[index] ?? {};
    const contents = contentsOf(hook, version.values[index]);
    return internal ? [] : [{ index, kind: hook.kind, name, groups, tasks: taskViewsOf(hook), ...contents }];
  });
}

/** Children that are elements are in the tree already. */
export function propsOf({ props }: Version): [string, unknown][] {
  const holdsElements = (value: unknown): boolean =>
    isElement(value) || (kindOf(value) === "array" && (value as unknown[]).slice(0, 50).some(isElement));
  return Object.keys(props)
    .slice(0, PROPS_SHOWN)
    .map((name): [string, unknown] => [name, field(props, name)])
    .filter(([name, value]) => name !== "children" || (value !== undefined && !holdsElements(value)));
}

function lastRenderOf(node: Node, history: History): NodeDetails["lastRender"] {
  const { entries, shown } = history;
  for (let i = shown ? entries.lastIndexOf(shown) : entries.length - 1; i >= 0; i--) {
    const entry = entries[i];
    const change = entry?.commit.changes.find((each) => each.node === node);
    if (!entry || !change) continue;
    const isOnShow = change.after === node.shown || showsTheSame({ node, before: change.after, after: node.shown });
    if (isOnShow) return { why: whyRendered(change), entry: entry.id };
    return {
      why: [change.after?.type === node.shown?.type ? "an update with no entry" : "code reloaded"],
      entry: null,
    };
  }
  return null;
}

export function factsOf(app: AttachedApp, node: Node, history: History): Omit<NodeDetails, "props" | "hooks"> {
  let owner = ownerOf(node);
  // Some of Edifice's own elements are components, and have no place in the user's source.
  while (owner.parent && !sourceOf(owner)) owner = ownerOf(owner.parent);
  const source = sourceOf(owner);
  return {
    id: node.id,
    name: nodeName(node),
    key: node.key,
    role: node.role,
    source: source ? { ...source, shortFile: shortenPaths(source.file), component: nodeName(owner) } : null,
    geometry: geometryOf(app, node)?.rect ?? null,
    lastRender: lastRenderOf(node, history),
  };
}

/** A shown node, for the page. */
export function detailsOfNode(
  app: AttachedApp,
  node: Node,
  version: Version,
  history: History,
  open: View["open"],
): NodeDetails {
  const viewer = new ValueViewer(open);
  const hooks = hooksOf(node, version).map((hook): HookView => {
    const { index, value, deps } = hook;
    const readOnly = canBeSet(version.hooks[index] as Hook)
      ? undefined
      : `Only state can be edited, and this is a ${hook.kind}.`;
    return {
      ...hook,
      value: "value" in hook ? viewer.view(value, `hook:${index}`, "value", readOnly) : undefined,
      deps: deps == null ? deps : viewer.view(deps, `deps:${index}`, "deps", DEPS_READ_ONLY),
    };
  });
  const props = propsOf(version).map(([name, value]) => viewer.view(value, `prop:${name}`, name, PROP_READ_ONLY));
  return { ...factsOf(app, node, history), props, hooks };
}

/** A shown node, for scripts. */
export function nodeAsJson(app: AttachedApp, node: Node, version: Version, history: History): object {
  const plain = (value: unknown): unknown => toPlain(value, VALUES_FOR_SCRIPTS).value;
  const hooks = hooksOf(node, version).map(({ value, deps, groups, ...hook }) => ({
    ...hook,
    value: plain(value),
    deps: plain(deps),
    groups: groups.map(({ name }) => name),
  }));
  const props = Object.fromEntries(propsOf(version).map(([name, value]) => [name, plain(value)]));
  return { ...factsOf(app, node, history), props, hooks };
}
