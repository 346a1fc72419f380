// The quick work, which the window's own process does. Whatever can be slow is in pages.ts and query.ts.
import { Database } from "bun:sqlite";

export type Value = string | number | bigint | null | Uint8Array;
/** A BLOB reaches the window only as its length, unless it is part of a key. */
export type Cell = Value | { length: number };
/** The cells are stored by position, since a query may use a name twice. The row's key comes after them. */
export type Row = Record<string, Cell>;
type Listed = { name: string; type: string; wr: bigint };
type Column = { name: string; type: string; pk: bigint; hidden: bigint };
/** `keys` has the SQL for the columns that identify a row. A view has none. */
export type Source = { name: string; type: string; columns: Column[]; keys: string[] };

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const isBlob = (cell?: Cell): cell is { length: number } => typeof cell === "object" && cell !== null;
export const toRow = (values: Value[], cells: number): Row =>
  Object.fromEntries(values.map((v, at) => [at, at < cells && v instanceof Uint8Array ? { length: v.length } : v]));

export function open(path: string): Database {
  // Without safeIntegers, an integer above 2^53 would be rounded.
  const db = new Database(path, { readwrite: true, safeIntegers: true });
  db.run("pragma foreign_keys = on; pragma busy_timeout = 500");
  return db;
}

function describe(db: Database, { name, type, wr: withoutRowid }: Listed): Source {
  let columns: Column[] = [];
  try {
    columns = db.query<Column, [string]>("select * from pragma_table_xinfo(?) where hidden != 1").all(name);
  } catch {} // A broken view must not hide the others. Its error shows when it is chosen.
  const rowid = ["rowid", "_rowid_", "oid"].find((id) => columns.every((each) => each.name.toLowerCase() !== id));
  const primary = columns.filter(({ pk }) => pk).map((column) => quote(column.name));
  return { name, type, columns, keys: withoutRowid ? primary : rowid && type !== "view" ? [rowid] : [] };
}

export function readSchema(path: string): { sources: Source[]; error?: Error } {
  try {
    using db = open(path);
    const list = "select * from pragma_table_list where name not glob 'sqlite_*' order by type, name";
    return { sources: Array.from(db.query<Listed, []>(list), (table) => describe(db, table)) };
  } catch (error) {
    return { sources: [], error: error as Error };
  }
}

/** Writes one cell, provided that it still holds what the user saw. */
export function update(path: string, source: Source, row: Row, at: number, text: Cell): void {
  using db = open(path);
  const [table, column] = [quote(source.name), quote(source.columns[at]?.name ?? "")];
  const where = `where ${[column, ...source.keys].map((each, i) => `${each} is ?${i + 2}`).join(" and ")}`;
  // A number stays a number, even in a column that has no type.
  const value = `iif(typeof(${column}) in ('integer', 'real') and cast(?1 as numeric) = ?1, ?1 + 0, ?1)`;
  const write = db.transaction((values: Value[]) => {
    const found = db.query(`select 1 from ${table} ${where}`).values(...values);
    if (found.length !== 1) throw new Error("The row has changed since it was read.");
    // Without "or abort", a table with ON CONFLICT REPLACE would delete the other row.
    db.run(`update or abort ${table} set ${column} = ${value} ${where}`, values);
  });
  write.immediate([text, row[at], ...Object.values(row).slice(source.columns.length)] as Value[]);
}
