import {
  createColumnHelper,
  createExpandedRowModel,
  createFilteredRowModel,
  createPaginatedRowModel,
  createSortedRowModel,
  filterFns,
  flexRender,
  sortFns,
  stockFeatures,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { Button, CheckBox, HBoxView, Label, Table, TextInput, useState } from "edifice";
import { scenario } from "../harness/scenario";

const features = tableFeatures({
  ...stockFeatures,
  filteredRowModel: createFilteredRowModel(),
  sortedRowModel: createSortedRowModel(),
  expandedRowModel: createExpandedRowModel(),
  paginatedRowModel: createPaginatedRowModel(),
  filterFns,
  sortFns,
});
const helper = createColumnHelper();
const people = [
  { name: "Grace", age: 85, subRows: [{ name: "Pupil", age: 20 }] },
  { name: "Ada", age: 36 },
  { name: "Linus", age: 56 },
  { name: "Alan", age: 41 },
];
const common = { features, getRowId: ({ name }) => name };

scenario("TanStack Table: selection, sorting, filters, pages, hidden columns and sub-rows", async (user) => {
  const columns = [
    helper.accessor("name", {
      header: ({ table }) => (
        <CheckBox
          text="All"
          checked={table.getIsAllRowsSelected()}
          onChange={(on) => table.toggleAllRowsSelected(on)}
        />
      ),
      cell: ({ row, getValue }) => (
        <CheckBox text={getValue()} checked={row.getIsSelected()} onChange={(on) => row.toggleSelected(on)} />
      ),
    }),
    helper.accessor("age", {
      header: ({ column }) => <Button title={`Age ${column.getIsSorted()}`} onClick={() => column.toggleSorting()} />,
    }),
  ];
  // It calls no hook, and gets the same row whatever changes.
  const Row = ({ row }) => (
    <HBoxView>
      {row.getVisibleCells().map((cell) => (
        <HBoxView key={cell.id}>{flexRender(cell.column.columnDef.cell, cell.getContext())}</HBoxView>
      ))}
      {row.getCanExpand() && (
        <Button title={row.getIsExpanded() ? "Fold" : "Unfold"} onClick={row.getToggleExpandedHandler()} />
      )}
    </HBoxView>
  );
  function People() {
    const [data, setData] = useState(people);
    const initialState = { pagination: { pageIndex: 0, pageSize: 3 } };
    const table = useTable({ ...common, columns, data, initialState, getSubRows: (row) => row.subRows });
    return (
      <>
        <TextInput testId="filter" text={table.state.globalFilter ?? ""} onChange={table.setGlobalFilter} />
        {table.getFlatHeaders().map((header) => (
          <table.FlexRender key={header.id} header={header} />
        ))}
        {table.getRowModel().rows.map((row) => (
          <Row key={row.id} row={row} />
        ))}
        <Label text={`page ${table.state.pagination.pageIndex + 1} of ${table.getPageCount()}`} />
        <table.Subscribe selector={(state) => state.rowSelection}>
          {(selection) => <Label text={`selected ${Object.keys(selection).sort()}`} />}
        </table.Subscribe>
        <Button title="Next" enabled={table.getCanNextPage()} onClick={() => table.nextPage()} />
        <Button title="Hide ages" onClick={() => table.getColumn("age").toggleVisibility()} />
        <Button title="Birthday" onClick={() => setData(data.map((one) => ({ ...one, age: one.age + 1 })))} />
      </>
    );
  }
  await user.open(<People />);
  await user.click("Ada");
  user.sees("☑ Ada", "selected Ada");
  await user.click("Unfold");
  user.sees("☐ Pupil", "[Fold]");
  await user.click("Fold");
  await user.click("Age false");
  await user.click("Next");
  user.sees("page 2 of 2", "☑ Ada", "(Next)");
  await user.type("filter", "al");
  user.sees("page 1 of 1", "☐ Alan", "41");
  await user.click("Birthday");
  user.sees("42");
  await user.clear("filter");
  await user.click("All");
  await user.click("Hide ages");
  user.sees("☑ All", "selected Ada,Alan,Grace,Linus,Pupil");
  user.misses("42");
});

scenario("TanStack Table: its rows, sorting and selection drive a Table", async (user) => {
  const columns = [helper.accessor("name", { header: "Name" }), helper.accessor("age", { header: "Age" })];
  function People() {
    const [sorting, setSorting] = useState([]);
    const table = useTable({ ...common, columns, data: people, state: { sorting }, onSortingChange: setSorting });
    const [sort] = sorting;
    return (
      <>
        <TextInput testId="filter" text={table.state.globalFilter ?? ""} onChange={table.setGlobalFilter} />
        <Table
          columns={table
            .getVisibleLeafColumns()
            .map(({ id, columnDef }) => ({ key: id, title: columnDef.header, sortable: true }))}
          rows={table.getRowModel().rows.map((row) => row.original)}
          rowKey={({ name }) => name}
          sort={sort ? { key: sort.id, direction: sort.desc ? "descending" : "ascending" } : null}
          onSort={({ key, direction }) => table.setSorting([{ id: key, desc: direction === "descending" }])}
          selection={Object.keys(table.state.rowSelection)}
          onSelect={(keys) => table.setRowSelection(Object.fromEntries(keys.map((key) => [key, true])))}
        />
      </>
    );
  }
  await user.open(<People />);
  await user.click("Alan");
  await user.click("Age");
  user.seesOnly("filter=", "Ada | 36", "> Alan | 41", "Linus | 56", "Grace | 85");
  await user.click("Age");
  await user.type("filter", "l");
  user.seesOnly("filter=l", "Linus | 56", "> Alan | 41");
});
