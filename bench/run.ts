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
import { chart, meetsTarget, type Section, TABLE_HEAD, tableRow } from "./report";
import { measureBrowserRows, measureOthers, measureRows } from "./rows";
import { measureLeaf, measureVirtualList } from "./scaling";
import { measureBrowserStart, measureStart } from "./start";
import { measureGrowingText } from "./text";
import { measureTheme } from "./theme";

type Parts = Record<string, () => Promise<Result[]>>;

/** The parts, under the headings that their tables have in docs/performance.md. */
const sections: Record<string, Parts> = {
  "Start and memory": { start: measureStart },
  "Rows of widgets": { rows: () => measureRows(1000), "more-rows": () => measureRows(10_000) },
  "Against React DOM in Chromium": { "browser-start": measureBrowserStart, "browser-rows": measureBrowserRows },
  "Against other programs on Qt": { others: measureOthers },
  "Large data, text and tools": {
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
  },
};
const parts: Parts = Object.assign({}, ...Object.values(sections));

async function writeDocs(results: Map<string, Result[]>): Promise<void> {
  const bySection = Object.entries(sections).map(
    ([heading, own]): Section => ({
      heading,
      results: Object.keys(own).flatMap((name) => results.get(name) ?? []),
    }),
  );
  const page = Bun.file(join(checkout, "docs/performance.md"));
  let text = await page.text();
  for (const section of bySection) {
    const table = new RegExp(`(?<=^### ${section.heading}\\n[^#]*?)^\\| What \\|.*(\\n\\|.*)*`, "m");
    if (!table.test(text)) throw new Error(`docs/performance.md has no table under "${section.heading}".`);
    text = text.replace(table, () => [TABLE_HEAD, ...section.results.map(tableRow)].join("\n"));
  }
  await page.write(text);
  await Bun.write(join(checkout, "docs/images/performance.svg"), chart(bySection));
}

const writes = process.argv.includes("--write");
const named = process.argv.slice(2).filter((argument) => argument !== "--write");
if (named.some((name) => !Object.hasOwn(parts, name)) || (writes && named.length > 0)) {
  console.error(`Give --write, or any of these parts: ${Object.keys(parts).join(", ")}.`);
  process.exit(2);
}

setDev(false);
startQt({ headless: true });
const results = new Map<string, Result[]>();
console.log(TABLE_HEAD);
for (const name of named.length > 0 ? named : Object.keys(parts)) {
  const measured = (await parts[name]?.()) ?? [];
  results.set(name, measured);
  for (const result of measured) console.log(tableRow(result));
}
if (writes) await writeDocs(results);
process.exit([...results.values()].flat().every(meetsTarget) ? 0 : 1);
