import { type AttachedApp, onShow, type Query, type Widget, walk } from "../../core/tooling";

/** Any query but by test id asks Qt about every widget. In a larger app the user would feel that at each click. */
const MOST_WIDGETS_SEARCHED = 1500;
const LONGEST_QUERY = 80;

/** A query of `edifice/testing` that finds one thing. */
export interface Locator extends Query {
  /** Which of the matches, if there are several. */
  index?: number;
}

export const canSearch = (app: AttachedApp): boolean => app.widgets.count <= MOST_WIDGETS_SEARCHED;

function among(locator: Locator, index: number, count: number): Locator | undefined {
  if (index < 0) return undefined;
  return count > 1 ? { ...locator, index } : locator;
}

function tryQuery(app: AttachedApp, widget: Widget, locator: Locator): Locator | undefined {
  const found = app.widgets.query(locator);
  const index = found.findIndex(({ id, item }) => id === widget.id && item === widget.item);
  return among(locator, index, found.length);
}

function byTestId(app: AttachedApp, widget: Widget): Locator | undefined {
  const { element } = widget;
  const testId = element?.props.testId;
  if (typeof testId !== "string" || testId === "") return undefined;
  const locator: Locator = { by: "TestId", args: [testId] };
  if (canSearch(app)) return tryQuery(app, widget, locator);
  const nodes = walk(app.top, onShow)
    .filter(([node, { props }]) => node.role === "host" && props.testId === testId)
    .toArray();
  const index = nodes.findIndex(([node]) => node === element?.node);
  return among(locator, index, nodes.length);
}

const isQuotable = (text: string | undefined): text is string => !!text?.trim() && text.length <= LONGEST_QUERY;

/** The query that a person would write for a widget as it is now, if there is one. */
export function locate(app: AttachedApp, widget: Widget, { thorough = false } = {}): Locator | undefined {
  const tested = byTestId(app, widget);
  if (tested || (!thorough && !canSearch(app))) return tested;
  const { role, name, text } = widget;
  const placeholder = role === "textbox" ? widget.placeholder : undefined;
  if (isQuotable(placeholder)) return tryQuery(app, widget, { by: "Placeholder", args: [placeholder] });
  if (role === "text" && isQuotable(text)) return tryQuery(app, widget, { by: "Text", args: [text] });
  // Qt names a dropdown by its selection.
  const isNamed = isQuotable(name) && (role !== "combobox" || name !== text);
  if (!isNamed && ["generic", "text", "window"].includes(role)) return undefined;
  return tryQuery(app, widget, { by: "Role", args: isNamed ? [role, { name }] : [role] });
}

/** Asks Qt nothing, however large the app. */
export function locateWindow(app: AttachedApp, window: Widget | undefined): Locator | undefined {
  const windows = app.widgets.windows();
  const index = windows.findIndex(({ id }) => id === window?.id);
  return among({ by: "Role", args: ["window"] }, index, windows.length);
}
