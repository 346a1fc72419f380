import {
  Button,
  CodeEditor,
  type JSX,
  Label,
  type RowRange,
  type RunningSubprocess,
  runSubprocess,
  Shortcut,
  Table,
  type TableColumn,
  type TableSort,
  useAsync,
  useAsyncCall,
  useEffect,
  useRef,
  useState,
  VBoxView,
} from "edifice";

import { type Cell, type Row, type Source, update } from "./database";
import type { Page } from "./pages";
import type { Result } from "./query";
import { highlight } from "./sql";

const [MUTED, BAD] = ["palette(muted-text)", "palette(danger)"];

const isBlob = (cell?: Cell): cell is { length: number } => typeof cell === "object" && cell !== null;
const toColumn = (title: string, at: number): TableColumn<Row> => ({
  key: `${at}`,
  title,
  format: (cell) => (isBlob(cell) ? `BLOB, ${cell.length} bytes` : `${cell ?? "NULL"}`),
  color: (cell) => typeof cell === "object" && MUTED,
});

export function Status({ error, text }: { error?: Error; text: string }): JSX.Element {
  return (
    <Label testId="status" text={error?.message ?? text} wordWrap selectable style={{ color: error ? BAD : MUTED }} />
  );
}

export function Browse({ path, source, version }: { path: string; source: Source; version: number }): JSX.Element {
  const [sort, setSort] = useState<TableSort<Row> | null>(null);
  const [range, setRange] = useState<RowRange>({ start: 0, end: 0 });
  const [page, setPage] = useState<Partial<Page>>({});
  const [error, setError] = useState<Error>();
  const [keyEdits, setKeyEdits] = useState(0);
  const pages = useRef<RunningSubprocess<void, RowRange>>(null);
  useAsync(
    async (signal) => {
      setPage(({ count }) => ({ count }));
      setError(undefined);
      pages.current = runSubprocess(
        new URL("./pages.ts", import.meta.url),
        { path, source, sort },
        { signal, onProgress: setPage },
      );
      pages.current.send(range);
      await pages.current.catch((cause) => signal.aborted || setError(cause));
    },
    [sort, version, keyEdits],
  );
  useEffect(() => void pages.current?.send(range), [range]);

  function save(row: Row, key: string, value: Cell): void {
    try {
      update(path, source, row, +key, value);
      setError(undefined);
      if (source.columns[+key]?.pk) setKeyEdits(keyEdits + 1);
      else pages.current?.send(range);
    } catch (cause) {
      setError(cause as Error);
    }
  }
  const canEdit = (cell: Cell | undefined, at: number): boolean =>
    source.keys.length > 0 && !source.columns[at]?.hidden && !isBlob(cell);
  const columns = source.columns.map(({ name }, at) => ({
    ...toColumn(name, at),
    sortable: true,
    editable: (cell: Cell) => canEdit(cell, at),
    parse: (text: string) => text,
  }));
  return (
    <VBoxView style={{ padding: 8, gap: 8 }}>
      <Table
        accessibleName={source.name}
        columns={columns}
        rowCount={page.count}
        getRow={(index: number) => page.rows?.[index - (page.start ?? 0)]}
        onVisibleRangeChange={setRange}
        sort={sort}
        onSort={setSort}
        onEdit={({ row, key, value }) => save(row, key, value)}
        contextMenu={(row, _index, key) => [
          { label: "Set to NULL", enabled: canEdit(row[key], +key), onSelect: () => save(row, key, null) },
        ]}
      />
      <Status
        error={error}
        text={page.rows ? `Rows in ${source.name}: ${page.count?.toLocaleString("en")}` : "Reading…"}
      />
    </VBoxView>
  );
}

export function Query({ path, onEnd }: { path: string; onEnd: () => void }): JSX.Element {
  const [sql, setSql] = useState("select name, sql from sqlite_schema");
  const [result, setResult] = useState<Partial<Result> & { error?: Error; running?: true }>({});
  const [run, stop] = useAsyncCall(async (signal) => {
    setResult({ running: true, status: "Running…" });
    const query = runSubprocess<Result>(new URL("./query.ts", import.meta.url), { path, sql }, { signal });
    setResult(await query.catch((error) => (signal.aborted ? { status: "Stopped." } : { error })));
    onEnd();
  });
  return (
    <VBoxView style={{ padding: 8, gap: 8 }}>
      <Shortcut keys="Ctrl+Enter" enabled={!result.running} onTrigger={run} />
      <CodeEditor accessibleName="SQL" text={sql} onChange={setSql} highlight={highlight} style={{ flex: 1 }} />
      <Button
        title={result.running ? "Stop" : "Run"}
        variant={result.running ? "normal" : "primary"}
        toolTip="Ctrl+Enter"
        onClick={result.running ? stop : () => run()}
        style={{ alignSelf: "left" }}
      />
      <Table
        accessibleName="Result"
        columns={result.names?.map(toColumn) ?? []}
        rows={result.rows ?? []}
        style={{ flex: 2 }}
      />
      <Status error={result.error} text={result.status ?? ""} />
    </VBoxView>
  );
}
