// bun run bench [--write] [part …]. With --write, the figures and the chart go into the docs.
import { join } from "node:path";
import { startQt } from "../core/qt/addon";
import { setDev } from "../core/reconciler/mode";
import { measureCodeEditor } from "./code-editor";
import { measureDataViews } from "./data-views";
import { measureRecording, measureTravel } from "./inspector";
import { measureLog } from "./log";
import { measureChat, measureMarkdown } from "./markdown";
import { checkout, type Result } from "./measure";
import { measureReload } from "./reload";
import { chart, meetsTarget, TABLE_HEAD, tableRow } from "./report";
import { measureBrowserRows, measureOthers, measureRows } from "./rows";
import { measureLeaf, measureVirtualList } from "./scaling";
import { measureBrowserStart, measureStart } from "./start";
import { measureGrowingText } from "./text";
import { measureTheme } from "./theme";

const parts: Record<string, () => Promise<Result[]>> = {
  rows: () => measureRows(1000),
  "more-rows": () => measureRows(10_000),
  others: measureOthers,
  start: measureStart,
  "browser-rows": measureBrowserRows,
  "browser-start": measureBrowserStart,
  reload: measureReload,
  "virtual-list": measureVirtualList,
  markdown: measureMarkdown,
  chat: measureChat,
  "code-editor": measureCodeEditor,
  "data-views": measureDataViews,
  theme: measureTheme,
  leaf: measureLeaf,
  text: measureGrowingText,
  log: measureLog,
  travel: measureTravel,
  recording: measureRecording,
};

const table = (results: Result[]): string => [TABLE_HEAD, ...results.map(tableRow)].join("\n");

async function writeDocs(results: Result[]): Promise<void> {
  const page = Bun.file(join(checkout, "docs/performance.md"));
  const tables = [
    results.filter(({ target }) => target !== undefined),
    results.filter(({ target }) => target === undefined),
  ];
  await page.write((await page.text()).replace(/^\| What \| Edifice.*(\n\|.*)*/gm, () => table(tables.shift() ?? [])));
  await Bun.write(join(checkout, "docs/images/performance.svg"), chart(results));
}

const writes = process.argv.includes("--write");
const named = process.argv.slice(2).filter((argument) => argument !== "--write");
if (named.some((name) => !Object.hasOwn(parts, name)) || (writes && named.length > 0)) {
  console.error(`Give --write, or any of these parts: ${Object.keys(parts).join(", ")}.`);
  process.exit(2);
}

setDev(false);
startQt({ headless: true });
const results: Result[] = [];
console.log(TABLE_HEAD);
for (const name of named.length > 0 ? named : Object.keys(parts)) {
  for (const result of (await parts[name]?.()) ?? []) {
    results.push(result);
    console.log(tableRow(result));
  }
}
if (writes) await writeDocs(results);
process.exit(results.every(meetsTarget) ? 0 : 1);
