import { type JSX, openFileDialog, SplitView, TabView, Tree, useMemo, useState, useTheme, Window } from "edifice";
import { Browse } from "./browse";
import { readSchema } from "./database";
import { Query } from "./editor";
import { Status } from "./parts";
import { makeSample } from "./sample";

export default function SqliteBrowser({ file = process.argv[2] }: { file?: string }): JSX.Element {
  useTheme();
  const [path, setPath] = useState(() => file || makeSample());
  const [version, setVersion] = useState(0);
  const [selection, setSelection] = useState<string[]>([]);
  const { sources, error } = useMemo(() => readSchema(path), [path, version]);
  const refresh = (): void => setVersion((now) => now + 1);
  const items = [
    { label: "Open…", shortcut: "Ctrl+O", onSelect: async () => setPath((await openFileDialog()) ?? path) },
    { label: "Refresh", shortcut: "F5", onSelect: refresh },
  ];
  // No name in SQLite has a NUL, so these keys cannot clash.
  const nodes = sources.map(({ name, type, columns }) => ({
    key: name,
    label: name,
    icon: type === "view" ? "eye" : "table",
    children: columns.map((column) => ({ key: `${name}\0${column.name}`, label: `${column.name} ${column.type}` })),
  }));
  const source = sources.find(({ name }) => name === selection[0]?.split("\0")[0]) ?? sources[0];
  return (
    <Window title={path} sizeOpen={[900, 560]} menu={[{ label: "File", items }]} style={{ padding: 8 }}>
      <SplitView sizes={[1, 3]}>
        <Tree accessibleName="Tables" nodes={nodes} onSelect={setSelection} />
        <TabView labels={["Browse", "Query"]}>
          {source ? (
            <Browse key={`${path} ${source.name} ${source.columns.length}`} {...{ path, source, version, refresh }} />
          ) : (
            <Status error={error} text="This database has no tables." />
          )}
          <Query path={path} onEnd={refresh} />
        </TabView>
      </SplitView>
    </Window>
  );
}
