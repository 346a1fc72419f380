import { type AttachedApp, nodeName, onShow, tasksOf, walk } from "../../core/tooling";
import type { Inspection } from "../inspection";
import { shorten } from "../values/preview";
import { ancestorsOf, contentOf, describe, type Item, outlineOf, rowsOf } from "./outline";
import { firstOf, quote } from "./paging";
import { hasFocus } from "./see";

const MOST_NEW = 36;
const MOST_GONE = 3;
const MOST_ERRORS = 3;
const LONGEST_LINE = 150;
const PAUSE_MS = 60;
/** An app that animates never comes to rest, and a task may run for good, so the waits for both have an end. */
const PAUSES_FOR_REST = 4;
const PAUSES_FOR_TASKS = 30;

interface Shown {
  item: Item;
  content: string;
}

function shownIn(outline: Item[]): Map<string, Shown> {
  return new Map(rowsOf(outline).map(({ item }) => [item.id, { item, content: contentOf(item) }]));
}

/** Components and the views that only arrange others would be noise. A menu has no text, but is news. */
const isNews = ({ item, content }: Shown): boolean => content !== "" || (!item.parent && !item.node);

function differences(before: Map<string, Shown>, after: Map<string, Shown>): string[] {
  const fresh = [...after.values()].filter((now) => {
    const old = before.get(now.item.id);
    return old ? old.content !== now.content : isNews(now);
  });
  const gone = new Set([...before.values()].filter((old) => !after.has(old.item.id) && isNews(old)));
  const outermost = [...gone].filter(
    ({ item }) => !ancestorsOf(item).some(({ id }) => gone.has(before.get(id) as Shown)),
  );
  const lineOf = ({ item, content }: Shown): string => {
    const sign = before.has(item.id) ? (after.has(item.id) ? "~" : "-") : "+";
    return `${sign} ${shorten(describe(item, content), LONGEST_LINE)}`;
  };
  return [
    ...firstOf(fresh, MOST_NEW, lineOf, "more new or changed"),
    ...firstOf(outermost, MOST_GONE, lineOf, "more gone"),
  ];
}

/** The names of the components with a task that has started since a time, and still runs. */
function busySince(app: AttachedApp, time: number): string[] {
  const names = walk(app.top, onShow)
    .filter(([, { hooks }]) =>
      hooks.some((hook) => tasksOf(hook)?.some((task) => task.state === "running" && task.startedAt >= time)),
    )
    .map(([node]) => nodeName(node));
  return [...new Set(names)];
}

/** Most of what an action sets off is soon over, and waiting for it saves the agent a call. */
async function comeToRest(app: AttachedApp, began: number): Promise<void> {
  let hasCommitted = false;
  const stop = app.watch({ onCommit: () => (hasCommitted = true) });
  for (let pauses = 1; pauses <= PAUSES_FOR_TASKS; pauses++) {
    hasCommitted = false;
    await Bun.sleep(PAUSE_MS);
    if ((!hasCommitted || pauses >= PAUSES_FOR_REST) && busySince(app, began).length === 0) break;
  }
  stop();
}

/** Does something to the app, and says what has become different in its windows: + is new, ~ changed and - gone. */
export async function reportChanges(
  inspection: Inspection,
  act: (outline: Item[]) => unknown,
  ifSame = "No text or state of a widget changed.",
): Promise<string> {
  const { app, history } = inspection;
  const outline = outlineOf(app);
  const before = shownIn(outline);
  const [began, errors, newest, focus] = [Date.now(), inspection.errors, history.entries.at(-1), app.widgets.focused];
  await act(outline);
  await comeToRest(app, began);

  const after = shownIn(outlineOf(app));
  const thrown = inspection.errors.filter((error) => !errors.includes(error));
  const lines = [
    ...firstOf(thrown, MOST_ERRORS, ({ message }) => `The app threw ${quote(message, LONGEST_LINE)}. See get_errors.`),
    ...differences(before, after),
  ];
  if (lines.length === 0) {
    const hasMoved = app.widgets.focused?.id !== focus?.id;
    const focused =
      hasMoved &&
      after
        .values()
        .map(({ item }) => item)
        .find(hasFocus(app));
    lines.push(focused ? `The focus is on ${describe(focused)}.` : ifSame);
  }
  const busy = busySince(app, began).slice(0, 3);
  if (busy.length > 0) lines.push(`A task is still running in ${busy.join(", ")}.`);
  const last = history.entries.at(-1);
  if (last && last.id > (newest?.id ?? 0) && !history.shown) lines.push(`Now at entry ${last.id}.`);
  return lines.join("\n");
}
