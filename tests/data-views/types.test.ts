// Compiles one right app and many wrong ones, each of which differs from it in one place.
import { afterAll, beforeAll, expect, test } from "bun:test";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { environmentTypes, tsconfig } from "../../cli/init/starter";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";

const right = `
import { type DataViewWidget, List, Table, type TableColumn, Tree, useRef, useState } from "edifice";

interface File { id: string; name: string; size: number }
declare const files: File[];
declare const records: Record<string, unknown>[];
declare const columns: TableColumn<File>[];
interface Folder { key: number; label: string; path: string; children?: Folder[] }
declare const folders: Folder[];

export default function App() {
  const [keys, setKeys] = useState<string[]>([]);
  const [numbers, setNumbers] = useState<number[]>([]);
  const ref = useRef<DataViewWidget>(null);
  return (
    <>
      <Table
        columns={[
          { key: "name", editable: true, color: (name, row) => name.length > row.size && "red" },
          { key: "size", format: (size, row) => size.toFixed(1) + row.name, parse: (text) => text.length },
        ]}
        rows={files}
        rowKey={(row) => row.id}
        selection={keys}
        onSelect={setKeys}
        sort={{ key: "name", direction: "ascending" }}
        onActivate={(row, index) => row.name.repeat(index)}
        onEdit={(edit) => edit.key === "size" && edit.value.toFixed()}
        contextMenu={(row) => [{ label: row.id }]}
      />
      <Table rowCount={9} getRow={(index: number) => files[index]} columns={[{ key: "size", format: (size) => size * 2 }]} onSelect={setNumbers} />
      <Table columns={[{ key: "size" }]} rowCount={9} getRow={(index) => files[index]} rowKey={(row) => row.id} selection={["a"]} />
      <Table columns={[{ key: "id", format: (id) => id.trim() }]} rowCount={9} getRow={(index: number) => files[index]} />
      <Table columns={columns} rowCount={9} getRow={(index) => files[index]} />
      <Table columns={columns} rows={files} ref={ref} />
      <Table columns={["a", "b"].map((key) => ({ key, format: String }))} rows={records} />
      <Tree nodes={folders} expanded={numbers} onExpand={setNumbers} onActivate={(node) => node.path} />
      <Tree nodes={[{ key: "a", label: "A", children: true }]} loadChildren={async () => [{ key: "b", label: "B" }]} selection={keys} onSelect={setKeys} />
      <List items={["a", "b"]} selection={keys} onSelect={setKeys} onActivate={(text) => text.trim()} />
      <List items={folders} onSelect={setNumbers} onActivate={(item) => item.path} />
    </>
  );
}`;

/** Each is a name, a piece of the right app, what replaces that piece, and what the compiler must say. */
const mistakes = [
  ["a column key that is no field", '{ key: "name", editable', '{ key: "nmae", editable', /"nmae"/],
  ["the same with getRow", '{ key: "size", format: (size) => size * 2 }', '{ key: "weight" }', /"weight"/],
  [
    "a format for another type",
    "size.toFixed(1)",
    "size.toUpperCase()",
    /'toUpperCase' does not exist on type 'number'/,
  ],
  [
    "a format that declares another type",
    "(size) => size * 2",
    "(size: string) => size",
    /'number' is not assignable to type 'string'/,
  ],
  ["a format that returns no text", "size * 2", "({ size })", /\{ size: number; \}/],
  ["a parse that gives another type", "text.length }", "text }", /'string' is not assignable to type 'number/],
  ["a sort by no field", 'sort={{ key: "name"', 'sort={{ key: "date"', /"date"/],
  [
    "a selection of other keys",
    "selection={keys}",
    "selection={numbers}",
    /'(number|string)' is not assignable to type '(string|number)'/,
  ],
  [
    "an edit of another type",
    'edit.key === "size"',
    'edit.key === "name"',
    /'toFixed' does not exist on type 'string'/,
  ],
  ["a handler for another row", "row.name.repeat", "row.title.repeat", /'title' does not exist on type 'File'/],
  ["a handler for another node", "node.path", "node.size", /'size' does not exist on type 'Folder'/],
  ["a handler for another item", "item.path", "item.size", /'size' does not exist on type 'Folder'/],
];

let output = "";
const errorsIn = (name) => output.split(/^(?=\S)/m).filter((error) => error.startsWith(`${name}.tsx(`));

beforeAll(async () => {
  const wrong = mistakes.map(([, piece, replacement], index) => [
    `wrong${index}.tsx`,
    right.replace(piece, replacement),
  ]);
  const files = { "tsconfig.json": tsconfig, "edifice-env.d.ts": environmentTypes, "right.tsx": right };
  const project = createProject({ ...files, ...Object.fromEntries(wrong) });
  mkdirSync(project.path("node_modules"));
  symlinkSync(checkout, project.path("node_modules/edifice"));
  symlinkSync(join(checkout, "node_modules/@types"), project.path("node_modules/@types"));
  const tsc = [process.execPath, join(checkout, "node_modules/.bin/tsc"), "--noEmit", "--pretty", "false"];
  ({ output } = await runCommand(tsc, { cwd: project.folder }));
}, CLI_TIMEOUT);
afterAll(cleanUp);

test("columns, keys and handlers take their types from the rows", () => {
  expect(errorsIn("right")).toEqual([]);
});

test.each(mistakes.map(([name, , , message], index) => [name, index, message]))(
  "%s does not compile",
  (_, index, message) => {
    expect(errorsIn(`wrong${index}`).join("")).toMatch(message);
  },
);
