import type { JSX, RowRange, RunningSubprocess, TableSort } from "edifice";
import { runSubprocess, Table, useAsync, useEffect, useRef, useState, VBoxView } from "edifice";
import { type Cell, isBlob, type Row, type Source, update } from "./database";
import type { Page } from "./pages";
import { Status, toColumn } from "./parts";

type Props = { path: string; source: Source; version: number; refresh: () => void };
const PAGES = new URL("./pages.ts", import.meta.url);

export function Browse({ path, source, version, refresh }: Props): JSX.Element {
  const [sort, setSort] = useState<TableSort<Row> | null>(null);
  const [range, setRange] = useState<RowRange>({ start: 0, end: 0 });
  const [{ count, start = 0, rows }, setPage] = useState<Partial<Page>>({});
  const [error, setError] = useState<Error>();
  const pages = useRef<RunningSubprocess<void, RowRange>>(null);
  useAsync(
    async (signal) => {
      setPage({ count });
      setError(undefined);
      pages.current = runSubprocess(PAGES, { path, source, sort }, { signal, onProgress: setPage });
      pages.current.send(range);
      await pages.current.catch((cause) => signal.aborted || setError(cause));
    },
    [sort, version],
  );
  useEffect(() => void pages.current?.send(range), [range]);

  function save(row: Row, key: string, value: Cell): void {
    try {
      update(path, source, row, +key, value);
      setError(undefined);
      // The subprocess finds rows by their keys, so it has to learn of a new one.
      if (source.columns[+key]?.pk) refresh();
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
        rowCount={count}
        getRow={(index: number) => rows?.[index - start]}
        onVisibleRangeChange={setRange}
        sort={sort}
        onSort={setSort}
        onEdit={({ row, key, value }) => save(row, key, value)}
        contextMenu={(row, _index, key) => [
          { label: "Set to NULL", enabled: canEdit(row[key], +key), onSelect: () => save(row, key, null) },
        ]}
      />
      <Status error={error} text={rows ? `Rows in ${source.name}: ${count?.toLocaleString("en")}` : "Reading…"} />
    </VBoxView>
  );
}
