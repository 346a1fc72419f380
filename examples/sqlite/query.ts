// A subprocess that runs the statements of a query. If it is killed, SQLite undoes the one that was running.
import { open, type Row, toRow, type Value } from "./database";

export type Result = { names: string[]; rows: Row[]; status: string };
const LIMIT = 10_000;
const skipBlanks = (sql: string): string => sql.replace(/^(?:[\s;]|--[^\n]*|\/\*.*?(?:\*\/|$))*/s, "");

export default function run({ path, sql }: { path: string; sql: string }): Result {
  using db = open(path);
  let [names, rows] = [[] as string[], [] as Value[][]];
  for (let rest = skipBlanks(sql); rest; ) {
    using statement = db.prepare(rest);
    if (statement.paramsCount) throw new Error("A query cannot have parameters here.");
    // SQLite prepares only the first statement, and this is its text.
    const text = statement.toString();
    const reads = /^(select|values|with)\b/i.test(text) && statement.columnNames.length && !/\breturning\b/i.test(text);
    const limited = reads ? db.query(`select * from (${text.replace(/;$/, "")}\n) limit ${LIMIT + 1}`) : statement;
    [rows, names] = [limited.values() as Value[][], statement.columnNames];
    rest = skipBlanks(rest.slice(text.length));
  }
  if (db.inTransaction) throw new Error("The transaction had no COMMIT, so it was rolled back.");
  const shown = rows.length > LIMIT ? `The first ${LIMIT.toLocaleString("en")} rows` : `Rows: ${rows.length}`;
  const status = names.length ? shown : `Rows changed: ${db.query("select total_changes()").values()[0]}`;
  return { names, rows: rows.slice(0, LIMIT).map((row) => toRow(row, names.length)), status };
}
