import type { AttachedApp, Widget } from "../../core/tooling";
import type { Inspection } from "../inspection";
import { visibleWindows } from "../qt/pictures";
import { RequestError } from "../server/request-error";
import {
  describe,
  describeInPlace,
  everything,
  type Item,
  labelsOf,
  outlineOf,
  type Row,
  rowsOf,
  testIdOf,
  textOf,
  titleOf,
} from "./outline";
import { counted, page, quote } from "./paging";
import { findTarget, nearest, textOrLabelOf, tidy } from "./targets";
import type { Answer, Arguments } from "./tools";

const DEEPEST_INDENT = 30;
const MOST_PICTURES = 4;
const LOOK_AGAIN_MS = 100;

export function hasFocus(app: AttachedApp): (item: Item) => boolean {
  const focused = (app.widgets.activeWindow ?? app.widgets.windows()[0])?.focusedChild;
  return ({ widget }) => widget !== undefined && widget.item === undefined && widget.id === focused?.id;
}

export function getTree({ app }: Inspection, { target, depth, from }: Arguments<"get_tree">): string {
  const rows = rowsOf(target ? [findTarget(app, target)] : outlineOf(app), depth);
  const isFocused = hasFocus(app);
  const lineAt = (index: number): string => {
    const { item, depth, unlisted } = rows[index] as Row;
    const ending = `${isFocused(item) ? " focused" : ""}${unlisted ? ` (${counted(unlisted, "child", "children")})` : ""}`;
    return " ".repeat(Math.min(depth, DEEPEST_INDENT)) + describe(item) + ending;
  };
  return page(rows.length, lineAt, from, ", or narrow it with target or depth") || "The app shows nothing.";
}

export async function find({ app }: Inspection, query: Arguments<"find">, signal: AbortSignal): Promise<string> {
  const { text, testId, name, role, wait = 0, from } = query;
  if (!(text ?? testId ?? name ?? role)) throw new RequestError(400, "Give a text, a testId, a name or a role.");
  const has = (whole: string | undefined, part: string): boolean =>
    !!whole && tidy(whole).toLowerCase().includes(tidy(part).toLowerCase());
  const fits = (item: Item): boolean =>
    (!name || has(item.name, name)) &&
    (!testId || has(testIdOf(item), testId)) &&
    (!role || item.widget?.role === role.toLowerCase()) &&
    (!text || has(textOf(item), text) || labelsOf(item).some((label) => has(label, text)));
  for (const deadline = performance.now() + wait * 1000; ; ) {
    const began = performance.now();
    const all = everything(outlineOf(app)).toArray();
    const { shown = [], hidden = [] } = Object.groupBy(all.filter(fits), ({ widget }) =>
      widget?.visible === false ? "hidden" : "shown",
    );
    if (shown.length > 0 || began >= deadline || signal.aborted) {
      const found = [...shown, ...hidden];
      if (found.length === 0) return `Nothing matches.${hintFor(all, query)}`;
      return page(found.length, (index) => describeInPlace(found[index] as Item), from);
    }
    // In a large app a search takes a while, and the app needs time for what is being waited for.
    await Bun.sleep(Math.max(LOOK_AGAIN_MS, 2 * (performance.now() - began)));
  }
}

function hintFor(all: Item[], { text, testId, name }: Arguments<"find">): string {
  if (text) return nearest(all, text, textOrLabelOf);
  if (testId) return nearest(all, testId, testIdOf);
  const present = new Set(all.flatMap((item) => (name ? item.name : (item.widget?.role ?? []))));
  return ` The ${name ? "names" : "roles"} are: ${[...present].slice(0, 60).join(", ")}.`;
}

/** The outermost widgets of an item that can be seen. */
export function widgetsOf(item: Item): Widget[] {
  return item.widget ? [item.widget].filter(({ visible }) => visible) : item.children.flatMap(widgetsOf);
}

function pictured(item: Item): Widget[] {
  const [first, second] = widgetsOf(item);
  if (!first) throw new RequestError(409, `${titleOf(item)} is hidden.`);
  return [second ? first.window : first];
}

export function screenshot({ app }: Inspection, { target }: Arguments<"screenshot">): Answer {
  app.widgets.update();
  const all = target ? pictured(findTarget(app, target)) : visibleWindows(app);
  if (all.length === 0) throw new RequestError(409, "No window is open.");
  // The newest windows, and the menus and dialogs, are at the end.
  const widgets = all.slice(-MOST_PICTURES);
  const captions = widgets.map((widget) => {
    const { width, height } = widget.size;
    const title = widget.window.id === widget.id && widget.text;
    return `${widget.element?.name ?? widget.role}${title ? ` ${quote(title)}` : ""} ${width}x${height}`;
  });
  if (all.length > widgets.length) captions.push(`${all.length - widgets.length} more are open. Name one as target.`);
  return { text: captions.join("\n"), pictures: widgets.map((widget) => widget.screenshot().toBase64()) };
}
