import { HBoxView, List, Table, Tree, useState } from "edifice";

const columns = [
  { key: "name", sortable: true, editable: true },
  { key: "done", editable: true },
];

export default function Explorer() {
  const [rows, setRows] = useState(Array.from({ length: 40 }, (_, id) => ({ id, name: `Task ${id}`, done: false })));
  const [picked, setPicked] = useState([]);
  const [open, setOpen] = useState([]);
  const [items, setItems] = useState(["red", "green", "blue"]);
  return (
    <HBoxView style={{ width: 700, height: 200 }}>
      <Table
        testId="tasks"
        columns={columns}
        rows={rows}
        rowKey={(row) => row.id}
        selectionMode="multiple"
        selection={picked}
        onSelect={setPicked}
        onEdit={({ row, index, key, value }) => setRows(rows.with(index, { ...row, [key]: value }))}
        contextMenu={(row) => [
          { label: "Keep up to here", onSelect: () => setRows(rows.filter(({ id }) => id <= row.id)) },
        ]}
      />
      <Tree
        nodes={[{ key: "home", label: "Home", children: true }]}
        loadChildren={async () => Bun.sleep(20).then(() => [{ key: "music", label: "Music" }])}
        expanded={open}
        onExpand={setOpen}
      />
      <List items={items} onReorder={(from, to) => setItems(items.toSpliced(from, 1).toSpliced(to, 0, items[from]))} />
    </HBoxView>
  );
}
