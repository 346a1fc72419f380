import { native } from "../qt/addon";
import { drain } from "../qt/input";
import { instances } from "../qt/instance";
import { createMatch, expandedAt, type Match, nameAt, type Place, placeOf, roleAt, selectedAt, textAt } from "./match";
import { type Role, toRole } from "./roles";
import { type Branch, branchOf, flatten, openWindows, printBranches } from "./tree";
import { type WaitOptions, waitFor } from "./wait";

/**
 * The text that a query looks for. A string must equal the whole text, after the text is trimmed and each run of white
 * space in it is reduced to one space. A regular expression may match any part of the text. A function gets the text
 * and returns whether it matches.
 */
export type TextMatcher = string | RegExp | ((text: string) => boolean);

/** Options of the queries by role. */
export interface RoleOptions {
  /** Finds only what has this accessible name, which is its text or its `accessibleName`. */
  name?: TextMatcher;
  /** Also finds what is not visible. @default false */
  hidden?: boolean;
  /** Finds only what is selected, or with `false` only what is not. */
  selected?: boolean;
  /** Finds only the tree items that are open, or with `false` those that are closed. */
  expanded?: boolean;
}

interface Criteria {
  Text: [text: TextMatcher, options?: object];
  Role: [role: Role, options?: RoleOptions];
  TestId: [testId: TextMatcher, options?: object];
  Placeholder: [placeholder: TextMatcher, options?: object];
}

type By = keyof Criteria;
type Waiting<Kind extends By> = [sought: Criteria[Kind][0], options?: Criteria[Kind][1] & WaitOptions];

/**
 * The functions that find widgets by their text, role, `testId` or `placeholderText`.
 *
 * A `getBy` query throws unless it finds exactly one match. A `queryBy` query returns `null` if there is none, and a
 * `findBy` query waits until there is one. The `All` form of each returns a list of the matches, in the order in which
 * Qt shows them.
 */
export type Queries = { [Kind in By as `getBy${Kind}`]: (...args: Criteria[Kind]) => Match } & {
  [Kind in By as `getAllBy${Kind}`]: (...args: Criteria[Kind]) => Match[];
} & { [Kind in By as `queryBy${Kind}`]: (...args: Criteria[Kind]) => Match | null } & {
  [Kind in By as `queryAllBy${Kind}`]: (...args: Criteria[Kind]) => Match[];
} & { [Kind in By as `findBy${Kind}`]: (...args: Waiting<Kind>) => Promise<Match> } & {
  [Kind in By as `findAllBy${Kind}`]: (...args: Waiting<Kind>) => Promise<Match[]>;
} & {
  /** Prints the widget tree. */
  debug(): void;
};

const tidy = (text: string): string => text.trim().replace(/\s+/g, " ");

function fits(text: string | undefined, matcher: TextMatcher): boolean {
  if (!text) return false;
  if (typeof matcher === "function") return matcher(text);
  return matcher instanceof RegExp ? text.search(matcher) >= 0 : tidy(text) === tidy(String(matcher));
}

/** As on the web, what a field holds and a window's title are not text to be found by. */
function showsText({ id, item }: Place): boolean {
  if (item !== undefined) return true;
  if (native.windowOf(id) === id) return false;
  // While its list is open, the option stands for it.
  if (native.inherits(id, "QComboBox")) return !native.isPopup(native.activeWindow());
  return !["QLineEdit", "QTextEdit", "QPlainTextEdit", "QAbstractSpinBox"].some((name) => native.inherits(id, name));
}

/** Qt has no role for a switch, and tells screen readers of a check box. Either name finds one. */
function hasRole(place: Place, role: Role): boolean {
  return role === "switch" ? instances.get(place.id)?.definition.name === "Switch" : roleAt(place) === toRole(role);
}

const tests: { [Kind in By]: (place: Place, ...args: Criteria[Kind]) => boolean } = {
  Text: (place, text) => fits(textAt(place), text) && showsText(place),
  Role: (place, role, { name, hidden, selected, expanded } = {}) =>
    hasRole(place, role) &&
    (hidden || native.get<boolean>(place.id, "visible")) &&
    (selected === undefined || selectedAt(place) === selected) &&
    (expanded === undefined || expandedAt(place) === expanded) &&
    (name === undefined || fits(nameAt(place), name)),
  TestId: ({ id, item }, testId) => item === undefined && fits(instances.get(id)?.props.testId as string, testId),
  Placeholder: ({ id, item }, text) => item === undefined && fits(native.get(id, "placeholderText"), text),
};

function queriesBy<Kind extends By>(kind: Kind, scope: () => Branch[], includesTop: boolean): object {
  const queryAll = (...args: Criteria[Kind]): Match[] =>
    scope()
      .flatMap((top) => flatten(top).slice(includesTop ? 0 : 1))
      .filter((place) => tests[kind](place, ...args))
      .map(({ id, item }) => createMatch({ id, item }));
  const fail = (count: string, [sought, options]: Criteria[Kind]): never => {
    const name = (options as RoleOptions | undefined)?.name;
    const what = `${kind.replace("Id", " id").toLowerCase()} ${Bun.inspect(sought)}${name ? ` and the name ${Bun.inspect(name)}` : ""}`;
    throw new Error(`Found ${count} with the ${what} in:\n\n${printBranches(scope())}\n`);
  };
  const query = (...args: Criteria[Kind]): Match | null => {
    const matches = queryAll(...args);
    return matches.length > 1 ? fail(`${matches.length} widgets, not one,`, args) : (matches[0] ?? null);
  };
  const get = (...args: Criteria[Kind]): Match => query(...args) ?? fail("no widget", args);
  const getAll = (...args: Criteria[Kind]): Match[] => {
    const matches = queryAll(...args);
    return matches.length > 0 ? matches : fail("no widget", args);
  };
  return {
    [`queryAllBy${kind}`]: queryAll,
    [`queryBy${kind}`]: query,
    [`getBy${kind}`]: get,
    [`getAllBy${kind}`]: getAll,
    [`findBy${kind}`]: (...args: Criteria[Kind]) => waitFor(() => get(...args), args[1] as WaitOptions),
    [`findAllBy${kind}`]: (...args: Criteria[Kind]) => waitFor(() => getAll(...args), args[1] as WaitOptions),
  };
}

function createQueries(places: () => Place[], includesTop: boolean): Queries {
  const scope = (): Branch[] => {
    drain();
    return places().map(branchOf);
  };
  const kinds = Object.keys(tests) as By[];
  const debug = (): void => console.log(printBranches(scope()));
  return Object.assign({ debug }, ...kinds.map((kind) => queriesBy(kind, scope, includesTop)));
}

/** The queries that search every open window, dialog and menu, as in `screen.getByText("Save")`. */
export const screen: Queries = createQueries(() => openWindows().map((id) => ({ id })), true);

/** Returns queries that search only inside `match`. */
export function within(match: Match): Queries {
  const place = placeOf(match);
  return createQueries(() => [place], false);
}
