// The lines of a recorded test that check one element. Each must be false if the element is not as it is now.
import {
  type AttachedApp,
  holdsText,
  type Node,
  nodeName,
  stripMnemonics,
  type Version,
  type Widget,
} from "../../core/tooling";
import { commonStart } from "../values/text-change";
import { type Locator, locate } from "./locate";
import { literal, queryAll, querySource } from "./steps";

const LONGEST_TEXT = 200;
const QUOTED_OF_A_LONG_TEXT = 60;
const SHOWN_PROPS = ["title", "text", "checked", "value", "selection"];
/** The props from which a Table, a Tree or a List makes its rows. They may be huge, so they count by identity. */
const ROW_PROPS = ["rows", "rowCount", "getRow", "sort", "items", "nodes", "expanded"];
const MOST_CHECKED_ITEMS = 12;
/** Those whose text a query by text finds. It passes over what a field holds, and over a window's title. */
const FOUND_BY_TEXT = ["Label", "Button", "IconButton", "CheckBox", "RadioButton", "Switch", "GroupBoxView"];

const isShown = (part: unknown): boolean => ["string", "number", "boolean"].includes(typeof part);
const isEnabled = (version: Version | null): boolean => version?.props.enabled !== false;
const isQuotable = (text: unknown): text is string =>
  typeof text === "string" && text.trim() !== "" && text.length <= LONGEST_TEXT;

function contentOf(version: Version | null): string {
  const props = SHOWN_PROPS.map((name) => [version?.props[name]].filter(isShown));
  return JSON.stringify([props, version && holdsText(version) ? givenText(version) : ""]);
}

/** Whether two versions of an element show something different, as far as their props say. */
export function looksDifferent(a: Version | null, b: Version | null): boolean {
  if (!a || !b) {
    const { testId, placeholderText } = (a ?? b)?.props ?? {};
    if (testId || placeholderText) return true;
  }
  if ([...ROW_PROPS, "selection"].some((name) => a?.props[name] !== b?.props[name])) return true;
  return contentOf(a) !== contentOf(b) || isEnabled(a) !== isEnabled(b);
}

function givenText(version: Version | null): string {
  const { title, text, children } = version?.props ?? {};
  const parts = [title ?? text ?? children].flat(Infinity);
  return parts.filter((part) => typeof part === "string" || typeof part === "number").join("");
}

export function countOf(app: AttachedApp, locator: Locator): string {
  const found = app.widgets.query(locator);
  return `expect(${queryAll(locator)}).toHaveLength(${found.length});`;
}

function windowNamed(title: string): Locator {
  return { by: "Role", args: isQuotable(title) ? ["window", { name: title }] : ["window"] };
}

/** A query that found the element while it was there. */
function formerQuery(node: Node, before: Version): Locator | undefined {
  const { testId, placeholderText, textFormat = "plain", mnemonic } = before.props;
  const text = mnemonic ? stripMnemonics(givenText(before)) : givenText(before);
  const name = nodeName(node);
  if (name === "Window" || name === "WindowPopView") return windowNamed(before.props.title ? text : "");
  if (FOUND_BY_TEXT.includes(name) && textFormat === "plain" && isQuotable(text)) return { by: "Text", args: [text] };
  if (isQuotable(testId)) return { by: "TestId", args: [testId] };
  return isQuotable(placeholderText) && name.startsWith("TextInput")
    ? { by: "Placeholder", args: [placeholderText] }
    : undefined;
}

/** For a long text, the part round its first change, or else its length. */
function matcherFor(expected: unknown, before: Version | null, shown: Version | null): string {
  if (typeof expected !== "string" || expected.length <= LONGEST_TEXT) return `toBe(${literal(expected)})`;
  const old = givenText(before);
  const start = Math.max(0, commonStart(old, expected) - QUOTED_OF_A_LONG_TEXT / 2);
  const part = expected.slice(start, start + QUOTED_OF_A_LONG_TEXT);
  // What markup showed before is not known.
  const isTelling = !before || (!old.includes(part) && (shown?.props.textFormat ?? "plain") === "plain");
  return isTelling ? `toContain(${literal(part)})` : `toHaveLength(${expected.length})`;
}

/** Checks the first rows that a Table, a Tree or a List has in view, and which of them are selected. */
function checksOfRows(app: AttachedApp, view: Widget): string[] {
  const role = { table: "row", tree: "treeitem" }[view.role] ?? "option";
  const all = app.widgets.query({ by: "Role", args: [role] });
  const start = all.findIndex(({ id }) => id === view.id);
  const rows = all.filter(({ id }) => id === view.id);
  if (start < 0) return [countOf(app, { by: "Role", args: [role] })];
  const checked = rows.slice(0, MOST_CHECKED_ITEMS);
  const isAll = checked.length === all.length;
  const found = `${queryAll({ by: "Role", args: [role] })}${isAll ? "" : `.slice(${start}, ${start + checked.length})`}`;
  const names = (some: Widget[]): string =>
    `.map((row) => row.name)).toEqual(${literal(some.map(({ name }) => name))});`;
  return [
    `expect(${found}${names(checked)}`,
    `expect(${found}.filter((row) => row.selected)${names(checked.filter(({ selected }) => selected))}`,
  ];
}

function checksOfShown(app: AttachedApp, node: Node, widget: Widget, before: Version | null): string[] {
  const { role, text, value, element } = widget;
  if (element?.isWindow) return [countOf(app, windowNamed(text ?? ""))];
  if (widget.isDataView) return checksOfRows(app, widget);
  const toggles = role === "checkbox" || role === "radio";
  const [field, expected] = toggles
    ? ["checked", widget.checked]
    : value === undefined
      ? ["text", text]
      : ["value", value];
  const read = (name: string, matcher: string): string[] => {
    const locator = locate(app, widget, { thorough: true });
    return locator ? [`expect(${querySource(locator, "get")}.${name}).${matcher};`] : [];
  };
  const { shown } = node;
  const enabling = isEnabled(before) === isEnabled(shown) ? [] : read("enabled", `toBe(${widget.enabled})`);
  if (before && contentOf(before) === contentOf(shown)) return enabling;
  const { testId } = element?.props ?? {};
  if (expected === undefined)
    return isQuotable(testId) ? [...enabling, countOf(app, { by: "TestId", args: [testId] })] : enabling;
  if (field !== "text" || testId) return [...enabling, ...read(field, matcherFor(expected, before, shown))];
  // A text that was emptied is checked by what it no longer says.
  const query: Locator | undefined = isQuotable(text)
    ? { by: "Text", args: [text] }
    : before && !text
      ? formerQuery(node, before)
      : undefined;
  return query ? [...enabling, countOf(app, query)] : enabling;
}

/** Checks that an element has become what it is now, or has gone. With no `before`, that it is there. */
export function checksOf(app: AttachedApp, node: Node, before: Version | null): string[] {
  if (!node.shown) {
    const query = before && formerQuery(node, before);
    return query ? [countOf(app, query)] : [];
  }
  const widget = app.widgets.of(node);
  return widget?.visible ? checksOfShown(app, node, widget, before) : [];
}
