import { type JSX, List, Table, Tree, type TreeNode, useState } from "edifice";
import { Shelf, Specimen } from "./specimen";

const TALL = { height: 240 };

const planets = [
  { name: "Mercury", moons: 0 },
  { name: "Earth", moons: 1 },
  { name: "Mars", moons: 2 },
  { name: "Neptune", moons: 16 },
];

const foldersIn = ({ key }: TreeNode): TreeNode[] =>
  [1, 2].map((number) => ({
    key: `${key}.${number}`,
    label: `Folder ${key}.${number}`,
    icon: "folder",
    children: true,
  }));

export function Data(): JSX.Element {
  const [rows, setRows] = useState(planets);
  const [steps, setSteps] = useState(["Drag", "these", "into", "order"]);
  const move = (from: number, to: number): void =>
    setSteps(steps.toSpliced(from, 1).toSpliced(to, 0, ...steps.slice(from, from + 1)));
  return (
    <Shelf>
      <Specimen name="Table" size={TALL}>
        <Table
          rows={rows}
          columns={[
            { key: "name", title: "Planet", sortable: true },
            { key: "moons", title: "Moons", align: "right", sortable: true, editable: true },
          ]}
          onEdit={({ row, index, key, value }) => setRows(rows.with(index, { ...row, [key]: value }))}
        />
      </Specimen>
      <Specimen name="Tree" size={TALL}>
        <Tree nodes={[{ key: "1", label: "Folder 1", icon: "folder", children: true }]} loadChildren={foldersIn} />
      </Specimen>
      <Specimen name="List" size={TALL}>
        <List items={steps} onReorder={move} />
      </Specimen>
    </Shelf>
  );
}
