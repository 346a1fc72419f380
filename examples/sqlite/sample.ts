import { Database } from "bun:sqlite";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";

/** Returns the path of a new database, which is removed when the app exits. */
export function makeSample(): string {
  const folder = mkdtempSync(`${tmpdir()}/sqlite-`);
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  using db = new Database(`${folder}/temporary-sample.db`);
  db.run(`create table readings (id integer primary key, sensor text not null,
      humidity real check (humidity between 0 and 100), note text);
    create view averages as select sensor, round(avg(humidity), 2) as humidity from readings group by sensor;
    with recursive n(i) as (select 1 union all select i + 1 from n limit 1000000) insert into readings
      select i, 'sensor-' || (i % 20), i * 7919 % 10001 / 100.0, iif(i % 7, null, 'synthetic') from n`);
  return db.filename;
}
