import { expect, test } from "bun:test";
import { Label, List, Table, Tree, useState } from "edifice";
import { liveWidgets, screen, user } from "edifice/testing";
import { settle } from "../../core/qt/input";
import { setDev } from "../../core/reconciler/mode";
import {
  byKey,
  cell,
  clipboardText,
  column,
  editor,
  files,
  names,
  numbered,
  press,
  renderWithErrors,
  SIZED,
} from "./support";

const fail = () => {
  throw new Error("broken");
};
const table = (props, first = {}) => (
  <Table {...SIZED} columns={[{ key: "name", ...first }]} rows={files} focusOpen {...props} />
);
const paged = (getRow) => table({ rows: undefined, rowCount: 100, getRow });
const loop = { key: "loop", label: "Loop", children: [] };
loop.children.push({ key: "inner", label: "Inner", children: [loop] });

test.each([
  [table({ rows: [...numbered(500), ...numbered(1, 7)], rowKey: byKey }), '<Table> has the key "k7" more than once.'],
  [<List key="" items={["a", "b", "a"]} />, '<List> has the key "a" more than once.'],
  [
    <Tree
      key=""
      nodes={[
        { key: 1, label: "a" },
        { key: 1, label: "b" },
      ]}
    />,
    "<Tree> has the key 1 more than once.",
  ],
  [
    <Tree key="" nodes={[loop]} expanded={["loop", "inner"]} />,
    '<Tree> has a cycle: the node with the key "loop" is inside itself.',
  ],
  [
    <Tree key="" nodes={[{ key: "a", label: "a", children: "b" }]} />,
    '<Tree> children of the key "a" must be a list or true',
  ],
  [
    <Tree key="" nodes={[{ key: "a", label: "a", children: true }]} expanded={["a"]} />,
    '<Tree> loadChildren failed for the key "a"',
  ],
  [<Tree key="" nodes={[null]} />, "<Tree> nodes has an entry with no key: null."],
  [<List key="" items={[{ key: "a" }]} />, '<List> items has no label for the key "a".'],
  [
    <List key="" items={[{ key: "a", label: "a", icon: "fodler" }]} />,
    /^<List> icon of the key "a": .*Did you mean "folder"/,
  ],
  [table({}, { format: fail }), '<Table> format of the column "name" failed for row 0: broken'],
  [
    table({}, { color: () => "reddish" }),
    '<Table> color of the column "name" failed for row 0: "reddish" is not a CSS colour.',
  ],
  [table({}, { width: -1 }), /^<Table> columns must be .* the width of the column "name" is -1/],
  [table({ columns: [{ key: "a" }, { key: "a" }] }), /^<Table> columns must be .* has the key "a" more than once/],
  [
    table({ defaultSort: { key: "name", direction: "ascending" } }, { compare: fail }),
    '<Table> compare of the column "name" failed: broken',
  ],
  [table({ rowKey: () => ({}) }), "<Table> rowKey failed for row 0: it returned {}"],
  [table({ rows: [files[0], null] }), "<Table> rows has null as row 1"],
  [table({ getRow: fail, rowCount: 1 }), "<Table> has both rows and getRow"],
  [table({ rows: undefined, getRow: fail }), "<Table> getRow needs a rowCount."],
  [paged(fail), "<Table> getRow failed for row 0: broken"],
  [paged(async () => files[0]), "<Table> getRow failed for row 0: it returned a promise."],
])("bad input %# is reported once, and the app goes on", async (element, message) => {
  const { view, errors } = renderWithErrors(element);
  await settle();
  await user.click(["table", "tree", "listbox"].flatMap((role) => screen.queryAllByRole(role))[0], { y: 30 });
  await press("ArrowDown", "End", "Ctrl+C");
  expect(errors).toEqual([
    typeof message === "string" ? expect.stringContaining(message) : expect.stringMatching(message),
  ]);
  view.rerender(<Label text="going on" />);
  expect(screen.getByText("going on").visible).toBe(true);
});

test("outside development, a key that occurs twice is reported when both rows are in view", () => {
  setDev(false);
  try {
    const { errors } = renderWithErrors(<List {...SIZED} items={["a", "a"]} />);
    expect([names("option"), errors]).toEqual([["a", "a"], [expect.stringContaining('the key "a" more than once')]]);
  } finally {
    setDev(true);
  }
});

test("a `format` that throws for one row costs only that cell", () => {
  renderWithErrors(table({}, { format: (name) => (name === "Notes 9" ? fail() : name) }));
  expect(column()).toEqual(["notes 10", "", "budget"]);
});

test("a `getRow` may set state, and one that never comes to rest is stopped", async () => {
  function Counting({ restless }) {
    const [highest, setHighest] = useState(0);
    return paged((index) => {
      setHighest((now) => (restless ? now + 1 : Math.max(now, index)));
      return { name: `${index} of ${highest}` };
    });
  }
  const { view, errors } = renderWithErrors(<Counting />);
  await press("End");
  expect([column().at(-1), errors]).toEqual(["99 of 99", []]);
  view.rerender(<Counting restless />);
  expect(errors[0]).toContain("rendered 1000 times in a row");
  view.unmount();
}, 30_000);

test.each(["unmount", "rerender"])("a `format` may %s the table while it scrolls", async (action) => {
  const before = liveWidgets();
  const format = (name) => {
    if (name === "Row 99") view[action](<Label text="gone" />);
    return name;
  };
  const { view, errors } = renderWithErrors(table({ rows: numbered(100) }, { format }));
  await press("End");
  expect([screen.queryByRole("table"), errors]).toEqual([null, []]);
  view.unmount();
  expect(liveWidgets()).toBe(before);
});

test("a table may unmount in the handler of its own edit", async () => {
  const { view, errors } = renderWithErrors(table({ onEdit: () => view.unmount() }, { editable: true }));
  await press("x", "Tab");
  expect([screen.queryByRole("table"), errors]).toEqual([null, []]);
});

test("a cell of a megabyte shows its start and is copied whole, but not edited", async () => {
  const name = "long ".repeat(200_000);
  const { errors } = renderWithErrors(table({ rows: [{ name }] }, { editable: true }));
  await user.doubleClick(cell(/^long/));
  await press("Ctrl+C");
  expect([cell(/^long/).text.length, clipboardText() === name, editor()]).toEqual([501, true, null]);
  expect(errors).toEqual([
    expect.stringContaining('<Table> cannot edit the column "name" of the key 0: it has 1000000 characters'),
  ]);
});

test("a tree of any depth opens", async () => {
  const keys = Array.from({ length: 20_000 }, (_, key) => key);
  const top = keys.reduceRight((children, key) => [{ key, label: `Level ${key}`, children }], []);
  const { errors } = renderWithErrors(<Tree {...SIZED} nodes={top} expanded={keys} focusOpen />);
  await press("End");
  expect([names("treeitem").at(-1), errors]).toEqual(["Level 19999", []]);
});

test("a table that unmounts under its open editor makes no edit, and leaves no widget", async () => {
  const [before, edits] = [liveWidgets(), []];
  const { view, errors } = renderWithErrors(table({ onEdit: (edit) => edits.push(edit) }, { editable: true }));
  await press("x");
  view.unmount();
  expect([edits, errors, liveWidgets()]).toEqual([[], [], before]);
});
