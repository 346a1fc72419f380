import {
  Button,
  CheckBox,
  CodeEditor,
  DateInput,
  Dropdown,
  HBoxView,
  HScrollView,
  Label,
  List,
  NumberInput,
  RadioButton,
  ScrollBar,
  SpinInput,
  SplitView,
  Switch,
  Table,
  TabView,
  TextInput,
  TextInputMultiline,
  Tree,
  useMemo,
  useState,
  VBoxView,
  VirtualList,
  VScrollView,
  Window,
} from "edifice";

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

const COLUMNS = [
  { key: "name", sortable: true, width: 150 },
  { key: "size", sortable: true, width: 250 },
];
const NODES = upTo(12).map((folder) => ({
  key: folder,
  label: `Folder ${folder}`,
  children: upTo(3).map((file) => ({ key: `${folder}/${file}`, label: `File ${folder}/${file}` })),
}));

function Form() {
  return (
    <VBoxView>
      <TextInput testId="line" />
      <HBoxView>
        <CheckBox testId="check" text="Check" />
        <RadioButton testId="radio" text="Radio" />
        <Switch testId="switch" text="Switch" />
        <Label testId="label" text="Label" editable style={{ width: 70 }} />
      </HBoxView>
      <HBoxView>
        <Dropdown testId="choice" options={["S", "M", "L"]} />
        <Dropdown testId="free" options={["red", "green"]} editable style={{ width: 90 }} />
        <SpinInput testId="spin" />
      </HBoxView>
      <HBoxView>
        <NumberInput testId="number" locale="en-GB" style={{ width: 100 }} />
        <DateInput testId="date" locale="en-GB" />
      </HBoxView>
      <ScrollBar testId="bar" orientation="horizontal" />
      <TextInputMultiline testId="notes" style={{ height: 70 }} />
      <CodeEditor testId="code" style={{ height: 70 }} />
    </VBoxView>
  );
}

function Data({ count }: { count: number }) {
  const rows = useMemo(() => upTo(count * 5).map((n) => ({ name: `Row ${n}`, size: (n * 7) % 11 })), [count]);
  return (
    <VBoxView>
      <Table testId="table" columns={COLUMNS} rows={rows} rowKey={(row) => row.name} selectionMode="multiple" />
      <HBoxView>
        <Tree testId="tree" nodes={NODES} />
        <List testId="list" items={rows.map(({ name }) => `Item of ${name}`)} stickToEnd />
      </HBoxView>
    </VBoxView>
  );
}

function Texts({ count }: { count: number }) {
  const lines = upTo(count * 2).map((n) => `Line ${n} ${"and more ".repeat(n % 7)}`);
  const labels = lines.map((line) => <Label key={line} text={line} wordWrap />);
  return (
    <VBoxView>
      <VScrollView testId="chat" stickToEnd style={{ height: 90 }}>
        {labels}
      </VScrollView>
      <VScrollView testId="page" style={{ height: 70 }}>
        {labels}
      </VScrollView>
      <HScrollView testId="strip" style={{ height: 45 }}>
        {upTo(count * 3).map((n) => (
          <Label key={n} text={`Card ${n}`} />
        ))}
      </HScrollView>
      <TextInputMultiline testId="log" readOnly text={lines.join("\n")} style={{ height: 70 }} />
      <VirtualList
        testId="feed"
        count={lines.length}
        estimatedRowHeight={10}
        stickToEnd
        renderRow={(index) => <Label text={lines[index]} wordWrap />}
        style={{ height: 90 }}
      />
    </VBoxView>
  );
}

/**
 * Every kind of state that no hook holds. Only its three buttons and its VirtualList make commits. The stored session
 * of version 2 is from this app, so its tree must stay as it is.
 */
export function Studio() {
  const [count, setCount] = useState(8);
  const [isOpen, setOpen] = useState(true);
  return (
    <Window title="Studio" sizeOpen={[760, 480]}>
      <HBoxView>
        <Button title="More" onClick={() => setCount(count + 3)} />
        <Button title="Fewer" focusPolicy="none" onClick={() => setCount(count > 5 ? count - 5 : count + 1)} />
        <Button title="Toggle" focusPolicy="none" onClick={() => setOpen(!isOpen)} />
      </HBoxView>
      {isOpen && (
        <SplitView testId="split">
          <TabView testId="tabs" labels={["Form", "Data", "Help"]}>
            <Form />
            <Data count={count} />
            <VScrollView testId="help">
              {upTo(count * 6).map((n) => (
                <Label key={n} text={`Hint ${n}`} />
              ))}
            </VScrollView>
          </TabView>
          <Texts count={count} />
        </SplitView>
      )}
    </Window>
  );
}
