import type { HighlightSpan } from "edifice";

const KEYWORDS =
  `all alter and as asc begin between by case commit create delete desc distinct drop else end exists from
  group having in index insert into is join left like limit not null offset on or order pragma returning select set
  table then union update values view when where with`.replace(/\s+/g, "|");
const TOKEN = new RegExp(`(--.*|/\\*[^]*?\\*/)|('[^']*'?|\\b\\d[\\d.]*)|\\b(${KEYWORDS})\\b|"[^"]*"`, "gi");
const COLORS = ["light-dark(#666d7a, #9aa2af)", "light-dark(#116329, #7ee787)", "light-dark(#8250df, #d2a8ff)"];

export const highlight = (sql: string): HighlightSpan[] =>
  [...sql.matchAll(TOKEN)].map(({ 0: text, index: start, 1: comment, 2: literal, 3: keyword }) => {
    return { start, end: start + text.length, color: COLORS[[comment, literal, keyword].indexOf(text)] };
  });

export const SAMPLE = `
  create table sensors (code text primary key, "serial no." integer unique, firmware blob) without rowid;
  create table readings (id integer primary key, sensor text not null references sensors,
    humidity real check (humidity between 0 and 100), note text);
  create view averages as select sensor, round(avg(humidity), 2) as humidity from readings group by sensor;
  with recursive n(i) as (select 0 union all select i + 1 from n limit 20)
    insert into sensors select 'sensor-' || i, 9007199254740993 + i, iif(i % 3, zeroblob(64 * i), null) from n;
  with recursive n(i) as (select 1 union all select i + 1 from n limit 1000000) insert into readings
    select i, 'sensor-' || (i % 20), i * 7919 % 10001 / 100.0, iif(i % 7, null, 'synthetic') from n`;
