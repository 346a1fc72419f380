// Tables whose rows come from `getRow`.
import { Database } from "bun:sqlite";
import { expect, mock, test } from "bun:test";
import { Table, useAsync, useEffect, useRef, useState } from "edifice";
import { render, screen, user } from "edifice/testing";
import { byKey, cell, clipboardText, column, editor, header, press, SIZED, selected } from "./support";

const columns = [
  { key: "name", sortable: true, editable: true },
  { key: "size", sortable: true, editable: true },
];
const rowAt = (size) => ({ id: `k${size}`, name: `Row ${size}`, size });

test("it is empty while its count is not known yet", () => {
  const given = (rowCount) => <Table {...SIZED} columns={columns} rowCount={rowCount} getRow={rowAt} />;
  const view = render(given(undefined));
  expect(screen.queryAllByRole("cell")).toEqual([]);
  view.rerender(given(1));
  expect(screen.getAllByRole("cell").map(({ text }) => text)).toEqual(["Row 0", "0"]);
});

test("of ten million rows it reads only those near the view, whatever is selected", async () => {
  const [getRow, ref] = [mock(rowAt), { current: null }];
  const given = (selection, rowCount = 10_000_000) => (
    <Table
      {...SIZED}
      ref={ref}
      columns={columns}
      rowCount={rowCount}
      getRow={getRow}
      rowKey={byKey}
      selection={selection}
      selectionMode="multiple"
      focusOpen
    />
  );
  const view = render(given(["k9999999", "nowhere"]));
  expect(new Set(getRow.mock.calls.flat()).size).toBe(column().length);
  await press("End");
  expect(selected()).toEqual(["Row 9999999 9999999"]);
  await press("Shift+Home", "Ctrl+A", "Ctrl+C");
  expect(clipboardText()).toBe("Row 9999999\t9999999");
  ref.current.scrollToIndex(5_000_000);
  view.rerender(given(["k5000000"], 9_000_000));
  expect([selected(), ref.current.scrollToKey("k7")]).toEqual([["Row 5000000 5000000"], false]);
  expect(getRow.mock.calls.length).toBeLessThan(600);
});

test("`indexOfKey` finds a row however far it is, and `refresh` shows rows that changed in place", () => {
  const ref = { current: null };
  let prefix = "Row";
  const getRow = (size) => ({ ...rowAt(size), name: `${prefix} ${size}` });
  render(
    <Table
      {...SIZED}
      ref={ref}
      columns={columns}
      rowCount={1e7}
      getRow={getRow}
      rowKey={byKey}
      indexOfKey={(key) => +key.slice(1)}
    />,
  );
  expect(ref.current.scrollToKey("k7654321")).toBe(true);
  prefix = "Line";
  ref.current.refresh();
  expect(column().at(-2)).toBe("Line 7654321");
});

test("a row can be brought into view as the table mounts, before it has its size", () => {
  function Late() {
    const ref = useRef(null);
    useEffect(() => ref.current.scrollToIndex(500), []);
    return <Table {...SIZED} ref={ref} columns={columns} rowCount={1000} getRow={rowAt} />;
  }
  const view = render(<Table key="first" columns={[]} />);
  view.rerender(<Late />);
  expect(column().at(-2)).toBe("Row 500");
});

test("a row that the user moves to while it is loading is selected when it arrives", async () => {
  const [onSelect, onVisibleRangeChange] = [mock(), mock()];
  const given = (loaded) => (
    <Table
      {...SIZED}
      columns={columns}
      rowCount={1000}
      getRow={(index) => (index < loaded ? rowAt(index) : undefined)}
      rowKey={byKey}
      onSelect={onSelect}
      onVisibleRangeChange={onVisibleRangeChange}
      focusOpen
    />
  );
  const view = render(given(100));
  const count = column().length;
  await press("End", "F2", "Enter");
  expect([column().at(-1), editor(), onSelect.mock.calls]).toEqual(["…", null, []]);
  view.rerender(given(1000));
  expect([selected(), onSelect.mock.calls]).toEqual([["Row 999 999"], [[["k999"]]]]);
  expect(onVisibleRangeChange.mock.calls.flat()).toEqual([
    { start: 0, end: count },
    { start: 1001 - count, end: 1000 },
  ]);
});

test("an editor stays open while its row loads again", async () => {
  const onEdit = mock();
  const given = (getRow) => (
    <Table {...SIZED} columns={columns} rowCount={50} getRow={getRow} rowKey={byKey} onEdit={onEdit} focusOpen />
  );
  const view = render(given(rowAt));
  await press("x");
  view.rerender(given(() => undefined));
  view.rerender(given((index) => rowAt(index - 1)));
  await press("Enter");
  expect(onEdit.mock.calls).toEqual([[{ row: rowAt(0), index: 1, key: "name", value: "x" }]]);
});

test("an app pages, sorts and edits in SQLite, with answers that come later", async () => {
  const db = new Database();
  db.run(`create table files as with recursive n(id) as (select 0 union all select id + 1 from n where id < 19999)
    select id, 'Row ' || id as name, id as size from n`);
  function App() {
    const [range, setRange] = useState({ start: 0, end: 0 });
    const [sort, setSort] = useState({ key: "size", direction: "ascending" });
    const [edits, setEdits] = useState(0);
    const [page, setPage] = useState({ start: 0, rows: [] });
    useAsync(async () => {
      await Bun.sleep(1);
      const sql = `select * from files order by ${sort.key} ${sort.direction === "ascending" ? "asc" : "desc"} limit ? offset ?`;
      setPage({ start: range.start, rows: db.query(sql).all(range.end - range.start, range.start) });
    }, [range, sort, edits]);
    const onEdit = ({ row, key, value }) => {
      db.run(`update files set ${key} = ? where id = ?`, [value, row.id]);
      setEdits(edits + 1);
    };
    const getRow = (index) => page.rows[index - page.start];
    return (
      <Table
        {...SIZED}
        {...{ columns, getRow, sort, onEdit }}
        rowCount={20_000}
        rowKey={byKey}
        onSort={setSort}
        onVisibleRangeChange={setRange}
      />
    );
  }
  render(<App />);
  await user.click(await screen.findByText("Row 2"));
  await user.click(header("size"));
  await screen.findByText("Row 19999");
  expect(selected()).toEqual([]);
  await press("End");
  await user.doubleClick(await screen.findByText("1"));
  await user.type(editor(), "2.5\n");
  await screen.findByText("2.5");
  expect([column().slice(-3), selected()]).toEqual([["Row 1", "Row 2", "Row 0"], ["Row 1 2.5"]]);
  expect(cell("2.5").focused).toBe(true);
});
