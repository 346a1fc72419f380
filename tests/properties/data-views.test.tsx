// After any changes, a Table, a Tree or a List shows what a fresh one would, and its selection has followed its keys.
import { afterEach, expect, test } from "bun:test";
import { List, Table, Tree } from "edifice";
import { cleanup, render, screen, user } from "edifice/testing";
import * as fc from "fast-check";
import { compareText } from "../../core/qt/data-views/compare-text";
import { sortRows } from "../../core/qt/data-views/sort";
import { check, PROPERTY_TIMEOUT } from "./settings";

afterEach(cleanup);

const key = fc.integer({ min: 0, max: 11 });
const row = fc.record({ key, size: fc.option(fc.integer({ min: -2, max: 2 })), checked: fc.boolean(), parent: key });
const step = fc.oneof(
  fc.record({ rows: fc.uniqueArray(row, { selector: ({ key }) => key, size: "max", maxLength: 12 }) }),
  fc.record({ put: row }),
  fc.record({ remove: key }),
  fc.record({ click: fc.nat(), ctrlKey: fc.boolean() }),
  fc.record({ click: fc.nat(), ctrlKey: fc.constant(true) }),
  fc.record({ arrange: fc.nat() }),
  fc.record({ selection: fc.option(fc.uniqueArray(key), { nil: undefined, freq: 2 }) }),
);

const label = (key) => `Row ${key}`;
const keyOf = (match) => Number(/Row (\d+)/.exec(match.name)[1]);
const item = ({ key, checked }) => ({ key, label: label(key), checked });
const shared = { style: { width: 300, height: 300 }, rowHeight: 20, selectionMode: "multiple" };
const columns = [{ key: "key", format: label, sortable: true }, { key: "size", sortable: true }, { key: "checked" }];

/** A row stands under the one that its `parent` names, if that has a smaller key. */
function nest(rows, above = undefined) {
  const parentOf = ({ key, parent }) =>
    parent < key && rows.some((other) => other.key === parent) ? parent : undefined;
  return rows
    .filter((each) => parentOf(each) === above)
    .map((each) => ({ ...item(each), children: nest(rows, each.key) }));
}

function inOrder(rows, sort) {
  const sign = sort?.direction === "descending" ? -1 : 1;
  const compare = (a, b) => (a === null) - (b === null) || sign * (a - b);
  return sort ? rows.toSorted((a, b) => compare(a[sort.key], b[sort.key])) : rows;
}

/** `arrange` is a click that sorts or opens, and gives the state that it leads to. `keys` is what should then show. */
const subjects = {
  Table: {
    role: "row",
    element: (rows, sort, props) => (
      <Table {...shared} {...props} columns={columns} rows={rows} rowKey={({ key }) => key} defaultSort={sort} />
    ),
    keys: (rows, sort) => inOrder(rows, sort).map(({ key }) => key),
    async arrange(number, sort) {
      const { key } = columns[number % 2];
      await user.click(screen.getByRole("columnheader", { name: key }));
      return { key, direction: sort?.key === key && sort.direction === "ascending" ? "descending" : "ascending" };
    },
  },
  Tree: {
    role: "treeitem",
    element: (rows, open, props) => <Tree {...shared} {...props} nodes={nest(rows)} defaultExpanded={open} />,
    keys(rows, open = []) {
      const walk = (nodes) =>
        nodes.flatMap(({ key, children }) => [key, ...(open.includes(key) ? walk(children) : [])]);
      return walk(nest(rows));
    },
    async arrange(number, open = []) {
      const folders = screen.queryAllByRole("treeitem").filter(({ expanded }) => expanded !== undefined);
      const folder = folders[number % folders.length];
      if (folder) await user.click(folder, { x: -10 });
      return folder ? [...new Set(open).symmetricDifference(new Set([keyOf(folder)]))] : open;
    },
  },
  List: {
    role: "option",
    element: (rows, _, props) => <List {...shared} {...props} items={rows.map(item)} />,
    keys: (rows) => rows.map(({ key }) => key),
    arrange: () => undefined,
  },
};

const read = (view, role) => [
  view.toJSON(),
  ...["columnheader", role].flatMap((each) => screen.queryAllByRole(each).map(({ rect, value }) => [rect, value])),
];

test.each(Object.keys(subjects))(
  "a %s that has changed equals a fresh one, and its selection has followed its keys",
  (name) => {
    const { role, element, keys, arrange } = subjects[name];
    const first = fc.uniqueArray(row, { selector: ({ key }) => key, minLength: 4, maxLength: 12 });
    const property = fc.asyncProperty(first, fc.array(step, { maxLength: 14, size: "max" }), async (rows, steps) => {
      let [arranged, given, own] = [undefined, undefined, new Set()];
      await cleanup();
      const view = render(element(rows));
      for (const next of steps) {
        const matches = screen.queryAllByRole(role);
        if ("click" in next && matches.length > 0) {
          const match = matches[next.click % matches.length];
          const [before, clicked] = [new Set(given ?? own), new Set([keyOf(match)])];
          await user.click(match, { ctrlKey: next.ctrlKey, x: 60 });
          const after = next.ctrlKey ? before.symmetricDifference(clicked) : clicked;
          if (!given) own = after;
        }
        if ("arrange" in next) arranged = await arrange(next.arrange, arranged);
        if ("selection" in next) given = next.selection;
        if (given) own = new Set();
        if ("remove" in next) rows = rows.filter(({ key }) => key !== next.remove);
        const at = rows.findIndex(({ key }) => key === next.put?.key);
        if (next.put) rows = at < 0 ? [...rows, next.put] : rows.with(at, next.put);
        rows = next.rows ?? rows;
        view.rerender(element(rows, undefined, { selection: given }));
        const expected = keys(rows, arranged).map((key) => [key, new Set(given ?? own).has(key)]);
        expect(screen.queryAllByRole(role).map((match) => [keyOf(match), match.selected])).toEqual(expected);
      }
      const changed = read(view, role);
      view.unmount();
      expect(read(render(element(rows, arranged, { selection: given ?? [...own] })), role)).toEqual(changed);
    });
    return check(25, property);
  },
  PROPERTY_TIMEOUT,
);

test(
  "rows sort as a plain stable sort has them, however many there are and however few change",
  () => {
    const number = fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 }), fc.constantFrom(null, undefined, -0));
    const text = fc.oneof(
      fc.string({ unit: fc.constantFrom(..."aAbB0019 .-_") }),
      fc.string({ maxLength: 4 }),
      fc.constant(null),
    );
    const foreign = fc.oneof(text, fc.string({ unit: "grapheme", maxLength: 3 }));
    const pool = fc.oneof(
      ...[number, text, foreign].map((value) => fc.array(value, { minLength: 1, maxLength: 60, size: "max" })),
    );
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 5 });
    const collator = new Intl.Collator(undefined, { numeric: true });
    const isEmpty = (value) => value == null || Number.isNaN(value);
    const compare = (a, b) => (typeof a === "string" ? collator.compare(a, b) : a < b ? -1 : +(a > b));
    const property = fc.property(
      pool,
      fc.constantFrom(50, 2500),
      fc.constantFrom(1, -1),
      changes,
      fc.integer({ min: -3, max: 3 }),
      (values, count, sign, edits, growth) => {
        const rowOf = (index) => ({ value: values[index % values.length] });
        const before = Array.from({ length: count }, (_, index) => rowOf(index));
        const after = Array.from({ length: count + growth }, (_, index) => before[index] ?? rowOf(index));
        for (const [index, value] of edits) after[index % after.length] = rowOf(value);
        let sorted: ReturnType<typeof sortRows> | undefined;
        for (const rows of [before, after]) {
          sorted = sortRows({ rows, key: "value", sign, compare: undefined }, sorted);
          const expected = [...rows.keys()].sort((first, second) => {
            const [a, b] = [rows[first].value, rows[second].value];
            return isEmpty(a) || isEmpty(b) ? isEmpty(a) - isEmpty(b) : sign * compare(a, b);
          });
          expect([...sorted.order]).toEqual(expected);
        }
      },
    );
    return check(100, property);
  },
  PROPERTY_TIMEOUT,
);

test("texts compare as a numeric collator has them", () => {
  const collator = new Intl.Collator(undefined, { numeric: true });
  const text = fc.string({ unit: fc.constantFrom(..."aAbé00119 .-\0\u0301\u00ad٣²"), maxLength: 5 });
  const property = fc.property(text, text, text, (start, a, b) => {
    expect(Math.sign(compareText(start + a, start + b))).toBe(collator.compare(start + a, start + b));
  });
  return check(5000, property);
});
