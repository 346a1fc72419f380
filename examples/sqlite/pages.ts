// A subprocess that sorts a table once, and then answers each range that it is sent with those rows.
import type { Inbox, RowRange, TableSort } from "edifice";
import { open, quote, type Row, type Source, toRow, type Value } from "./database";

export type Page = { count: number; start: number; rows: Row[] };
type Job = { path: string; source: Source; sort: TableSort | null };

export default async function serve(job: Job, answer: (page: Page) => void, inbox: Inbox<RowRange>): Promise<void> {
  const { name, columns, keys } = job.source;
  using db = open(job.path);
  const [table, cells] = [`main.${quote(name)} t`, columns.map((column) => `t.${quote(column.name)}`)];
  const order = job.sort ? `order by ${cells[+job.sort.key]} ${job.sort.direction.replace("ending", "")}` : "";
  // OFFSET would sort again for each page, so the order is kept: as the keys of a table, or as a copy of a view.
  const kept = (keys.length ? keys : cells).map((each, at) => `+${each} as k${at}`);
  db.run(`create temp table kept as select ${kept.join() || "*"} from ${table} ${order}`);
  const count = Number(db.query("select count(*) from temp.kept").values()[0]?.[0]);
  const join = `left join ${table} on ${keys.map((key, at) => `t.${key} = kept.k${at}`).join(" and ")}`;
  const select = keys.length ? `select ${cells}, kept.* from temp.kept ${join}` : "select * from temp.kept";
  const page = db.query(`${select} where kept.rowid > ? order by kept.rowid limit ?`);
  for await (const message of inbox) {
    const range = inbox.poll().at(-1) ?? message;
    const start = Math.max(0, range.start - 100);
    const found = page.values(start, range.end + 100 - start) as Value[][];
    answer({ count, start, rows: found.map((row) => toRow(row, cells.length)) });
  }
}
