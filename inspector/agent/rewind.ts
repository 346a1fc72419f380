import { causeOf, detailsOfEntry, summarise } from "../describe/entries";
import type { Entry } from "../history";
import type { Inspection } from "../inspection";
import type { Difference } from "../protocol";
import { RequestError } from "../server/request-error";
import { reportChanges } from "./changes";
import { firstOf, pageOf } from "./paging";
import type { Arguments } from "./tools";

const ROWS_IN_A_PAGE = 25;
const RENDERS_NAMED = 10;
const VALUES_NAMED = 5;

function entryOf({ history }: Inspection, id: number): Entry {
  const entry = history.find(id);
  if (entry) return entry;
  const range = `${history.entries[0]?.id} to ${history.entries.at(-1)?.id}`;
  throw new RequestError(404, `The history has no entry ${id}. get_history lists those that it has, from ${range}.`);
}

function causeText(entry: Entry): string {
  const { kind, name, target } = causeOf(entry);
  const actions = entry.storeChanges[0] && `(${entry.storeChanges[0].actions.slice(0, 3).join(", ")})`;
  return [name ?? kind, target, actions].filter(Boolean).join(" ").replaceAll("\n", " ");
}

function changeText(entry: Entry): string {
  const { headline, textEdit, changed } = summarise(entry);
  const { head = "", removed = "", added = "", tail = "" } = textEdit ?? {};
  // As `git diff --word-diff` writes it.
  const edit = `${head}${removed && `[-${removed}-]`}${added && `{+${added}+}`}${tail}`;
  // The change of a store starts with the store's name, and belongs to no component.
  const owner = entry.storeChanges.length === 0 && changed[0] ? `${changed[0]} ` : "";
  return headline && ` | ${owner}${headline}${edit}`;
}

function differenceText({ path, before, after }: Difference): string {
  if (before === undefined) return `${path} + ${after}`;
  return after === undefined ? `${path} − ${before}` : `${path}: ${before} → ${after}`;
}

function detailsOf(entry: Entry): string[] {
  const { changes, stores, changeCount, renders, renderCount, widgets } = detailsOfEntry(entry);
  const { renderTime, hostTime } = entry.commit;
  const differences = changes.flatMap(({ component, node, differences, cut }) => [
    `${component} #${node}`,
    ...differences.map((difference) => ` ${differenceText(difference)}`),
    ...(cut ? [" …"] : []),
  ]);
  return [
    `${entry.id} ${causeText(entry)}`,
    ...stores.flatMap(({ store, differences }) => [
      `Store ${store}`,
      ...differences.map((each) => ` ${differenceText(each)}`),
    ]),
    ...differences,
    ...(changeCount > changes.length ? [`… and ${changeCount - changes.length} more changes of state`] : []),
    `Widgets: ${widgets.created} created, ${widgets.updated} updated, ${widgets.removed} removed.`,
    `Rendered ${renderCount} in ${(renderTime + hostTime).toFixed(1)} ms, slowest first:`,
    ...firstOf(renders, RENDERS_NAMED, ({ name, node, why }) => ` ${name} #${node}: ${why.join(", ")}`),
  ];
}

const lineOf = (entry: Entry): string => `${entry.id} ${causeText(entry)}${changeText(entry)}`;

/** A run takes one line, which describes the last of its entries that is about its subject. */
function lineOfRun(run: Entry[]): string {
  const [first, last] = [run[0], run.at(-1)] as [Entry, Entry];
  if (!last.run || first === last) return lineOf(last);
  const leading = run.findLast((each) => each.run?.leads) ?? last;
  return `${first.id}-${last.id} ${last.run.activity} ×${last.run.position}, last: ${causeText(leading)}${changeText(leading)}`;
}

export function getHistory(inspection: Inspection, options: Arguments<"get_history">): string {
  const { before = Infinity, entry, unfold, from } = options;
  if (entry !== undefined) return pageOf(detailsOf(entryOf(inspection, entry)), from);
  const earlier = inspection.history.entries.filter(({ id }) => id < before);
  const all = [...Map.groupBy(earlier, ({ id, run }) => (run && !unfold ? run.id : id)).values()];
  const rows = all.slice(-ROWS_IN_A_PAGE);
  const older = rows.length < all.length ? [`[For older entries, go on with before: ${rows[0]?.[0]?.id}.]`] : [];
  return pageOf([...older, ...rows.map(lineOfRun)], from) || "There are no such entries.";
}

export async function travel(inspection: Inspection, { to }: Arguments<"travel">): Promise<string> {
  if (to !== null) entryOf(inspection, to);
  const changes = await reportChanges(inspection, () => inspection.travel(to));
  return [
    changes,
    ...firstOf(inspection.notSetBack(), VALUES_NAMED, (text) => `resume cannot set back: ${text}.`),
  ].join("\n");
}

export async function resume(inspection: Inspection): Promise<string> {
  const { shown } = inspection.history;
  if (!shown) throw new RequestError(409, "The app shows the present. Call travel first.");
  const notSetBack: string[] = [];
  const changes = await reportChanges(inspection, () => notSetBack.push(...inspection.resume()), "");
  const warnings = firstOf(notSetBack, VALUES_NAMED, (text) => `Not set back: ${text}.`);
  return [`The app goes on from entry ${shown.id}.`, ...warnings, changes].join("\n").trimEnd();
}
