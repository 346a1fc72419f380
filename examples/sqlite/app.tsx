import { mkdtempDisposable } from "node:fs/promises";
import { tmpdir } from "node:os";
import {
  type JSX,
  openFileDialog,
  runSubprocess,
  SplitView,
  sleep,
  TabView,
  Tree,
  useAsync,
  useMemo,
  useState,
  useTheme,
  Window,
} from "edifice";
import { readSchema } from "./database";
import { Browse, Query, Status } from "./panes";
import { SAMPLE } from "./sql";

export default function SqliteBrowser({ file = process.argv[2] }: { file?: string }): JSX.Element {
  useTheme();
  const [opened, setOpened] = useState(file);
  const [sample, setSample] = useState("");
  const [version, setVersion] = useState(0);
  const [selection, setSelection] = useState<string[]>([]);
  const path = opened || sample;
  const { sources, error } = useMemo(() => readSchema(path), [path, version]);
  const refresh = (): void => setVersion((now) => now + 1);

  useAsync(async (signal) => {
    if (opened) return;
    await using folder = await mkdtempDisposable(`${tmpdir()}/sqlite-`);
    const path = `${folder.path}/temporary-sample.db`;
    await Bun.write(path, "");
    await runSubprocess(new URL("./query.ts", import.meta.url), { path, sql: SAMPLE }, { signal });
    setSample(path);
    await sleep(Infinity, signal); // The folder lasts as long as the task.
  });

  const items = [
    { label: "Open…", shortcut: "Ctrl+O", onSelect: async () => setOpened((await openFileDialog()) ?? opened) },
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
    <Window title={path || "SQLite"} sizeOpen={[900, 560]} menu={[{ label: "File", items }]} style={{ padding: 8 }}>
      <SplitView sizes={[1, 3]}>
        <Tree accessibleName="Tables" nodes={nodes} onSelect={setSelection} />
        <TabView labels={["Browse", "Query"]} enabled={path !== ""}>
          {source ? (
            <Browse key={`${path} ${source.name} ${source.columns.length}`} {...{ path, source, version }} />
          ) : (
            <Status error={error} text={path ? "This database has no tables." : "Making a sample…"} />
          )}
          <Query path={path} onEnd={refresh} />
        </TabView>
      </SplitView>
    </Window>
  );
}
