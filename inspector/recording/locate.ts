import { native } from "../../core/qt/addon";
import type { Id } from "../../core/qt/addon/types";
import { instances } from "../../core/qt/instance";
import { windowsOf } from "../../core/qt/probe";
import type { Root } from "../../core/reconciler/root";
import { walk } from "../../core/session/places";
import { type Match, nameAt, type Place, placeOf, roleAt, textAt } from "../../core/testing/match";
import { screen } from "../../core/testing/queries";

/** Any query but by test id asks Qt about every widget. In a larger app the user would feel that at each click. */
const MOST_WIDGETS_SEARCHED = 1500;
const LONGEST_QUERY = 80;

/** A query of `edifice/testing` that finds one thing. */
export interface Locator {
  by: "TestId" | "Placeholder" | "Role" | "Text";
  args: [sought: string, options?: { name: string }];
  /** Which of the matches, if there are several. */
  index?: number;
}

export const canSearch = (): boolean => instances.size <= MOST_WIDGETS_SEARCHED;

function among(locator: Locator, index: number, count: number): Locator | undefined {
  if (index < 0) return undefined;
  return count > 1 ? { ...locator, index } : locator;
}

function tryQuery(place: Place, locator: Locator): Locator | undefined {
  const queryAll = screen[`queryAllBy${locator.by}`] as (...args: Locator["args"]) => Match[];
  const found = queryAll(...locator.args).map(placeOf);
  return among(
    locator,
    found.findIndex(({ id, item }) => id === place.id && item === place.item),
    found.length,
  );
}

function byTestId({ id, item }: Place): Locator | undefined {
  const instance = instances.get(id);
  const testId = item === undefined && instance?.props.testId;
  if (!instance || typeof testId !== "string" || testId === "") return undefined;
  const locator: Locator = { by: "TestId", args: [testId] };
  if (canSearch()) return tryQuery({ id }, locator);
  const nodes = walk(instance.node.root.top, (node) => node.shown)
    .filter(([node, { props }]) => node.role === "host" && props.testId === testId)
    .toArray();
  return among(
    locator,
    nodes.findIndex(([node]) => node === instance.node),
    nodes.length,
  );
}

const isQuotable = (text: string | undefined): text is string => !!text?.trim() && text.length <= LONGEST_QUERY;

/** The query that a person would write for a widget as it is now, if there is one. */
export function locate(place: Place, { thorough = false } = {}): Locator | undefined {
  const tested = byTestId(place);
  if (tested || (!thorough && !canSearch())) return tested;
  const [role, name, text] = [roleAt(place), nameAt(place), textAt(place)];
  const placeholder = role === "textbox" ? native.get<string>(place.id, "placeholderText") : undefined;
  if (isQuotable(placeholder)) return tryQuery(place, { by: "Placeholder", args: [placeholder] });
  if (role === "text" && isQuotable(text)) return tryQuery(place, { by: "Text", args: [text] });
  // Qt names a dropdown by its selection.
  const isNamed = isQuotable(name) && (role !== "combobox" || name !== text);
  if (!isNamed && ["generic", "text", "window"].includes(role)) return undefined;
  return tryQuery(place, { by: "Role", args: isNamed ? [role, { name }] : [role] });
}

/** Asks Qt nothing, however large the app. */
export function locateWindow(root: Root, window: Id): Locator | undefined {
  const ids = windowsOf(root).map(({ id }) => id);
  return among({ by: "Role", args: ["window"] }, ids.indexOf(window), ids.length);
}
