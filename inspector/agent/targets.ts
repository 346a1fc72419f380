import { distance } from "fastest-levenshtein";
import type { AttachedApp } from "../../core/tooling";
import { RequestError } from "../server/request-error";
import { describeInPlace, everything, type Item, labelsOf, outlineOf, testIdOf, textOf } from "./outline";
import { firstOf, quote } from "./paging";
import type { Target } from "./tools";

const CANDIDATES = 10;
const NEAREST = 5;
/** The share of characters in which a text may differ, and still be what was meant. */
const ALIKE = 0.4;
const COMPARED_CHARACTERS = 200;

export const tidy = (text: string): string => text.trim().replace(/\s+/g, " ");

export function listed(items: readonly Item[], most = CANDIDATES): string {
  return firstOf(items, most, describeInPlace).join("\n");
}

/** The items whose text is most like one that was not found. Those that contain it come first. */
export function nearest(items: readonly Item[], sought: string, read: (item: Item) => string | undefined): string {
  const wanted = sought.toLowerCase().slice(0, COMPARED_CHARACTERS);
  const scored = items.flatMap((item) => {
    const text = read(item)?.toLowerCase();
    if (!text) return [];
    const start = text.slice(0, COMPARED_CHARACTERS);
    const unlikeness = distance(wanted, start) / Math.max(wanted.length, start.length);
    return [{ item, score: unlikeness - (text.includes(wanted) ? 1 : 0) }];
  });
  const alike = scored.filter(({ score }) => score <= ALIKE);
  const best = (alike.length > 0 ? alike : scored).sort((a, b) => a.score - b.score).slice(0, NEAREST);
  return best.length > 0 ? ` The nearest are:\n${listed(best.map(({ item }) => item))}` : "";
}

export const textOrLabelOf = (item: Item): string | undefined => textOf(item) || labelsOf(item)[0];

/** Applies each preference in turn, unless nothing would be left. */
function narrow(items: Item[], preferences: ((item: Item) => unknown)[]): Item[] {
  return preferences.reduce((left, prefers) => (left.some(prefers) ? left.filter(prefers) : left), items);
}

/**
 * The one item that a target means. Of several that match, it is the one which a person could use now, and then the
 * one that `prefers` picks.
 */
export function findTarget(
  app: AttachedApp,
  target: Target,
  outline: Item[] = outlineOf(app),
  prefers: (item: Item) => unknown = () => true,
): Item {
  if (Object.values(target).filter((each) => each !== undefined).length !== 1)
    throw new RequestError(400, "A target is one of { testId }, { text } and { node }.");
  const all = everything(outline).toArray();
  const { testId, text = "", node } = target;
  if (node !== undefined) {
    const id = String(node).replace(/^#/, "");
    const found = all.find((item) => item.id === id);
    if (found) return found;
    throw new RequestError(
      404,
      `There is no node ${quote(id, 40)} now. get_tree and find give the ids of those on show.`,
    );
  }
  const sought = tidy(text);
  const shows = (item: Item): boolean => tidy(textOf(item)) === sought;
  const matches = all.filter((item) =>
    testId
      ? testIdOf(item) === testId
      : sought && (shows(item) || labelsOf(item).some((label) => tidy(label) === sought)),
  );
  const what = testId ? `the testId ${quote(testId)}` : `the text ${quote(text)}`;
  if (matches.length === 0) {
    const others = testId ? nearest(all, testId, testIdOf) : nearest(all, text, textOrLabelOf);
    throw new RequestError(404, `Nothing has ${what}.${others || ` No widget has ${testId ? "a testId" : "a text"}.`}`);
  }
  const active = app.widgets.activeWindow;
  const holdsInput = active?.isPopup || active?.isModal;
  const best = narrow(matches, [
    ({ widget }) => widget?.visible,
    ({ widget }) => holdsInput && widget?.window.id === active?.id,
    prefers,
    ({ widget }) => widget?.window.id !== widget?.id || widget?.item !== undefined,
    (item) => !testId && shows(item),
  ]);
  if (best.length === 1) return best[0] as Item;
  throw new RequestError(409, `${best.length} nodes have ${what}. Name one as { node }:\n${listed(best)}`);
}
