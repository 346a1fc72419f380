import { describe, expect, mock, test } from "bun:test";
import { Button, Shortcut, Table, useState, VBoxView } from "edifice";
import { render, screen, user, within } from "edifice/testing";
import { native } from "../../core/qt/addon";
import { drain, mouse } from "../../core/qt/input";
import { BLUE, idOf, picture, RED } from "../qt/elements/support";
import {
  byKey,
  cell,
  clipboardText,
  column,
  editor,
  files,
  header,
  names,
  numbered,
  press,
  SIZED,
  selected,
} from "./support";

const columns = [
  { key: "name", title: "Name", sortable: true, editable: true },
  { key: "size", title: "Size", sortable: true, editable: true, align: "right", format: (size) => `${size} kB` },
];
const table = (props) => <Table {...SIZED} columns={columns} rows={files} rowKey={byKey} focusOpen {...props} />;

function Editable({ initial = files, onEdit, ...props }) {
  const [rows, setRows] = useState(initial);
  const change = (edit) => {
    onEdit?.(edit);
    setRows(rows.with(edit.index, { ...edit.row, [edit.key]: edit.value }));
  };
  return table({ rows, onEdit: change, ...props });
}

test("it shows its headers and formatted cells, as text and under their roles", () => {
  render(table({ rows: [{ id: "x", name: "<b>A</b> & b\nc", size: 1 }], accessibleName: "Files" }));
  expect(names("table")).toEqual(["Files"]);
  expect(names("columnheader")).toEqual(["Name", "Size"]);
  expect(names("cell")).toEqual(["<b>A</b> & b c", "1 kB"]);
  expect(screen.getByText("1 kB").role).toBe("cell");
});

test("cells have colours, icons and check boxes", async () => {
  const onEdit = mock();
  const decorated = [
    { key: "name", background: (_, row) => row.done && BLUE, icon: { name: "square", color: RED } },
    { key: "done", editable: true },
    { key: "size", checkBox: true, editable: (size) => size > 10 },
  ];
  render(<Editable columns={decorated} onEdit={onEdit} selectionMode="none" />);
  const behind = (name) => picture(cell(name)).at(100, cell(name).rect.y - screen.getByRole("table").rect.y + 10);
  expect([behind("Notes 9"), behind("budget")]).toEqual([BLUE, "#ffffff"]);
  expect(picture(screen.getByRole("table")).count(RED)).toBeGreaterThan(300);
  const boxes = screen.getAllByRole("checkbox");
  for (const box of boxes.slice(0, 4)) await user.click(box);
  expect(onEdit.mock.calls.map(([{ key, value }]) => [key, value])).toEqual([
    ["done", true],
    ["size", 0],
    ["done", false],
  ]);
  await press("ArrowLeft", "Space");
  expect(boxes.map((box) => box.checked)).toEqual([true, false, true, true, false, true]);
});

describe("selection", () => {
  test("clicks select one row, toggle with Ctrl and extend with Shift", async () => {
    const onSelect = mock();
    render(
      <Table {...SIZED} columns={columns} rows={files} rowKey={byKey} selectionMode="multiple" onSelect={onSelect} />,
    );
    await user.click(cell("notes 10"));
    await user.click(cell("budget"), { ctrlKey: true });
    expect(selected()).toEqual(["notes 10 30 kB", "budget 100 kB"]);
    await user.click(cell("Notes 9"), { shiftKey: true });
    await user.drag(cell("notes 10"), cell("Notes 9"));
    await user.click(screen.getByRole("table"), { y: 180 });
    expect(onSelect.mock.calls.flat()).toEqual([["a"], ["a", "c"], ["b", "c"], ["a"], ["a", "b"], []]);
  });

  test("a controlled selection shows its prop, whenever the app answers, and writing it fires nothing", async () => {
    const onSelect = mock();
    const given = (keys) => <Table {...SIZED} columns={columns} rows={files} selection={keys} onSelect={onSelect} />;
    const view = render(given([0]));
    await user.click(cell("budget"));
    expect([cell("notes 10").selected, cell("budget").selected]).toEqual([true, false]);
    view.rerender(given([2]));
    expect(selected()).toEqual(["budget 100 kB"]);
    expect(onSelect.mock.calls).toEqual([[[2]]]);
  });

  test("the keys move, extend, toggle and select all", async () => {
    let keys: unknown;
    render(table({ rows: numbered(100), selectionMode: "multiple", onSelect: (next) => (keys = next) }));
    await press("ArrowDown", "ArrowDown", "Shift+ArrowDown", "Ctrl+ArrowDown", "Ctrl+ArrowDown", "Ctrl+Space");
    expect(keys).toEqual(["k1", "k2", "k4"]);
    await press("End", "ArrowRight");
    expect([keys, cell("99 kB").focused, cell("Row 99").focused]).toEqual([["k99"], true, false]);
    await press("Home", "PageDown", "PageDown");
    expect(selected()).toEqual([names("row").at(-2)]);
    await press("Ctrl+A");
    expect(keys).toHaveLength(100);
  });

  test("the selection, the current row and the scroll position follow their keys", async () => {
    const rows = numbered(100);
    const view = render(table({ rows }));
    for (let notch = 0; notch < 10; notch++) await user.wheel(screen.getByRole("table"), { deltaY: 60 });
    const match = cell("Row 33");
    await user.click(match);
    const before = [column(), match.rect];
    view.rerender(table({ rows: [...numbered(7, 500), ...rows.slice(2)] }));
    expect([column(), match.rect]).toEqual(before);
    await press("ArrowDown");
    expect(selected()).toEqual(["Row 34 34 kB"]);
    await press("Home");
    expect(match.visible).toBe(false);
    expect(() => match.text).toThrow("has gone");
  });

  test("Ctrl+C copies the selected rows in the order shown, and no cell as a formula", async () => {
    const rows = ["=1+1", " @x", 'a\t"b"', "-5", "-5+A1"].map((name, size) => ({ id: size, name, size }));
    render(table({ rows, selectionMode: "multiple", selection: [4, 3, 2, 1, 0, 77] }));
    await press("Ctrl+C");
    expect(clipboardText()).toBe(`'=1+1\t0 kB\n' @x\t1 kB\n"a\t""b"""\t2 kB\n-5\t3 kB\n'-5+A1\t4 kB`);
  });
});

describe("sorting", () => {
  test("without `sort` it sorts by itself, and handlers get the index in `rows`", async () => {
    const [onSort, onActivate] = [mock(), mock()];
    render(<Table {...SIZED} columns={columns} rows={files} onSort={onSort} onActivate={onActivate} />);
    await user.click(cell("budget"));
    await user.click(header("Name"));
    expect([column(), header("Name").value]).toEqual([["budget", "Notes 9", "notes 10"], "ascending"]);
    await user.doubleClick(header("Size"));
    expect([column(1), header("Name").value]).toEqual([["100 kB", "30 kB", "4 kB"], undefined]);
    await press("Enter", "Ctrl+Enter");
    expect(onActivate.mock.calls).toEqual([[files[2], 2]]);
    expect(onSort.mock.calls.map(([{ key, direction }]) => `${key} ${direction}`)).toEqual([
      "name ascending",
      "size ascending",
      "size descending",
      "name ascending",
    ]);
  });

  test("with `sort` the order is the app's, and a column that is not sortable gets no arrow", async () => {
    const onSort = mock();
    const sort = { key: "size", direction: "descending" };
    render(<Table {...SIZED} columns={[{ key: "name" }, columns[1]]} rows={files} sort={sort} onSort={onSort} />);
    await user.click(header("name"));
    await user.click(header("Size"));
    expect(onSort.mock.calls).toEqual([[{ key: "size", direction: "ascending" }]]);
    expect([column(1), header("Size").value]).toEqual([["30 kB", "4 kB", "100 kB"], "descending"]);
  });

  test("`defaultSort` sorts at first, with empty values last, and `compare` has the last word", () => {
    const rows = [{ size: null }, { size: 2 }, { size: -1 }];
    const given = (compare) => (
      <Table columns={[{ key: "size", compare }]} rows={rows} defaultSort={{ key: "size", direction: "descending" }} />
    );
    const view = render(given(undefined));
    expect(column()).toEqual(["2", "-1", ""]);
    view.rerender(given((a, b) => b - a));
    expect(column()).toEqual(["-1", "", "2"]);
  });
});

describe("editing", () => {
  test("an edit gives a value of the cell's type, and a text that is none keeps the editor open", async () => {
    const onEdit = mock();
    render(<Editable onEdit={onEdit} />);
    await user.doubleClick(cell("4 kB"));
    expect([editor().value, editor().name, editor().rect]).toEqual(["4", "Size", cell("4 kB").rect]);
    await user.type(editor(), "12x\n");
    expect(onEdit).not.toHaveBeenCalled();
    await press("Backspace", "Enter");
    expect(onEdit.mock.calls).toEqual([[{ row: files[1], index: 1, key: "size", value: 12 }]]);
    expect([editor(), cell("12 kB").focused]).toEqual([null, true]);
  });

  test("Escape cancels, even beside a shortcut, and an edit that the app ignores does not show", async () => {
    const [onEdit, onTrigger] = [mock(), mock()];
    render(
      <VBoxView>
        <Shortcut keys="Escape" onTrigger={onTrigger} />
        <Table {...SIZED} columns={columns} rows={files} onEdit={onEdit} focusOpen />
      </VBoxView>,
    );
    await press("F2", "x", "Escape", "F2", "Enter", "y", "z", "Enter");
    expect(onEdit.mock.calls.map(([{ value }]) => value)).toEqual(["yz"]);
    expect([column()[0], onTrigger.mock.calls]).toEqual(["notes 10", []]);
  });

  test("Tab goes from cell to cell, and leaving the table commits", async () => {
    render(
      <VBoxView>
        <Editable />
        <Button title="Other" />
      </VBoxView>,
    );
    await press("a", "Tab", "1", "Tab", "b", "Shift+Tab");
    expect(editor().value).toBe("1");
    await press("2");
    await user.click(screen.getByText("Other"));
    expect([names("row").slice(0, 2), editor(), screen.getByText("Other").focused]).toEqual([
      ["a 2 kB", "b 4 kB"],
      null,
      true,
    ]);
    await press("Shift+Tab", "Tab");
    expect(screen.getByText("Other").focused).toBe(true);
  });

  test("an empty cell takes the type of its column, and `parse` makes any other", async () => {
    const onEdit = mock();
    const parsed = [
      { key: "size", editable: true },
      { key: "tags", editable: true, parse: (text) => text.split(",") },
    ];
    render(
      <Editable
        initial={[
          { id: 1, size: null, tags: [] },
          { id: 2, size: 5n, tags: [] },
        ]}
        columns={parsed}
        onEdit={onEdit}
      />,
    );
    await press("7", "Tab", "a", ",", "b", "Enter");
    expect(onEdit.mock.calls.map(([{ value }]) => value)).toEqual([7n, ["a", "b"]]);
  });

  test("the editor follows its row, out of view too, and closes without an edit when the row goes", async () => {
    const [onEdit, rows] = [mock(), numbered(50)];
    const view = render(table({ rows, onEdit }));
    await user.doubleClick(cell("Row 1"));
    await press("x");
    view.rerender(table({ rows: [...numbered(2, 100), ...rows], onEdit }));
    expect([editor().value, editor().rect]).toEqual(["x", cell("Row 1").rect]);
    view.rerender(table({ rows: rows.toReversed(), onEdit }));
    await press("y", "Enter");
    expect(onEdit.mock.calls).toEqual([[{ row: rows[1], index: 48, key: "name", value: "xy" }]]);
    await press("z");
    view.rerender(table({ rows: rows.slice(2), onEdit }));
    expect([editor(), screen.getByRole("table").focused, onEdit.mock.calls.length]).toEqual([null, true, 1]);
  });
});

test("columns share the room, and resize by mouse and by keys until the app gives another width", async () => {
  const onColumnResize = mock();
  const given = (width) => (
    <Table
      {...SIZED}
      columns={[{ key: "id", width }, ...columns]}
      rows={files}
      onColumnResize={onColumnResize}
      focusOpen
    />
  );
  const widths = () => screen.getAllByRole("columnheader").map(({ rect }) => rect.width);
  const view = render(given(98));
  expect(widths()).toEqual([98, 150, 150]);
  await user.drag(header("Name"), { x: 30 }, { x: 148 });
  await press("Alt+ArrowLeft");
  view.rerender(given(98));
  expect([widths(), onColumnResize.mock.calls.slice(-2)]).toEqual([
    [88, 180, 130],
    [
      ["name", 180],
      ["id", 88],
    ],
  ]);
  view.rerender(given(500));
  expect(widths()).toEqual([500, 180, 80]);
  await user.click(cell("4 kB"));
  expect(cell("4 kB").focused).toBe(true);
});

test("a context menu is made for the row under the pointer, once that row is selected", async () => {
  const chosen = mock();
  function App() {
    const [keys, setKeys] = useState([]);
    const menu = (row, index, key) => [{ label: `Delete ${keys}`, onSelect: () => chosen(row.id, index, key) }];
    return (
      <Table
        {...SIZED}
        columns={columns}
        rows={files}
        rowKey={byKey}
        selection={keys}
        onSelect={setKeys}
        contextMenu={menu}
      />
    );
  }
  render(<App />);
  await user.rightClick(cell("budget"));
  await user.click(screen.getByRole("menuitem", { name: "Delete c" }));
  await user.rightClick(header("Name"));
  expect(screen.queryByRole("menu")).toBeNull();
  await user.rightClick(screen.getByRole("table"), { y: 180 });
  expect(screen.queryByRole("menu")).toBeNull();
  await press("ArrowUp", "ArrowRight", "Shift+F10");
  await user.click(screen.getByRole("menuitem", { name: "Delete b" }));
  expect(chosen.mock.calls).toEqual([
    ["c", 2, "name"],
    ["b", 1, "size"],
  ]);
});

test("rows are reordered by dragging, but not while the table has sorted itself", async () => {
  const onReorder = mock();
  render(<Table {...SIZED} columns={columns} rows={files} onReorder={onReorder} />);
  await user.drag(cell("notes 10"), cell("budget"));
  await user.click(header("Name"));
  await user.drag(cell("notes 10"), cell("budget"));
  expect(onReorder.mock.calls).toEqual([[0, 2]]);
});

test("the scroll bar counts rows, and its handle reaches the last of them", async () => {
  render(
    <Table {...SIZED} columns={columns} rowCount={2_000_000_000} getRow={(size) => ({ name: `Row ${size}`, size })} />,
  );
  drain();
  const id = idOf(screen.getByRole("table"));
  const { x, y } = native.markRect(native.part(id, "verticalScrollBar"));
  const at = (down) => ({ window: native.windowOf(id), x: x + 4, y: y + 4 + down });
  for (const [action, down] of [
    ["move", 0],
    ["down", 0],
    ["move", 180],
    ["up", 180],
  ])
    mouse(action, at(down));
  const last = screen.getAllByRole("row").at(-1);
  expect([within(last).getAllByRole("cell")[0].text, last.rect.height]).toEqual(["Row 1999999999", 19]);
});

test("`rowHeight` sets the height of the rows, and without it they follow the font", () => {
  const height = () => cell("Notes 9").rect.y - cell("notes 10").rect.y;
  const view = render(<Table columns={columns} rows={files} rowHeight={40} />);
  expect(height()).toBe(40);
  view.rerender(<Table columns={columns} rows={files} />);
  const natural = height();
  view.rerender(<Table columns={columns} rows={files} style={{ fontSize: 30 }} />);
  expect([natural < 30, height() > 35]).toEqual([true, true]);
});
