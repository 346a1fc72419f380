import {
  alert,
  Button,
  CheckBox,
  Dropdown,
  Label,
  Table,
  TabView,
  TextInput,
  Tree,
  toast,
  useAsyncCall,
  useState,
  VBoxView,
  VirtualList,
  VScrollView,
  Window,
} from "edifice";

const PARTS = Array.from({ length: 500 }, (_, id) => ({ id, name: `Part ${id}`, count: id % 7 }));
const TOWNS = Array.from({ length: 80 }, (_, index) => `Town ${index}`);
const SHELVES = [{ key: "a", label: "Aisle", children: [{ key: "b", label: "Bin" }] }];
const COLUMNS = [
  { key: "name", title: "Name", editable: true },
  { key: "count", title: "Count", sortable: true },
];

function Counter({ testId }) {
  const [count, setCount] = useState(0);
  return <Button testId={testId} title={`Clicked ${count}`} onClick={() => setCount(count + 1)} />;
}

export default function Stock() {
  const [parts, setParts] = useState(PARTS);
  const [note, setNote] = useState("");
  const [status, setStatus] = useState("Ready");
  const [order, setOrder] = useState({ town: 0, tags: new Set(["new"]) });
  const [fetchLate] = useAsyncCall(async (_signal, delay) => {
    await Bun.sleep(delay);
    setStatus(`Fetched after ${delay}`);
  });
  const empty = async () => (await alert("Empty the stock?", ["Keep", "Empty"])) === 1 && setStatus("Emptied");
  const rename = ({ row, value }) => setParts(parts.map((part) => (part === row ? { ...part, name: value } : part)));
  const fail = () => {
    throw new Error("Out of stock");
  };
  return (
    <Window title="Stock" menu={[{ label: "File", items: [{ label: "Empty…", onSelect: empty }] }]}>
      <Label testId="status">{status}</Label>
      <TextInput placeholderText="Note" text={note} onChange={setNote} />
      <TextInput testId="secret" password text="hunter2" />
      <Counter testId="first" />
      <Counter testId="second" />
      <Button title="Fetch" onClick={() => void fetchLate(100)} />
      <Button
        title="Discard"
        onClick={() =>
          toast("Discarded", { duration: 600_000, action: { label: "Undo", onClick: () => setStatus("Undone") } })
        }
      />
      <Button title="Fail" onClick={fail} />
      <Button title="Locked" enabled={false} />
      <Dropdown options={TOWNS} selection={order.town} onSelect={(town) => setOrder({ ...order, town })} />
      <Label testId="tags">{[...order.tags].join()}</Label>
      <TabView labels={["Parts", "Shelves"]}>
        <Table
          testId="parts"
          style={{ height: 200 }}
          columns={COLUMNS}
          rows={parts}
          rowKey={({ id }) => id}
          onEdit={rename}
          contextMenu={(row) => [{ label: "Order", onSelect: () => setStatus(`Ordered ${row.name}`) }]}
        />
        <VBoxView>
          <Tree nodes={SHELVES} />
          <CheckBox text="Tidy" />
          <VScrollView testId="plan" style={{ height: 80 }} onScrollVertical={(top) => setStatus(`Scrolled to ${top}`)}>
            <Label style={{ height: 2000 }}>Floor plan</Label>
          </VScrollView>
          <VirtualList
            testId="crates"
            style={{ height: 90 }}
            count={100}
            rowHeight={30}
            renderRow={(index) => <Label onClick={() => setNote(`In crate ${index}`)}>Crate {index}</Label>}
          />
        </VBoxView>
      </TabView>
    </Window>
  );
}
